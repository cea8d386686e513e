from pathlib import Path
from typing import Literal, get_args, get_origin

import pytest

from hamdays_shared.rules import load_rules, preset_text
from hamdays_shared.rules.prose import Item, describe
from hamdays_shared.rules.prose.phrases import points
from hamdays_shared.rules.prose.places import from_country, from_region
from hamdays_shared.rules.schema import json_schema
from hamdays_shared.rules.values import tables_in
from hamdays_shared.text import Text

RULES = load_rules((Path(__file__).parent / "every_key.toml").read_bytes())
# A station's story is for its own page.
UNSAID = {("Station", "story")}


def changed(value, path, key, new):
    """A copy of the rules with one key of the table at this path changed."""
    if not path:
        return value.model_copy(update={key: new})
    step, *rest = path
    if isinstance(step, int):
        return (*value[:step], changed(value[step], rest, key, new), *value[step + 1 :])
    name = next(n for n, f in type(value).model_fields.items() if (f.alias or n) == step)
    return value.model_copy(update={name: changed(getattr(value, name), rest, key, new)})


def owner(table, key):
    """The name of the table that introduces a key, which others may inherit."""
    bases = (base for base in type(table).__mro__ if key in getattr(base, "model_fields", ()))
    return list(bases)[-1].__name__


def choices(annotation):
    if get_origin(annotation) is Literal:
        return get_args(annotation)
    return tuple(value for inner in get_args(annotation) for value in choices(inner))


def test_the_sample_has_every_table_of_the_language():
    assert {type(t).__name__ for _, t in tables_in(RULES)} == {"Rules", *json_schema()["$defs"]}


def test_every_optional_key_shows_in_the_prose():
    """A new key needs a use in every_key.toml, and words in the prose."""
    prose, keys, said = describe(RULES), set(), set()
    for path, table in tables_in(RULES):
        for key, field in type(table).model_fields.items():
            if field.is_required():
                continue
            keys.add((owner(table, key), key))
            if key in table.model_fields_set and (owner(table, key), key) not in said:
                plain = changed(RULES, path, key, field.get_default(call_default_factory=True))
                if describe(plain) != prose:
                    said.add((owner(table, key), key))
    assert keys - said == UNSAID


def test_each_value_of_a_choice_has_words_of_its_own():
    tried = set()
    for path, table in tables_in(RULES):
        for key, field in type(table).model_fields.items():
            values, name = choices(field.annotation), (owner(table, key), key)
            if len(values) < 2 or key not in table.model_fields_set or name in tried:
                continue
            tried.add(name)
            many = isinstance(getattr(table, key), tuple)
            variants = (changed(RULES, path, key, (v,) if many else v) for v in values)
            assert len({tuple(describe(rules)) for rules in variants}) == len(values), name
    assert {("Different", "of"), ("Prize", "kind"), ("Repeats", "again_on")} <= tried


def section(rules, key):
    return next(section for section in describe(rules) if section.key == key)


def lines(items, language, indent=""):
    return [
        line
        for item in items
        for line in (indent + item.text.say(language), *lines(item.items, language, indent + "- "))
    ]


def test_sections_come_in_a_hunters_order_and_empty_ones_are_left_out():
    keys = [section.key for section in describe(load_rules(preset_text("stalingrad-75")))]
    assert keys == [
        "about",
        "dates",
        "qsos",
        "points",
        "award-base",
        "listeners",
        "stations",
        "qsl",
    ]


def test_a_paragraph_carries_its_clause():
    assert section(RULES, "award-base").paragraphs[1] == Item(
        Text(
            "To earn it, score 80 points and work R80AB, all in one year. "
            "The number asked for grows by 1 each year after the first.",
            "Для получения диплома нужно набрать 80 очков и провести связь с R80AB, всё в течение "
            "одного года. С каждым годом после первого норма растёт на 1.",
        ),
        Text("clause 4.1", "п. 4.1"),
    )


def test_dates_are_those_of_the_events_own_clocks():
    assert lines(section(RULES, "dates").paragraphs, "ru") == [
        "Засчитываются связи:",
        "- С 1 мая 2025 года по 9 мая 2025 года включительно и далее ежегодно в те же даты.",
        "- С 09:00 4 декабря 2025 года до 15:00 6 декабря 2025 года.",
        "Даты и время указаны по поясу Asia/Yekaterinburg.",
    ]


def test_ways_to_a_diploma_are_a_list():
    assert lines(section(RULES, "award-collector").paragraphs, "en")[:4] == [
        "To earn it, hold the diploma “Base” and meet each of these conditions:",
        "- At home: make 100 QSOs as an activator at stations from Perm Krai.",
        "- Meet any 2 of these conditions:",
        "- - Make 51 QSOs as an operator of another call and make 3 QSOs with anyone.",
    ]


def test_points_and_factors():
    said = lines(section(RULES, "points").paragraphs, "ru")
    assert "- - Цифра: связи на КВ в цифровых видах — 0,5 очка." in said
    assert "- - Остальные связи — 10 очков." in said
    assert "Сумма очков умножается на число разных операторов, но не более чем на 12." in said


@pytest.mark.parametrize(
    ("count", "russian"), [(1, "1 очко"), (3, "3 очка"), (11, "11 очков"), (100, "100 очков")]
)
def test_russian_plurals(count, russian):
    assert points(count).ru == russian


def test_places_are_declined():
    assert [from_region(code).ru for code in ("MO", "KR", "AD", "MA", "SP", "UD", "YA", "HM")] == [
        "Московской области",
        "Краснодарского края",
        "Республики Адыгея",
        "Москвы",
        "Санкт-Петербурга",
        "Удмуртской Республики",
        "Республики Саха (Якутия)",
        "Ханты-Мансийского автономного округа — Югры",
    ]
    countries = ("Belarus", "Poland", "China", "Chile", "New Zealand", "Papua New Guinea")
    assert [from_country(name).ru for name in countries] == [
        "Беларуси",
        "Польши",
        "Китая",
        "Чили",
        "Новой Зеландии",
        "страны «Папуа — Новая Гвинея»",
    ]


def test_braces_in_an_organisers_words_stay_text():
    rules = RULES.model_copy(update={"organiser": Text("{0} {x}", "{}")})
    assert section(rules, "about").paragraphs[1].text == Text(
        "Organiser: {0} {x}.", "Организатор: {}."
    )


def test_a_fee_is_for_everyone_else_only_after_one_for_some():
    rules = load_rules(
        """
        format = 1
        title = "Days"
        periods.from = 2025-05-01
        classes = { id = "any", title = "any" }
        awards = [{ id = "a", title = "A", points = 1 }, { id = "b", title = "B", points = 2 }]
        fees = [
            { id = "free", who.tag = "veteran", awards = "a" },
            { id = "a", awards = "a", amount = "1 IRC" },
            { id = "b", awards = "b", amount = "2 IRC" },
        ]
        """
    )
    [fees] = [section.paragraphs[0] for section in describe(rules) if section.key == "fees"]
    assert [fee.text.en for fee in fees.items[1:]] == [
        "For everyone else: “A” — 1 IRC.",
        "For all: “B” — 2 IRC.",
    ]
