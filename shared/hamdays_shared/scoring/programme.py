"""The rules as they apply to one kind of applicant: the goals open to them, and what to count."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import get_args

from hamdays_shared.rules import Award, Condition, Prize, Rules
from hamdays_shared.rules.among import listed_values
from hamdays_shared.rules.awards import Different, Jokers, Spelling
from hamdays_shared.rules.filters import When
from hamdays_shared.rules.references import awards_in_order
from hamdays_shared.rules.running import Measure
from hamdays_shared.scoring.counters import Gauge, Subject
from hamdays_shared.scoring.directory import Kind
from hamdays_shared.scoring.goals import (
    Collect,
    Figure,
    Goal,
    Growth,
    Hold,
    Labelled,
    Reach,
    Several,
    Spell,
    Wildcards,
    Within,
)
from hamdays_shared.scoring.units import to_units

_SUBJECTS: dict[Measure, Subject] = {
    "points": "hunted",
    "qsos": "hunted",
    "activity": "activity",
    "operated": "operated",
    "contacts": "contacts",
}


@dataclass(frozen=True, slots=True)
class _Frame:
    """What the enclosing conditions have said."""

    filters: tuple[When, ...] = ()
    divisions: tuple[str, ...] = ()

    def only(self, when: When | None) -> "_Frame":
        return replace(self, filters=(*self.filters, when)) if when else self


_WHOLE = _Frame()


class Programme:
    def __init__(self, rules: Rules, applicant: Kind) -> None:
        self._rules = rules
        self._applicant = applicant
        self._gauges: dict[object, Gauge] = {}
        self.doubtful: list[Goal] = []
        """Goals that are open or closed to the applicant only because their place is unknown."""
        self.awards = self._award_goals()
        """The diplomas open to the applicant, each after those that it depends on."""
        self.races = {
            prize.award for prize in rules.prizes if prize.kind == "first" and prize.award
        } & set(self.awards)
        """The diplomas for which the moment of qualifying is wanted."""
        self.timed = frozenset(self._gauges.values() if self.races else ())
        self.prizes = self._prize_goals()
        self.figures = {
            measure: self._figure(measure, _WHOLE, True) for measure in self._measures()
        }
        self.by_division = {
            division: self._gauge("hunted", _Frame(divisions=(division,)))
            for division in ([] if _sums_by_slot(rules) else ["band", "mode"])
        }
        """Empty where the main ledger's sums by band and mode serve instead."""
        self.gauges = tuple(self._gauges.values())
        self.group = next((g.id for g in rules.groups if applicant.fits(g.who).holds), None)
        self.fees = self._fees()
        self.is_activator = not applicant.listener and any(
            applicant.fits(one.who).holds
            and (not one.schedule or any(turn.call == applicant.call for turn in one.schedule))
            for one in rules.classes
        )

    def _measures(self) -> list[Measure]:
        wanted = {*(g.ranked_by for g in self._rules.groups), *(p.by for p in self._rules.prizes)}
        return [measure for measure in _SUBJECTS if measure != "contacts" or measure in wanted]

    def _fees(self) -> dict[str, str]:
        fees = [fee for fee in self._rules.fees if self._applicant.fits(fee.who).holds]
        due = {}
        for award in self._rules.awards:
            fee = next((fee for fee in fees if not fee.awards or award.id in fee.awards), None)
            if fee and fee.amount:
                due[award.id] = fee.id
        return due

    def _award_goals(self) -> dict[str, Goal]:
        awards = awards_in_order(self._rules)
        goals = {award.id: self._award_goal(award, _WHOLE) for award in awards}
        return {name: goal for name, goal in goals.items() if goal}

    def _award_goal(self, award: Award | None, frame: _Frame) -> Goal | None:
        if award is None or award.by_decision:
            return None
        return self._goal((self._applicant.listener and award.listeners) or award, frame)

    def _prize_goals(self) -> list[tuple[Prize, Goal]]:
        prizes = [prize for prize in self._rules.prizes if prize.kind != "jury"]
        goals = (self._goal(p.needs, _WHOLE) if p.needs else Several((), 0) for p in prizes)
        return [(prize, goal) for prize, goal in zip(prizes, goals, strict=True) if goal]

    def _goal(self, condition: Condition, outer: _Frame) -> Goal | None:
        """None if the applicant can never meet it."""
        gate = self._applicant.fits(condition.applicant) if condition.applicant else None
        if gate is not None and not (gate.holds or gate.doubtful):
            return None
        goal = self._open_goal(condition, outer)
        if goal and gate is not None and gate.doubtful:
            self.doubtful.append(_anywhere(goal, outer.divisions))
        return goal if gate is None or gate.holds else None

    def _open_goal(self, condition: Condition, outer: _Frame) -> Goal | None:
        frame = outer.only(condition.only)
        if condition.within and condition.within not in frame.divisions:
            frame = replace(frame, divisions=(*frame.divisions, condition.within))
        parts = self._parts(condition, frame)
        if None in parts:
            return None
        goal = _several([part for part in parts if part], len(parts))
        if goal and frame.divisions != outer.divisions:
            goal = Within(goal, frame.divisions)
        title = None if isinstance(condition, Award) else condition.title
        return Labelled(goal, title, condition.only) if goal and (title or condition.only) else goal

    def _parts(self, condition: Condition, frame: _Frame) -> list[Goal | None]:
        parts: list[Goal | None] = [Hold(award) for award in condition.award]
        for measure in get_args(Measure):
            if (amount := getattr(condition, measure)) is not None:
                figure = self._figure(measure, frame, False)
                parts.append(Reach(figure, to_units(amount), self._growth(condition, frame)))
        if calls := tuple(dict.fromkeys(condition.mandatory)):
            gauge = self._gauge("different", frame, "station", calls)
            parts.append(Collect("station", gauge, len(calls)))
        parts += (self._collect(different, frame) for different in condition.different)
        if condition.spell:
            parts.append(self._spell(condition.spell, frame))
        if condition.same_as:
            parts.append(self._award_goal(self._rules.award(condition.same_as), frame))
        parts += (self._goal(part, frame) for part in condition.all)
        if condition.any:
            ways = [self._goal(way, frame) for way in condition.any]
            parts.append(_several([way for way in ways if way], condition.at_least))
        return parts

    def _growth(self, condition: Condition, frame: _Frame) -> Growth | None:
        if not (condition.grows_yearly and condition.within):
            return None
        first_year = self._rules.start.astimezone(self._rules.zone).year
        division = frame.divisions.index(condition.within)
        return Growth(to_units(condition.grows_yearly), first_year, division)

    def _figure(self, measure: Measure, frame: _Frame, ranking: bool) -> Figure:
        gauge = self._gauge(_SUBJECTS[measure], frame)
        if measure != "points":
            return Figure(measure, gauge)
        total = self._rules.total
        only_on = tuple(
            (way, Fraction(way.times), self._gauge("hunted", frame.only(way.when)))
            for way in total.only_on
            if ranking or way.for_awards
        )
        of = total.times_different
        times = self._gauge("different", frame, of) if of else None
        return Figure(measure, gauge, only_on, times, total.times_at_most)

    def _collect(self, different: Different, frame: _Frame) -> Goal:
        among = tuple(listed_values(different, self._rules))
        gauge = self._gauge("different", frame.only(different.only), different.of, among)
        wildcards = self._wildcards(different.jokers, frame)
        goal = Collect(different.of, gauge, different.at_least or len(among), wildcards)
        return Labelled(goal, None, different.only) if different.only else goal

    def _spell(self, spelling: Spelling, frame: _Frame) -> Spell:
        word = spelling.word.upper()
        letters = tuple(filter(str.isalpha, word))
        gauge = self._gauge("letters", frame.only(spelling.only), spelling.letter, letters)
        return Spell(gauge, word, self._wildcards(spelling.jokers, frame))

    def _wildcards(self, jokers: Jokers | None, frame: _Frame) -> Wildcards | None:
        if jokers is None:
            return None
        return Wildcards(jokers, self._gauge("different", frame.only(jokers.when), "station"))

    def _gauge(
        self, subject: Subject, frame: _Frame, of: str = "", among: tuple[str, ...] = ()
    ) -> Gauge:
        """Conditions that count the same thing share a gauge."""
        gauge = Gauge(subject, frame.filters, frame.divisions, of, among)
        return self._gauges.setdefault((subject, frame, of, among), gauge)


def _several(goals: list[Goal], needed: int) -> Goal | None:
    if len(goals) < needed:
        return None
    return goals[0] if len(goals) == 1 else Several(tuple(goals), needed)


def _anywhere(goal: Goal, divisions: tuple[str, ...]) -> Goal:
    for depth in range(len(divisions), 0, -1):
        goal = Within(goal, divisions[:depth])
    return goal


def _sums_by_slot(rules: Rules) -> bool:
    """Whether a QSO's points never depend on QSOs on other bands or in other modes."""
    repeats = [rules.repeats, *(one.repeats for one in rules.classes if one.repeats)]
    apart = all({"band", "mode"} <= set(rule.again_on) and not rule.at_most for rule in repeats)
    return apart and not any(bonus.once_per_station for bonus in rules.bonuses)
