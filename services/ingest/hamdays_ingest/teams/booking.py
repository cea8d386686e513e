"""The schedule: one operator at a time on each of a station's bands and modes."""

from datetime import UTC, datetime
from typing import Annotated

from pydantic import AfterValidator, BaseModel
from sqlmodel import col, select

from hamdays_ingest.deadlines.dues import station_dates
from hamdays_ingest.teams.tables import Booking
from hamdays_ingest.teams.team import Team
from hamdays_shared.logs.wording import refusal
from hamdays_shared.radio.bands import BANDS
from hamdays_shared.radio.modes import mode_named
from hamdays_shared.radio.qso import Qso
from hamdays_shared.rules import Rules
from hamdays_shared.rules.filters import SATELLITE
from hamdays_shared.rules.mode_groups import ModeGroups
from hamdays_shared.rules.prose.dates import between
from hamdays_shared.rules.prose.phrases import say
from hamdays_shared.scoring.slots import Slots
from hamdays_shared.service.fields import HomeCall
from hamdays_shared.service.problems import ProblemError
from hamdays_shared.text import InputError, Text


def _in_utc(moment: datetime) -> datetime:
    if not 1900 < moment.year < 2200:
        raise ValueError("the year is out of range")
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


Moment = Annotated[datetime, AfterValidator(_in_utc)]
"""In UTC unless it names a zone."""


class BookingDraft(BaseModel):
    operator: HomeCall
    band: str
    mode: str
    """One of the event's mode groups, or a mode in one."""
    start: Moment
    end: Moment


def bookable_bands(rules: Rules) -> list[str]:
    slots = Slots(rules)
    probes = {band: Qso("", "", 0, band) for band in BANDS}
    if rules.bands.satellites_apart:
        probes[SATELLITE] = Qso("", "", 0, propagation="SAT")
    return [band for band, probe in probes.items() if slots.allows_band(probe)]


async def book(team: Team, draft: BookingDraft) -> Booking:
    """Raises a 409 problem if the slot overlaps another, or the event is closed."""
    rules = team.setup.rules
    if not rules.teams.schedule or team.setup.configured.closed_at:
        raise ProblemError(
            409, Text("This event's schedule takes no bookings.", "Запись в расписание не ведётся.")
        )
    _check_dates(rules, team.station, draft)
    booking = Booking(
        **draft.model_dump(exclude={"band", "mode"}),
        event_id=team.event.id,
        station=team.station,
        band=_band(rules, draft.band),
        mode=_mode(rules, draft.mode),
    )
    await team.lock()
    if draft.operator not in {operator.call for operator in await team.operators()}:
        raise refusal(
            draft.operator,
            "{} is not in the team. Add the operator first.",
            "{} нет в команде. Сначала добавьте оператора.",
        )
    if clash := await _clash(team, booking):
        taken = f"{clash.start:%d.%m %H:%M} – {clash.end:%d.%m %H:%M} UTC"
        parts = (clash.band, clash.mode, clash.operator, taken)
        raise ProblemError(409, say("{} {} is taken by {}: {}.", "{} {} занимает {}: {}.", *parts))
    team.work.session.add(booking)
    await team.work.session.flush()
    return booking


async def _clash(team: Team, booking: Booking) -> Booking | None:
    query = (
        select(Booking)
        .filter_by(**booking.model_dump(include={"event_id", "station", "band", "mode"}))
        .where(Booking.start < booking.end, Booking.end > booking.start)
        .order_by(col(Booking.start))
    )
    return (await team.work.session.exec(query)).first()


def _check_dates(rules: Rules, station: str, draft: BookingDraft) -> None:
    if draft.end <= draft.start:
        raise InputError(
            Text("A slot must end after it begins.", "Конец смены должен быть позже её начала.")
        )
    start, end = station_dates(rules, station)
    if draft.start < start or (end and draft.end > end):
        dates = between(start, end, UTC)
        raise InputError(say("{} is on the air {}.", "{} работает {}.", station, dates))


def _band(rules: Rules, typed: str) -> str:
    band = typed.strip().lower()
    if band not in bookable_bands(rules):
        raise refusal(typed, "The event has no band {}.", "В мероприятии нет диапазона {}.")
    return band


def _mode(rules: Rules, typed: str) -> str:
    groups = ModeGroups(rules.modes)
    if group := groups.named(typed):
        return group
    mode, submode = mode_named(typed[:40]) or (None, None)
    if group := groups.counted_as(mode, submode):
        return group
    raise refusal(typed, "The event has no mode {}.", "В мероприятии нет вида излучения {}.")
