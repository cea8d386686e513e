"""How the event is run: listeners, groups, prizes, fees, special calls, logs and cards."""

from collections.abc import Iterator

from hamdays_shared import geography
from hamdays_shared.rules.event import Rules
from hamdays_shared.rules.prose.conditions import Wording
from hamdays_shared.rules.prose.dates import span, until
from hamdays_shared.rules.prose.phrases import (
    all_of,
    counted,
    joined,
    minutes,
    number,
    quoted,
    say,
    sentences,
    titled,
)
from hamdays_shared.rules.prose.places import city_name
from hamdays_shared.rules.prose.section import Item, item, reference
from hamdays_shared.rules.prose.stations import OF_PARTICIPANTS, PARTICIPANTS, qualifier, these
from hamdays_shared.rules.qsos import Station
from hamdays_shared.rules.running import Fee, Group, Prize
from hamdays_shared.text import Text

_TO_WIN = Text("to win it, ", "для этого нужно ")
_BY = {
    "points": Text("by points", "по очкам"),
    "qsos": Text("by scoring QSOs", "по числу зачётных связей"),
    "activity": Text("by QSOs as an activator", "по числу связей в качестве активатора"),
    "operated": Text("by QSOs as an operator", "по числу связей в качестве оператора"),
    "contacts": Text("by QSOs with anyone", "по числу связей с любыми корреспондентами"),
}
_TEAM_RULES = {
    "schedule": Text(
        "operators book their bands and modes in the team's schedule",
        "операторы записываются на диапазоны и виды излучения в расписании команды",
    ),
    "one_signal": Text(
        "a call may have only one signal on a band and mode at a time",
        "на одном диапазоне одним видом излучения допускается только один сигнал",
    ),
    "no_contests": Text(
        "these calls may not be used in contests",
        "использовать эти позывные в соревнованиях нельзя",
    ),
}


def listeners(rules: Rules) -> Iterator[Item]:
    terms = rules.listeners
    if not terms.allowed:
        return
    text = say(
        "SWLs take part by sending their observations, each naming both stations. An observation "
        "is confirmed if the activator's log has the QSO within {}",
        "наблюдатели присылают заявку с двусторонними наблюдениями. Наблюдение подтверждено, если "
        "связь есть в логе активатора и время расходится не более чем на {}",
        minutes(terms.tolerance_minutes),
    )
    at_once = Text("confirmed ones score at once", "подтверждённые наблюдения засчитываются сразу")
    later = Text(
        "an application scores once the manager accepts it",
        "заявка засчитывается, когда её примет менеджер диплома",
    )
    yield item(sentences([text, at_once if terms.confirmed_score_at_once else later]), terms.clause)


def groups(rules: Rules) -> Iterator[Item]:
    if rules.groups:
        lead = Text(
            "an entrant is ranked in the first group that fits",
            "участник выступает в первой из групп, к которой подходит",
        )
        yield item(lead, None, map(_group, rules.groups))


def prizes(rules: Rules) -> Iterator[Item]:
    for prize in rules.prizes:
        with_it = _diplomas(prize.diplomas, rules) if prize.diplomas else None
        notes = [
            titled(prize.title, _winners(prize, rules)),
            say("it is given by {}", "учредитель приза — {}", prize.sponsor)
            if prize.sponsor
            else None,
            say("with it winners get {}", "вместе с призом вручают {}", with_it)
            if with_it
            else None,
        ]
        needs = Wording(rules).condition(prize.needs, _TO_WIN) if prize.needs else None
        said = sentences([*notes, needs.text if needs else None])
        clause = reference(prize.clause) or (needs.clause if needs else None)
        yield Item(said, clause, needs.items) if needs else item(said, prize.clause)


def fees(rules: Rules) -> Iterator[Item]:
    if rules.fees:
        lead = Text(
            "the first line that fits gives the price; if none does, the diploma is free",
            "цену определяет первая подходящая строка; если такой нет, диплом бесплатный",
        )
        yield item(lead, None, (_fee(fee, rules) for fee in rules.fees))


def stations(rules: Rules) -> Iterator[Item]:
    yield from (_station(station, rules) for station in rules.stations)
    if any(station.start or station.end for station in rules.stations):
        yield item(
            Text(
                "a special call gives nothing outside its own dates or the event's",
                "вне своих дат и вне дат мероприятия специальный позывной очков не даёт",
            )
        )
    yield from teams(rules)


def teams(rules: Rules) -> Iterator[Item]:
    if kept := [text for key, text in _TEAM_RULES.items() if getattr(rules.teams, key)]:
        lead = these(Text("for the teams of stations", "для команд станций"), rules.teams.who)
        yield item(lead, rules.teams.clause, map(item, kept))


def logs(rules: Rules) -> Iterator[Item]:
    due, said = rules.deadlines, []
    if due.logs_every_days == 1:
        said.append(Text("stations upload their logs daily", "станции загружают логи ежедневно"))
    elif due.logs_every_days:
        en, ru = "stations upload their logs every {}", "станции загружают логи раз в {}"
        said.append(say(en, ru, _days(due.logs_every_days)))
    if due.grace_days:
        en, ru = "a log may be up to {} late", "допустимая задержка — {}"
        said.append(say(en, ru, _days(due.grace_days)))
    if due.logs_until:
        en, ru = "stations' logs are taken {}", "логи станций принимаются {}"
        said.append(say(en, ru, until(due.logs_until, rules.zone)))
    if due.reports_until:
        en, ru = "reports and applications are taken {}", "отчёты и заявки принимаются {}"
        said.append(say(en, ru, until(due.reports_until, rules.zone)))
    if rules.reports.allowed:
        text = Text(
            "anyone may send a report, which scores once the manager accepts it",
            "любой участник может прислать отчёт; он засчитывается, когда его примет менеджер",
        )
        yield item(text, rules.reports.clause)
    if said:
        yield item(sentences(said), due.clause)


def cards(rules: Rules) -> Iterator[Item]:
    qsl, said = rules.qsl, []
    if qsl.electronic:
        each = Text("each QSO with stations", "за каждую связь со станциями")
        en, ru = "{} earns an electronic QSL card", "{} выдаётся электронная QSL-карточка"
        said.append(say(en, ru, these(each, rules.teams.who)))
    if qsl.paper:
        said.append(Text("paper cards may be asked for", "можно заказать бумажную карточку"))
    if qsl.manager:
        said.append(_manager(qsl.manager))
    if said or qsl.note:
        yield item(sentences([*said, qsl.note]), qsl.clause)


def _days(count: int) -> Text:
    return counted(count, "day|days", "день|дня|дней")


def _manager(call: str) -> Text:
    return say("the QSL manager is {}", "QSL-менеджер — {}", call)


def _diplomas(ids: tuple[str, ...], rules: Rules) -> Text:
    titles = all_of(quoted(award.title) for award in rules.awards if award.id in ids)
    return say("{}", "диплом {}" if len(ids) == 1 else "дипломы {}", titles)


def _group(group: Group) -> Item:
    members = these(PARTICIPANTS, group.who) if qualifier(group.who).en else None
    reports = counted(group.minimum_reports, "report|reports", "отчёта|отчётов|отчётов")
    en, ru = "it needs {} to have a winner", "победитель определяется при наличии не менее {}"
    notes = [
        say("{}. {}", "{}. {}", group.id, titled(group.title, members) if members else group.title),
        say("places go {}", "места определяются {}", _BY[group.ranked_by]),
        say(en, ru, reports) if group.minimum_reports else None,
    ]
    return item(sentences(notes), group.clause)


def _winners(prize: Prize, rules: Rules) -> Text:
    one, count = prize.count == 1, number(prize.count)
    if prize.kind == "first":
        who = Text("the first", "первому, кто выполнит")
        who = who if one else say("the first {}", "первым {} участникам, которые выполнят", count)
        title = all_of(quoted(award.title) for award in rules.awards if award.id == prize.award)
        return say("to {} to earn {}", "{} условия диплома {}", who, title)
    if prize.kind == "best":
        who = Text("the best", "лучшему") if one else say("the best {}", "{} лучшим", count)
        return say("to {} {}", "{} {}", who, _BY[prize.by or "points"])
    if prize.kind == "place":
        places = Text("first place", "первое место")
        places = places if one else say("places 1 to {}", "места с 1 по {}", count)
        en, ru = ("group", "группе") if len(prize.groups) == 1 else ("groups", "группах")
        return say("for {} in {} {}", "за {} в {} {}", places, Text(en, ru), all_of(prize.groups))
    return {
        "earned": Text("to all who meet its terms", "всем, кто выполнит условия"),
        "nominated": Text("on a team leader's nomination", "по представлению руководителя команды"),
        "jury": Text("by the jury's decision", "по решению жюри"),
    }[prize.kind]


def _fee(fee: Fee, rules: Rules) -> Item:
    earlier = rules.fees[: rules.fees.index(fee)]
    overlap = any(
        not (fee.awards and other.awards) or {*fee.awards} & {*other.awards}
        for other in earlier
        if qualifier(other.who).en
    )
    everyone = Text("everyone else", "остальных") if overlap else Text("all", "всех")
    payers = these(OF_PARTICIPANTS, fee.who) if qualifier(fee.who).en else everyone
    price = fee.amount or Text("free", "бесплатно")
    if fee.awards:
        price = say("{} — {}", "{} — {}", _diplomas(fee.awards, rules), price)
    return item(
        sentences([say("for {}: {}", "для {}: {}", payers, price), fee.how_to_pay]), fee.clause
    )


def _station(station: Station, rules: Rules) -> Item:
    place = joined(
        [
            city_name(station.city) if station.city else None,
            geography.region_name(station.region) if station.region else None,
            say("district {}", "район {}", station.district) if station.district else None,
        ],
        ", ",
    )
    operator, tags = station.control_operator, all_of(map(quoted, station.tags))
    dated = station.start or station.end
    notes = [
        joined([station.call, station.dedication], " — "),
        place if place.en else None,
        say("on the air {}", "в эфире {}", span(station, rules.zone)) if dated else None,
        say("marked {}", "метки: {}", tags) if station.tags else None,
        say("the control operator is {}", "управляющий оператор — {}", operator)
        if operator
        else None,
        _manager(station.qsl_manager) if station.qsl_manager else None,
    ]
    return item(sentences(notes), station.clause)
