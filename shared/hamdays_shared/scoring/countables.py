"""The things of which a condition may ask for so many different ones."""

from hamdays_shared import geography
from hamdays_shared.radio.calls import home_call
from hamdays_shared.radio.qso import Qso
from hamdays_shared.scoring.counters import KeyMaker
from hamdays_shared.scoring.directory import Party
from hamdays_shared.scoring.meeting import exchange_of


def operator_of(station: Party, hunter: Party, qso: Qso) -> str:
    """Only a station's own log names its operator."""
    return home_call(qso.operator) if qso.operator and qso.station == station.sent else ""


def _in_russia(fact: str) -> KeyMaker:
    def read(station: Party, hunter: Party, qso: Qso) -> str | None:
        abroad = station.place.country not in (None, geography.RUSSIA)
        return "" if abroad else getattr(station.place, fact)

    return read


def _call_area(station: Party, hunter: Party, qso: Qso) -> str:
    return "" if station.place.area is None else str(station.place.area)


READERS: dict[str, KeyMaker] = {
    "station": lambda station, hunter, qso: station.home,
    "operator": operator_of,
    "district": _in_russia("district"),
    "region": _in_russia("region"),
    "federal_district": _in_russia("federal_district"),
    "state": lambda station, hunter, qso: station.state or "",
    "city": lambda station, hunter, qso: station.city or "",
    "country": lambda station, hunter, qso: station.place.country,
    "entity": lambda station, hunter, qso: station.place.dxcc,
    "continent": lambda station, hunter, qso: station.place.continent,
    "prefix": lambda station, hunter, qso: station.place.prefix or "",
    "call_area": _call_area,
    "exchange": lambda station, hunter, qso: exchange_of(station, qso) or "",
}
"""Those that come from the station."""
