"""What a rules file may call a mode, and which of the event's groups a mode is in."""

from functools import cached_property

from hamdays_shared.radio.modes import DATA, MODES, mode_named
from hamdays_shared.rules.qsos import Modes
from hamdays_shared.rules.spellings import code_key

_DIGITAL = "DIGITAL"
_PHONE = "PHONE"
_VOICE = frozenset({"SSB", "AM", "FM"})
_FAMILIES = {"CW": "CW", "SSB": "SSB", "AM": "AM", "FM": "FM", "DIGITALVOICE": "FM"}
# In a log these words are SSB. A regulation means every voice mode.
_WORDS_FOR_PHONE = frozenset(map(code_key, (_PHONE, "VOICE", "ТЛФ", "ТФ", "ТЕЛЕФОН")))
# ADIF files these unrelated modes under one name, so each submode is a mode of its own.
_CATCH_ALLS = frozenset({"MFSK", "DYNAMIC"})


def mode_family(mode: str | None) -> str | None:
    """CW, SSB, AM, FM (with digital voice) or DIGITAL."""
    return _FAMILIES.get(mode, _DIGITAL) if mode else None


def mode_families(written: str) -> set[str]:
    """The families that a name in a rules file touches; none if it is unknown."""
    if standard_mode_name(written) == _PHONE:
        return set(_VOICE)
    named = mode_named(written)
    return {_FAMILIES.get(named[0], _DIGITAL)} if named else set()


def mode_names(mode: str | None, submode: str | None = None) -> list[str]:
    """All that a rules file may call a mode, the most exact first."""
    family = mode_family(mode)
    names = [submode, mode, family, _PHONE if family in _VOICE else None]
    return [name for name in names if name] if mode else []


def standard_mode_name(written: str) -> str:
    """One of `mode_names` for what a rules file says."""
    if code_key(written).strip(".") in _WORDS_FOR_PHONE:
        return _PHONE
    mode, submode = mode_named(written) or (written, None)
    return _DIGITAL if mode == DATA else submode or mode


class ModeGroups:
    def __init__(self, modes: Modes) -> None:
        self._digital_apart = modes.digital_apart
        self._by_key = {code_key(name): name for name in modes.groups}
        self._by_member: dict[str, str] = {}
        for group, members in modes.groups.items():
            for member in members:
                self._by_member.setdefault(standard_mode_name(member), group)
        self.take_any_mode = all(self.counted_as(mode) for mode in (*_FAMILIES, _DIGITAL))

    def named(self, written: str) -> str | None:
        """The group of this name, in the group's own spelling."""
        return self._by_key.get(code_key(written))

    def counted_as(self, mode: str | None, submode: str | None = None) -> str | None:
        """The mode's group, or its own name where digital modes are apart; None if it has none."""
        member = self._member(mode_names(mode, submode))
        if member == _DIGITAL and self._digital_apart:
            return submode or mode if mode in _CATCH_ALLS else mode
        return self._by_member.get(member)

    @cached_property
    def counted(self) -> frozenset[str]:
        """All that `counted_as` gives for the modes of ADIF."""
        found = (self.counted_as(mode, sub) for mode in MODES for sub in (None, *MODES[mode]))
        return frozenset(filter(None, found))

    def listed_as(self, written: str) -> str:
        """A name in `among`, spelt as `counted_as` spells it."""
        if (group := self.named(written)) and group in self.counted:
            return group
        mode, submode = mode_named(written) or (written, None)
        # DIGI means every digital mode, and DATA is counted only where a log names none.
        return code_key(written) if mode == DATA else submode or mode

    def fits(self, mode: str | None, submode: str | None, wanted: tuple[str, ...]) -> bool:
        """Where a group has the name of a mode, the group is meant."""
        names = mode_names(mode, submode)
        own = self._by_member.get(self._member(names))
        return any(
            group == own if (group := self.named(name)) else standard_mode_name(name) in names
            for name in wanted
        )

    def _member(self, names: list[str]) -> str:
        return next((name for name in names if name in self._by_member), "")
