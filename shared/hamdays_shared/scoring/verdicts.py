"""A verdict on each of a participant's QSOs, from the very rulings that the tally counts."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from hamdays_shared.radio.qso import Qso
from hamdays_shared.rules import Rules
from hamdays_shared.rules.prose.phrases import joined
from hamdays_shared.scoring import wording
from hamdays_shared.scoring.counters import Credit
from hamdays_shared.scoring.court import Court
from hamdays_shared.scoring.directory import Party
from hamdays_shared.scoring.explanation import Code, RoleName, Verdict
from hamdays_shared.scoring.meeting import HUNTING, Role
from hamdays_shared.scoring.memo import Memo
from hamdays_shared.scoring.pairing import Channel, channel_of, minutes_apart
from hamdays_shared.scoring.rulings import Ruling
from hamdays_shared.scoring.tally import Tally
from hamdays_shared.scoring.units import from_units
from hamdays_shared.text import Text

_ROLE_NAMES: dict[Role, RoleName] = {
    Role.WORKED: "hunter",
    Role.CLAIMED: "hunter",
    Role.HEARD: "listener",
    Role.LOGGED: "activator",
    Role.OPERATED: "operator",
}
_EXCLUDED = ("excluded_qso", "excluded_station")


@dataclass(slots=True, eq=False)
class _Entry:
    role: Role
    station: Party
    hunter: Party
    qso: Qso
    ruling: Ruling
    credits: list[Credit]
    """Those for the standing's own figure: the QSO's, then its bonuses'."""
    code: Code
    instead: "_Entry | None" = None
    twin: "_Entry | None" = None
    """For a record of the hunter's own log, the station's record of the same QSO."""
    firsts: list[tuple[Text | None, int]] = field(default_factory=list)

    def key(self, credit: Credit) -> tuple[RoleName, str | None]:
        return _ROLE_NAMES[self.role], credit.key(self.station, self.hunter, self.qso)


_Sort = tuple[Ruling, Code, Role, tuple[tuple[Text | None, int], ...]]


class Words(Memo[_Sort, tuple[Text, Text | None]]):
    """A verdict's text and clause, which thousands of QSOs share."""

    def __init__(self, rules: Rules) -> None:
        super().__init__(lambda sort: _words(rules, sort), 1 << 12)


def verdicts_on(court: Court, words: Words, tally: Tally, qsos: list[Qso]) -> tuple[Verdict, ...]:
    """`qsos` are in the order of time."""
    by_qso = [list(_entries(court, tally, qso)) for qso in qsos]
    _weigh_evidence(court, [entry for entries in by_qso for entry in entries])
    entries = [entry for entries in by_qso for entry in _worth_telling(entries)]
    valid = [entry for entry in entries if entry.code in ("scored", "counted") and entry.credits]
    _judge_repeats(valid)
    _give_first_bonuses(valid)
    indexes = {entry: index for index, entry in enumerate(entries)}
    verdicts = []
    for entry in entries:
        text, clause = words[entry.ruling, entry.code, entry.role, tuple(entry.firsts)]
        units = entry.credits[0].units if entry.code == "scored" else 0
        verdicts.append(
            Verdict(
                entry.qso,
                _ROLE_NAMES[entry.role],
                (entry.station if entry.role in HUNTING else entry.hunter).sent,
                court.slots.band(entry.qso),
                court.slots.mode(entry.qso),
                entry.code,
                from_units(units + sum(bonus for _, bonus in entry.firsts)),
                text,
                clause,
                indexes.get(entry.instead) if entry.instead else None,
            )
        )
    return tuple(verdicts)


def _entries(court: Court, tally: Tally, qso: Qso) -> Iterator[_Entry]:
    for part in court.parts(tally.call, [qso], with_claims=True):
        sheet = tally.sheet(bool(qso.listener))
        role, figures = part[0], sheet.programme.figures
        ruling = court.ruling(sheet.programme, sheet.applicant, part)
        own = figures["activity" if role is Role.LOGGED else "operated"]
        gauge = (figures["points"] if role in HUNTING else own).gauge
        credits = [credit for credit in ruling.credits if credit.gauge is gauge]
        code: Code = ruling.flaw or ("scored" if role in HUNTING else "counted")
        yield _Entry(*part, ruling, credits, code)


def _weigh_evidence(court: Court, entries: list[_Entry]) -> None:
    evidence = court.rules.evidence
    worked: defaultdict[Channel, list[_Entry]] = defaultdict(list)
    for entry in entries:
        if entry.role is Role.WORKED:
            worked[channel_of(entry.station, entry.qso, court.slots)].append(entry)
    agreed: set[_Entry] = set()
    for claim in (e for e in entries if e.role is Role.CLAIMED and e.code not in _EXCLUDED):
        same_channel = worked.get(channel_of(claim.station, claim.qso, court.slots), ())
        apart = {entry: minutes_apart(entry.qso.time, claim.qso.time) for entry in same_channel}
        near = [entry for entry in apart if apart[entry] <= evidence.tolerance_minutes]
        agreed.update(near)
        claim.twin = min(near, key=apart.__getitem__, default=None)
        if evidence.log == "either":
            valid = [entry for entry in near if entry.ruling.flaw is None]
            if court.twins_differ and valid and claim.code == "scored":
                claim.code, claim.instead = "same_qso", min(valid, key=apart.__getitem__)
            continue
        if claim.twin and (claim.twin.code, claim.code) != ("not_activator", "not_activator"):
            claim.code, claim.instead = "same_qso", claim.twin
        elif claim.code == "scored":
            claim.code = "unconfirmed"
    if evidence.log == "both":
        for entry in entries:
            if entry.role is Role.WORKED and entry.code == "scored" and entry not in agreed:
                entry.code = "unconfirmed"


def _worth_telling(entries: list[_Entry]) -> list[_Entry]:
    """Of a record's two sides, one that is no activator needs no verdict of its own."""
    if len(entries) != 2 or entries[0].role is Role.WORKED:
        return entries
    first, second = entries
    if first.role is Role.LOGGED and first.ruling.price is None:
        return [second]
    if second.ruling.price is None and second.code != "same_qso":
        return [first]
    return [second] if first.ruling.price is None else entries


def _judge_repeats(valid: list[_Entry]) -> None:
    """The best-valued counts, then the earliest."""
    best: dict[object, _Entry] = {}
    taken: Counter[object] = Counter()
    for entry in sorted(valid, key=lambda entry: -entry.credits[0].units):
        credit = entry.credits[0]
        role, key = entry.key(credit)
        counted = best.setdefault((role, key, credit.bit, credit.cap), entry)
        if counted is not entry:
            same = entry.twin is counted or counted.twin is entry
            entry.code, entry.instead = "same_qso" if same else "repeat", counted
        elif credit.cap and key:
            station = (role, key.partition("|")[0], credit.cap)
            taken[station] += 1
            if taken[station] > credit.cap:
                entry.code = "over_cap"


def _give_first_bonuses(valid: list[_Entry]) -> None:
    offers = [
        (entry, credit, bonus.title)
        for entry in valid
        if entry.ruling.price
        for credit, (bonus, _) in zip(entry.credits[1:], entry.ruling.price.firsts, strict=True)
    ]
    given = set()
    offers.sort(key=lambda offer: (-offer[1].units, offer[0].code != "scored"))
    for entry, credit, title in offers:
        if (key := entry.key(credit)) not in given:
            given.add(key)
            entry.firsts.append((title, credit.units))


def _words(rules: Rules, sort: _Sort) -> tuple[Text, Text | None]:
    ruling, code, role, bonuses = sort
    firsts = list(bonuses)
    doubt = wording.NO_PLACE if ruling.doubts else None
    if code == "scored" and ruling.price:
        made = wording.how_priced(ruling.price, firsts)
        return wording.noted(made, doubt), wording.price_clause(ruling.price)
    if code == "counted":
        return wording.COUNTED[_ROLE_NAMES[role]], None
    text, clause = wording.REASONS[code], rules.evidence.clause
    if code == ruling.flaw:
        text, clause = wording.noted(ruling.reason or text, doubt), ruling.clause
    elif code in ("repeat", "over_cap"):
        clause = (ruling.price.repeats if ruling.price else rules.repeats).clause
    elif code == "unconfirmed" and role is Role.WORKED:
        text = wording.NOT_IN_OWN_LOG
    if firsts:
        text = joined([text, wording.bonus_on_repeat(firsts)], "; ")
    return text, clause
