"""What every answer of web passes through on its way out."""

from starlette.datastructures import MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from hamdays_web.pages.errors import error_page

FRAMEABLE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; "
    "img-src 'self' data: blob:; connect-src 'self'; form-action 'self'; base-uri 'none'"
)
POLICY = f"{FRAMEABLE_POLICY}; frame-ancestors 'none'"

# A browser's own PDF viewer doesn't start under the policy.
_CAN_HOLD_SCRIPTS = ("text/html", "image/svg")


class Shield:
    """Adds security headers, answers HEAD as GET, makes any failure a page, and closes the form."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        if scope["method"] == "HEAD":
            # The server keeps its own scope, and so leaves the body out.
            scope = {**scope, "method": "GET"}
        started = False

        async def send_shielded(message: Message) -> None:
            nonlocal started
            if message["type"] == "http.response.start":
                started = True
                _add_headers(MutableHeaders(scope=message))
            await send(message)

        try:
            await self._app(scope, receive, send_shielded)
        except ClientDisconnect:
            return
        except Exception as error:
            if started:
                raise
            await error_page(Request(scope), error)(scope, receive, send_shielded)
        finally:
            if visit := scope.get("state", {}).get("visit"):
                await visit.form.close()


def _add_headers(headers: MutableHeaders) -> None:
    headers.setdefault("x-content-type-options", "nosniff")
    # Addresses from e-mail hold secrets, which other sites must not see.
    headers.setdefault("referrer-policy", "same-origin")
    if headers.get("content-type", "").startswith(_CAN_HOLD_SCRIPTS):
        headers.setdefault("content-security-policy", POLICY)
