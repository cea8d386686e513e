from datetime import UTC, datetime

import pytest

from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.rules import preset_names, preset_text
from hamdays_shared.rules.checking import check_rules

# Two stations, on two bands, in two modes: eight QSOs and 40 points at the most.
RULES = """\
format = 1
title = "Days"
periods = { from = "2025-05-01", until = "2025-05-03" }
bands.allowed = ["40m", "2m"]
modes.groups = { CW = "CW", VOICE = "PHONE" }
stations = [{ call = "R80AB" }, { call = "R80CD" }]
classes = { id = "special", title = "special", who.special_call = true, points = 5 }
"""
AWARD = '[[awards]]\nid = "base"\ntitle = "Base"\n'
BY_TAG = RULES.replace("special_call = true", 'tag = "veteran"')


def warnings(text, roster=None):
    report = check_rules(text, roster)
    assert report.errors == []
    return [warning.located.en for warning in report.warnings]


@pytest.mark.parametrize("name", sorted(set(preset_names()) - {"stalingrad-75"}))
def test_presets_draw_no_warning(name):
    assert warnings(preset_text(name)) == []


def test_a_stations_dates_outside_the_event():
    text = preset_text("stalingrad-75")
    (warning,) = check_rules(text).warnings
    assert text.split("\n")[warning.line - 1] == 'until = "2018-12-03"'
    assert warning.text.en == (
        "The dates of RA75SF (from 22 November 2017 until 3 December 2018 inclusive) reach outside "
        "the event (from 15 July 2017 until 4 February 2018 inclusive). "
        "Only QSOs within the event count."
    )


def test_new_dates_are_the_ones_checked():
    text = RULES.replace('"R80AB" }', '"R80AB", from = "2025-05-03" }')
    assert warnings(text) == []
    (warning,) = check_rules(text, end=datetime(2025, 5, 2, tzinfo=UTC)).warnings
    assert "R80AB (from 3 May 2025 on) are wholly outside the event" in warning.text.en


@pytest.mark.parametrize(
    ("possible", "impossible", "why"),
    [
        ("points = 40", "points = 41", "it asks for 41 points, and there are no more than 40"),
        ("qsos = 8", "qsos = 9", "9 scoring QSOs, and there are no more than 8"),
        ('qsos = 4\nonly.band = "vhf"', 'qsos = 5\nonly.band = "vhf"', "no more than 4"),
        ('qsos = 4\nonly.mode = "FM"', 'qsos = 1\nonly.mode = "FT8"', "“only” leaves none"),
        ('mandatory = "R80AB"', 'mandatory = "R80BA"', "R80BA is in no class"),
        ("any = [{ qsos = 9 }, { qsos = 8 }]", "all = [{ qsos = 9 }, { qsos = 8 }]", "than 8"),
        ("any = [{ qsos = 1 }, { qsos = 8 }]\nat_least = 2", "any = [{ qsos = 9 }]", "than 8"),
        ('spell.word = "AC"', 'spell.word = "AD"', "too few stations give the letters D"),
        ('spell = { word = "AD", letter = "any" }', 'spell.word = "AA"', "the letters A"),
        (
            'applicant = { region = "PM", continent = "EU" }',
            'applicant = { region = "SV", continent = "EU" }',
            "no participant fits",
        ),
        *(
            (
                f'different = {{ of = "{of}", at_least = {most} }}',
                f'different = {{ of = "{of}", at_least = {most + 1} }}',
                f"no more than {most}",
            )
            for of, most in {"station": 2, "band": 2, "mode": 2, "day": 3, "continent": 6}.items()
        ),
        (
            'different = { of = "station", at_least = 3, jokers.when.band = "2m" }',
            'different = { of = "district", at_least = 2, among = "PM-01" }',
            "no more than 1",
        ),
    ],
)
def test_a_diploma_is_doubted_only_when_it_is_certainly_out_of_reach(possible, impossible, why):
    assert warnings(RULES + AWARD + possible) == []
    (warning,) = (w for w in warnings(RULES + AWARD + impossible) if "Nobody can earn “base”" in w)
    assert why in warning


@pytest.mark.parametrize(
    "more",
    [
        'multipliers = { when.band = "2m", times = 2 }',
        "bonuses.points = 1",
        'repeats.again_on = ["band", "mode", "day"]',
        'total.times_different = "operator"',
    ],
)
def test_whatever_adds_points_is_allowed_for(more):
    assert warnings(f"{RULES}{more}\n{AWARD}points = 41") == []


def test_a_diploma_that_needs_an_unearnable_one_is_unearnable():
    gold = '\n[[awards]]\nid = "gold"\ntitle = "Gold"\naward = "base"'
    assert warnings(RULES + AWARD + "points = 41" + gold)[1] == (
        "Line 15, awards.award: Nobody can earn “gold”: it needs “base”, which is out of reach."
    )


def test_tags_are_compared_with_a_roster_if_there_is_one():
    assert warnings(BY_TAG) == []
    assert warnings(BY_TAG.replace("stations =", "#"), [RosterEntry("UA3ABC", ("veteren",))]) == [
        "Line 7, classes.who.tag: No roster row has the tag “veteran”. Did you mean “veteren”?"
    ]
    roster = [RosterEntry("UA3ABC", ("veteran", "club")), RosterEntry("UA3DEF", ("veterans",))]
    assert warnings(BY_TAG, roster) == [
        "Line 7, classes.who.tag: The roster gives UA3DEF the tag “veterans”, which the rules "
        "don't use. Is it “veteran” misspelt?"
    ]


def test_a_misspelt_city_puts_a_diploma_out_of_reach():
    text = (
        BY_TAG
        + AWARD
        + 'different = { of = "city", at_least = 2, only.station.city_title = "hero_city" }'
    )
    cities = {"UA3ABC": "Тула", "UA3DEF": "г. Тула", "UA1ZAB": "Мурмнск"}
    roster = [RosterEntry(call, ("veteran",), city=city) for call, city in cities.items()]
    unearnable, misspelt = warnings(text, roster)
    assert "With this roster nobody can earn “base”" in unearnable
    assert misspelt.endswith("UA1ZAB in “Мурмнск”, which has no title. Did you mean “Мурманск”?")


def test_ages_need_dates_of_birth():
    text = RULES + AWARD + "applicant.age_at_most = 19"
    assert "no roster row has a date of birth" in warnings(text, [RosterEntry("UA3ABC")])[0]


@pytest.mark.parametrize(
    ("right", "doubtful", "words"),
    [
        ('"PHONE"', '"PHOEN"', "There is no mode “PHOEN”. Did you mean “PHONE”?"),
        ('"PHONE"', '["PHONE", "CW"]', "“CW” is listed twice"),
        ("special_call = true", 'call = "R80AB"', "R80CD is in no class"),
        ("special_call = true", 'pattern = "R80"', "Did you mean “R80*”?"),
        ("special_call = true", 'tag = "club veteran"', "A tag is one word"),
        ("special_call = true", 'state = "MA"', "name the country too"),
        ("points = 5", 'when.hunter = { region = "KR", country = "UA" }', "No station fits"),
        ("points = 5", 'when.band = "20m"', "doesn't allow the band “20m”"),
        ("points = 5", 'when.mode = "RTTY"', "doesn't allow the mode “RTTY”"),
        ("points = 5", 'when.propagation = "repeater"', "a repeater is RPT"),
        ("points = 5", 'when.during.until = "2024-05-02"', "wholly outside the event"),
        (
            "points = 5",
            "rates = [{ when = {}, points = 1 }, { when.qrp = true, points = 2 }]",
            "never applies",
        ),
        ("stations =", "# stations =", "No special calls are listed"),
        (
            "format = 1",
            'format = 1\ndeadlines.logs_until = "2025-05-02"',
            "though the event goes on",
        ),
        ("format = 1", "format = 1\ntotal.times_at_most = 2", "without “times_different”"),
        (
            "format = 1",
            'format = 1\ngroups = [{ id = "A", title = "A" }, { id = "B", title = "B" }]',
            "never applies",
        ),
        (
            "format = 1",
            'format = 1\nawards = { id = "a", title = "A", qsos = 1, listeners.qsos = 2 }',
            "may not take part",
        ),
        (
            "format = 1",
            'format = 1\nawards = { id = "a", title = "A", '
            'different = { of = "country", among = "Rusia" } }',
            "“Rusia” is no country",
        ),
        (
            '{ from = "2025-05-01", until = "2025-05-03" }',
            '[{ from = "2025-05-01" }, { from = "2025-06-01" }]',
            "overlaps",
        ),
    ],
)
def test_what_else_is_likely_wrong(right, doubtful, words):
    (warning,) = warnings(RULES.replace(right, doubtful))
    assert words in warning


@pytest.mark.parametrize(
    ("of", "counted", "uncounted", "why"),
    [
        ("band", "40m", "hf", "list single bands here"),
        ("entity", "Italy", "Sicily", "for DXCC it is part of Italy"),
        ("mode", "voice", "SSB", "modes are counted by the event's groups, which are CW, VOICE"),
    ],
)
def test_a_listed_name_that_no_qso_is_counted_under(of, counted, uncounted, why):
    different = f'different = {{ of = "{of}", among = ["{counted}", "{uncounted}"] }}'
    assert warnings(RULES + AWARD + different) == [
        f"Line 11, awards.different.among: “{uncounted}” is never counted: {why}."
    ]
