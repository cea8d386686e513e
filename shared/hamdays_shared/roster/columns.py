"""A roster's columns: what each is called, and how its cells are read."""

import re
from collections.abc import Callable
from datetime import UTC, date, datetime
from typing import Any

from hamdays_shared.geography import RUSSIA, find_region, locate
from hamdays_shared.logs.districts import district_code
from hamdays_shared.logs.fields import read_call
from hamdays_shared.logs.reading import DateOrder
from hamdays_shared.logs.times import UnclearDateError, date_of
from hamdays_shared.logs.typed.cells import is_blank, split_stamp
from hamdays_shared.logs.typed.headings import normal_heading
from hamdays_shared.logs.wording import joined, plain, refusal
from hamdays_shared.radio.calls import home_call, is_call, tidy_call
from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.text import InputError, Text

_HEADINGS = {
    # Columns of no use, whose headings hold the words of others.
    "": r"federal|федеральн|birth ?place|place of birth|(?:место|город) рожд|postal|mailing",
    "email": r"mail|почт[аы]|^эл\w* адрес|мейл|мэйл",
    "born": r"born|birth|^dob$|рожд|^[дг] ?р$",
    "district": r"district|\brda\b|\bрда\b|район|cnty|county",
    "region": r"region|oblast|^state$|регион|област|субъект",
    "city": r"city|town|^qth$|город|населенный пункт",
    "tags": r"^tags?\b|^метк[аи]|^т[еэ]ги?\b|^категори[яи]$|^статус|^status"
    r"|^category|^class$|^type$|^тип$|^роль",
    "call": r"^call ?(?:signs?)?$|^calls$|^stations?$|^позывн\w+(?: \w+)?$|^(?:радио)?станци[яи]$",
}
_EMAIL = re.compile(r"[^\s@<>(),;:\"\\]+@[^\s@<>(),;:\"\\]+\.\w{2,}")
# The presets' tags, as an organiser would put them.
_USUAL_TAGS = {
    "veteran": r"ветеран(?: вов| войны)?|участник (?:вов|войны)",
    "home-front": r"труже?ни(?:к|ца) тыла|home front",
    "memorial": r"мемориал(?:ьная)?(?: (?:радио)?станция)?",
    "collective": r"коллективная(?: (?:радио)?станция)?",
    "special": r"специальн(?:ая|ый)(?: (?:радио)?станция| позывной)?|спецпозывной",
    "youth": r"молод[её]жная(?: (?:радио)?станция)?",
    "club": r"член клуба",
}
_LAST_BARE_YEAR = 1985
_NO_CALL = Text("there is no call sign", "нет позывного")


def column_names(cells: list[str]) -> dict[str, int]:
    """Each field's column, if this is the row of headings."""
    columns: dict[str, int] = {}
    for column, cell in enumerate(cells):
        # A line that was split at the wrong separator is no heading.
        if 0 < len(cell) <= 40 and not re.search(r"\d|[;|]|,\S", cell):
            words = normal_heading(cell)
            name = next((n for n, pattern in _HEADINGS.items() if re.search(pattern, words)), "")
            if name:
                columns.setdefault(name, column)
    return columns if "call" in columns else {}


def entry_from(cells: dict[str, str], order: DateOrder | None) -> RosterEntry:
    """The entry in a row. InputError names every bad cell."""
    call = tidy_call(cells["call"])
    abroad = is_call(call) and locate(home_call(call)).country not in (None, RUSSIA)
    readers: dict[str, Callable[[str], Any]] = {
        "call": lambda cell: home_call(read_call(cell)),
        "tags": _tags,
        "region": _state if abroad else _region,
        "district": _known_district if abroad else _district,
        "city": lambda cell: plain(cell, 80),
        "born": lambda cell: _born(cell, order),
        "email": _email,
    }
    values, faults = {}, [_NO_CALL] if is_blank(cells["call"]) else []
    for name, cell in cells.items():
        try:
            if not is_blank(cell):
                values[name] = readers[name](cell)
        except InputError as error:
            faults.append(error.text)
    if faults:
        raise InputError(joined(faults))
    return RosterEntry(**values)


def _tags(cell: str) -> tuple[str, ...]:
    """The words as typed, and the usual tag for a whole phrase such as “ветеран войны”."""
    tags = re.findall(r"[^\s,;]{1,40}", cell.lower())
    for phrase in re.split(r"[,;]", cell.lower()):
        tags += (tag for tag, words in _USUAL_TAGS.items() if re.fullmatch(words, phrase.strip()))
    return tuple(dict.fromkeys(tags))


def _state(cell: str) -> str:
    """A foreign call's own state or province: CT is Connecticut, and no old code of Russia's."""
    return plain(cell.upper(), 40)


def _region(cell: str) -> str:
    if region := find_region(cell):
        return region.code
    raise refusal(
        cell,
        "{} is not a region of Russia: give its name or its RDA code, such as PM",
        "{} — не регион России: укажите название или код RDA, например PM",
    )


def _known_district(cell: str) -> str | None:
    code = district_code(cell)
    return code if code and find_region(code[:2]) else None


def _district(cell: str) -> str:
    if code := _known_district(cell):
        return code
    raise refusal(cell, "{} is not a district such as PM-04", "{} — не район RDA вида PM-04")


def _born(cell: str, order: DateOrder | None) -> date:
    if year := re.fullmatch(r"((?:19|20)\d\d)(?: ?г\.?(?: ?р\.?)?)?", cell):
        # Terms for the young go by exact age. For everyone older, the year is enough.
        if int(year[1]) <= _LAST_BARE_YEAR:
            return date(int(year[1]), 1, 1)
        raise refusal(
            cell, "give the whole date of birth, not just {}", "нужна полная дата рождения, а не {}"
        )
    try:
        # A veteran's date, as Excel counts days, has only four digits.
        born = date_of(f"0{cell}" if re.fullmatch(r"\d{4}", cell) else split_stamp(cell)[0], order)
    except UnclearDateError:
        raise refusal(
            cell,
            "the date {} is unclear: write it as 31.12.1950",
            "дата {} неоднозначна: запишите её в виде 31.12.1950",
        ) from None
    if re.search(r"\d{4}", cell):
        return born
    # 25 is a veteran's 1925 as well as a child's 2025, but nobody under five is on the air.
    is_too_young = born.year > datetime.now(UTC).year - 5
    return born.replace(year=born.year - 100) if is_too_young else born


def _email(cell: str) -> str:
    found = _EMAIL.findall(cell)
    if len(found) == 1 and len(found[0]) <= 254 and (" " not in cell or "<" in cell):
        return str(found[0])
    raise refusal(cell, "{} is not one e-mail address", "{} — не адрес электронной почты")
