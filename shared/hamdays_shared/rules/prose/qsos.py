"""A filter on QSOs as the words that follow "QSOs": `on VHF in CW`."""

import re
from collections.abc import Iterable, Iterator

from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.filters import HF, SATELLITE, VHF, When, Who
from hamdays_shared.rules.mode_groups import ModeGroups
from hamdays_shared.rules.prose.dates import span
from hamdays_shared.rules.prose.phrases import Words, joined, one_of, quoted, say
from hamdays_shared.rules.prose.stations import alternatives, these
from hamdays_shared.text import Text

QSOS = Text("QSOs", "связи")

_WITH_STATIONS = Text("with stations", "со станциями")
_FOR_HUNTERS = Text("for hunters", "для охотников")
_WITH_HUNTERS = Text("with hunters", "с охотниками")
_RANGES = {
    HF: Text("HF", "КВ"),
    VHF: Text("VHF", "УКВ"),
    SATELLITE: Text("satellites", "спутниках"),
}
_UNITS = {"m": "м", "cm": "см", "mm": "мм"}
_IN_MODES = {
    "PHONE": Text("voice modes", "телефонных видах"),
    "DIGITAL": Text("digital modes", "цифровых видах"),
}
_PATHS = {
    "RPT": Text("through a repeater", "через ретранслятор"),
    "SAT": Text("through a satellite", "через спутник"),
    "EME": Text("by moonbounce", "через Луну"),
    "INTERNET": Text("over the internet", "через интернет"),
    "ECH": Text("over EchoLink", "через EchoLink"),
}
_FLAGS = {
    "qrp": (
        Text("with the hunter on QRP (at most 5 W)", "при мощности охотника до 5 Вт (QRP)"),
        Text("with the hunter not on QRP", "при работе охотника не на QRP"),
    ),
    "contest": (
        Text("in contests", "в соревнованиях"),
        Text("outside contests", "вне соревнований"),
    ),
}


def such_qsos(when: When | None, rules: Rules, noun: Text = QSOS) -> Text:
    which = qualifier(when, rules) if when else None
    return joined([noun, which if which and which.en else None])


def qualifier(when: When, rules: Rules, own_log: bool = False) -> Text:
    """In an activator's `own_log`, the filter's station is not the one worked but one's own."""
    flags = ((getattr(when, key), phrases) for key, phrases in _FLAGS.items())
    phrases = [
        *_activators(when, rules, own_log),
        *_ways(when, rules),
        *(said[0] if value else said[1] for value, said in flags if value is not None),
    ]
    if when.during:
        phrases.append(one_of(span(window, rules.zone) for window in when.during))
    if when.hunter:
        phrases.append(these(_WITH_HUNTERS if own_log else _FOR_HUNTERS, when.hunter))
    if when.applicant:
        phrases.append(these(Text("for applicants", "для соискателей"), when.applicant))
    if when.any:
        phrases.append(alternatives(_each(when.any, rules, own_log), bool(phrases)))
    if when.except_:
        others = alternatives(_each(when.except_, rules, own_log), beside_others=False)
        phrases.append(say("(except QSOs {})", "(кроме связей {})", others))
    return joined(phrases)


def band_names(bands: Iterable[str]) -> list[Words]:
    """As they read after "on" and «на»."""
    return [_RANGES.get(band) or _wavelength(band) for band in bands]


def _wavelength(band: str) -> Words:
    match = re.fullmatch(r"([\d.]+)([cm]?m)", band)
    if not match:
        return band
    return Text(f"{match[1]} {match[2]}", f"{match[1].replace('.', ',')} {_UNITS[match[2]]}")


def _each(filters: tuple[When, ...], rules: Rules, own_log: bool) -> list[Text]:
    return [qualifier(when, rules, own_log) for when in filters]


def _activators(when: When, rules: Rules, own_log: bool) -> Iterator[Text]:
    who = when.station
    stations = Text("at stations", "на станциях") if own_log else _WITH_STATIONS
    if who and who.call and who == Who(call=who.call) and not own_log:
        yield say("with {}", "с {}", one_of(who.call))
    elif who:
        yield these(stations, who)
    if when.class_:
        titles = one_of(quoted(kind.title) for kind in rules.classes if kind.id in when.class_)
        if who:
            yield say("in the class {}", "из категории {}", titles)
        else:
            yield say("{} in the class {}", "{} категории {}", stations, titles)


def _ways(when: When, rules: Rules) -> Iterator[Text]:
    if when.band:
        yield say("on {}", "на {}", one_of(band_names(when.band)))
    if when.mode:
        groups = ModeGroups(rules.modes)
        modes = (_IN_MODES.get(mode) or groups.named(mode) or mode for mode in when.mode)
        yield say("in {}", "в {}", one_of(modes))
    if when.propagation:
        yield one_of(
            _PATHS.get(path) or say("by {} propagation", "при прохождении {}", path)
            for path in when.propagation
        )
    if when.exchange == ("*",):
        yield Text("with a number received", "с принятым контрольным номером")
    elif when.exchange:
        shapes = one_of(pattern.replace("*", "…") for pattern in when.exchange)
        yield say("with the exchange {}", "с контрольным номером {}", shapes)
