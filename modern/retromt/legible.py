"""A user's text, such as a site's name, made fit for a plot or a page."""

import re

__all__ = ["legible"]

# Control characters other than tab and newline; what stands for an undecodable byte; and two that XML forbids.
_ILLEGIBLE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def legible(text: str) -> str:
    """With a blank for each character that has no picture, and that SVG, HTML or a font may refuse."""
    return _ILLEGIBLE.sub(" ", text)
