"""The part of the form on which QSOs count: bands, modes, repeats and evidence."""

from collections.abc import Mapping, Sequence

from hamdays_shared.rules.editing.fields import Field, Part, Strings, choice, flag, number, ticks
from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.filters import BAND_NAMES
from hamdays_shared.rules.prose import validity
from hamdays_shared.rules.prose.qsos import band_names
from hamdays_shared.text import InputError, Text

_COMMON_HF = ("160m", "80m", "60m", "40m", "30m", "20m", "17m", "15m", "12m", "10m")
_COMMON_BANDS = (*_COMMON_HF, "6m", "4m", "2m", "70cm", "23cm")
_RANGES = {"hf": Text("All HF", "Все КВ"), "vhf": Text("All VHF and up", "Все УКВ")}
_VOICE = ("SSB", "AM", "FM")
_MODES = {
    **{mode: Text(mode, mode) for mode in ("CW", *_VOICE)},
    "DIGITAL": Text("Digital", "Цифровые"),
}
_JOINS = {
    "voice": Text("SSB, AM and FM count as one mode", "SSB, AM и FM считаются одним видом"),
    "am": Text("AM counts as SSB", "AM приравнивается к SSB"),
}
_USUALLY_AGAIN = ("band", "mode", "day", "operator")
_EVIDENCE = {
    "activator": Text("the activator's log", "логу активатора"),
    "either": Text("either side's log", "логу любой из сторон"),
    "both": Text("both logs agreeing", "совпадению обоих логов"),
}


def valid_qsos(rules: Rules) -> Part:
    modes = _modes(rules.modes.groups)
    apart = Text("Each digital mode counts apart", "Каждый цифровой вид считается отдельно")
    fields = [
        *_bands(rules),
        *([modes] if modes else []),
        flag(("modes", "digital_apart"), apart, rules.modes.digital_apart, seldom=True),
        *_repeats(rules),
        choice(
            ("evidence", "log"),
            Text("A QSO is proved by", "Связь засчитывается по"),
            rules.evidence.log,
            _EVIDENCE,
        ),
    ]
    _, own_modes, _, *exclusions, _ = validity.valid_qsos(rules)
    kept = exclusions if modes else [own_modes, *exclusions]
    heading = Text("Which QSOs count", "Какие связи засчитываются")
    return Part("qsos", heading, fields=fields, kept=kept)


def _bands(rules: Rules) -> list[Field]:
    bands = rules.bands
    return [
        ticks(
            ("bands", "allowed"),
            Text("Bands", "Диапазоны"),
            bands.allowed,
            _band_choices(bands.allowed),
            hint=Text(
                "With none ticked, all bands count.",
                "Если ничего не отмечено, засчитываются все диапазоны.",
            ),
        ),
        ticks(
            ("bands", "except"),
            Text("Bands that never count", "Диапазоны, которые не засчитываются"),
            bands.except_,
            _band_choices(bands.except_),
            seldom=True,
        ),
        flag(
            ("bands", "satellites_apart"),
            Text("Satellites are a band of their own", "Спутники — отдельный диапазон"),
            bands.satellites_apart,
            seldom=True,
        ),
    ]


def _band_choices(ticked: Sequence[str]) -> dict[str, Text]:
    choices = dict(_RANGES)
    for band in BAND_NAMES:
        if band not in choices and (band in _COMMON_BANDS or band in ticked):
            (name,) = band_names([band]) if band != "sat" else [Text("Satellites", "Спутники")]
            choices[band] = name if isinstance(name, Text) else Text(name, name)
    return choices


def _modes(groups: Mapping[str, Sequence[str]]) -> Field | None:
    """None if the event's groups are more than ticks can say."""
    held = {name: _spelt_out(modes) for name, modes in groups.items()}
    ticked = [mode for mode in _MODES if any(mode in modes for modes in held.values())]
    for joins in ([], ["voice"], ["am"]):
        if sorted(map(sorted, _grouped([*ticked, *joins]))) == sorted(map(sorted, held.values())):
            break
    else:
        return None

    def read(strings: Strings) -> object:
        if not (grouped := _grouped(strings)):
            raise InputError(Text("Tick at least one mode.", "Отметьте хотя бы один вид."))
        # Filters refer to groups by name, so a group that stays the same keeps its name.
        old_names = {frozenset(modes): name for name, modes in held.items()}
        return {
            old_names.get(frozenset(modes), _group_name(modes)): modes if modes[1:] else modes[0]
            for modes in grouped
        }

    label = Text("Modes", "Виды излучения")
    return Field(
        ("modes", "groups"), label, "ticks", (*ticked, *joins), read, choices=_MODES | _JOINS
    )


def _spelt_out(modes: Sequence[str]) -> set[str]:
    return {each for mode in modes for each in (_VOICE if mode == "PHONE" else [mode])}


def _grouped(ticked: Sequence[str]) -> list[list[str]]:
    joined = _VOICE if "voice" in ticked else ("SSB", "AM") if "am" in ticked else ()
    groups: dict[str, list[str]] = {}
    for mode in _MODES:
        if mode in ticked:
            groups.setdefault("SSB" if mode in joined else mode, []).append(mode)
    return list(groups.values())


def _group_name(modes: list[str]) -> str:
    if modes == ["DIGITAL"]:
        return "DIGI"
    return "PHONE" if "FM" in modes[1:] else modes[0]


def _repeats(rules: Rules) -> list[Field]:
    again = rules.repeats.again_on
    return [
        ticks(
            ("repeats", "again_on"),
            Text("A station counts again", "Повторная связь засчитывается"),
            again,
            {key: validity.AGAIN[key] for key in (*_USUALLY_AGAIN, *again)},
            hint=Text(
                "With none ticked, each station counts once.",
                "Если ничего не отмечено, с каждой станцией засчитывается одна связь.",
            ),
            needed=True,
        ),
        number(
            ("repeats", "at_most"),
            Text("At most … QSOs with one station", "Не более … связей с одной станцией"),
            rules.repeats.at_most,
            seldom=True,
        ),
    ]
