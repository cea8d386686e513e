"""Addresses made of users' text."""

import re
from urllib.parse import quote, urlencode

from hamdays_shared.service.access import Caller

_LOCAL = re.compile(r"/(?![/\\])[^\x00-\x20\\]*")


def url(*segments: object, **query: object) -> str:
    """`url("events", slug, page=2)`. Each segment stays one segment; empty values are left out."""
    path = "/" + "/".join(map(_segment, map(str, segments)))
    if not query:
        return path
    given = {name: value for name, value in query.items() if value not in (None, "")}
    return f"{path}?{urlencode(given, doseq=True)}" if given else path


def _segment(text: str) -> str:
    return text if text.isascii() and text.isalnum() else quote(text, safe="", errors="replace")


def is_local(address: str) -> bool:
    """Whether a browser that is sent there stays on this site."""
    return bool(_LOCAL.fullmatch(address))


def home_of(caller: Caller) -> str:
    """Where someone's own pages begin."""
    if caller.role == "station":
        return url("station", caller.events[0], caller.station)
    return "/" if caller.role == "nobody" else "/manage"
