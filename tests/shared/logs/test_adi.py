import pickle

import pytest

from hamdays_shared.logs import read_log
from hamdays_shared.text import InputError
from tests.shared.logs.making import REST, WHEN, adi, lines, only, problems, read

OWN = "<STATION_CALLSIGN:6>RO80BK"


@pytest.mark.parametrize(
    ("length", "encoding"),
    [(4, "cp1251"), (8, "cp1251"), (8, "utf-8"), (4, "utf-8"), (4, "utf-8-sig"), (4, "koi8-r"),
     (4, "cp866"), (4, "utf-16"), (8, "utf-16-le"), (4, "utf-16-be"), (4, "utf-32")],
)  # fmt: skip
@pytest.mark.parametrize("gap", ["", " ", "\r\n", "\t"])
def test_lengths_in_bytes_or_characters(length, encoding, gap):
    reading = read(f"<NAME:{length}>Иван{gap}<CALL:4>R3AA{OWN}{REST}<EOR>".encode(encoding))
    assert [(qso.name, qso.call) for qso in reading.qsos] == [("Иван", "R3AA")]
    assert reading.problems == []


@pytest.mark.parametrize("encoding", ["cp1251", "koi8-r", "cp866"])
@pytest.mark.parametrize("spelling", [str, str.upper, str.lower])
@pytest.mark.parametrize(
    "name", ["Иван", "Сергей", "Юрий", "Пётр", "Олег", "Владимир", "Анатолий", "Вячеслав", "Галина"]
)
def test_one_name_tells_the_code_page(name, spelling, encoding):
    assert only(adi(NAME=spelling(name)).encode(encoding)).name == spelling(name)


@pytest.mark.parametrize("name", ["José", "Jürgen", "Åke", "Søren", "François", "JOSÉ", "Günther"])
def test_latin_1(name):
    assert only(adi(NAME=name).encode("latin-1")).name == name


@pytest.mark.parametrize("name", ["山田", "太郎", "たろう", "タロウ", "佐藤 花子", "鈴木一郎"])
@pytest.mark.parametrize("counted", [str, lambda name: name.encode("cp932")])
def test_shift_jis(name, counted):
    reading = read(f"<NAME:{len(counted(name))}>{name}{adi()}".encode("cp932"))
    assert ([qso.name for qso in reading.qsos], reading.problems) == ([name], [])


@pytest.mark.parametrize("name", ["ОЛЕГ", "СЕРГЕЙ", "ВЯЗЬМА", "ЛЕВ|ОЛЕГ"])
def test_a_name_that_is_valid_shift_jis_by_chance(name):
    assert only(adi(NAME=name).encode("cp866")).name == name


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("ﾀﾛｳ", "shift-jis"),
        ("山田", "euc-jp"),
        ("张伟", "gbk"),
        ("許功", "big5"),
        ("민준", "cp949"),
    ],
)
def test_other_east_asian_code_pages_need_a_hint(name, encoding):
    written = name.encode(encoding)
    content = b"<NAME:%d>%s%s" % (len(written), written, adi().encode())
    assert only(content, encoding=encoding).name == name


@pytest.mark.parametrize("name", ["O’Brien", "D’Arcy", "d’Artagnan", "John’s", "O’Neil, José"])
def test_an_apostrophe_in_windows_1252(name):
    assert only(adi(NAME=name).encode("cp1252")).name == name


def test_the_same_byte_in_a_call_is_a_cyrillic_letter():
    assert only(adi(CALL="RA3AТB").encode("cp866")).call == "RA3ATB"


def test_encodings_mixed_in_one_file():
    content = adi(NAME="Сергей").encode("cp1251") + adi(NAME="Николай").encode()
    assert [qso.name for qso in read(content).qsos] == ["Сергей", "Николай"]


def test_a_stated_encoding_is_obeyed():
    assert only(adi(NAME="Иван").encode("cp1251"), encoding="koi8-r").name == "хБЮМ"


@pytest.mark.parametrize(
    ("typed", "encoding", "call"),
    [("rа3аbс", "utf-8", "RA3ABC"), ("RА3АВС", "cp1251", "RA3ABC"), ("UAØAAA", "latin-1", "UA0AAA"),
     ("UA3ABC / P", "utf-8", "UA3ABC/P"), ("BV100", "utf-8", "BV100"),
     ("R1943SB", "utf-8", "R1943SB")],
)  # fmt: skip
def test_calls(typed, encoding, call):
    assert only(adi(CALL=typed).encode(encoding)).call == call


@pytest.mark.parametrize(
    "head", ["", " ", "\ufeff", "Log<eh>", "<ADIF_VER:3>2.2<EOH>", "<PROGRAMID>MixW\n<eoh>\n"]
)
def test_headers(head):
    reading = read(head + adi())
    assert (lines(reading), reading.problems) == (["RO80BK UA3ABC 2023-10-02 12:05 40m CW"], [])


def test_files_joined_end_to_end():
    assert read(f"One<EOH>{adi()}Two<PROGRAMID:1>x<EOH>{adi()}<APP_LoTW_EOF>").total == 2


def test_a_header_may_name_the_station():
    assert only(f"{OWN}<EOH>{adi(STATION_CALLSIGN='')}").station == "RO80BK"


def test_records_without_an_end():
    content = (adi() + adi(CALL="R3AA") + adi(CALL="R3BB")).replace("<EOR>", "")
    reading = read(content)
    assert [qso.call for qso in reading.qsos] == ["UA3ABC", "R3AA", "R3BB"]
    assert problems(reading)[2] == (
        3,
        False,
        "Line 3: the record doesn't end with <EOR>; check that it is whole",
    )


def test_a_field_given_twice():
    reading = read(f"{OWN}<CALL:4>R3AA{REST}<CALL:4>R3BB<EOR>")
    assert lines(reading) == ["RO80BK R3AA 2023-10-02 12:00 40m CW"]
    assert problems(reading) == [
        (1, False, "Line 1: CALL is given twice; the first value, “R3AA”, was taken")
    ]


@pytest.mark.parametrize("length", [0, 5, 9, 17, 99999999])
def test_a_length_left_over_from_an_edit(length):
    reading = read(f"{OWN}<CALL:{length}>UA3ABC {REST}<EOR>{adi()}")
    assert [qso.call for qso in reading.qsos] == ["UA3ABC", "UA3ABC"]
    assert [problem.record for problem in reading.problems] == [1]


@pytest.mark.parametrize("text", ["see <eor> here", "<CALL:4>R3ZZ", "a < b", "Иван <EOR>"])
def test_tags_inside_a_value(text):
    reading = read(adi(NAME=text))
    assert [(qso.call, qso.name) for qso in reading.qsos] == [("UA3ABC", text)]


@pytest.mark.parametrize(
    ("fields", "band", "hertz"),
    [
        ({"FREQ": "7.041500"}, "40m", 7_041_500),
        ({"FREQ": "7041"}, "40m", 7_041_000),
        ({"FREQ": "7,041"}, "40m", 7_041_000),
        ({"FREQ": "14.074.00"}, "20m", 14_074_000),
        ({"FREQ": "10120"}, "30m", 10_120_000),
        ({"FREQ": "10120", "BAND": "3cm"}, "3cm", 10_120_000_000),
        ({"FREQ": "144300"}, "2m", 144_300_000),
        ({"FREQ": "10.12", "BAND": "10"}, "30m", 10_120_000),
        ({"BAND": "14"}, "20m", None),
        ({"BAND": "40"}, "40m", None),
        ({"BAND": "70CM"}, "70cm", None),
    ],
)
def test_bands(fields, band, hertz):
    reading = read(adi(**{"BAND": ""} | fields))
    assert [(qso.band, qso.frequency) for qso in reading.qsos] == [(band, hertz)]
    assert reading.problems == []


@pytest.mark.parametrize(
    ("other", "band", "notes"), [("7", "30m", 0), ("40", "10m", 0), ("2m", "10m", 1)]
)
def test_band_10_follows_the_others(other, band, notes):
    reading = read(adi(BAND="10") + adi(BAND=other))
    assert (reading.qsos[0].band, len(reading.problems)) == (band, notes)


def test_what_is_kept_with_a_note_and_what_is_lost():
    records = [
        adi(BAND=""), adi(MODE="QRM"), adi(FREQ="14.1"), adi(CALL="hello"),
        adi(QSO_DATE="20230231"), adi(TIME_ON="2561"), adi(TIME_ON=""), adi(),
    ]  # fmt: skip
    reading = read("".join(records))
    assert reading.records == [1, 2, 3, 8]
    assert problems(reading) == [
        (1, False, "Line 1: there is no band or frequency"),
        (2, False, "Line 2: “QRM” is not a known mode"),
        (3, False, "Line 3: the band is 40m but the frequency is on 20m; 40m was taken"),
        (4, True, "Line 4: “hello” is not a call sign"),
        (5, True, "Line 5: “20230231” is not a date"),
        (6, True, "Line 6: “2561” is not a time of day"),
        (7, True, "Line 7: there is no time"),
    ]
    assert pickle.loads(pickle.dumps(reading)) == reading


def test_the_end_stands_in_for_the_start():
    qso = only(adi(TIME_ON="", TIME_OFF="000130", QSO_DATE_OFF="20231003"))
    assert qso.started.isoformat() == "2023-10-03T00:01:30+00:00"


def test_a_stated_time_zone():
    assert only(adi(), time_zone="MSK").started.hour == 9


@pytest.mark.parametrize(
    ("fields", "hint", "station", "operator"),
    [
        ({"STATION_CALLSIGN": "", "OPERATOR": "R3AA"}, None, "R3AA", None),
        ({"STATION_CALLSIGN": "", "OPERATOR": "R3AA"}, "ro80gl", "RO80GL", "R3AA"),
        ({"OPERATOR": "R3AA"}, "RO80GL", "RO80BK", "R3AA"),
        ({"STATION_CALLSIGN": ""}, None, "", None),
    ],
)
def test_whose_log(fields, hint, station, operator):
    qso = only(adi(**fields), station=hint)
    assert (qso.station, qso.operator) == (station, operator)


@pytest.mark.parametrize(
    "fields",
    [{"CNTY": "kr4"}, {"CNTY": "КР–04"}, {"STATE": "KR-04"}, {"RDA": "KR-04"},
     {"APP_LOGHX_RDA": "KR04"}, {"SIG": "RDA", "SIG_INFO": "KR-04"}, {"COMMENT": "tnx, RDA KR04"}],
)  # fmt: skip
def test_the_other_district(fields):
    qso = only(adi(**fields))
    assert (qso.district, qso.region, qso.my_district) == ("KR-04", None, None)


@pytest.mark.parametrize(
    ("fields", "district", "region"),
    [
        ({"MY_CNTY": "PM-04", "MY_STATE": "pm"}, "PM-04", "PM"),
        ({"MY_CNTY": "04", "MY_STATE": "PM"}, "PM-04", "PM"),
        ({"MY_STATE": "РМ-04"}, "PM-04", None),
        ({"MY_STATE": "Пермский край"}, "PM-01", "PM"),
        ({}, "PM-01", None),
    ],
)
def test_the_own_district(fields, district, region):
    qso = only(adi(**fields), district="pm 1")
    assert (qso.my_district, qso.my_region) == (district, region)


@pytest.mark.parametrize(
    ("fields", "hints"),
    [
        ({"SWL": "Y", "OPERATOR": "R3D-123"}, {}),
        ({}, {"listener": "r3d-123"}),
        ({"SWL": "Y", "STATION_CALLSIGN": "R3D-123", "CALL": "RO80BK",
          "APP_QSOLOG_SWL_WITH": "UA3ABC"}, {}),
        ({"SWL": "Y", "STATION_CALLSIGN": "R3D-123", "CALL": "RO80BK", "QSLMSG": "wkd ua3abc"}, {}),
    ],
)  # fmt: skip
def test_observations(fields, hints):
    qso = only(adi(**fields), **hints)
    assert (qso.listener, qso.station, qso.call, qso.operator) == (
        "R3D-123",
        "RO80BK",
        "UA3ABC",
        None,
    )


def test_the_two_sides_of_an_observation_are_repeats():
    heard = {"SWL": "Y", "STATION_CALLSIGN": "R3D-123"}
    first, second = read(
        adi(**heard, CALL="RO80BK", QSLMSG="WKD UA3ABC")
        + adi(**heard, CALL="UA3ABC", QSLMSG="WKD RO80BK", TIME_ON="1206")
    ).qsos
    assert first.key() == second.key()


def test_a_listeners_card_in_a_stations_log_is_no_qso():
    reading = read(adi(SWL="Y", CALL="R3D-123", OPERATOR="R3AA"))
    assert (reading.qsos, reading.problems[0].rejected) == ([], True)


def test_text_is_made_printable_and_short():
    assert only(adi(NAME="I\0v\x1b[31m\u202ean" + "n" * 900)).name == "I v [31man" + "n" * 54


@pytest.mark.parametrize(
    ("content", "hints", "message"),
    [
        (" \n", {}, "The file is empty."),
        ("Log <EOH>", {}, "There are no QSOs in the file."),
        ("%PDF-1.7", {}, "This is a PDF document."),
        (bytes(range(256)) * 9, {}, "No QSOs were found."),
        (WHEN, {"station": "me"}, "The station: “me” is not a call sign"),
        (WHEN, {"district": "Сочи"}, "“Сочи” is not a district"),
        (WHEN, {"encoding": "zlib"}, "“zlib” is not a known encoding"),
        (WHEN, {"time_zone": "../x"}, "“../x” is not a time zone"),
    ],
)
def test_refusals(content, hints, message):
    with pytest.raises(InputError, match=message):
        read(content, **hints)


def test_a_listeners_number_as_the_station_makes_an_observation():
    content = (
        b"<STATION_CALLSIGN:7>R3D-123<CALL:4>R3AA<QSO_DATE:8>20231002<TIME_ON:4>1200"
        b"<BAND:3>40m<MODE:2>CW<COMMENT:10>wkd RO80BK<EOR>"
    )
    (qso,) = read_log(content).qsos
    assert (qso.listener, qso.station, qso.call) == ("R3D-123", "R3AA", "RO80BK")


def test_a_district_written_like_an_american_county():
    content = b"<CALL:4>R3AA<QSO_DATE:8>20231002<TIME_ON:4>1200<MY_CNTY:5>KR,04<EOR>"
    assert read_log(content).qsos[0].my_district == "KR-04"
