"""Who may open a page, and what a form must pass before a page sees it."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Request
from fastapi.routing import APIRoute
from starlette.types import Message

from hamdays_shared.radio.calls import home_call, tidy_call
from hamdays_shared.service.access import Rule, enforce, forbidden
from hamdays_shared.service.problems import ProblemError
from hamdays_shared.service.traits import DEFAULT_MAX_BODY, MAX_BODY
from hamdays_shared.text import Text
from hamdays_web.gateway.rationing import limited_body
from hamdays_web.pages.visit import Visit

_NO_CSRF = "x-without-csrf"
WITHOUT_CSRF: dict[str, Any] = {_NO_CSRF: True}
"""For a route whose address is itself the secret, such as one-click unsubscribing."""

_MOST_FIELDS = 10_000
_STALE_FORM = Text(
    "This form is out of date, or your browser refuses cookies. "
    "Go back, reload the page and send it again.",
    "Форма устарела, или ваш браузер не принимает cookie. "
    "Вернитесь назад, обновите страницу и отправьте форму ещё раз.",
)


class PageGuard:
    def __init__(self, rule: Rule) -> None:
        self.rule = rule

    async def __call__(self, request: Request) -> Visit:
        """`Shield` closes the form's files: a dependency that yields would slow every page."""
        visit = request.state.visit = Visit(request)
        await self._admit(visit)
        if request.method != "GET":
            await _read_form(visit, request.scope["route"].openapi_extra or {})
        return visit

    async def _admit(self, visit: Visit) -> None:
        path = visit.request.path_params
        try:
            visit.caller = await visit.api.identify(visit.request, visit.key)
        except ProblemError:
            if self.rule != "anyone":
                raise
            visit.degraded = True
        enforce(self.rule, visit.caller, path)
        if self.rule == "station" and "call" in path:
            visit.station = home_call(tidy_call(path["call"][:64]))
            if not visit.caller.speaks_for(path["slug"], visit.station):
                raise forbidden()


async def _read_form(visit: Visit, traits: dict[str, Any]) -> None:
    request = visit.request
    limit = traits.get(MAX_BODY, DEFAULT_MAX_BODY)
    chunks = limited_body(request, limit)
    checked = not traits.get(_NO_CSRF)
    if checked and request.headers.get("sec-fetch-site") == "cross-site":
        raise ProblemError(403, _STALE_FORM)

    async def receive() -> Message:
        chunk = await anext(chunks, None)
        return {"type": "http.request", "body": chunk or b"", "more_body": chunk is not None}

    limited = Request(request.scope, receive)
    visit.form = await limited.form(max_fields=_MOST_FIELDS, max_part_size=limit)
    token = request.headers.get("x-csrf-token") or visit.field("csrf")
    if checked and not visit.cookies.accepts(token):
        raise ProblemError(403, _STALE_FORM)


def stated_rules(router: APIRouter) -> dict[tuple[str, str], Rule]:
    """The rule of each method and path. A route that would go round its guard can't be served."""
    stated = {}
    for route in router.routes:
        if not isinstance(route, APIRoute):
            raise TypeError(f"{route} is not a plain route, so its access rule can't be read")
        calls = [dependency.call for dependency in route.dependant.dependencies]
        rules = [call.rule for call in calls if isinstance(call, PageGuard)]
        if len(rules) != 1:
            raise TypeError(f"{route.path} must state exactly one access rule")
        if route.body_field:
            raise TypeError(f"{route.path} must take its form from the visit, not as parameters")
        stated.update({(method, route.path): rules[0] for method in route.methods or ()})
    return stated


Anyone = Annotated[Visit, Depends(PageGuard("anyone"))]
Station = Annotated[Visit, Depends(PageGuard("station"))]
"""The station `{call}` of the event `{slug}`, or its manager. `visit.station` is the home call."""
Manager = Annotated[Visit, Depends(PageGuard("manager"))]
"""An organiser of the event `{slug}`, or the admin."""
Organiser = Annotated[Visit, Depends(PageGuard("organiser"))]
"""Any organiser, or the admin."""
Admin = Annotated[Visit, Depends(PageGuard("admin"))]
