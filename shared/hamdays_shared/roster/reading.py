"""Reading the organiser's roster, from CSV, a spreadsheet or a bare list of calls."""

import re
from collections.abc import Iterator

from msgspec.structs import asdict

from hamdays_shared.logs.archive import Unpacked, is_zip, open_zip
from hamdays_shared.logs.call_spotting import likeness
from hamdays_shared.logs.encoding import lines_of, source_of
from hamdays_shared.logs.foreign import refuse_foreign
from hamdays_shared.logs.limits import check_size
from hamdays_shared.logs.sheets import Sheet, csv_sheet, is_xls, workbook_sheets
from hamdays_shared.logs.times import order_shown
from hamdays_shared.logs.typed.columns import cell_at
from hamdays_shared.logs.wording import about, placed
from hamdays_shared.roster.columns import column_names, entry_from
from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.text import InputError, Text

_MOST_FAULTS = 20
_ASIDE = re.compile(r"#|\W+$|итог|всего|total", re.IGNORECASE)
_WHAT_TO_SEND = Text(
    "Send the roster as a spreadsheet, CSV or a plain list of calls.",
    "Пришлите список участников в виде таблицы, файла CSV или простого перечня позывных.",
)
_NO_HEADINGS = Text(
    "The roster needs a row of headings: call, and any of tags, region, district, city, born, "
    "email.",
    "В списке нужна строка заголовков: «Позывной» и любые из «Метки», «Регион», «Район», «Город», "
    "«Дата рождения», «E-mail».",
)


def read_roster(content: bytes) -> list[RosterEntry]:
    """One entry for each home call. Any bad row is an InputError, which lists them."""
    rows = [row for sheet in _sheets(content) for row in _named_rows(sheet)]
    order = order_shown(fields.get("born", "") for _, fields in rows)
    entries: dict[str, RosterEntry] = {}
    faults = []
    for place, fields in rows:
        try:
            entry = entry_from(fields, order)
            entries[entry.call] = _merged(entries.get(entry.call, entry), entry)
        except InputError as error:
            faults.append(placed(place, error.text))
    if faults:
        raise InputError(_listed(faults))
    return list(entries.values())


def _sheets(content: bytes) -> list[Sheet]:
    """The sheets that hold a roster."""
    check_size(content)
    refuse_foreign(content, _WHAT_TO_SEND)
    if is_xls(content) or (is_zip(content) and open_zip(content, Unpacked())):
        sheets = workbook_sheets(content)
    else:
        sheet = csv_sheet(lines_of(source_of(content)), _count_headings)
        sheets = [sheet] if sheet else []
    sheets = [sheet for sheet in sheets if any(_count_headings(row[1]) for row in sheet.rows)]
    if not sheets:
        raise InputError(_NO_HEADINGS)
    return sheets


def _count_headings(cells: list[str]) -> int:
    """A call alone counts too, since a bare list needs no headings."""
    return 2 * len(column_names(cells)) or int(len(cells) == 1 and likeness(cells[0]) > 0)


def _named_rows(sheet: Sheet) -> Iterator[tuple[Text, dict[str, str]]]:
    head = [cells for _, cells in sheet.rows[:100]]
    headings = max(head, key=lambda cells: len(column_names(cells)))
    columns = column_names(headings)
    if columns:
        start = head.index(headings) + 1
    elif any(len(cells) > 1 for _, cells in sheet.rows):
        raise InputError(_NO_HEADINGS)
    else:
        columns, headings = {"call": 0}, []
        start = int(not re.search(r"\d", head[0][0]))
    for number, cells in sheet.rows[start:]:
        fields = {name: cell_at(cells, column) for name, column in columns.items()}
        text = " ".join(cells).strip()
        if any(fields.values()) and cells != headings and not _ASIDE.match(text):
            # An unquoted list of tags at the end of a CSV line spills past the headings.
            if columns.get("tags") == len(headings) - 1:
                fields["tags"] = " ".join(cells[columns["tags"] :])
            yield sheet.place(number), fields


def _merged(first: RosterEntry, second: RosterEntry) -> RosterEntry:
    """One entry for a call that is listed twice, say under two tags."""
    if first == second:
        return first
    fields = asdict(first)
    for name, value in asdict(second).items():
        if name == "tags":
            fields[name] = tuple(dict.fromkeys(first.tags + second.tags))
        elif value and fields[name] and value != fields[name]:
            raise InputError(
                about(
                    first.call,
                    f"{{}} is listed above with another value in the column {name}",
                    f"{{}} уже есть выше с другим значением в столбце {name}",
                )
            )
        else:
            fields[name] = fields[name] or value
    return RosterEntry(**fields)


def _listed(faults: list[Text]) -> Text:
    lines = [
        Text(
            f"The roster was not taken. Rows to correct: {len(faults)}.",
            f"Список не принят. Строк с ошибками: {len(faults)}.",
        ),
        *faults[:_MOST_FAULTS],
    ]
    return Text("\n".join(line.en for line in lines), "\n".join(line.ru for line in lines))
