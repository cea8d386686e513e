"""What there is to work toward a count of different things."""

from functools import cached_property
from typing import cast

from hamdays_shared.radio.qso import Qso
from hamdays_shared.rules.among import listed_values
from hamdays_shared.rules.awards import Different
from hamdays_shared.rules.filters import When
from hamdays_shared.rules.points import Countable
from hamdays_shared.rules.prose.countables import names
from hamdays_shared.rules.prose.phrases import joined
from hamdays_shared.rules.prose.qsos import qualifier
from hamdays_shared.rules.spellings import tidy_code
from hamdays_shared.rules.values import tables_in
from hamdays_shared.scoring.countables import READERS
from hamdays_shared.scoring.counters import Gauge
from hamdays_shared.scoring.court import Court
from hamdays_shared.scoring.explanation import Missing
from hamdays_shared.scoring.memo import Memo
from hamdays_shared.text import Text

_NO_QSO = Qso("", "", 0)


class Wanted(Memo[Gauge, tuple[Missing, ...]]):
    """For each gauge, what the rules list; or else what the known activators can give."""

    def __init__(self, court: Court) -> None:
        super().__init__(self._find, 1 << 10)
        self._court = court
        self._qualifiers: dict[tuple[int, bool], Text] = {}

    def which_qsos(self, only: When, own_log: bool) -> Text:
        """The words for a filter of these rules."""
        key = (id(only), own_log)
        if key not in self._qualifiers:
            self._qualifiers[key] = qualifier(only, self._court.rules, own_log)
        return self._qualifiers[key]

    def _find(self, gauge: Gauge) -> tuple[Missing, ...]:
        of = cast(Countable, gauge.of)
        values = gauge.among or sorted(self._on_offer(gauge))
        spelt = {value: self._spellings.get((of, value), value) for value in values}
        return tuple(Missing(of, value, joined(names((spelt[value],), of))) for value in values)

    @cached_property
    def _spellings(self) -> dict[tuple[str, str], str]:
        """For what is counted under a key, which is not fit to be shown."""
        rules = self._court.rules
        return self._court.directory.spellings() | {
            (table.of, value): typed if table.of == "city" else tidy_code(typed)
            for _, table in tables_in(rules)
            if isinstance(table, Different) and table.of in ("city", "state", "exchange")
            for value, typed in listed_values(table, rules).items()
        }

    def _on_offer(self, gauge: Gauge) -> set[str]:
        court, read = self._court, READERS.get(gauge.of)
        if read is None:
            return set()
        stations = (court.directory.by_call[call] for call in court.directory.listed_calls())
        values = (
            read(station, station, _NO_QSO)
            for station in stations
            if any(
                station.kind.fits(one.who).holds
                and all(not when.class_ or one.id in when.class_ for when in gauge.filters)
                for one in court.rules.classes
            )
            and all(
                not when.station or station.kind.fits(when.station).holds for when in gauge.filters
            )
            and not station.kind.excluded
        )
        return {value for value in values if value}
