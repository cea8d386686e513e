"""A participant's QSOs folded into a standing."""

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta
from decimal import Decimal

from hamdays_shared.radio.bands import BANDS
from hamdays_shared.radio.qso import Qso
from hamdays_shared.rules import Prize
from hamdays_shared.scoring.court import Court
from hamdays_shared.scoring.sheet import Sheet
from hamdays_shared.scoring.standing import Standing
from hamdays_shared.scoring.twins import TwinSheet
from hamdays_shared.scoring.units import POINT, from_units

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_BAND_ORDER = {band: index for index, band in enumerate(BANDS)}
_NOTHING: frozenset[str] = frozenset()


class Tally:
    """Give it every QSO that has its call among `participants()`, in any order and any batches.

    Observations and QSOs made on the air never add up: someone with both has two sheets, stands
    by the better one, and holds the diplomas of each.
    """

    __slots__ = ("_court", "_heard", "_own", "call")

    def __init__(self, court: Court, call: str) -> None:
        self._court = court
        self.call = call
        self._own: Sheet | None = None
        self._heard: Sheet | None = None

    def add(self, qsos: Iterable[Qso]) -> None:
        made: list[Qso] = []
        heard: list[Qso] = []
        for qso in qsos:
            (heard if qso.listener else made).append(qso)
        with_claims = self._court.rules.evidence.log != "activator"
        for listener, own in ((False, made), (True, heard)):
            if own:
                self.sheet(listener).enter(self._court.parts(self.call, own, with_claims))

    def sheet(self, listener: bool) -> Sheet:
        directory = self._court.directory
        if listener:
            self._heard = self._heard or Sheet(self._court, directory.listeners[self.call])
            return self._heard
        kind = TwinSheet if self._court.twins_differ else Sheet
        self._own = self._own or kind(self._court, directory.by_call[self.call])
        return self._own

    def sheets(self) -> list[Sheet]:
        """The one that the participant stands by comes first."""
        own, heard = self._own, self._heard
        if own and heard:
            on_air = own.points() >= heard.points() and own.counters
            return [own, heard] if on_air else [heard, own]
        if sheet := own or heard:
            return [sheet]
        # A blank one, which isn't kept. Only a listener's number has a hyphen.
        return [Tally(self._court, self.call).sheet(listener="-" in self.call)]

    def standing(self) -> Standing:
        court, call = self._court, self.call
        sheets = self.sheets()
        sheet = sheets[0]
        programme, applicant, place = sheet.programme, sheet.applicant, sheet.applicant.place
        group = self._group(programme.group)
        if call in court.excluded_participants:
            return Standing(
                call,
                is_activator=programme.is_activator,
                is_listener=applicant.kind.listener,
                excluded=True,
                group=group,
                country=place.country,
                continent=place.continent,
                region=place.region,
            )
        granted = court.granted.get(call, _NOTHING)
        held = sheet.awards(granted)
        for other in sheets[1:]:
            held |= other.awards(granted)
        figures = {name: one.units(sheet.counters) for name, one in programme.figures.items()}
        ranked_by = court.ranked_by.get(group)
        group_value = from_units(figures[ranked_by] if ranked_by else 0)
        moments = _moments(sheets, held if len(sheets) == 1 and not granted else None)
        by_band, by_mode = _by_band_and_mode(sheet)
        prizes = {}
        for prize, goal in programme.prizes:
            by = figures[prize.by] if prize.by else 0
            value = _prize_value(prize, moments, by, group_value if group in prize.groups else None)
            if value and goal.met(sheet.counters, (), held):
                prizes[prize.id] = value
        return Standing(
            call,
            points=from_units(figures["points"]),
            activity=figures["activity"] // POINT,
            qsos=figures["qsos"] // POINT,
            operated=figures["operated"] // POINT,
            awards=tuple(award for award in court.award_ids if award in held) if held else (),
            qualified_at={award: _EPOCH + timedelta(seconds=t) for award, t in moments.items()},
            is_activator=programme.is_activator or figures["activity"] > 0,
            is_listener=applicant.kind.listener,
            group=group,
            group_value=group_value,
            prizes=prizes,
            fees=programme.fees,
            country=place.country,
            continent=place.continent,
            region=place.region,
            by_band=by_band,
            by_mode=by_mode,
            unplaced=_unplaced(sheets, held),
        )

    def _group(self, fitting: str | None) -> str | None:
        chosen = self._court.decisions.groups.get(self.call)
        return chosen if chosen in self._court.ranked_by else fitting


def _moments(sheets: list[Sheet], earned: set[str] | None) -> dict[str, int]:
    moments: dict[str, int] = {}
    for sheet in sheets:
        if sheet.race:
            found = sheet.race.moments(sheet.awards() if earned is None else earned)
            moments |= {award: min(time, moments.get(award, time)) for award, time in found.items()}
    return moments


def _prize_value(
    prize: Prize, moments: dict[str, int], by: int, group_value: Decimal | None
) -> Decimal | None:
    if prize.kind == "first":
        return Decimal(moments.get(prize.award or "", 0))
    if prize.kind == "place":
        return group_value
    return from_units(by if prize.kind == "best" else POINT)


def _by_band_and_mode(sheet: Sheet) -> tuple[dict[str, Decimal], dict[str, Decimal]]:
    programme, counters = sheet.programme, sheet.counters
    bands: dict[str, int] = {}
    modes: dict[str, int] = {}
    for (band, mode), units in counters.ledger(programme.figures["points"].gauge).by_slot.items():
        if band and mode:
            bands[band] = bands.get(band, 0) + units
            modes[mode] = modes.get(mode, 0) + units
    for division, gauge in programme.by_division.items():
        for scope in counters.scopes(gauge.divisions, ()):
            (bands if division == "band" else modes)[scope[0]] = counters.ledger(gauge, scope).units
    in_order = sorted(bands, key=lambda band: _BAND_ORDER.get(band, len(BANDS)))
    return (
        {band: from_units(bands[band]) for band in in_order if bands[band]},
        {mode: from_units(modes[mode]) for mode in sorted(modes) if modes[mode]},
    )


def _unplaced(sheets: list[Sheet], held: set[str]) -> tuple[str, ...]:
    calls: set[str] = set()
    for sheet in sheets:
        calls.update(sheet.unplaced)
        for goal in sheet.programme.doubtful:
            if goal.met(sheet.counters, (), held):
                calls.add(sheet.applicant.sent)
    return tuple(sorted(calls))
