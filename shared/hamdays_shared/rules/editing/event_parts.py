"""The parts of the form on the event itself: its name, dates, special calls and running."""

from functools import partial
from zoneinfo import ZoneInfo

from hamdays_shared.rules.dates import Dated, Period
from hamdays_shared.rules.editing.fields import (
    Field,
    Part,
    Row,
    choice,
    flag,
    line,
    moment,
    names,
    number,
    words,
)
from hamdays_shared.rules.event import Rules, time_zone_names
from hamdays_shared.rules.prose import running
from hamdays_shared.rules.qsos import Station
from hamdays_shared.text import Text

_LANGUAGES = {"ru": Text("Russian", "Русский"), "en": Text("English", "Английский")}
_FIRST_ZONES = {"UTC": Text("UTC", "UTC"), "Europe/Moscow": Text("Moscow time", "Московское время")}
_QSL_MANAGER = Text("QSL manager", "QSL-менеджер")


def about(rules: Rules) -> Part:
    fields = [
        words(("title",), Text("Title", "Название"), rules.title, needed=True),
        words(("organiser",), Text("Organiser", "Организатор"), rules.organiser),
        words(("description",), Text("Description", "Описание"), rules.description, long=True),
        choice(
            ("language",),
            Text("Language of diplomas and e-mail", "Язык дипломов и писем"),
            rules.language,
            _LANGUAGES,
        ),
    ]
    hint = Text(
        "One language is enough: those words then serve for both.",
        "Достаточно одного языка: тогда этот текст увидят все.",
    )
    return Part("about", Text("The event", "О мероприятии"), hint, fields=fields)


def dates(rules: Rules) -> Part:
    zones = {name: Text(name, name) for name in time_zone_names() if name not in _FIRST_ZONES}
    zone = choice(
        ("time_zone",),
        Text("Time zone of all dates on this page", "Часовой пояс всех дат на этой странице"),
        rules.time_zone,
        _FIRST_ZONES | zones,
    )
    return Part(
        "periods",
        Text("Dates", "Сроки"),
        Text(
            "Leave a time empty for the whole day.",
            "Если время не указано, день засчитывается целиком.",
        ),
        [Row(("periods", i), _period(rules.zone, each)) for i, each in enumerate(rules.periods)],
        partial(_period, rules.zone, None),
        Text("Add a period", "Добавить период"),
        [zone],
    )


def _period(zone: ZoneInfo, period: Period | None) -> list[Field]:
    start, end = _own_dates(zone, period)
    start.needed = True
    yearly = Text("Every year on these dates", "Ежегодно в эти даты")
    return [start, end, flag(("yearly",), yearly, bool(period and period.yearly), seldom=True)]


def _own_dates(zone: ZoneInfo, dated: Dated | None) -> list[Field]:
    start, end = (dated.start, dated.end) if dated else (None, None)
    return [
        moment(("from",), Text("First day", "Первый день"), start, zone),
        moment(("until",), Text("Last day", "Последний день"), end, zone),
    ]


def stations(rules: Rules) -> Part:
    return Part(
        "stations",
        Text("Special calls", "Специальные позывные"),
        Text(
            "A call with no dates of its own works all through the event.",
            "Позывной без собственных дат работает всё время мероприятия.",
        ),
        [
            Row(("stations", i), _station(rules.zone, each), Text(each.call, each.call))
            for i, each in enumerate(rules.stations)
        ],
        partial(_station, rules.zone, Station.model_construct(call="")),
        Text("Add a special call", "Добавить позывной"),
    )


def _station(zone: ZoneInfo, station: Station) -> list[Field]:
    seldom = [
        *_own_dates(zone, station),
        line(("qsl_manager",), _QSL_MANAGER, station.qsl_manager),
        line(
            ("control_operator",),
            Text("Control operator", "Управляющий оператор"),
            station.control_operator,
        ),
        line(("region",), Text("Region", "Регион"), station.region),
        line(("district",), Text("RDA district", "Район RDA"), station.district),
        line(("city",), Text("City", "Город"), station.city),
        names(("tags",), Text("Tags", "Метки"), station.tags),
        words(("story",), Text("Its story", "Рассказ о станции"), station.story, long=True),
    ]
    for each in seldom:
        each.seldom = not (each.kind == "moment" and each.has_value)
    return [
        line(("call",), Text("Call", "Позывной"), station.call, needed=True),
        words(("dedication",), Text("Dedication", "Чему посвящён"), station.dedication),
        *seldom,
    ]


def entrants(rules: Rules) -> Part:
    fields = [
        flag(
            ("listeners", "allowed"),
            Text("Listeners (SWLs) may apply", "Принимать заявки наблюдателей (SWL)"),
            rules.listeners.allowed,
        ),
        flag(
            ("listeners", "confirmed_score_at_once"),
            Text(
                "An observation that a station's log confirms scores without waiting for me",
                "Засчитывать подтверждённые логом наблюдения, не дожидаясь моего решения",
            ),
            rules.listeners.confirmed_score_at_once,
        ),
        flag(
            ("reports", "allowed"),
            Text("Anyone may send their own report", "Принимать отчёты от всех участников"),
            rules.reports.allowed,
        ),
    ]
    return Part("entrants", Text("Listeners and reports", "Наблюдатели и отчёты"), fields=fields)


def deadlines(rules: Rules) -> Part:
    due = rules.deadlines
    fields = [
        number(
            ("deadlines", "logs_every_days"),
            Text("Logs are due every … days", "Логи нужны раз в … дней"),
            due.logs_every_days,
        ),
        number(
            ("deadlines", "grace_days"),
            Text("Days of grace", "Допустимая задержка, дней"),
            due.grace_days or None,
        ),
        moment(
            ("deadlines", "logs_until"),
            Text("Last day for stations' logs", "Последний день приёма логов"),
            due.logs_until,
            rules.zone,
        ),
        moment(
            ("deadlines", "reports_until"),
            Text("Last day for reports and applications", "Последний день приёма отчётов и заявок"),
            due.reports_until,
            rules.zone,
        ),
    ]
    hint = Text(
        "With no last day, logs are taken until you close the event.",
        "Если последний день не указан, логи принимаются, пока вы не закроете мероприятие.",
    )
    return Part("deadlines", Text("Deadlines", "Сроки приёма логов"), hint, fields=fields)


def cards(rules: Rules) -> Part:
    qsl = rules.qsl
    electronic = Text("Electronic cards for special calls", "Электронные карточки спецпозывных")
    paper = Text("Hunters may ask for paper cards", "Можно заказать бумажную карточку")
    fields = [
        flag(("qsl", "electronic"), electronic, qsl.electronic),
        flag(("qsl", "paper"), paper, qsl.paper),
        line(("qsl", "manager"), _QSL_MANAGER, qsl.manager),
        words(
            ("qsl", "note"),
            Text("How cards are sent", "Как рассылаются карточки"),
            qsl.note,
            long=True,
        ),
    ]
    return Part("qsl", Text("QSL cards", "QSL-карточки"), fields=fields)


def the_rest(rules: Rules) -> Part:
    kept = [*running.teams(rules), *running.groups(rules), *running.prizes(rules)]
    heading = Text("Teams, groups, prizes and fees", "Команды, группы, призы и стоимость")
    return Part("rest", heading, kept=[*kept, *running.fees(rules)])
