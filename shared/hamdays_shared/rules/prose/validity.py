"""When QSOs count, and which."""

from collections.abc import Iterator

from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.filters import HF, VHF
from hamdays_shared.rules.prose.dates import span
from hamdays_shared.rules.prose.phrases import (
    all_of,
    counted,
    joined,
    minutes,
    one_of,
    say,
    sentences,
)
from hamdays_shared.rules.prose.qsos import band_names, such_qsos
from hamdays_shared.rules.prose.section import Item, item
from hamdays_shared.rules.qsos import Bands, Evidence, Modes, Repeats
from hamdays_shared.text import Text

_MODES = {
    "PHONE": Text("SSB, AM, FM", "SSB, AM, FM"),
    "DIGITAL": Text("all digital modes", "все цифровые виды"),
}
AGAIN = {
    "band": Text("on another band", "на другом диапазоне"),
    "mode": Text("in another mode", "другим видом излучения"),
    "day": Text("on another day", "в другой день"),
    "year": Text("in another year", "в другом году"),
    "period": Text("in another period", "в другом периоде"),
    "class": Text("when it is in another class", "при смене её категории"),
    "operator": Text("with another operator", "с другим оператором"),
    "minute": Text("at any other time", "в любое другое время"),
}
_EVIDENCE = {
    "activator": (
        "a QSO counts if it is in the activator's log; hunters need send nothing",
        "связи засчитываются по логам активаторов; охотникам ничего присылать не нужно",
    ),
    "either": (
        "a QSO counts if it is in either side's log; two records up to {} apart are one QSO",
        "связь засчитывается по логу любой из сторон; записи, которые расходятся не более "
        "чем на {}, считаются одной связью",
    ),
    "both": (
        "a QSO counts only if it is in both sides' logs, with times at most {} apart",
        "связь засчитывается, только если она есть в логах обеих сторон и время расходится "
        "не более чем на {}",
    ),
}


def dates(rules: Rules) -> Iterator[Item]:
    if len(rules.periods) == 1:
        period = rules.periods[0]
        text = say("QSOs count {}", "засчитываются связи {}", span(period, rules.zone))
        yield item(text, period.clause)
    else:
        periods = (item(span(period, rules.zone), period.clause) for period in rules.periods)
        yield item(Text("QSOs count in these periods", "засчитываются связи"), None, periods)
    if rules.time_zone == "UTC":
        yield item(Text("all dates and times are UTC", "даты и время указаны по UTC"))
    elif rules.time_zone == "Europe/Moscow":
        yield item(Text("all dates and times are Moscow time", "время везде московское"))
    else:
        en, ru = "all dates and times are local to {}", "даты и время указаны по поясу {}"
        yield item(say(en, ru, rules.time_zone))


def valid_qsos(rules: Rules) -> Iterator[Item]:
    yield item(_bands(rules.bands), rules.bands.clause)
    yield item(_modes(rules.modes), rules.modes.clause)
    yield item(repeats(rules.repeats), rules.repeats.clause)
    for exclusion in rules.excluded:
        text = say(
            "the following don't count: {}", "не засчитываются {}", such_qsos(exclusion.when, rules)
        )
        yield item(sentences([text, exclusion.reason]), exclusion.clause)
    yield item(_evidence(rules.evidence), rules.evidence.clause)


def repeats(rule: Repeats) -> Text:
    if "minute" in rule.again_on:
        text = Text("repeat QSOs with a station all count", "повторные связи разрешены")
    elif rule.again_on:
        text = say(
            "a station counts again {}",
            "повторная связь со станцией засчитывается {}",
            one_of(AGAIN[key] for key in rule.again_on),
        )
    else:
        text = Text("each station counts once", "с каждой станцией засчитывается одна связь")
    if rule.at_most is None:
        return text
    most = counted(rule.at_most, "QSO|QSOs", "связи|связей|связей")
    return say("{}, up to {} with one station", "{}, но не более {} с одной станцией", text, most)


def _bands(bands: Bands) -> Text:
    if bands.allowed:
        allowed = all_of(band_names(bands.allowed))
        text = say("QSOs count on {}", "засчитываются связи на {}", allowed)
    else:
        text = Text("QSOs count on all bands", "засчитываются связи на всех диапазонах")
    if bands.except_:
        text = say("{}, but not on {}", "{}, но не на {}", text, one_of(band_names(bands.except_)))
    border = Text("VHF is everything from 30 MHz up", "к УКВ относится всё от 30 МГц и выше")
    satellites = Text(
        "satellites are a VHF band of their own", "спутники считаются отдельным диапазоном УКВ"
    )
    ranges = {HF, VHF} & {*bands.allowed, *bands.except_}
    return sentences(
        [text, border if ranges else None, satellites if bands.satellites_apart else None]
    )


def _modes(modes: Modes) -> Text:
    groups = [_group(name, held, modes.digital_apart) for name, held in modes.groups.items()]
    text = say("the modes are {}", "виды излучения: {}", all_of(groups))
    if modes.digital_apart:
        apart = Text("each digital mode counts apart", "каждый цифровой вид считается отдельно")
        return sentences([text, apart])
    return text


def _group(name: str, held: tuple[str, ...], digital_apart: bool) -> Text:
    members = joined((_MODES.get(mode, mode) for mode in held), ", ")
    if members.en == name:
        return members
    if held == ("DIGITAL",) and not digital_apart:
        return say("{} (all digital modes, as one)", "{} (все цифровые виды как один)", name)
    return say("{} ({})", "{} ({})", name, members)


def _evidence(evidence: Evidence) -> Text:
    return say(*_EVIDENCE[evidence.log], minutes(evidence.tolerance_minutes))
