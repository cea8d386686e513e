from datetime import date

import pytest

from hamdays_shared.roster.entry import RosterEntry
from hamdays_shared.roster.reading import read_roster
from hamdays_shared.roster.writing import write_roster
from hamdays_shared.text import InputError
from tests.shared.logs.making import xlsx

ROSTER = [
    RosterEntry(
        "UA9FAA", ("veteran", "club"), "PM", "PM-04", "Пермь", date(1926, 5, 9), "a@example.org"
    ),
    RosterEntry("R3AA"),
]
TYPED = """Список участников;;

№;E-mail;Позывной;Метки;Область;Район RDA;Город;Дата рождения
1;a@example.org;uа9faa/p;Veteran, club;Пермский край;РМ4;Пермь;09.05.26
;;;;
2;-;R3AA
Итого: 2"""


def test_what_is_written_reads_back():
    roster = [*ROSTER, RosterEntry("R3BB", city="=1+1")]
    assert read_roster(write_roster(roster)) == roster
    assert b"'=1+1" in write_roster(roster)
    assert read_roster(write_roster([])) == []


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "koi8-r", "cp866", "utf-16"])
def test_as_a_person_types_it(encoding):
    assert read_roster(TYPED.encode(encoding, "replace")) == ROSTER


def test_a_spreadsheet():
    rows = [
        ["call", "tags", "region", "district", "city", "born", "email"],
        ["UA9FAA", "veteran club", "pm", "PM-04", "Пермь", date(1926, 5, 9), "a@example.org"],
        ["R3AA"],
    ]
    assert read_roster(xlsx([["Заметки"]], rows)) == ROSTER


def test_a_bare_list_of_calls():
    assert read_roster(b"R3AA\r\nr3bb\r\n") == [RosterEntry("R3AA"), RosterEntry("R3BB")]


def test_a_call_listed_twice_has_the_tags_of_both():
    content = b"call,tags,region\nR3AA,club,\nR3AA/P,veteran,MO"
    assert read_roster(content) == [RosterEntry("R3AA", ("club", "veteran"), "MO")]


def test_every_bad_row_is_listed():
    content = "call,region,born,email\nhello,XX,,\nR3AA,MO,,\nR3AA,PM,,\nR3BB,,01/02/1950,nobody"
    with pytest.raises(InputError) as refusal:
        read_roster(content.encode())
    assert str(refusal.value).splitlines() == [
        "The roster was not taken. Rows to correct: 3.",
        "Line 2: “hello” is not a call sign; “XX” is not a region of Russia: give its name or its "
        "RDA code, such as PM",
        "Line 4: “R3AA” is listed above with another value in the column region",
        "Line 5: the date “01/02/1950” is unclear: write it as 31.12.1950; “nobody” is not one "
        "e-mail address",
    ]


@pytest.mark.parametrize("content", [b"", b"name,town\nx,y", b"R3AA,veteran\nR3BB,club"])
def test_without_headings(content):
    with pytest.raises(InputError, match="needs a row of headings"):
        read_roster(content)


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("Московская обл.", "MO"),
        ("г. Москва", "MA"),
        ("Адыгея", "AD"),
        ("Респ. Алтай", "GA"),
        ("Алтайский", "AL"),
        ("СПб", "SP"),
        ("Perm region", "PM"),
    ],
)
def test_a_regions_short_name(typed, code):
    assert read_roster(f"call,region\nR3AA,{typed}".encode()) == [RosterEntry("R3AA", region=code)]


@pytest.mark.parametrize("typed", ["Altai", "Moscow region", "область"])
def test_a_short_name_that_leaves_a_doubt(typed):
    with pytest.raises(InputError, match="is not a region of Russia"):
        read_roster(f"call,region\nR3AA,{typed}".encode())


def test_a_foreign_call_has_its_own_countrys_places():
    content = "call,region,district\nW1AW,ct,\nEW1AA,Минская,Слуцкий\nDL1AA,,MO-12"
    assert read_roster(content.encode()) == [
        RosterEntry("W1AW", region="CT"),
        RosterEntry("EW1AA", region="МИНСКАЯ"),
        RosterEntry("DL1AA", district="MO-12"),
    ]


def test_a_year_of_birth_is_enough_except_for_the_young():
    assert read_roster("call,born\nU3AA,1925 г.р.".encode())[0].born == date(1925, 1, 1)
    with pytest.raises(InputError, match="give the whole date of birth"):
        read_roster(b"call,born\nR3AA,2005")


def test_the_usual_tags_in_russian():
    roster = read_roster("call;tags\nU3AA;Ветеран ВОВ\nR3AA;ветеран труда".encode())
    assert [row.tags for row in roster] == [("ветеран", "вов", "veteran"), ("ветеран", "труда")]
    assert read_roster(write_roster(roster)) == roster


def test_columns_of_no_use_with_familiar_words():
    content = "Call,Federal district,RDA,Город рождения,Город\nU3DA,Central,MO-12,Омск,Дмитров"
    assert read_roster(content.encode()) == [RosterEntry("U3DA", district="MO-12", city="Дмитров")]


def test_a_document_is_refused_with_advice_for_a_roster():
    with pytest.raises(InputError, match=r"a PDF document\. Send the roster as a spreadsheet"):
        read_roster(b"%PDF-1.7")
