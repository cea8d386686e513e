"""Names in `among` that no QSO is counted under."""

import re
from collections.abc import Iterator
from datetime import datetime, timedelta

from hamdays_shared import geography
from hamdays_shared.rules.among import find_value
from hamdays_shared.rules.awards import Different
from hamdays_shared.rules.checking.finding import Remark
from hamdays_shared.rules.checking.reach import Reach
from hamdays_shared.rules.dates import FIRST_YEAR, LAST_YEAR, Period
from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.filters import HF, SATELLITE, VHF
from hamdays_shared.rules.prose.phrases import quoted, say
from hamdays_shared.rules.values import Path
from hamdays_shared.text import Text

_DATE_FORMATS = {"day": "%Y-%m-%d", "year": "%Y"}


def uncounted(different: Different, path: Path, reach: Reach) -> Iterator[Remark]:
    of = different.of
    for index, name in enumerate(different.among):
        value = find_value(of, name, reach.mode_groups)
        if value is None:
            en, ru = "{} is no {} that hamdays knows", "{} не подходит для of = {}"
            kind = Text(of.replace("_", " "), f'"{of}"')
            yield (*path, "among", index), say(en, ru, quoted(name), kind)
        elif why := _why(of, value, reach):
            en, ru = "{} is never counted: {}", "{} никогда не засчитается: {}"
            yield (*path, "among", index), say(en, ru, quoted(name), why)


def _why(of: str, value: str, reach: Reach) -> Text | None:
    if of == "band":
        return _band(value, reach)
    if of == "mode" and value not in reach.mode_groups.counted:
        return _mode(value, reach)
    if of in _DATE_FORMATS:
        return _date(value, _DATE_FORMATS[of], reach.rules)
    if of == "period":
        return _period(value, reach.rules)
    if of == "entity" and (whole := geography.dxcc_around(value)):
        return say("for DXCC it is part of {}", "для DXCC это часть территории {}", whole)
    if of == "exchange" and re.search("[*?#]", value):
        return Text(
            "list whole exchanges here; a pattern goes in “only.exchange”",
            "здесь перечисляют номера целиком, а шаблон задают в «only.exchange»",
        )
    return None


def _band(band: str, reach: Reach) -> Text | None:
    if band in (HF, VHF):
        return Text("list single bands here", "здесь перечисляют отдельные диапазоны")
    if band == SATELLITE and not reach.rules.bands.satellites_apart:
        return Text(
            "satellites are a band only with satellites_apart = true under [bands]",
            "спутники считаются диапазоном только при satellites_apart = true в разделе [bands]",
        )
    barred = Text("the event doesn't allow this band", "этот диапазон в мероприятии не разрешён")
    return None if band in reach.bands() else barred


def _mode(mode: str, reach: Reach) -> Text:
    groups = reach.mode_groups
    names = ", ".join(name for name in reach.groups if name in groups.counted)
    if groups.counted - reach.groups.keys():
        en = "each digital mode is counted by its ADIF name (FT4, RTTY, PSK for PSK31)"
        ru = "каждый цифровой вид считается под своим именем в ADIF (FT4, RTTY, PSK для PSK31)"
        if not names:
            return Text(en, ru)
        return say(en + ", and the rest by the groups {}", ru + ", а прочие — по группам {}", names)
    en = "modes are counted by the event's groups, which are {}"
    return say(en, "виды излучения считаются по группам мероприятия, а это {}", names)


def _date(value: str, form: str, rules: Rules) -> Text | None:
    if not _is_written(value, form):
        return say("write it as {}", "пишите в виде {}", _named(rules.start, form, rules))
    for period in rules.periods:
        first = _named(period.start, form, rules)
        last = period.end and _named(period.end - timedelta(seconds=1), form, rules)
        if first <= value and (period.yearly or not last or value <= last):
            return None
    return Text("it is outside the event's dates", "это вне дат мероприятия")


def _period(value: str, rules: Rules) -> Text | None:
    names = [(_period_name(period, rules), period.yearly) for period in rules.periods]
    for name, yearly in names:
        if value == name or (yearly and value[4:] == name[4:] and name[:4] < value[:4] <= "9999"):
            return None
    en, ru = "a period is named by its start: {}", "период называют по его началу: {}"
    return say(en, ru, ", ".join(name for name, _ in names[:3]))


def _period_name(period: Period, rules: Rules) -> str:
    return _named(period.start, "%Y-%m-%d %H:%M", rules).removesuffix(" 00:00")


def _named(moment: datetime, form: str, rules: Rules) -> str:
    return moment.astimezone(rules.zone).strftime(form)


def _is_written(value: str, form: str) -> bool:
    try:
        moment = datetime.strptime(f"{value}Z", f"{form}%z")
    except ValueError:
        return False
    return FIRST_YEAR <= moment.year <= LAST_YEAR and moment.strftime(form) == value
