"""The part of the form on who gives how many points."""

from decimal import Decimal

from hamdays_shared import geography
from hamdays_shared.rules.editing import typed
from hamdays_shared.rules.editing.document import Document
from hamdays_shared.rules.editing.fields import Field, Part, Row, Strings, number, words
from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.filters import VHF, When, Who
from hamdays_shared.rules.points import StationClass
from hamdays_shared.rules.prose.phrases import capital
from hamdays_shared.rules.prose.points import scoring
from hamdays_shared.rules.prose.qsos import such_qsos
from hamdays_shared.rules.prose.section import Item
from hamdays_shared.rules.values import tables_in
from hamdays_shared.text import InputError, Text

VHF_FACTOR = ("multipliers", "vhf")
"""Stands for the multiplier on VHF, which has no place of its own in a file."""

_WHO = {
    "special_call": Text("The special calls above", "Специальные позывные (см. выше)"),
    "tag": Text("Those with a tag in the roster", "По метке в списке участников"),
    "region": Text("Stations of a Russian region", "Станции региона России"),
    "district": Text("Stations of an RDA district", "Станции района RDA"),
    "country": Text("Stations of a country", "Станции страны"),
    "call": Text("These calls", "Перечисленные позывные"),
    "all": Text("Any station", "Любые станции"),
}
_POINTS = Text("Points for a QSO", "Очков за связь")
_IN_USE = Text(
    "Other terms name this class, so it can be removed only in the text editor.",
    "На эту категорию ссылаются другие условия, поэтому удалить её можно только в тексте правил.",
)


def points(rules: Rules) -> Part:
    vhf = _vhf_multiplier(rules)
    factor = number(
        VHF_FACTOR,
        Text("On VHF, points are multiplied by", "На УКВ очки умножаются на"),
        None if vhf is None else rules.multipliers[vhf].times,
        whole=False,
        hint=Text("2 doubles them. Empty: as on HF.", "2 — удвоение. Пусто — как на КВ."),
    )
    others = tuple(each for index, each in enumerate(rules.multipliers) if index != vhf)
    classes, *rest = scoring(rules.model_copy(update={"multipliers": others}))
    return Part(
        "classes",
        Text("Who gives points", "Кто даёт очки"),
        rest.pop(0).text if len(rules.classes) > 1 else None,
        [_row(rules, index, said) for index, said in enumerate(classes.items)],
        lambda: _fields(None, Who(special_call=True), None),
        Text("Add a class of stations", "Добавить категорию станций"),
        [factor],
        rest,
    )


def write_vhf_factor(document: Document, rules: Rules, times: object) -> None:
    index = _vhf_multiplier(rules)
    if index is not None and times in (None, 1):
        document.remove_row("multipliers", index)
    elif index is not None:
        document.put(("multipliers", index, "times"), times)
    elif times not in (None, 1):
        title = {"en": "VHF", "ru": "УКВ"}
        document.add_row("multipliers", {"title": title, "when": {"band": VHF}, "times": times})


def _vhf_multiplier(rules: Rules) -> int | None:
    """The index of the multiplier that is for all VHF QSOs and no others."""
    fits = (i for i, each in enumerate(rules.multipliers) if each.when == When(band=(VHF,)))
    return next(fits, None)


def _row(rules: Rules, index: int, said: Item) -> Row:
    kind = rules.classes[index]
    fields = _fields(kind.title, kind.who, kind.points)
    if kind.rates:
        fields[-1].label = Text("Points for any other QSO", "Очков за остальные связи")
    rates = [
        Row(
            ("rates", place),
            [number(("points",), _POINTS, rate.points, whole=False, needed=True)],
            capital(such_qsos(rate.when, rules)),
        )
        for place, rate in enumerate(kind.rates)
    ]
    is_plain = _who(kind.who) and not (kind.schedule or kind.when or kind.repeats)
    return Row(
        ("classes", index),
        fields,
        capital(kind.title),
        () if is_plain else [said],
        rates,
        _IN_USE if _is_named(kind, rules) else None,
    )


def _is_named(kind: StationClass, rules: Rules) -> bool:
    return any(isinstance(each, When) and kind.id in each.class_ for _, each in tables_in(rules))


def _fields(title: Text | None, who: Who, worth: Decimal | None) -> list[Field]:
    hint = Text(
        "Hunters will see it. For example: “club member”.",
        "Его увидят охотники. Например: «член клуба».",
    )
    chooser = _who(who)
    return [
        words(("title",), Text("Name", "Название"), title, needed=True, hint=hint),
        *([chooser] if chooser else []),
        number(("points",), _POINTS, worth, whole=False, needed=True),
    ]


def _who(who: Who) -> Field | None:
    """A way to choose stations, then their list. None if the filter is more than that."""
    key, *others = sorted(who.model_fields_set) or ["all"]
    if others or key not in _WHO or who.all or who.special_call is False:
        return None
    listed = () if key in ("special_call", "all") else getattr(who, key)
    if any(set(name) & set(",;" if key == "country" else ",; ") for name in listed):
        return None
    hint = Text(
        "Separate several with commas: veteran, club · PM, Adygea · PM-01, PM-02 · UA9FAB, R9FC",
        "Несколько — через запятую: veteran, club · PM, Адыгея · PM-01, PM-02 · UA9FAB, R9FC",
    )
    shown = (key, ", ".join(listed))
    return Field(("who",), Text("Who", "Кто"), "who", shown, _read_who, hint=hint, choices=_WHO)


def _read_who(strings: Strings) -> object:
    key, which = strings
    if key in ("special_call", "all"):
        if which:
            raise InputError(
                Text(
                    "This choice takes no list. Clear the list, or choose what it lists.",
                    "Для этого варианта список не нужен. Очистите его или выберите другой вариант.",
                )
            )
        return {key: True} if key == "special_call" else None
    listed = typed.listed(which, spaces_part=key not in ("region", "country"))
    if key == "region":
        listed = [code for name in listed for code in _regions(name)]
    if not listed or key not in _WHO:
        raise InputError(Text("List which ones.", "Перечислите, какие именно."))
    return {key: listed if len(listed) > 1 else listed[0]}


def _regions(name: str) -> list[str]:
    """A region's name, or codes with spaces between. What is neither is left for the check."""
    for names in ([name], name.split()):
        found = [region.code for region in map(geography.find_region, names) if region]
        if len(found) == len(names):
            return found
    return [name]
