"""What the rules can ask about a station, and how a filter answers."""

from collections.abc import Collection, Iterator
from enum import IntEnum
from fnmatch import fnmatchcase

import msgspec

from hamdays_shared.geography import RUSSIA, Place, city_key, find_city, russian_regions
from hamdays_shared.rules.filters import Who
from hamdays_shared.rules.spellings import code_key, tag_key


class Answer(IntEnum):
    """Whether a filter holds. “And” is the least of two answers, and “or” the greatest.

    An unknown place fits no place that a filter names, and so passes every `except`. The two
    middle answers mark that knowing the place might have turned the answer round.
    """

    NO = 0
    PRESUMABLY_NO = 1
    PRESUMABLY_YES = 2
    YES = 3

    @classmethod
    def of(cls, holds: object) -> "Answer":
        return cls.YES if holds else cls.NO

    @property
    def holds(self) -> bool:
        return self >= Answer.PRESUMABLY_YES

    @property
    def doubtful(self) -> bool:
        return Answer.NO < self < Answer.YES

    @property
    def opposite(self) -> "Answer":
        return Answer(Answer.YES - self)


class Traits(msgspec.Struct, frozen=True):
    """Equal for stations that no filter can tell apart."""

    call: str | None
    """The home call, if the rules name it."""
    patterns: frozenset[str]
    """The rules' patterns that the home call fits."""
    special_call: bool
    tags: frozenset[str]
    place: Place
    state: str | None
    city: str | None
    """As the roster spells it."""
    visiting: bool
    stroke: bool
    listener: bool
    age: int | None


def fits_pattern(text: str, pattern: str) -> bool:
    """`text` is a tidied call, or a `code_key`."""
    return fnmatchcase(text, code_key(pattern).replace("[", "[[]").replace("#", "[0-9]"))


def answer(who: Who, traits: Traits) -> Answer:
    if not all(_facts(who, traits)):
        return Answer.NO
    answers = [*_places(who, traits.place), *(answer(part, traits) for part in who.all)]
    answers += (answer(part, traits).opposite for part in who.except_)
    if who.any:
        answers.append(max(answer(part, traits) for part in who.any))
    return min(answers, default=Answer.YES)


def _facts(who: Who, traits: Traits) -> Iterator[bool]:
    yield not who.call or traits.call in who.call
    yield not who.pattern or not traits.patterns.isdisjoint(who.pattern)
    yield not who.tag or not traits.tags.isdisjoint(map(tag_key, who.tag))
    yield not who.state or traits.state in [code_key(state) for state in who.state]
    yield who.special_call in (None, traits.special_call)
    yield who.gives_district in (None, traits.place.district is not None)
    yield who.visiting in (None, traits.visiting)
    yield who.stroke in (None, traits.stroke)
    yield who.listener in (None, traits.listener)
    if who.age_at_most is not None:
        yield traits.age is not None and traits.age <= who.age_at_most
    if who.age_at_least is not None:
        yield traits.age is not None and traits.age >= who.age_at_least
    if who.city:
        yield traits.city is not None and city_key(traits.city) in map(city_key, who.city)
    if who.city_title:
        city = find_city(traits.city) if traits.city else None
        yield city is not None and not city.titles.isdisjoint(who.city_title)


def _places(who: Who, place: Place) -> Iterator[Answer]:
    if who.continent:
        yield _among(place.continent, who.continent)
    if who.country:
        yield _among(place.country, who.country)
    if who.entity:
        yield _among(place.entity, who.entity)
    if who.cis is not None:
        yield _among(place.cis, [who.cis])
    if who.part:
        yield _in_russia(place, "part", [who.part])
    if who.federal_district:
        yield _in_russia(place, "federal_district", who.federal_district)
    if who.region:
        yield _in_russia(place, "code", who.region)
    if who.district and place.district:
        yield Answer.of(place.district in who.district)
    elif who.district:
        regions = {district[:2] for district in who.district}
        yield min(_in_russia(place, "code", regions), Answer.PRESUMABLY_NO)


def _among(value: object, wanted: Collection[object]) -> Answer:
    return Answer.PRESUMABLY_NO if value is None else Answer.of(value in wanted)


def _in_russia(place: Place, fact: str, wanted: Collection[str]) -> Answer:
    """Asks a fact of every region that the station may be in."""
    if place.country not in (None, RUSSIA):
        return Answer.NO
    regions = russian_regions()
    if place.region:
        return Answer.of(getattr(regions[place.region], fact) in wanted)
    possible = (region for region in regions.values() if place.part in (None, region.part))
    answers = {getattr(region, fact) in wanted for region in possible}
    return Answer.PRESUMABLY_NO if len(answers) > 1 else Answer.of(answers.pop())
