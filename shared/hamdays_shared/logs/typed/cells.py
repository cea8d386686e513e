"""Undoing what a spreadsheet does to what people type."""

import re
from collections import Counter
from collections.abc import Iterable
from datetime import date, tzinfo
from typing import Literal

from hamdays_shared.logs.frequencies import band_named
from hamdays_shared.logs.sheets import Day, Number
from hamdays_shared.logs.times import DAY, MONTH, date_of, offset_zone, without_zone, zone_in
from hamdays_shared.logs.wording import about, refusal
from hamdays_shared.text import InputError, Text

TimeStyle = Literal["fraction", "dotted", "hhmm", "hhmmss", "stamp"]
_STYLES: dict[TimeStyle, re.Pattern[str]] = {
    "fraction": re.compile(r"0?[.,]\d{3,}"),
    "dotted": re.compile(r"0?[1-9]\d?[.,]\d\d?"),
    "hhmm": re.compile(r"\d{3,4}"),
    "hhmmss": re.compile(r"[1-9]\d{4,5}"),
    "stamp": re.compile(r".{6,}[ T]\d\d?:\d\d.*"),
}
_STAMP = re.compile(
    r"(?P<date>.{5,}?(?:\d|г\.?|года))(?:,? +|T|, ?| в )"
    r"(?P<time>\d\d?[:.-]\d\d(?::\d\d)?(?:[.,]\d+)?(?: ?[ap]m)?|(?<![a-zа-я] )\d{4}(?:\d\d)?)"
    r" ?(?P<zone>[-+]\d\d(?::?\d\d)?|\(?[a-zа-я]{1,3}(?:[-+]\d\d?)?\)?)?",
    re.IGNORECASE,
)
_SERIAL = re.compile(r"([1-5]\d{4})[.,](\d+)")
_MISTAKEN_DATE = re.compile(rf"\d\d?[.-](?:{MONTH})", re.IGNORECASE)
_DITTO = re.compile(r"[-–—\s]*(?:\"|''|«|»|“|”|〃|//|\\\\|,,)+[-–—\s]*|то ?же|ditto", re.IGNORECASE)


def is_ditto(cell: str) -> bool:
    return bool(_DITTO.fullmatch(cell))


def is_blank(cell: str) -> bool:
    return cell.lower() in ("", "-", "–", "—", "--", "нет", "n/a", "null", "none", "н/д", "#n/a")


def time_style(cells: Iterable[str]) -> TimeStyle | None:
    """How most of a column's times are written, which tells what a bare 12 or 0.5 in it means."""
    found = Counter(
        style for cell in cells for style, form in _STYLES.items() if form.fullmatch(cell)
    )
    return found.most_common(1)[0][0] if found else None


def split_stamp(cell: str) -> tuple[str, str, tzinfo | None]:
    """The date in a cell, and the time and the zone if it holds them too."""
    if match := _SERIAL.fullmatch(cell):
        return match[1], _fraction_of_day(match[2]), None
    match = _STAMP.fullmatch(cell)
    if match and not re.fullmatch(r"\d\d?\W+\d\d? \d{4}", cell):
        zone = match["zone"] or ""
        if (found := offset_zone(zone) or zone_in(zone)) or not zone:
            return match["date"], match["time"], found
    # As a number, 2.10 loses its zero and would be read as January.
    if isinstance(cell, Number) and re.fullmatch(r"\d\d?\.\d", cell):
        return f"{cell}0", "", None
    return cell, "", None


def typed_time(
    cell: str, style: TimeStyle | None, day: str, doubts: list[Text]
) -> tuple[str, tzinfo | None]:
    """A time of day as it was meant, and its zone if the cell names one."""
    if isinstance(cell, Day) and (style == "stamp" or cell == day):
        return "00:00", None
    if mistaken := _mistaken_date(cell):
        return _time_behind(mistaken, cell, day, doubts), None
    if zone := zone_in(cell):
        cell = without_zone(cell)
    if span := re.fullmatch(r"(\d\d?[:.]?\d\d) ?[-–—] ?\d\d?[:.]?\d\d", cell):
        return span[1], zone
    if re.fullmatch(r"\d\d?(?:[.,]\d)?|0?[.,]\d+", cell):
        return _short_figure(cell, style), zone
    if style == "hhmmss" and isinstance(cell, Number) and cell.isdigit():
        return cell.zfill(6), zone
    return cell, zone


def _short_figure(cell: str, style: TimeStyle | None) -> str:
    whole, _, fraction = cell.replace(",", ".").partition(".")
    if not int(whole or 0) and (len(fraction) > 2 or style == "fraction"):
        return _fraction_of_day(fraction)
    if not fraction and style in ("hhmm", "hhmmss"):
        return whole.zfill(len(style))
    if style == "dotted" or len(whole) == len(fraction) == 2 or not cell.strip("0"):
        return f"{whole or 0}:{fraction:0<2}"
    if len(fraction) == 2 and not isinstance(cell, Number):
        return f"{whole or 0}:{fraction}"
    raise _unclear_time(cell)


def _unclear_time(cell: str) -> InputError:
    return refusal(
        cell,
        "the time {} can be read in more than one way: write it as 12:05",
        "время {} можно понять по-разному: запишите его в виде 12:05",
    )


def _fraction_of_day(digits: str) -> str:
    """Four digits or fewer are too few to keep the seconds."""
    step = 1 if len(digits) > 4 else 60
    seconds = round(float(f"0.{digits or 0}") * DAY / step) * step
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


def _mistaken_date(cell: str) -> date | None:
    """Russian Excel takes 12.05 or 3.5 for a day and a month, and shows 12.май."""
    try:
        if isinstance(cell, Day):
            return date.fromisoformat(cell)
        return date_of(cell, None, 2000) if _MISTAKEN_DATE.fullmatch(cell) else None
    except (InputError, ValueError):
        return None


def _time_behind(mistaken: date, cell: str, day: str, doubts: list[Text]) -> str:
    """12.05 became 12 May of the year of typing, and 12.30 became 1 December 1930."""
    time = f"{mistaken.day:02}:{mistaken.month:02}"
    if mistaken.day == 1 and isinstance(cell, Day):
        if {str(mistaken.year), str(mistaken.year - 1)} & set(re.findall(r"\d{4}", day)):
            raise _unclear_time(cell)
        time = f"{mistaken.month:02}:{mistaken.year % 100:02}"
    doubts.append(
        about(
            cell,
            f"the spreadsheet turned the time into the date {{}}; it was read as {time}",
            f"таблица превратила время в дату {{}}; прочитано как {time}",
        )
    )
    return time


def typed_frequency(cell: str) -> str:
    """A band or a frequency, also if the spreadsheet made a date of it.

    3.5 became 3 May, 7.05 became 7 May, and 7.15 became 1 July 2015.
    """
    if not (mistaken := _mistaken_date(cell)):
        return cell
    day, month = mistaken.day, mistaken.month
    readings = [f"{day}.{month}", f"{day}.{month:02}"]
    if day == 1 and isinstance(cell, Day):
        readings.insert(0, f"{month}.{mistaken.year % 100:02}")
    return next(filter(band_named, readings), cell)
