"""Each feature's `ru.po`. One English word may need different Russian in different features."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po
from jinja2.ext import Extension
from jinja2.lexer import Token, TokenStream
from markupsafe import Markup

from hamdays_shared.text import Language, russian_plural
from hamdays_web.pages.assets import FEATURES
from hamdays_web.pages.formats import number, say

_WITH_CONTEXT = {"_": "pgettext", "gettext": "pgettext", "ngettext": "npgettext"}


@cache
def catalog(feature: str) -> Catalog:
    path = FEATURES / feature / "ru.po"
    if not path.exists():
        return Catalog("ru")
    with path.open("rb") as file:
        return read_po(file, "ru", abort_invalid=True)


class ByFeature(Extension):
    """Gives each message of a template the template's feature as its gettext context.

    `_("Yes")` becomes `"feature"|pgettext("Yes")`, since Jinja applies a filter to constants just
    once, when it compiles the template.
    """

    def filter_stream(self, stream: TokenStream) -> Iterator[Token]:
        feature = (stream.name or "").partition("/")[0]
        previous = ""
        for token in stream:
            context = Token(token.lineno, "string", feature)
            if (
                token.type == "name"
                and token.value in _WITH_CONTEXT
                and stream.current.test("lparen")
            ):
                yield from (context, Token(token.lineno, "pipe", "|"))
                yield Token(token.lineno, "name", _WITH_CONTEXT[token.value])
            elif previous == "block_begin" and token.test("name:trans"):
                yield from (token, context)
            else:
                yield token
            previous = token.type


class Translator:
    """A message is trusted as HTML, and the values put into it are escaped."""

    def __init__(self, language: Language) -> None:
        self._language = language

    def pgettext(self, feature: str, message: str, /, **values: object) -> Markup:
        return self._filled(str(self._russian(feature, message) or message), values)

    def npgettext(
        self, feature: str, one: str, many: str, count: float | Decimal, /, **values: object
    ) -> Markup:
        words = one if count == 1 else many
        if forms := self._russian(feature, one):
            # A fraction takes the form of two: 2,5 очка.
            words = russian_plural(abs(int(count)) if count % 1 == 0 else 2, *forms)
        return self._filled(words, {**values, "num": number(self._language, count)})

    def _russian(self, feature: str, message: str) -> str | tuple[str, ...] | list[str] | None:
        entry = catalog(feature).get(message) if self._language == "ru" else None
        return entry.string if entry else None

    def _filled(self, words: str, values: dict[str, object]) -> Markup:
        return Markup(words) % {name: say(self._language, each) for name, each in values.items()}
