"""Dates, times of day and time zones, as programs write them and people type them."""

import re
from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo
from functools import lru_cache
from zoneinfo import ZoneInfo

from hamdays_shared.logs.reading import DateOrder
from hamdays_shared.logs.wording import refusal
from hamdays_shared.text import InputError

DAY = 86_400
MOSCOW = ZoneInfo("Europe/Moscow")
_EPOCH = date(1970, 1, 1)
_EXCEL_EPOCH = date(1899, 12, 30)
_FIRST_YEAR, _LAST_YEAR = 1900, 2099

_MONTH_NAMES = (
    "january|jan|январ[ья]|янв", "february|feb|феврал[ья]|февр?", "march|mar|марта?|мар",
    "april|apr|апрел[ья]|апр", "may|ма[йя]", "june?|июн[ья]?", "july?|июл[ья]?",
    "august|aug|августа?|авг", "september|sept?|сентябр[ья]|сент?", "october|oct|октябр[ья]|окт",
    "november|nov|ноябр[ья]|нояб?", "december|dec|декабр[ья]|дек",
)  # fmt: skip
MONTH = "|".join(_MONTH_NAMES)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_YEAR_WORD = re.compile(r" ?(?:(?<![а-я])(?:года?|г))?\.?$")
_YEAR_FIRST = re.compile(r"(\d{4})[-./, ]+(\d\d?|[a-zа-я]+)[-./, ]+(\d\d?)", re.ASCII)
_FIGURES = re.compile(r"(\d\d?) ?([-./,\\ ]) ?(\d\d?)(?:[-./,\\ ]+(\d{4}|\d\d))?", re.ASCII)
_YEAR = r"(?:[-./, ]*(?P<year>\d{4}|\d\d))?"
_DAY_OF_MONTH = r"(?P<day>\d\d?)(?:st|nd|rd|th|-?го)?"
_IN_WORDS = (
    re.compile(rf"{_DAY_OF_MONTH}[-./ ]*(?P<month>[a-zа-я]+){_YEAR}", re.ASCII),
    re.compile(rf"(?P<month>[a-zа-я]+)[-./ ]*{_DAY_OF_MONTH}(?!\d){_YEAR}", re.ASCII),
)
_CLOCK = re.compile(
    r"(\d\d?) ?(?:[-:.,;_ hч]|ч\.) ?(\d\d)(?:[-:. ](\d\d)(?:[.,]\d+)?)? ?(?:мин|м)?\.? ?([ap]m)?",
    re.ASCII,
)
_ZONE = re.compile(
    r"(?<![a-zа-я])(?:(?P<moscow>msk|мск|msc|моск(?:овск[а-я]+|\.|ва(?=\)))|moscow(?= time|\)))"
    r"|utc|uтс|gmt|ut|z|zulu|всемирн[а-я]+|гринвич[а-я]*)(?![a-zа-я])"
    r"(?: ?(?P<offset>[-+−] ?\d\d?(?::?[03]0)?)(?!\d))?"
)


class UnclearDateError(InputError):
    """A hint would settle the date."""


@lru_cache(maxsize=4096)
def date_of(text: str, order: DateOrder | None = None, year: int | None = None) -> date:
    """The date in any spelling. Dots put the day first; strokes and dashes need an `order`."""
    typed = _YEAR_WORD.sub("", " ".join(text.lower().replace("–", "-").split()))
    try:
        if re.fullmatch(r"[0-5]\d{4}(\.0+)?", typed, re.ASCII):
            return _EXCEL_EPOCH + timedelta(days=float(typed))
        written_year, month, day = _parts(typed, order)
        if not written_year and not year:
            date(2000, month, day)
            raise UnclearDateError(_lacks_year(text).text)
        found = date(_full_year(written_year) if written_year else year or 0, month, day)
        if _FIRST_YEAR <= found.year <= _LAST_YEAR:
            return found
    except ValueError:
        pass
    raise refusal(text, "{} is not a date", "{} — не дата")


def _lacks_year(text: str) -> InputError:
    return refusal(
        text,
        "the date {} has no year: state the year (--year)",
        "в дате {} нет года: укажите год (--year)",
    )


def _full_year(written: str) -> int:
    year = int(written)
    return year if len(written) == 4 else year + (2000 if year < 69 else 1900)


def _parts(typed: str, order: DateOrder | None) -> tuple[str | None, int, int]:
    """The year as written, the month and the day."""
    if re.fullmatch(r"\d{7,8}", typed, re.ASCII):
        if re.match(r"(19|20)\d\d[01]\d{3}", typed):
            return typed[:4], int(typed[4:6]), int(typed[6:])
        typed = f"{typed[:-6]}.{typed[-6:-4]}.{typed[-4:]}"
    if match := _YEAR_FIRST.fullmatch(typed):
        return match[1], _month(match[2]), int(match[3])
    if match := _FIGURES.fullmatch(typed):
        first, second = int(match[1]), int(match[3])
        if (order or _own_order(typed, first, match[2], second)) == "mdy":
            return match[4], first, second
        return match[4], second, first
    for pattern in _IN_WORDS:
        if match := pattern.fullmatch(typed):
            return match["year"], _month(match["month"]), int(match["day"])
    raise ValueError(typed)


def _own_order(typed: str, first: int, separator: str, second: int) -> DateOrder:
    if separator in ".," or first > 12 or first == second or not first or not second:
        return "dmy"
    if second > 12:
        return "mdy"
    unclear = refusal(
        typed,
        "in the date {} either the day or the month may come first: "
        "state which (--date-order dmy or mdy)",
        "в дате {} первым может стоять и день, и месяц: укажите порядок (--date-order dmy или mdy)",
    )
    raise UnclearDateError(unclear.text)


def _month(name: str) -> int:
    if name.isdigit():
        return int(name)
    for number, pattern in enumerate(_MONTH_NAMES, 1):
        if re.fullmatch(pattern, name):
            return number
    return _ROMAN.index(name) + 1


def order_shown(dates: Iterable[str]) -> DateOrder | None:
    """The order that a file's dates prove, by a day above 12; None if they prove none, or both."""
    orders: set[DateOrder] = set()
    for match in filter(None, map(_FIGURES.fullmatch, set(dates))):
        first, second = int(match[1]), int(match[3])
        if second <= 12 < first <= 31:
            orders.add("dmy")
        # One slip such as 02.13.2023 must not turn a whole Russian log around.
        elif first <= 12 < second <= 31 and match[2] not in ".,":
            orders.add("mdy")
    return orders.pop() if len(orders) == 1 else None


def midnight(day: date) -> int:
    """In seconds since 1970."""
    return (day - _EPOCH).days * DAY


def seconds_of(text: str) -> int:
    """Seconds since midnight, from `1205`, `905`, `120530`, `12:05`, `12.05` or `1:05 PM`."""
    half = None
    if text.isascii() and text.isdigit() and 3 <= len(text) <= 6:
        figures = int(text) * (100 if len(text) <= 4 else 1)
        hour, minute, second = figures // 10_000, figures // 100 % 100, figures % 100
    elif match := _CLOCK.fullmatch(text.lower()):
        hour, minute, second, half = int(match[1]), int(match[2]), int(match[3] or 0), match[4]
    else:
        hour = minute = second = 99
    if half and 1 <= hour <= 12:
        hour = hour % 12 + (12 if half == "pm" else 0)
    seconds = hour * 3600 + minute * 60 + second
    if minute > 59 or second > 59 or seconds > DAY:
        raise refusal(text, "{} is not a time of day", "{} — не время суток")
    return seconds


def zone_in(text: str) -> tzinfo | None:
    """The zone that a heading or a value names: `Время (МСК)`, `Time UTC+5`, `1205z`."""
    if not (match := _ZONE.search(text.lower())):
        return None
    if not match["offset"]:
        return MOSCOW if match["moscow"] else UTC
    return offset_zone(match["offset"], 3 if match["moscow"] else 0)


def without_zone(text: str) -> str:
    return _ZONE.sub("", text.lower()).replace("()", "").strip()


def offset_zone(offset: str, more_hours: int = 0) -> tzinfo | None:
    """The zone `+3`, `+0300` or `-03:30`; None if there is none such."""
    match = re.fullmatch(r"([-+−]) ?(\d\d?):?(\d\d)?", offset, re.ASCII)
    if not match or int(match[2]) > 14 or int(match[3] or 0) > 59:
        return None
    shift = timedelta(hours=int(match[2]), minutes=int(match[3] or 0))
    return timezone((shift if match[1] == "+" else -shift) + timedelta(hours=more_hours))


def zone_named(name: str) -> tzinfo:
    """The zone that an uploader states."""
    if zone := offset_zone(name) or (None if without_zone(name) else zone_in(name)):
        return zone
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise refusal(
            name,
            "{} is not a time zone. Write it as UTC, MSK, UTC+5 or Asia/Omsk.",
            "Часовой пояс {} неизвестен. Напишите UTC, MSK, UTC+5 или Asia/Omsk.",
        ) from None


def to_utc(local: int, zone: tzinfo) -> int:
    """Both in seconds since 1970."""
    clock = datetime(1970, 1, 1, tzinfo=zone) + timedelta(seconds=local)
    return local - int((clock.utcoffset() or timedelta()).total_seconds())
