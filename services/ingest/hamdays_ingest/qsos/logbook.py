"""A part of the stored logs, in memory: what QSOs it holds, and what an edit does to them."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import msgspec

from hamdays_ingest.qsos.records import Record
from hamdays_shared.radio.qso import Qso, merged


class Change(msgspec.Struct, frozen=True, gc=False):
    qso_id: int
    before: Qso | None
    after: Qso | None


@dataclass
class Logbook:
    records: dict[int, Record] = field(default_factory=dict)
    """By variant."""
    live: set[int] = field(default_factory=set)
    overrides: dict[int, Qso | None] = field(default_factory=dict)
    """By the QSO's id."""

    def qsos(self, only: set[int] | None = None) -> dict[int, Qso]:
        """By id: all of them, or those with the given ids."""
        found: dict[int, Qso] = {}
        for variant, record in self.records.items():
            qso_id = record.qso_id
            if variant in self.live and (only is None or qso_id in only):
                known = found.get(qso_id)
                found[qso_id] = merged(known, record.qso()) if known else record.qso()
        for qso_id, override in self.overrides.items():
            if found.pop(qso_id, None) and override:
                found[qso_id] = override
        return found

    def ids(self, variants: Iterable[int]) -> set[int]:
        return {self.records[variant].qso_id for variant in variants}

    def changes_since(self, old: "Logbook") -> list[Change]:
        """The old logbook's records must all be here too."""
        touched = None
        if old.live:
            touched = self.ids(self.live ^ old.live)
            touched |= {qso_id for qso_id, _ in self.overrides.items() ^ old.overrides.items()}
        before, after = old.qsos(touched), self.qsos(touched)
        changes = [Change(id, qso, None) for id, qso in before.items() if id not in after]
        return changes + [
            Change(id, was, qso)
            for id, qso in after.items()
            if (was := before.get(id)) is None or was != qso
        ]
