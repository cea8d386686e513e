"""The stations, bands and modes that have brought a participant points."""

from dataclasses import dataclass
from typing import Any

from hamdays_shared.radio.bands import BANDS

_ORDER = {band: place for place, band in enumerate(BANDS)}
_USUAL_BANDS = ("80m", "40m", "20m", "15m", "10m")

Row = tuple[str, tuple[tuple[str, ...], ...], float]
"""A station, its modes on each band, and its points."""


@dataclass(frozen=True)
class Grid:
    bands: list[str]
    rows: list[Row]


def grid_of(slots: list[dict[str, Any]], active_bands: list[str]) -> Grid:
    """Besides the bands worked it has the usual ones that are active, so that gaps show."""
    worked = {slot["band"] or "?" for slot in slots}
    shown = worked | {band for band in active_bands if band in _USUAL_BANDS}
    bands = sorted(shown, key=lambda band: (_ORDER.get(band, len(_ORDER)), band))
    by_station: dict[str, list[dict[str, Any]]] = {}
    for slot in sorted(slots, key=lambda slot: (slot["station"], slot["mode"] or "")):
        by_station.setdefault(slot["station"], []).append(slot)
    return Grid(bands, [_row(station, own, bands) for station, own in by_station.items()])


def _row(station: str, slots: list[dict[str, Any]], bands: list[str]) -> Row:
    cells: dict[str, tuple[str, ...]] = dict.fromkeys(bands, ())
    for slot in slots:
        cells[slot["band"] or "?"] += (slot["mode"] or "?",)
    return station, tuple(cells.values()), sum(slot["points"] for slot in slots)
