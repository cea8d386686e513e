from datetime import date, datetime, time
from pathlib import Path

import pytest

from hamdays_shared.text import InputError
from tests.shared.logs.making import lines, only, problems, read, xlsx, zipped

HEAD = ["Дата", "Время", "Позывной", "Диапазон", "Вид"]
QSO = "RO80BK UA3ABC 2023-10-02 12:05 40m SSB"


def table(*rows, head=None, **hints):
    return read("\n".join([head or ";".join(HEAD), *rows]), **{"station": "RO80BK"} | hints)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1251", "koi8-r", "cp866", "utf-16"])
@pytest.mark.parametrize("separator", [";", "\t", "|"])
def test_an_extract_as_a_person_types_it(encoding, separator):
    text = """Дни активности Московской области, 1941–1945
Выписка из аппаратного журнала RO80BK (RDA KR-04);;;

№ п/п;Позывной корреспондента;Дата;Время (МСК);Диапазон, МГц;Вид работы;RST перед.;RST прин.;Имя;RDA
1;2;3;4;5;6;7;8;9;10
1;ua3abc;02.10.23;15.05;7;ТЛФ;59;57;Иван;МО-12
;;;;;
2;R3AA;03.10.23;1.30;3,5;тлг;599;599
3;R3BB;-"-;2.00;10;-"-
4;;;
Итого;3;;;
Подпись: RO80BK"""
    reading = read(text.replace(";", separator).encode(encoding, "replace"))
    assert lines(reading) == [
        QSO,
        "RO80BK R3AA 2023-10-02 22:30 80m CW",
        "RO80BK R3BB 2023-10-02 23:00 30m CW",
    ]
    first = reading.qsos[0]
    assert (first.name, first.my_district, first.district) == ("Иван", "KR-04", "MO-12")
    assert (first.rst_sent, first.rst_received, reading.problems) == ("59", "57", [])


@pytest.mark.parametrize(
    ("head", "row"),
    [
        ("Call,Date,Time,Band,Mode", "UA3ABC,2023-10-02,1205,40m,SSB"),
        ("CALL,QSO_DATE,TIME_ON,FREQ,MODE", 'UA3ABC,20231002,120500,"7,080",SSB'),
        ("Callsign,Date/Time (UTC),kHz,Mode", "UA3ABC,2023-10-02T12:05:00Z,7080,Phone"),
        ("Callsign,Time,Frequency,Mode", "UA3ABC,2023-10-02 15:05:00+03:00,7080000,SSB"),
        ("Date,UTC,Station,Band,Mode,QSL date", '"Oct 2, 2023",12:05 PM,UA3ABC,40,SSB,1.1.24'),
        ("Дата и время;Корреспондент;Частота;Мода", "02.10.2023 12.05;UA3ABC;7 080 кГц;ОБП"),
        ("Дата;МСК;UTC;Позывной;Частота;Режим",
         "2 октября 2023 г.;15-05;12-05;UA3ABC;40;SSB (ТЛФ)"),
        ("Дата;Время начала;Время окончания;Позывной;Диап.;Вид",
         "2.X.23;12:05;12:09;UA3ABC;40 м;SSB"),
        ("Дата;Время, UTC+5;Позывной;Корреспондент;Band;Mode", "45201;17:05;UA3ABC;Иван;7 МГц;SSB"),
        ("Дата;Время;Позывной;Корреспондент;Band;Mode", "02.10.23;12:05;RO80BK;UA3ABC;7,08;SSB"),
        ("Дата;Время;Мой позывной;Позывной;Band;Mode", "02.10.23;0,503472;RO80BK;UA3ABC;7;SSB"),
        ("Когда;UTC;Позывной;Где;Как", "02.10.23;12:05;UA3ABC;40 м;SSB"),
        ("Дата,Время,Позывной,Частота,Вид", "02.10.23,12:05,UA3ABC,7,041,SSB"),
        ("Число;Месяц;Год;Час;Мин;Позывной;Band;Mode", "2;10;2023;12;5;UA3ABC;40;SSB"),
        ("Дата;UTC;Позывной;Band;Mode", "02.10.23;1205;UA3ABC (Иван);40 м / 7 МГц;SSB"),
        ("Дата;UTC;Позывной\n40 метров, ТЛФ", "02.10.23;1205;UA3ABC"),
        ("Время московское\nДата;Время;Позывной;Band;Mode", "02.10.23;15:05;UA3ABC;7;SSB"),
        ("Связи за 02.10.2023\nВремя;Позывной;Band;Mode", "12:05 UTC;UA3ABC;7;SSB"),
        ("Отчёт, 2023 год\nДата;Время;Позывной;Band;Mode", "02.окт;12:05;UA3ABC;7;SSB"),
        ("Дата;Время;;Позывной;Band;Mode\n;МСК;UTC;;;", "02.10.23;15:05;12:05;UA3ABC;7;SSB"),
    ],
)  # fmt: skip
def test_headings_and_spellings(head, row):
    reading = table(row, head=head)
    assert (lines(reading), reading.problems, reading.format) == ([QSO], [], "CSV")


def test_moscow_time_is_that_of_its_day():
    reading = table("02.10.12;16:05;UA3ABC;40;SSB", time_zone="Europe/Moscow")
    assert reading.qsos[0].started.hour == 12


def test_day_or_month_first():
    row = "02/10/2023;12:05;UA3ABC;40;SSB"
    with pytest.raises(InputError, match=r"Line 2: .*“02/10/2023”.*--date-order"):
        table(row)
    assert lines(table(row, date_order="dmy")) == [QSO]
    assert lines(table(row, "13/10/2023;12:05;R3AA;40;SSB"))[0] == QSO
    assert table(row, "02/13/2023;12:05;R3AA;40;SSB").qsos[0].started.month == 2


def test_a_year_or_a_zone_that_only_the_uploader_knows():
    with pytest.raises(InputError, match="--year"):
        table("02.10;12:05;UA3ABC;40;SSB")
    assert lines(table("02.10;12:05;UA3ABC;40;SSB", year=2023)) == [QSO]
    local = {"head": "Дата;Время местное;Позывной;Диапазон;Вид"}
    with pytest.raises(InputError, match="--time-zone"):
        table("02.10.23;17:05;UA3ABC;40;SSB", **local)
    assert lines(table("02.10.23;17:05;UA3ABC;40;SSB", **local, time_zone="+5")) == [QSO]


def test_a_date_written_once():
    reading = table(
        "2 октября 2023", ";12:05;UA3ABC;40;SSB", "03.10.23;23:50;R3AA;40;SSB",
        ";23:55;R3BB;40;SSB", ";00:05;R3CC;40;SSB",
    )  # fmt: skip
    assert [qso.started.day for qso in reading.qsos] == [2, 3, 3]
    assert [(record, lost) for record, lost, _ in problems(reading)] == [(3, False), (4, True)]


def test_a_bad_row_costs_only_itself():
    reading = table('02.10.23;12:05;"R3AA;40;SSB', "31.02.23;12:05;R3BB;40;SSB",
                    "02.10.23;12:05;;40;SSB", "02.10.23;12:05;UA3ABC;59;SSB")  # fmt: skip
    assert [qso.call for qso in reading.qsos] == ["R3AA", "UA3ABC"]
    assert problems(reading) == [
        (2, True, "Line 3: “31.02.23” is not a date"),
        (3, True, "Line 4: there is no call sign"),
        (4, False, "Line 5: “59” is not an amateur band"),
    ]


def test_a_frequency_of_10_is_in_megahertz():
    assert table("02.10.23;12:05;R3AA;10", head="Дата;UTC;Позывной;Частота").qsos[0].band == "30m"


def test_a_repeater_named_in_a_remark():
    head = "Дата;UTC;Позывной;Частота;Вид;Примечание"
    reading = table("02.10.23;12:05;R3AA;145,6;ЧМ;через репитер", head=head)
    assert reading.qsos[0].propagation == "RPT"


@pytest.mark.parametrize("cell", ["KR-04", "40m"])
def test_a_neighbours_value_is_no_call(cell):
    reading = table(f"02.10.23;12:05;{cell};40;SSB")
    assert problems(reading) == [(1, True, f"Line 2: “{cell}” is not a call sign")]


def test_tables_side_by_side():
    head = ";".join([*HEAD, "", *HEAD])
    reading = table("02.10.23;12:05;UA3ABC;40;SSB;;03.10.23;9:00;R3AA;20;CW", head=head)
    assert lines(reading) == [QSO, "RO80BK R3AA 2023-10-03 09:00 20m CW"]


@pytest.mark.parametrize(
    ("head", "row", "hints"),
    [
        ("Наблюдатель R3D-123\nДата;UTC;Позывной;С кем работал;Band;Mode", "RO80BK;UA3ABC", {}),
        ("Дата;UTC;Позывной 1;Позывной 2;Band;Mode", "RO80BK;UA3ABC", {"listener": "R3D-123"}),
        ("Date;UTC;SWL;Heard;Working;Band;Mode", "R3D-123;RO80BK;UA3ABC", {}),
        ("Дата;UTC;Позывные;Band;Mode", "RO80BK - UA3ABC", {"listener": "R3D-123"}),
    ],
)
def test_observations(head, row, hints):
    reading = read(f"{head}\n02.10.23;12:05;{row};40;SSB", **hints)
    assert (lines(reading), reading.qsos[0].listener, reading.problems) == ([QSO], "R3D-123", [])


def test_excels_own_dates_times_and_numbers():
    day = date(2023, 10, 2)
    times = [time(12, 5), 12.05, 12.5, 9, 0.05, date(2023, 5, 12), date(1930, 12, 1)]
    rows = [[day, typed, "UA3ABC", date(2023, 5, 3), "CW"] for typed in times]
    more = [HEAD, [day, 905, "R3AA", 7.08, "CW"], [2.1, 5, "R3BB", 14, "CW"]]
    reading = read(xlsx([HEAD, *rows], [["Заметки"]], more), station="RO80BK", year=2023)
    assert [f"{qso.started:%d %H:%M} {qso.band}" for qso in reading.qsos] == [
        "02 12:05 80m", "02 12:05 80m", "02 12:50 80m", "02 09:00 80m", "02 00:05 80m",
        "02 12:05 80m", "02 12:30 80m", "02 09:05 40m", "02 00:05 20m",
    ]  # fmt: skip
    assert reading.qsos[-1].started.month == 10
    assert problems(reading)[0] == (
        6,
        False,
        "Sheet “Sheet1”, row 7: the spreadsheet turned the time into the date “2023-05-12”; "
        "it was read as 12:05",
    )


def test_stamps_and_merged_cells():
    rows = [
        [],
        ["", "Дата и время", "Позывной", "Диапазон", "Вид", "RST", ""],
        ["", "", "", "", "", "прин.", "перед."],
        ["", datetime(2023, 10, 2, 12, 5), "UA3ABC", 40, "SSB", 57, 59],  # noqa: DTZ001
        ["", datetime(2023, 10, 3), "R3AA", "", "CW"],  # noqa: DTZ001
    ]
    reading = read(xlsx(rows, merged=["B2:B3", "C2:C3", "F2:G2", "D4:D5"]), station="RO80BK")
    assert lines(reading) == [QSO, "RO80BK R3AA 2023-10-03 00:00 40m CW"]
    assert (reading.qsos[0].rst_sent, reading.problems) == ("59", [])


def test_a_sheet_without_headings():
    assert lines(
        read(xlsx([[1, date(2023, 10, 2), time(12, 5), "UA3ABC", 40, "ТЛФ"]]), station="RO80BK")
    ) == [QSO]


def test_xls():
    assert lines(read((Path(__file__).parent / "samples/extract.xls").read_bytes())) == [QSO]


def test_ods():
    def text(value):
        return f'<table:table-cell office:value-type="string" office:string-value="{value}"/>'

    row = (
        '<table:table-cell office:value-type="date" office:date-value="2023-10-02"/>'
        '<table:table-cell office:value-type="time" office:time-value="PT12H05M00S"/>'
        f"{text('UA3ABC')}{text('40')}{text('SSB')}"
    )
    rows = "".join(
        f"<table:table-row>{r}</table:table-row>" for r in ("".join(map(text, HEAD)), row)
    )
    content = (
        f'<office:spreadsheet><table:table table:name="A">{rows}</table:table></office:spreadsheet>'
    )
    book = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content}
    reading = read(zipped(book | {"META-INF/manifest.xml": "<a/>"}), station="RO80BK")
    assert lines(reading) == [QSO]


def test_a_call_in_the_title_is_taken_only_with_a_remark():
    content = "Диплом «Кубань» RO80BK\nДата;Время;Позывной\n02.10.23;12:05;UA3ABC"
    assert only(content).station == "RO80BK"
    assert "--station" in problems(read(content))[0][2]


@pytest.mark.parametrize(
    ("station", "pairs"),
    [
        (None, [("RO80BK", "DL1ABC"), ("RO80GL", "DL1ABC")]),
        ("DL1ABC", [("DL1ABC", "RO80BK"), ("DL1ABC", "RO80GL")]),
    ],
)
def test_two_stations_that_worked_one_call(station, pairs):
    content = (
        b"station,date,time,call,band,mode\n"
        b"RO80BK,2023-10-02,12:00,DL1ABC,40m,CW\nRO80GL,2023-10-02,12:05,DL1ABC,40m,CW"
    )
    assert [(qso.station, qso.call) for qso in read(content, station=station).qsos] == pairs


@pytest.mark.parametrize(
    "headings",
    [
        "Активатор;Охотник;RDA станции;RDA корреспондента",
        "Спецпозывной;Позывной;Мой район;Район",
        "StationCallsign;Call;MyCnty;Cnty",
    ],
)
def test_each_side_has_its_own_district(headings):
    reading = read(f"{headings};Date;Time;Band;Mode\nRA9FAA;R3AA;PM-04;MA-01;02.06.23;12:05;40m;CW")
    sides = [(qso.station, qso.my_district, qso.call, qso.district) for qso in reading.qsos]
    assert (sides, reading.problems) == ([("RA9FAA", "PM-04", "R3AA", "MA-01")], [])


def test_frequencies_that_a_spreadsheet_took_for_dates():
    meant = {
        date(2023, 5, 3): ("80m", None),
        date(2023, 8, 1): ("160m", None),
        date(2023, 5, 7): ("40m", 7_050_000),
        date(2023, 7, 14): ("20m", 14_070_000),
        date(2015, 7, 1): ("40m", 7_150_000),
        date(1965, 3, 1): ("80m", 3_650_000),
        "01.авг": ("160m", None),
        "21.июл": ("15m", 21_070_000),
    }
    rows = [["02.10.2023", "12:05", "UA3ABC", cell, "CW"] for cell in meant]
    reading = read(xlsx([["Дата", "Время", "Позывной", "Частота", "Вид"], *rows]))
    assert [(qso.band, qso.frequency) for qso in reading.qsos] == list(meant.values())


@pytest.mark.parametrize(
    "day", ["2 авг", "02.авг", "2 авг.", "2 авг 2023г.", "2 августа 2023 года"]
)
def test_the_last_letter_of_august_is_no_word_for_the_year(day):
    qso = only(f"Дата;Время;Позывной\n{day};12.авг;UA3ABC\n", year=2023)
    assert f"{qso.started:%Y-%m-%d %H:%M}" == "2023-08-02 12:08"
