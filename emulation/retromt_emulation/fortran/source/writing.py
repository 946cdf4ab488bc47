"""Statements as a file for gfortran, whose messages then name the lines that the user wrote."""

import re
from collections.abc import Sequence

from retromt_emulation.fortran.source.cards import Card
from retromt_emulation.fortran.source.squeezing import restored

FLAGS = ("-ffixed-line-length-none", "-fdollar-ok")


def written(card: Card, statements: Sequence[str]) -> str:
    """Squeezed statements in a card's place. The first gets its label."""
    file = re.sub(r'["\\\x00-\x1f]', "_", card.place.file)
    marker = f'# {card.place.line} "{file}"'
    labels = [card.label, *[""] * len(statements)]
    return "".join(
        f"{marker}\n{label:5} {restored(text)}\n" for label, text in zip(labels, statements, strict=False)
    )
