"""The fields that hamdays takes from a record, by their ADIF names, and how each is read.

Every format is turned into these. A reader gets a trimmed, printable, non-empty text; it returns
the value, or None if there is nothing of use, or raises InputError.
"""

import re
from collections.abc import Callable
from sys import intern
from typing import Any

from hamdays_shared.geography.regions import find_region, region_code
from hamdays_shared.logs.districts import district_code, districts_in
from hamdays_shared.logs.frequencies import BandName, Tunings, band_named, tunings
from hamdays_shared.logs.times import date_of, midnight, seconds_of
from hamdays_shared.logs.wording import refusal
from hamdays_shared.radio.calls import is_call, tidy_call

Values = dict[str, Any]
"""A record's fields, each as its reader returned it."""

# What a neighbouring column holds: a district or a band.
_NO_CALL = re.compile(r"[A-Z]{2}-\d\d|\d+[CM]?M")
_WATTS = re.compile(r"(\d{0,7}[.,]?\d{1,6})? ?(k|к)?(?:w|вт|watts?)?\.?", re.ASCII)
_WORKED = re.compile(r"\b(?:WKD|WKG|WORKED|WORKING|WITH)\b[ :.]*(?:WITH )?([^\s,;!.]+)")
_THROUGH = {
    "SAT": re.compile(r"\b(?:SAT(?!, )|SATELLITE|СПУТНИК\w*|ИСЗ)\b"),
    "RPT": re.compile(r"\b(?:RPT|REPEATER|РЕПИТЕР\w*|РЕТРАНСЛЯТОР\w*)\b"),
}


def read_call(text: str) -> str:
    call = tidy_call(text)
    if is_call(call) and not _NO_CALL.fullmatch(call):
        return intern(call)
    # A space may stand beside a stroke, or around the digit: "UA3ABC / P", "UA 3 ABC".
    call = re.sub(r" ?([/-]) ?", r"\1", call).strip(".,;/")
    if re.fullmatch(r"[A-Z]{1,2} ?\d+ ?[A-Z]{1,4}(/\w+)?", call):
        call = call.replace(" ", "")
    if is_call(call) and not _NO_CALL.fullmatch(call):
        return intern(call)
    raise refusal(text, "{} is not a call sign", "{} — не позывной")


def _band(text: str) -> BandName:
    if name := band_named(text):
        return name
    raise refusal(text, "{} is not an amateur band", "{} — не любительский диапазон")


def _frequency(text: str) -> Tunings | None:
    if found := tunings(text):
        return found
    if not text.strip("0.,"):
        return None
    raise refusal(
        text, "the frequency {} is in no amateur band", "частота {} вне любительских диапазонов"
    )


def _district(text: str) -> str:
    """An RDA district, or another country's county as it is written."""
    if code := district_code(text) or next(iter(districts_in(text)), None):
        return code
    if text.isascii():
        return text.upper()[:40].rstrip()
    raise refusal(text, "{} is not a district such as KR-04", "{} — не район RDA вида KR-04")


def _region(text: str) -> str | None:
    """A region's code, or the district that some programs put in its place."""
    if code := district_code(text) or next(iter(districts_in(text)), None):
        return code
    code = region_code(text)
    if len(code) > 3 and (region := find_region(text)):
        return region.code
    return code if len(code) <= 6 and code.isascii() and code.isalnum() else None


def _mentioned_district(text: str) -> str | None:
    found = districts_in(text)
    return found[0] if len(found) == 1 else None


def _watts(text: str) -> float | None:
    match = _WATTS.fullmatch(text.lower())
    if not match or not (match[1] or match[2]):
        return None
    return float((match[1] or "1").replace(",", ".")) * (1000 if match[2] else 1) or None


def propagation_in(text: str) -> str | None:
    """SAT or RPT, if the words tell of a satellite or a repeater."""
    return next((name for name, words in _THROUGH.items() if words.search(text.upper())), None)


def _propagation(text: str) -> str:
    return propagation_in(text) or text.upper()[:16].rstrip()


def _remark(text: str) -> tuple[str | None, str | None] | None:
    """A district that is mentioned, and the call after "WKD"."""
    match = _WORKED.search(text.upper())
    worked = tidy_call(match[1]) if match else ""
    found = _mentioned_district(text), worked if is_call(worked) else None
    return found if any(found) else None


def _text(longest: int) -> Callable[[str], str]:
    return lambda text: text[:longest].rstrip()


def _code(longest: int) -> Callable[[str], str]:
    return lambda text: text.upper()[:longest].rstrip()


def _readers(reader: Callable[[str], Any], names: str) -> dict[str, Callable[[str], Any]]:
    return dict.fromkeys(names.split(), reader)


READERS: dict[str, Callable[[str], Any]] = {
    **_readers(read_call, "CALL STATION_CALLSIGN OPERATOR OWNER_CALLSIGN SWL_WITH LISTENER"),
    **_readers(lambda text: midnight(date_of(text)), "QSO_DATE QSO_DATE_OFF"),
    **_readers(seconds_of, "TIME_ON TIME_OFF"),
    **_readers(_code(24), "MODE SUBMODE SIG MY_SIG SAT_NAME"),
    **_readers(_code(12), "RST_SENT RST_RCVD"),
    **_readers(_code(40), "CONTEST_ID STX STX_STRING SRX SRX_STRING DARC_DOK MY_DARC_DOK"),
    **_readers(_district, "CNTY MY_CNTY"),
    **_readers(_region, "STATE MY_STATE"),
    **_readers(district_code, "SIG_INFO MY_SIG_INFO"),
    **_readers(lambda text: district_code(text) or _mentioned_district(text), "RDA MY_RDA"),
    **_readers(_mentioned_district, "QTH MY_CITY"),
    **_readers(_remark, "COMMENT NOTES QSLMSG"),
    **_readers(_text(64), "NAME NAME_INTL"),
    **_readers(_watts, "TX_PWR RX_PWR"),
    "BAND": _band,
    "FREQ": _frequency,
    "PROP_MODE": _propagation,
    "SWL": lambda text: text.upper() in ("Y", "YES", "TRUE", "1", "ДА") or None,
}

_OTHER_NAMES = {
    "APP_LOTW_OWNCALL": "OWNER_CALLSIGN",
    "MY_CALL": "STATION_CALLSIGN",
    "MYCALL": "STATION_CALLSIGN",
    "GUEST_OP": "OPERATOR",
    **{f"{name}_INTL": name for name in ("QTH", "MY_CITY", "COMMENT", "NOTES", "QSLMSG")},
}
_PROGRAMS_OWN = re.compile(r"APP_[A-Z0-9]+_(MY_?RDA|RDA|SWL_WITH|LISTENER)")


def field_named(name: str) -> str | None:
    """The key in `READERS` for a field of an ADIF file, or None if the field is of no use."""
    name = name.upper()
    if match := _PROGRAMS_OWN.fullmatch(name):
        name = match[1].replace("MYRDA", "MY_RDA")
    name = _OTHER_NAMES.get(name, name)
    return intern(name) if name in READERS else None
