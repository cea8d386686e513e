"""Which leaderboard a visitor wants, and which they could have."""

from dataclasses import dataclass
from typing import Any, Literal

from hamdays_shared.geography import country_name
from hamdays_shared.rules import Rules
from hamdays_shared.rules.mode_groups import standard_mode_name
from hamdays_shared.text import Language, Text
from hamdays_web.live.readings import Reader
from hamdays_web.live.studio import TURN_SECONDS
from hamdays_web.pages.templating import render

Kind = Literal["hunters", "listeners", "activators", "operators"]

PER_PAGE = 50
_USUAL_DIGITAL = ["FT8", "FT4", "RTTY", "PSK"]
_MEASURES = {"activators": "activity", "operators": "operated"}


@dataclass(frozen=True)
class Choice:
    kind: Kind = "hunters"
    by: str = ""
    """`group:A`, `band:40m` or `mode:CW`. They exclude each other, so they are one choice."""
    country: str = ""
    page: int = 1
    limit: int = PER_PAGE

    @property
    def narrowed(self) -> dict[str, str]:
        facet, _, value = self.by.partition(":")
        allowed = {"hunters": ("group", "band", "mode"), "listeners": ("band", "mode")}
        return {facet: value} if facet in allowed.get(self.kind, ()) else {}

    def measure(self, rules: Rules) -> str:
        group = next((g for g in rules.groups if g.id == self.narrowed.get("group")), None)
        return group.ranked_by if group else _MEASURES.get(self.kind, "points")

    async def read(self, reader: Reader, call: str = "", live: bool = False) -> Any:
        """With a call that is on the board, its page instead of the chosen one."""
        board = await reader.get(
            *("boards", self.kind),
            age=TURN_SECONDS / 2 if live else 1,
            grace=0 if live else 2,
            offset=(self.page - 1) * self.limit,
            limit=self.limit,
            country=self.country,
            call=call,
            **self.narrowed,
        )
        if board is None:
            return None
        rows = [{**row, "country": country_name(row["country"] or "")} for row in board["rows"]]
        return {**board, "rows": rows}


@dataclass(frozen=True)
class BoardView:
    choice: Choice
    language: Language

    async def html(self, reader: Reader) -> str:
        values = {
            "event": await reader.event(),
            "choice": self.choice,
            "behind": await reader.is_behind(),
            "board": await self.choice.read(reader, live=True),
        }
        return render("boards/live.html", self.language, {**values, "failed": reader.failed})


def modes_in(rules: Rules) -> list[str]:
    """Where each digital mode is a group of its own, the usual ones stand for them."""
    modes = []
    for name, members in rules.modes.groups.items():
        named = {standard_mode_name(member) for member in members}
        if rules.modes.digital_apart and "DIGITAL" in named:
            modes += [name, *_USUAL_DIGITAL] if len(named) > 1 else _USUAL_DIGITAL
        else:
            modes.append(name)
    return list(dict.fromkeys(modes))


def countries_in(places: list[dict[str, Any]], language: Language) -> list[tuple[str, Text]]:
    found = {place["country"] for place in places if place["country"]}
    return sorted(((each, country_name(each)) for each in found), key=lambda c: c[1].say(language))
