"""`hamdays read`: what a log holds, and what is wrong with it."""

import sys
from pathlib import Path
from typing import Annotated

import msgspec
import typer

from hamdays_cli import log_options as options
from hamdays_shared.logs import Hints, Reading, read_log
from hamdays_shared.radio.qso import Qso
from hamdays_shared.text import Language, Text

_COLUMNS = {
    "record": Text("No.", "№"),
    "time": Text("UTC", "UTC"),
    "listener": Text("Listener", "Наблюдатель"),
    "station": Text("Station", "Станция"),
    "call": Text("Call", "Позывной"),
    "band": Text("Band", "Диапазон"),
    "mode": Text("Mode", "Вид"),
    "propagation": Text("Via", "Через"),
    "operator": Text("Operator", "Оператор"),
    "my_district": Text("Own district", "Свой район"),
    "district": Text("District", "Район"),
    "name": Text("Name", "Имя"),
}
_FORMATS = {"spreadsheet": Text("Spreadsheet", "Таблица"), "text": Text("Text", "Текст")}


def command(
    log: Annotated[Path, typer.Argument(help="A log in any format, or a zip of logs.")],
    station: options.Station = None,
    district: options.District = None,
    listener: options.Listener = None,
    date_order: options.DateOrder = None,
    encoding: options.Encoding = None,
    time_zone: options.TimeZone = None,
    year: options.Year = None,
    lang: options.Lang = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, for scripts.")] = False,
) -> None:
    """Show what a log holds, and what is wrong with it."""
    language = options.language_of(lang)
    hints = Hints(station, district, listener, date_order, encoding, time_zone, year)
    with options.refusing_in(language):
        reading = read_log(options.content_of(log), hints)
    if as_json:
        sys.stdout.buffer.write(msgspec.json.encode(_document(reading, language)) + b"\n")
    else:
        options.say("\n".join([*_table(reading, language), *_report(reading, language)]))


def _shown(qso: Qso) -> dict[str, str | None]:
    shown = {
        "station": qso.station or None,
        "call": qso.call,
        "time": f"{qso.started:%Y-%m-%dT%H:%M:%SZ}",
        "band": qso.band,
        "mode": qso.mode,
        "submode": qso.submode,
        "propagation": qso.propagation,
        "operator": qso.operator,
        "name": qso.name,
        "my_district": qso.my_district,
        "district": qso.district,
    }
    return shown | {"listener": qso.listener} if qso.listener else shown


def _document(reading: Reading, language: Language) -> dict[str, object]:
    return {
        "qsos": [_shown(qso) for qso in reading.qsos],
        "problems": [
            {"record": problem.record, "message": problem.message.say(language)}
            for problem in reading.problems
        ],
    }


def _table(reading: Reading, language: Language) -> list[str]:
    """Padded by hand: Rich takes minutes over a long log, and would wrap or cut the cells."""
    rows = [
        _shown(qso)
        | {"record": str(record), "mode": qso.submode or qso.mode}
        | {"time": f"{qso.started:%Y-%m-%d %H:%M}"}
        for record, qso in zip(reading.records, reading.qsos, strict=True)
    ]
    columns = []
    for name, heading in _COLUMNS.items():
        if any(cells := [row.get(name) or "" for row in rows]):
            cells.insert(0, heading.say(language))
            width = max(map(len, cells))
            columns.append([cell.ljust(width) for cell in cells])
    return ["  ".join(cells).rstrip() for cells in zip(*columns, strict=True)]


def _report(reading: Reading, language: Language) -> list[str]:
    name = _FORMATS[reading.format].say(language) if reading.format in _FORMATS else reading.format
    kind = ", ".join(filter(None, [name, reading.encoding]))
    kept, lost = len(reading.qsos), reading.total - len(reading.qsos)
    summary = Text(
        f"{kind}. Records: {reading.total}, read: {kept}, rejected: {lost}.",
        f"{kind}. Записей: {reading.total}, прочитано: {kept}, отклонено: {lost}.",
    )
    problems = (
        options.problem_line(
            problem.record, problem.rejected, problem.message.say(language), language
        )
        for problem in reading.problems
    )
    return ["", *problems, summary.say(language)]
