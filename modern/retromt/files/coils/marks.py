"""What a coil table says of single rows: that they are rejected, or how their coils are oriented."""

from dataclasses import dataclass

import numpy as np

from retromt.arrays import Booleans, Integers
from retromt.errors import InputError
from retromt.files.coils.channels import Channel, are_bgrs
from retromt.files.coils.geometry import Geometry, PairChoice, geometry_named
from retromt.files.coils.groups import filled_labels, first_rows, groups_of
from retromt.files.coils.rows import Rows
from retromt.files.table_rows import kept_rows
from retromt.files.tabular.columns import Labels
from retromt.summaries import counted


def accepted_rows(rows: Rows, notes: list[str]) -> Booleans:
    """By columns such as `weight` and `reject`, which are read as in a table of soundings."""
    accepted = np.ones(len(rows), dtype=bool)
    for role in ("keep", "reject"):
        labels = rows.labels(role)
        if labels is None:
            continue
        groups = groups_of(labels)
        firsts = first_rows(groups)
        distinct = {role: Labels(rows.heading(role), None, labels[firsts].tolist())}
        on_weights: list[str] = []
        accepted &= kept_rows(distinct, rows.line_numbers[firsts], on_weights)[groups]
        if on_weights:
            notes.append(f"of the column {rows.heading(role)!r}, only whether it is above 0 counts")
    if not accepted.any():
        raise InputError("every row is marked as rejected")
    if rejected := int(np.count_nonzero(~accepted)):
        notes.append(f"{counted(rejected, 'row')} left out: marked as rejected")
    return accepted


def note_on_geometry(rows: Rows, channels: list[Channel], choice: PairChoice) -> list[str]:
    """Where it is assumed. MaxMin's and BGR's forms imply it."""
    is_maxmins = any(part.is_maxmins for part in rows.header.parts.values())
    is_said = "geometry" in rows.header.roles or all(channel.geometry for channel in channels)
    if is_said or choice.given or is_maxmins or are_bgrs(rows.header):
        return []
    whose = "the other coils'" if any(channel.geometry for channel in channels) else "the coils'"
    return [
        f"the file does not give {whose} geometry: they are taken as horizontal and coplanar; see --geometry"
    ]


@dataclass(frozen=True, slots=True)
class Orientations:
    """What a column of orientations says."""

    stated: list[Geometry | None]  # each comes once; None if there is no such column
    of_rows: Integers  # indexes that

    @classmethod
    def of(cls, rows: Rows) -> "Orientations":
        labels = rows.labels("geometry")
        if labels is None:
            return cls([None], np.broadcast_to(np.int64(0), len(rows)))
        labels = filled_labels(labels)
        groups = groups_of(labels)
        spelt = [
            geometry_named(labels[row], f"in line {rows.line_numbers[row]}") for row in first_rows(groups)
        ]
        stated: list[Geometry | None] = list(dict.fromkeys(spelt))
        return cls(stated, np.array([stated.index(one) for one in spelt])[groups])

    def taken_rows(self, choice: PairChoice) -> Booleans:
        return np.array([one is None or choice.takes(one) for one in self.stated])[self.of_rows]

    def stated_for(self, channel: Channel, row: int) -> Geometry | None:
        return channel.geometry or self.stated[self.of_rows[row]]

    def check(self, channels: list[Channel], choice: PairChoice) -> None:
        choice.check_against({channel.geometry or one for channel in channels for one in self.stated})
