"""The part of the form on diplomas: their names, and every number in their terms."""

from collections.abc import Iterator

from hamdays_shared.rules.awards import Award, Condition
from hamdays_shared.rules.editing.fields import Field, Part, Row, names, number, words
from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.prose.conditions import Wording, terms
from hamdays_shared.rules.prose.countables import of_different
from hamdays_shared.rules.prose.phrases import say
from hamdays_shared.rules.running import Fee, Prize
from hamdays_shared.rules.values import Path, tables_in
from hamdays_shared.text import Text

_MEASURES = {
    "points": Text("Points", "Очков"),
    "qsos": Text("Scoring QSOs", "Зачётных связей"),
    "activity": Text("QSOs as an activator", "Связей в качестве активатора"),
    "operated": Text("QSOs as an operator", "Связей в качестве оператора"),
    "contacts": Text("QSOs with anyone", "Связей с кем угодно"),
}
_OFFERED = ("points", "qsos", "activity")
_OBSERVATIONS = Text("Observations that an SWL needs", "Сколько наблюдений нужно SWL")
_MANDATORY = Text("Mandatory stations", "Обязательные станции")
_IN_THE_FORM = {"id", "title", "description", "clause", "mandatory", *_MEASURES}
_IN_USE = Text(
    "Other terms or prizes name this diploma, so it can be removed only in the text editor.",
    "На этот диплом ссылаются другие условия или призы, поэтому удалить его можно только "
    "в тексте правил.",
)


def diplomas(rules: Rules) -> Part:
    return Part(
        "awards",
        Text("Diplomas", "Дипломы"),
        Text(
            "A diploma needs all that you fill in for it. Each degree is a diploma of its own.",
            "Для диплома нужно выполнить всё, что в нём заполнено. Каждая степень — отдельный "
            "диплом.",
        ),
        [_row(rules, index, award) for index, award in enumerate(rules.awards)],
        lambda: _fields(Award.model_construct(id="", title=Text("", ""))),
        Text("Add a diploma", "Добавить диплом"),
    )


def _row(rules: Rules, index: int, award: Award) -> Row:
    beyond = award.model_fields_set - _IN_THE_FORM
    is_plain = not beyond or (beyond == {"listeners"} and _counts_observations(award))
    return Row(
        ("awards", index),
        _fields(award),
        award.title,
        () if is_plain else list(terms(award.model_copy(update={"description": None}), rules)),
        list(_inner_terms(award, rules)),
        _IN_USE if award.id in _named_diplomas(rules) else None,
    )


def _fields(award: Award) -> list[Field]:
    fields = [
        words(("title",), Text("Name", "Название"), award.title, needed=True),
        words(
            ("description",),
            Text("What it is given for", "За что выдаётся"),
            award.description,
            long=True,
            seldom=True,
        ),
    ]
    if award.by_decision:
        return fields
    for key, label in _MEASURES.items():
        value = getattr(award, key)
        if key in _OFFERED or value is not None:
            seldom = value is None and (key != "points" or award.asks_something)
            fields.append(number((key,), label, value, whole=key != "points", seldom=seldom))
    fields += _different_ones(award)
    fields.append(names(("mandatory",), _MANDATORY, award.mandatory, seldom=not award.mandatory))
    if _counts_observations(award):
        heard = award.listeners.qsos if award.listeners else None
        fields.append(number(("listeners", "qsos"), _OBSERVATIONS, heard, seldom=not heard))
    return fields


def _counts_observations(award: Award) -> bool:
    """Whether listeners' own terms, if there are any, are no more than a number."""
    return award.listeners is None or award.listeners.model_fields_set == {"qsos"}


def _different_ones(asked: Condition) -> list[Field]:
    return [
        number(
            ("different", index, "at_least"),
            say("Different {}", "Разных {}", of_different(different.of)),
            different.at_least,
            needed=not different.among,
        )
        for index, different in enumerate(asked.different)
    ]


def _inner_terms(award: Award, rules: Rules) -> Iterator[Row]:
    """A row for each condition inside the diploma's own that has a number in it."""
    for path, asked in tables_in(award):
        by_ear = path[:1] == ("listeners",)
        if not isinstance(asked, Condition) or not path or (by_ear and _counts_observations(award)):
            continue
        fields = [
            number((key,), label, value, whole=key != "points", needed=True)
            for key, label in _MEASURES.items()
            if (value := getattr(asked, key)) is not None
        ]
        if fields := fields + _different_ones(asked):
            yield Row(path, fields, _caption(asked, path, rules))


def _caption(asked: Condition, path: Path, rules: Rules) -> Text:
    by_ear = path[0] == "listeners"
    alone = asked.model_copy(update={"all": (), "any": ()})
    said = Wording(rules, by_ear).condition(alone, optional=True).text
    if by_ear:
        return say("Now, for SWLs: {}", "Сейчас для SWL: {}", said)
    return say("Now: {}", "Сейчас: {}", said)


def _named_diplomas(rules: Rules) -> set[str | None]:
    named: set[str | None] = set()
    for _, table in tables_in(rules):
        match table:
            case Condition():
                named |= {*table.award, table.same_as}
            case Fee():
                named |= {*table.awards}
            case Prize():
                named |= {*table.diplomas, table.award}
    return named
