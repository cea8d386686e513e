"""Jinja, set up once for each language."""

from collections.abc import Callable, Hashable, Iterable, MutableMapping
from contextvars import ContextVar
from functools import cache, lru_cache, partial
from typing import Any

from jinja2 import BaseLoader, Environment, FileSystemLoader, PrefixLoader, StrictUndefined
from markupsafe import Markup

from hamdays_shared.clock import now
from hamdays_shared.text import Language
from hamdays_web.pages.addresses import url
from hamdays_web.pages.assets import FEATURES, static
from hamdays_web.pages.formats import FILTERS, say
from hamdays_web.pages.translations import ByFeature, Translator

_visit: ContextVar[object] = ContextVar("visit")
_METHODS_OF_DICT = frozenset(dir(dict))


class _CurrentVisit:
    """Lets macros see the visit without `import … with context`, which runs them anew each time."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith(("_", "jinja")):
            raise AttributeError(name)
        return getattr(_visit.get(), name)


class _Features(PrefixLoader):
    # Its own `load` would drop the feature from a template's name, and translations need it.
    load = BaseLoader.load


class _Environment(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja's own chain of mappings is slow to copy, and each rendering copies it."""
        return super().make_globals(d) if d else self.globals

    def getattr(self, obj: Any, attribute: str) -> Any:
        """Most values are JSON, and Jinja finds a key only after an exception."""
        if type(obj) is dict and attribute in obj and attribute not in _METHODS_OF_DICT:
            return obj[attribute]
        return super().getattr(obj, attribute)


@lru_cache(maxsize=8192, typed=True)
def _shared(macro: Callable[..., str], *arguments: Hashable) -> str:
    return macro(*arguments)


def _shared_each(macro: Callable[..., str], rows: Iterable[tuple[Hashable, ...]]) -> Markup:
    # A macro's result is markup already.
    return Markup("".join([_shared(macro, *row) for row in rows]))


@cache
def environment(language: Language) -> Environment:
    folders = {path.parent.name: FileSystemLoader(path) for path in FEATURES.glob("*/templates")}
    jinja = _Environment(
        loader=_Features(folders),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=lambda value: value if isinstance(value, str) else say(language, value),
        extensions=["jinja2.ext.i18n", ByFeature],
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    jinja.newstyle_gettext = True  # type: ignore[attr-defined]
    jinja.policies["ext.i18n.trimmed"] = True
    jinja.filters.update({name: partial(show, language) for name, show in FILTERS.items()})
    translator = Translator(language)
    gettext: dict[str, Any] = {"pgettext": translator.pgettext, "npgettext": translator.npgettext}
    jinja.filters.update(gettext, shared=_shared, shared_each=_shared_each)
    jinja.globals.update(
        gettext, language=language, visit=_CurrentVisit(), url=url, static=static, now=now
    )
    jinja.globals["ui"] = jinja.get_template("pages/ui.html").module
    return jinja


def render(template: str, language: Language, values: dict[str, Any], visit: object = None) -> str:
    """Without a visit, the result is the same for everybody and can be shared."""
    token = _visit.set(visit)
    try:
        return environment(language).get_template(template).render(values)
    finally:
        _visit.reset(token)
