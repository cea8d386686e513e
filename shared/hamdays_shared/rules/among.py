"""The names that `among` lists, as QSOs are counted under them."""

from collections.abc import Callable

from hamdays_shared import geography
from hamdays_shared.radio.calls import home_call, is_call, tidy_call
from hamdays_shared.rules.awards import Different
from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.filters import find_band, find_region_code
from hamdays_shared.rules.mode_groups import ModeGroups
from hamdays_shared.rules.spellings import code_key


def _home_call(typed: str) -> str | None:
    return home_call(call) if is_call(call := tidy_call(typed)) else None


def _prefix(typed: str) -> str | None:
    prefix = tidy_call(typed)
    return prefix if prefix.isascii() and prefix.isalnum() and not prefix.isdigit() else None


def _call_area(typed: str) -> str | None:
    return digit if (digit := tidy_call(typed)) in set("0123456789") else None


_FINDERS: dict[str, Callable[[str], str | None]] = {
    "station": _home_call,
    "operator": _home_call,
    "district": geography.find_district,
    "region": find_region_code,
    "federal_district": geography.find_federal_district,
    "city": geography.city_key,
    "country": geography.find_country,
    "entity": geography.find_entity,
    "continent": geography.find_continent,
    "prefix": _prefix,
    "call_area": _call_area,
    "band": find_band,
}


def find_value(of: str, typed: str, groups: ModeGroups) -> str | None:
    """None if there is no such thing."""
    if of == "mode":
        return groups.listed_as(typed)
    return _FINDERS.get(of, code_key)(typed) or None


def listed_values(different: Different, rules: Rules) -> dict[str, str]:
    """Each value once, with the rules' own spelling of it."""
    groups = ModeGroups(rules.modes)
    values: dict[str, str] = {}
    for typed in different.among:
        values.setdefault(find_value(different.of, typed, groups) or typed, typed)
    return values
