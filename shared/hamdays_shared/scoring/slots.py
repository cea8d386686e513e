"""A QSO's band and mode, as an event names them."""

from itertools import count

from hamdays_shared.radio.bands import BANDS, VHF_BANDS
from hamdays_shared.radio.qso import Qso
from hamdays_shared.rules import Rules
from hamdays_shared.rules.filters import HF, SATELLITE, VHF
from hamdays_shared.rules.mode_groups import ModeGroups
from hamdays_shared.scoring.memo import Memo


class Slots:
    def __init__(self, rules: Rules) -> None:
        self._bands = rules.bands
        self._groups = ModeGroups(rules.modes)
        self._modes: Memo[tuple[str | None, str | None], str | None] = Memo(
            lambda names: self._groups.counted_as(*names), 1 << 10
        )
        self._bits: dict[str, int] = {}
        self._free = count()
        self.takes_any_band = not (rules.bands.allowed or rules.bands.except_)
        self.takes_any_mode = self._groups.take_any_mode

    def band(self, qso: Qso) -> str | None:
        return SATELLITE if self._bands.satellites_apart and qso.propagation == "SAT" else qso.band

    def mode(self, qso: Qso) -> str | None:
        """The mode's group; None if it is in none."""
        return self._modes[qso.mode, qso.submode]

    def bit(self, channel: str) -> int:
        """A bit that stands for this band and mode alone."""
        return self._bits.get(channel) or self._bits.setdefault(channel, 1 << next(self._free))

    def allows_band(self, qso: Qso) -> bool:
        allowed, barred = self._bands.allowed, self._bands.except_
        return (not allowed or self.on_band(qso, allowed)) and not self.on_band(qso, barred)

    def on_band(self, qso: Qso, wanted: tuple[str, ...]) -> bool:
        band = self.band(qso)
        names = {band, SATELLITE if qso.propagation == "SAT" else None}
        if band == SATELLITE or band in VHF_BANDS:
            names.add(VHF)
        elif band in BANDS:
            names.add(HF)
        return not names.isdisjoint(wanted)

    def in_mode(self, qso: Qso, wanted: tuple[str, ...]) -> bool:
        return self._groups.fits(qso.mode, qso.submode, wanted)
