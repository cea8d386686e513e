"""Recognising a log's format by its content."""

import re

from hamdays_shared.logs.adi import is_adi, read_adi
from hamdays_shared.logs.adx import is_adx, read_adx
from hamdays_shared.logs.archive import Unpacked, is_workbook, is_zip, open_zip, read_zip
from hamdays_shared.logs.cabrillo import is_cabrillo, read_cabrillo
from hamdays_shared.logs.collector import Collector
from hamdays_shared.logs.edi import is_edi, read_edi
from hamdays_shared.logs.encoding import Source, lines_of, source_of
from hamdays_shared.logs.foreign import refuse_foreign
from hamdays_shared.logs.hints import checked
from hamdays_shared.logs.limits import check_records, check_size
from hamdays_shared.logs.reading import Hints, Reading
from hamdays_shared.logs.sheets import Sheet, csv_sheet, is_xls, workbook_sheets
from hamdays_shared.logs.typed.free_text import read_free_text
from hamdays_shared.logs.typed.headings import count_headings
from hamdays_shared.logs.typed.table import read_tables
from hamdays_shared.text import InputError, Text

_NO_HINTS = Hints()
_DEEPEST_ZIP = 3
_MARKED_FORMATS = (
    ("ADX", is_adx, read_adx),
    ("ADI", is_adi, read_adi),
    ("EDI", is_edi, read_edi),
    ("Cabrillo", is_cabrillo, read_cabrillo),
)
_EMPTY = Text("The file is empty.", "Файл пуст.")
_TOO_DEEP = Text("There are too many zips within zips.", "Слишком много вложенных архивов.")
_WHAT_TO_SEND = Text(
    "Send the log as ADIF, a spreadsheet, plain text or a zip.",
    "Пришлите ADIF, таблицу, обычный текст или архив zip.",
)
_NOT_A_LOG = Text(
    "No QSOs were found. Send ADIF, Cabrillo, Ermak or EDI; a table with the headings Date, Time, "
    "Call, Band and Mode; or lines such as “02.10.2023 12:05 UA3ABC 40m SSB”.",
    "Связей не найдено. Пришлите ADIF, Cabrillo, «Ермак» или EDI; таблицу со столбцами «Дата», "
    "«Время», «Позывной», «Диапазон» и «Вид»; или строки вида «02.10.2023 12:05 UA3ABC 40м SSB».",
)


def read_log(content: bytes, hints: Hints = _NO_HINTS) -> Reading:
    """Every record of a log, as a QSO or as a problem.

    Raises InputError if a hint is wrong or nothing in the file can be used: it is no log, is
    empty, is past a limit or is ambiguous as a whole.
    """
    return _read(content, checked(hints), Unpacked(), depth=0)


def _read(content: bytes, hints: Hints, unpacked: Unpacked, depth: int) -> Reading:
    check_size(content)
    refuse_foreign(content, _WHAT_TO_SEND)
    archive = open_zip(content, unpacked) if is_zip(content) else None
    if archive and not is_workbook(archive):
        if depth >= _DEEPEST_ZIP:
            raise InputError(_TOO_DEEP)
        return read_zip(archive, lambda member: _read(member, hints, unpacked, depth + 1))
    collector = Collector(hints, unpacked.records)
    if archive or is_xls(content):
        reading = _read_workbook(content, collector)
    else:
        reading = _read_text(source_of(content, hints.encoding), collector)
    unpacked.records += reading.total
    check_records(unpacked.records)
    return reading


def _read_workbook(content: bytes, collector: Collector) -> Reading:
    for sheet in workbook_sheets(content):
        if not read_tables(sheet, collector):
            read_free_text(sheet, ((n, " ".join(cells)) for n, cells in sheet.rows), collector)
    if not collector.total:
        raise InputError(_NOT_A_LOG)
    return collector.finish("spreadsheet", None)


def _read_text(source: Source, collector: Collector) -> Reading:
    if not source.content.strip():
        raise InputError(_EMPTY)
    # A table's cells may quote another format's marks.
    first_line = source.content[:2000].splitlines()[0].decode(source.codec, "replace")
    is_export = count_headings(first_line.split(",")) > 5
    for name, is_such, read in () if is_export else _MARKED_FORMATS:
        if is_such(source):
            read(source, collector)
            return collector.finish(name, source.encoding)
    if re.match(rb"\s*<(?:\?xml|!doctype|html)", source.content, re.IGNORECASE):
        raise InputError(_NOT_A_LOG)
    lines = lines_of(source)
    sheet = csv_sheet(lines, count_headings)
    is_table = sheet and read_tables(sheet, collector) and collector.total > 0
    if not is_table:
        read_free_text(Sheet(None, []), enumerate(lines, 1), collector)
    if not collector.total:
        raise InputError(_NOT_A_LOG)
    return collector.finish("CSV" if is_table else "text", source.encoding)
