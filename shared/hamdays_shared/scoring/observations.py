"""Checking a listener's observation against the activators' logs."""

from datetime import timedelta

from msgspec.structs import replace

from hamdays_shared.radio.calls import home_call
from hamdays_shared.radio.qso import Qso
from hamdays_shared.rules.mode_groups import mode_family
from hamdays_shared.scoring.pairing import minutes_apart


def confirms(observation: Qso, logged: Qso, tolerance: timedelta) -> bool:
    """Whether a record of either station's log is the QSO that was heard.

    It has the same two home calls, band and mode (all digital modes being one), and its minute
    is within the tolerance. The caller sees to it that the log is an activator's.
    """
    return (
        logged.listener is None
        and stations_of(observation) == stations_of(logged)
        and observation.band == logged.band
        and mode_family(observation.mode) == mode_family(logged.mode)
        and timedelta(minutes=minutes_apart(observation.time, logged.time)) <= tolerance
    )


def as_confirmed(observation: Qso, logged: Qso) -> Qso:
    """The observation with what the confirming log knows better: its station's place, the path."""
    heard = replace(observation, propagation=logged.propagation)
    if home_call(logged.station) == home_call(observation.station):
        return replace(heard, my_district=logged.my_district, my_region=logged.my_region)
    return replace(heard, district=logged.my_district, region=logged.my_region)


def stations_of(qso: Qso) -> frozenset[str]:
    return frozenset((home_call(qso.station), home_call(qso.call)))
