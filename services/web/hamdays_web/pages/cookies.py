"""What a browser keeps for us: the session's key, the language, a notice, and a form's secret."""

import hmac
import secrets
from base64 import urlsafe_b64decode, urlsafe_b64encode

from starlette.requests import Request
from starlette.responses import Response

from hamdays_shared.settings import Settings

SESSION = "hamdays_session"
LANGUAGE = "hamdays_language"
_NOTICE = "hamdays_notice"
_FORM_SECRET = "hamdays_form"

DAY = 24 * 3600
_NOTICE_SECONDS = 300
_LONGEST_NOTICE = 2400
"""In bytes. Encoded and signed, it stays under the 4 KB of a cookie."""


class Cookies:
    """The cookies of one request, and the changes that its response will carry."""

    def __init__(self, request: Request, settings: Settings) -> None:
        self._values = dict(request.cookies)
        self._changes: dict[str, int | None] = {}
        self._secret = settings.peer_token().encode()
        self._request = request
        self._public_url = settings.public_url

    def get(self, name: str) -> str:
        return self._values.get(name, "")

    @property
    def are_personal(self) -> bool:
        """Whether a page would show this browser something of its own."""
        return bool(self.get(SESSION) or self.get(_NOTICE))

    def set(self, name: str, value: str, seconds: int | None) -> None:
        """Without `seconds` it lasts until the browser closes."""
        self._values[name] = value
        self._changes[name] = seconds

    def clear(self, name: str) -> None:
        self.set(name, "", 0)

    @property
    def _secure(self) -> bool:
        address = self._request.url
        # The second holds behind a proxy that doesn't tell the scheme.
        return address.scheme == "https" or self._public_url.startswith(f"https://{address.netloc}")

    def write(self, response: Response) -> None:
        for name, seconds in self._changes.items():
            response.set_cookie(
                name, self.get(name), seconds, httponly=True, samesite="lax", secure=self._secure
            )

    def leave_notice(self, kind: str, words: str) -> None:
        content = f"{kind} {words}".encode(errors="replace")[:_LONGEST_NOTICE]
        encoded = urlsafe_b64encode(content).decode().rstrip("=")
        self.set(_NOTICE, self._signed(encoded, "notice"), _NOTICE_SECONDS)

    def take_notice(self) -> tuple[str, str] | None:
        """The kind and the words, once."""
        if not (signed := self.get(_NOTICE)):
            return None
        self.clear(_NOTICE)
        if not self._is_signed(signed, "notice"):
            return None
        content = urlsafe_b64decode(signed.partition(".")[0] + "==").decode(errors="ignore")
        kind, _, words = content.partition(" ")
        return kind, words

    def form_token(self) -> str:
        """Good for this browser and session alone. It differs each time, so gzip can't leak it."""
        if not self._form_secret():
            self.set(_FORM_SECRET, secrets.token_hex(16), 365 * DAY)
        return self._signed(secrets.token_hex(8), f"form {self._form_secret()}")

    def accepts(self, token: str) -> bool:
        secret = self._form_secret()
        return bool(secret) and self._is_signed(token, f"form {secret}")

    def _form_secret(self) -> str:
        return self.get(SESSION) or self.get(_FORM_SECRET)

    def _signed(self, value: str, purpose: str) -> str:
        message = f"{value}.{purpose}".encode(errors="replace")
        return f"{value}.{hmac.digest(self._secret, message, 'sha256').hex()[:32]}"

    def _is_signed(self, signed: str, purpose: str) -> bool:
        expected = self._signed(signed.partition(".")[0], purpose)
        return signed.isascii() and hmac.compare_digest(signed, expected)
