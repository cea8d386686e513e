"""What is allowed in a rules file, but likely a mistake."""

import re
from collections.abc import Iterator
from itertools import pairwise

from hamdays_shared.radio.modes import MODES
from hamdays_shared.rules.awards import Different
from hamdays_shared.rules.checking.finding import Remark, sentences
from hamdays_shared.rules.checking.reach import Reach, is_contradictory
from hamdays_shared.rules.checking.suggestions import did_you_mean, nearest
from hamdays_shared.rules.checking.uncounted import uncounted
from hamdays_shared.rules.dates import Dated, Period
from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.filters import When, Who
from hamdays_shared.rules.mode_groups import mode_families, standard_mode_name
from hamdays_shared.rules.prose.dates import between, span, until
from hamdays_shared.rules.prose.phrases import quoted, say
from hamdays_shared.rules.qsos import Station
from hamdays_shared.rules.spellings import code_key
from hamdays_shared.rules.values import Path, tables_in
from hamdays_shared.text import Text

_MODE_NAMES = ("PHONE", "DIGITAL", *MODES, *(sub for subs in MODES.values() for sub in subs))
# ADIF's values of PROP_MODE.
_PROPAGATIONS = (
    *("AS", "AUE", "AUR", "BS", "ECH", "EME", "ES", "F2", "FAI", "GWAVE", "INTERNET", "ION"),
    *("IRL", "LOS", "MS", "RPT", "RS", "SAT", "TEP", "TR"),
)


def doubts(rules: Rules) -> Iterator[Remark]:
    reach = Reach(rules)
    for path, table in tables_in(rules):
        if isinstance(table, Dated) and not isinstance(table, Period):
            yield from _dates(table, path, reach)
        if isinstance(table, Who):
            yield from _stations(table, path, rules)
        elif isinstance(table, When):
            yield from _qsos(table, path, reach)
        elif isinstance(table, Different):
            yield from uncounted(table, path, reach)
        elif isinstance(table, Station):
            yield from _tags(table.tags, (*path, "tags"))
    yield from _calendar(rules)
    yield from _modes(rules)
    yield from _idle_parts(rules, reach)
    yield from _shadowed(rules)


def _dates(dates: Dated, path: Path, reach: Reach) -> Iterator[Remark]:
    rules = reach.rules
    own, event = span(dates, rules.zone), between(rules.start, rules.end, rules.zone)
    whose = Text("these dates", "эти даты")
    if isinstance(dates, Station):
        whose = say("the dates of {}", "даты {}", dates.call)
    early = dates.start and dates.start < rules.start
    late = dates.end and rules.end and dates.end > rules.end
    if not reach.meets(dates):
        en = "{} ({}) are wholly outside the event ({}), so no QSO falls in them"
        ru = "{} ({}) целиком лежат вне дат мероприятия ({}): в них не попадёт ни одна связь"
    elif (early or late) and isinstance(dates, Station):
        en = "{} ({}) reach outside the event ({}). Only QSOs within the event count"
        ru = "{} ({}) выходят за даты мероприятия ({}). Связи вне мероприятия не засчитываются"
    else:
        return
    yield (*path, "from" if early or not dates.end else "until"), say(en, ru, whose, own, event)


def _calendar(rules: Rules) -> Iterator[Remark]:
    periods = sorted(enumerate(rules.periods), key=lambda entry: entry[1].start)
    for (_, earlier), (index, later) in pairwise(periods):
        if earlier.end is None or later.start < earlier.end:
            text = Text("this period overlaps another", "этот период пересекается с другим")
            yield ("periods", index), text
    for key in ("logs_until", "reports_until"):
        deadline = getattr(rules.deadlines, key)
        if deadline and rules.end and deadline < rules.end:
            en = "logs are taken only {}, though the event goes on {}"
            ru = "приём идёт только {}, хотя мероприятие продолжается {}"
            ends = until(deadline, rules.zone), until(rules.end, rules.zone)
            yield ("deadlines", key), say(en, ru, *ends)


def _stations(who: Who, path: Path, rules: Rules) -> Iterator[Remark]:
    if is_contradictory(who):
        text = Text(
            "no station fits, for all these keys must hold at once. Alternatives go in “any”",
            "сюда не подходит ни одна станция: все ключи должны выполняться одновременно. "
            "Варианты «или» перечисляют в «any»",
        )
        yield path, text
    if who.special_call and not rules.stations and path[0] != "teams":
        text = Text("no special calls are listed", "не указан ни один специальный позывной")
        yield (*path, "special_call"), text
    for index, pattern in enumerate(who.pattern):
        text = say(
            "{} matches no whole call", "под {} не подходит ни один позывной", quoted(pattern)
        )
        if not re.fullmatch(r"[A-Z0-9*?#-]+", pattern):
            why = Text(
                "a home call has Latin letters and digits, and no strokes or spaces",
                "в основном позывном только латинские буквы и цифры, без дробей и пробелов",
            )
            yield (*path, "pattern", index), sentences(text, why)
        elif pattern.isalnum() and (pattern.isalpha() or pattern[-1].isdigit()):
            yield (*path, "pattern", index), sentences(text, did_you_mean(f"{pattern}*"))
    yield from _tags(who.tag, (*path, "tag"))
    if who.state and not (who.country or who.entity):
        text = Text(
            "countries share the codes of states: name the country too",
            "коды штатов в разных странах совпадают: укажите и страну",
        )
        yield (*path, "state"), text


def _tags(tags: tuple[str, ...], path: Path) -> Iterator[Remark]:
    for index, tag in enumerate(tags):
        if not re.fullmatch(r"[^\s,;]+", tag.strip()):
            text = Text(
                'a tag is one word. Several go in a list: ["club", "veteran"]',
                'метка — это одно слово. Несколько меток пишут списком: ["club", "veteran"]',
            )
            yield (*path, index), text


def _qsos(when: When, path: Path, reach: Reach) -> Iterator[Remark]:
    barred = "the event doesn't allow {}, so no QSO has it", "{} в мероприятии не разрешён"
    # Excluding what is barred anyway does no harm.
    selects = "except" not in path and path[0] != "excluded"
    for index, band in enumerate(when.band):
        if selects and not reach.bands([When(band=(band,))]):
            name = say("the band {}", "диапазон {}", quoted(band))
            yield (*path, "band", index), say(*barred, name)
    for index, mode in enumerate(when.mode):
        if not reach.families(mode):
            yield (*path, "mode", index), _unknown_mode(mode, (*reach.groups, *_MODE_NAMES))
        elif selects and not reach.modes([When(mode=(mode,))]):
            name = say("the mode {}", "вид излучения {}", quoted(mode))
            yield (*path, "mode", index), say(*barred, name)
    for index, code in enumerate(when.propagation):
        if code not in _PROPAGATIONS:
            en = "ADIF has no propagation {}: a repeater is RPT, a satellite SAT"
            ru = "в ADIF нет вида прохождения {}: ретранслятор — это RPT, спутник — SAT"
            yield (*path, "propagation", index), say(en, ru, quoted(code))


def _unknown_mode(mode: str, choices: tuple[str, ...]) -> Text:
    text = say("there is no mode {}", "нет вида излучения {}", quoted(mode))
    return sentences(text, did_you_mean(nearest(mode, choices, 0.6)))


def _modes(rules: Rules) -> Iterator[Remark]:
    seen: set[str] = set()
    names: dict[str, str] = {}
    for group, held in rules.modes.groups.items():
        if (twin := names.setdefault(code_key(group), group)) != group:
            en = "filters can't tell the groups {} and {} apart: rename one"
            ru = "группы {} и {} в условиях неразличимы: переименуйте одну из них"
            yield ("modes", "groups", group), say(en, ru, quoted(twin), quoted(group))
        for index, mode in enumerate(held):
            path = ("modes", "groups", group, index)
            if not mode_families(mode):
                yield path, _unknown_mode(mode, _MODE_NAMES)
            elif standard_mode_name(mode) in seen:
                yield path, say("{} is listed twice", "{} встречается дважды", quoted(mode))
            seen.add(standard_mode_name(mode))


def _idle_parts(rules: Rules, reach: Reach) -> Iterator[Remark]:
    activators = reach.stations()
    for index, station in enumerate(rules.stations):
        if activators is not None and station.call not in activators and reach.meets(station):
            en = "{} is in no class, so it gives no points"
            ru = "{} не входит ни в одну категорию и поэтому не даёт очков"
            yield ("stations", index, "call"), say(en, ru, station.call)
    for index, award in enumerate(rules.awards):
        if award.listeners and not rules.listeners.allowed:
            text = Text(
                "SWLs have terms here, but may not take part: add allowed = true under [listeners]",
                "условия для наблюдателей есть, а участие не разрешено: "
                "добавьте allowed = true в раздел [listeners]",
            )
            yield ("awards", index, "listeners"), text
    if rules.total.times_at_most and not rules.total.times_different:
        text = Text(
            "this does nothing without “times_different”", "без «times_different» это не действует"
        )
        yield ("total", "times_at_most"), text


def _shadowed(rules: Rules) -> Iterator[Remark]:
    """Lines of a list in which the first that fits is taken, and an earlier one always does."""
    text = Text(
        "this never applies, for an earlier one takes all that it would. Move it up",
        "это никогда не сработает: всё подходящее забирает один из пунктов выше. Поднимите его",
    )
    lists: list[tuple[Path, list[object], object]] = [
        (("groups",), [group.who for group in rules.groups], Who()),
        (("fees",), [(fee.who, fee.awards) for fee in rules.fees], (Who(), ())),
    ]
    for index, kind in enumerate(rules.classes):
        lists.append((("classes", index, "rates"), [rate.when for rate in kind.rates], When()))
    for path, filters, everything in lists:
        seen: set[object] = set()
        for index, own in enumerate(filters):
            if own in seen or everything in seen:
                yield (*path, index), text
            seen.add(own)
