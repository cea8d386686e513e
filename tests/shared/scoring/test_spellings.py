"""However a name is spelt, it is matched in scoring or `hamdays check` speaks of it."""

from itertools import product

import pytest

from hamdays_shared.geography import find_district, find_region
from hamdays_shared.roster.reading import read_roster
from hamdays_shared.rules.checking import check_rules
from tests.shared.scoring.events import ANYONE, HEAD, award, judge
from tests.shared.scoring.scenario import qsos

RUSSIAN_GROUPS = 'modes.groups = { "ТЛГ" = "CW", "Телефон" = "PHONE", "Всё прочее" = "DIGITAL" }\n'
APART = "modes.digital_apart = true\n"
EVERYONE = '[[classes]]\nid = "all"\ntitle = "all"\n'
ROSTER = read_roster(
    "call;tags;district;region;city\n"
    "UA6AAA;лётчик club;КР-04;;Берёзовка\n"
    "UA9FAB;;;;Пеpмь\n"  # with a Latin p
    "EW1AB;;;Могилёвская;\n".encode()
)
CW = "UA6AAA DL1ABC 40m CW"


def explained(head, conditions, record):
    log = qsos(f"2024-03-05 09:00 {record}")
    return judge(head + award(conditions), ROSTER, EVERYONE).explain("DL1ABC", log)


def warnings(text, roster=ROSTER):
    report = check_rules(HEAD + text + ANYONE, roster)
    assert report.errors == []
    return [warning.text.en for warning in report.warnings]


def only(filter_):
    return f"qsos = 1\nonly.{filter_}"


def among(of, *names):
    return f'different = {{ of = "{of}", among = {list(names)} }}'


@pytest.mark.parametrize(
    ("head", "conditions", "fits", "misses"),
    [
        (RUSSIAN_GROUPS, only('mode = "ТЛГ"'), CW, "UA6AAA DL1ABC 40m SSB"),
        (RUSSIAN_GROUPS, among("mode", "ТЛГ"), CW, "UA6AAA DL1ABC 40m SSB"),
        (RUSSIAN_GROUPS, among("mode", "телефон"), "UA6AAA DL1ABC 40m AM", CW),
        (RUSSIAN_GROUPS, only('mode = " все  прочее"'), "UA6AAA DL1ABC 40m FT8", CW),
        ('modes.groups = { A = "тлг", B = "ЧМ" }\n', only('mode = "а"'), CW, "UA6AAA DL1ABC 2m FM"),
        ("", only('mode = "Телеграф"'), CW, "UA6AAA DL1ABC 40m SSB"),
        ("", only('mode = "ТЛФ"'), "UA6AAA DL1ABC 2m FM", CW),
        ("", only('mode = "цифра"'), "UA6AAA DL1ABC 40m RTTY", CW),
        ("", only('mode = "DG"'), "UA6AAA DL1ABC 40m FT8", CW),
        ("", among("mode", "ТЛГ"), CW, "UA6AAA DL1ABC 40m SSB"),
        (APART, among("mode", "ft 4"), "UA6AAA DL1ABC 40m FT4", "UA6AAA DL1ABC 40m FT8"),
        ("", among("band", "40 m"), CW, "UA6AAA DL1ABC 20m CW"),
        ("", only('band = "40 M"'), CW, "UA6AAA DL1ABC 20m CW"),
        ("", only('propagation = "еме"'), f"{CW} propagation=EME", CW),
        ("", only('exchange = "Орёл*"'), f"{CW} my_exchange=орел5", f"{CW} my_exchange=Тула"),
        ("", only('exchange = "KP##"'), f"{CW} my_exchange=КР04", f"{CW} my_exchange=KR04"),
        ("", among("exchange", "Тула"), f"{CW} my_exchange=ТУЛА", f"{CW} my_exchange=Орёл"),
        ("", only('station.state = "могилевская"\nonly.station.country = "BY"'),
         "EW1AB DL1ABC 40m CW", "EW2AB DL1ABC 40m CW"),
        ("", among("state", "Могилёвская"), "EW1AB DL1ABC 40m CW", CW),
        *(
            ("", conditions, CW, "UA9FAB DL1ABC 40m CW")
            for conditions in (
                only('station.tag = "Летчик"'),
                only('station.tag = " club "'),
                only('station.region = "КР"'),
                only('station.district = "кр 4"'),
                only('station.city = "г. Березовка"'),
                only('station.call = "uа6ааа/р"'),
                only('station.pattern = "uа6*"'),
                only('station.district = "KR-∅4"'),
                among("region", "кр"),
                among("district", "КР–04"),
                among("city", "Berezovka"),
                among("station", " ua6ааа"),
                among("prefix", "uа6"),
                among("call_area", " 6"),
                among("federal_district", "юфо"),
            )
        ),
        ("", only('station.city = "Perm"'), "UA9FAB DL1ABC 40m CW", CW),
    ],
)  # fmt: skip
def test_a_spelling_is_matched_and_draws_no_warning(head, conditions, fits, misses):
    assert list(explained(head, conditions, fits).standing.awards) == ["base"]
    assert list(explained(head, conditions, misses).standing.awards) == []
    assert warnings(head + award(conditions)) == []


@pytest.mark.parametrize(
    ("of", "name"), [("day", "2024-03-05"), ("year", "2024"), ("period", "2024-01-01")]
)
def test_a_date_that_draws_no_warning_is_counted(of, name):
    assert list(explained("", among(of, name), CW).standing.awards) == ["base"]
    assert warnings(award(among(of, name))) == []


@pytest.mark.parametrize(
    ("head", "conditions", "warning"),
    [
        ("", among("day", "05.03.2024"), "“05.03.2024” is never counted: write it as 2024-01-01."),
        ("", among("day", "2024-3-5"), "“2024-3-5” is never counted: write it as 2024-01-01."),
        ("", among("year", "2025"), "“2025” is never counted: it is outside the event's dates."),
        ("", among("period", "1"),
         "“1” is never counted: a period is named by its start: 2024-01-01."),
        ("", among("call_area", "UA6"), "“UA6” is no call area that hamdays knows."),
        ("", among("prefix", "UA6*"), "“UA6*” is no prefix that hamdays knows."),
        ("", among("band", "40м"), "“40м” is no band that hamdays knows."),
        ("", among("band", "sat"), "“sat” is never counted: satellites are a band only with "
         "satellites_apart = true under [bands]."),
        ("", among("exchange", "R*"), "“R*” is never counted: list whole exchanges here; "
         "a pattern goes in “only.exchange”."),
        *(
            (APART, among("mode", name), f"“{name}” is never counted: each digital mode is "
             "counted by its ADIF name (FT4, RTTY, PSK for PSK31), and the rest by the groups "
             "CW, PHONE.")
            for name in ("PSK31", "DIGI")
        ),
        ("", among("city", "Берёзавка"),
         "No roster row has the city “Берёзавка”. Did you mean “Берёзовка”?"),
        ("", among("state", "California"),
         "No roster row has the state “California”, and logs give only codes, such as CA."),
        ("", among("station", "UA6AAA", "ua6aaa/p").replace("among", "at_least = 2, among"),
         "Nobody can earn “base”: it asks for 2 different stations, and there are no more than 1."),
        ("", only('station.pattern = "UA6*/P"'), "“UA6*/P” matches no whole call. A home call "
         "has Latin letters and digits, and no strokes or spaces."),
        ("", only('propagation = "спутник"'),
         "ADIF has no propagation “СПУТНИК”: a repeater is RPT, a satellite SAT."),
        ("", 'qsos = 1\nonly.except.station.tag = "сlub"',
         "The roster gives UA6AAA the tag “club”, which is not “сlub”: one has Cyrillic in it."),
        ('stations = { call = "R80AB", tags = "club, veteran" }\n', "qsos = 1",
         'A tag is one word. Several go in a list: ["club", "veteran"].'),
        ('modes.groups = { B = "CW", "В" = "SSB" }\n', "qsos = 1",
         "Filters can't tell the groups “B” and “В” apart: rename one."),
        ('modes.groups = { A = "CW", B = "ТЛГ" }\n', "qsos = 1", "“ТЛГ” is listed twice."),
    ],
)  # fmt: skip
def test_a_spelling_that_is_not_matched_draws_a_warning(head, conditions, warning):
    assert warnings(head + award(conditions)) == [warning]


@pytest.mark.parametrize(
    "conditions",
    [
        only('band = "40м"'),
        only('class = "Russia"'),
        only('station.continent = "ЕU"'),
        only('station.call = "UA6 AAA"'),
        'award = "bаse"',
        'spell.word = "КАМА"',
    ],
)
def test_other_spellings_are_refused(conditions):
    assert len(check_rules(HEAD + award(conditions) + ANYONE).errors) == 1


@pytest.mark.parametrize(
    ("head", "conditions", "shown"),
    [
        (RUSSIAN_GROUPS, among("mode", "телефон"), ["Телефон"]),
        ("", among("exchange", "Орёл"), ["ОРЁЛ"]),
        ("", among("state", "Могилёвская"), ["МОГИЛЁВСКАЯ"]),
        ("", among("city", "Кунгур"), ["Кунгур"]),
        ("", 'different = { of = "city", at_least = 2 }', ["Берёзовка", "Пермь"]),
    ],
)
def test_what_is_missing_keeps_its_own_spelling(head, conditions, shown):
    (progress,) = explained(head, conditions, "UA3AAA DL1ABC 40m CW").progress
    assert [one.name.ru for one in progress.missing] == shown


def test_a_filter_is_told_in_its_groups_spelling():
    (progress,) = explained(RUSSIAN_GROUPS, only('mode = "телефон"'), CW).progress
    assert "Телефон" in progress.text.ru


def test_rules_and_rosters_read_a_cyrillic_code_as_the_same_region():
    codes = ["".join(pair) for pair in product("АБВГДЕЗИКЛМНОПРСТУХЧЯ", repeat=2)]
    known = [code for code in codes if find_district(f"{code}-01")]
    rows = (f"UA{index}AA;{code};{code}-01\n" for index, code in enumerate(known))
    roster = read_roster(f"call;region;district\n{''.join(rows)}".encode())
    assert len(known) > 60
    assert [(row.region, row.district) for row in roster] == [
        (find_region(code).code, find_district(f"{code}-01")) for code in known
    ]
