"""The messages that a feature's templates use."""

from jinja2 import nodes
from jinja2.ext import extract_from_ast

from hamdays_web.pages.assets import FEATURES
from hamdays_web.pages.templating import environment


def messages_of(feature):
    """In their order. One with a plural is a pair."""
    found = {}
    for path in sorted((FEATURES / feature / "templates").rglob("*.*")):
        tree = environment("en").parse(path.read_text("utf-8"), f"{feature}/{path.name}")
        for line, function, (one, *rest) in sorted(_uses(tree), key=lambda use: use[0]):
            assert one, f"{path}:{line}: a message must be written out, to be found"
            found[(one, rest[0]) if function == "npgettext" else one] = None
    return list(found)


def _uses(tree):
    """`{% trans %}` compiles to a call, and `_()` to a filter of the feature's name."""
    for line, function, (_, *words) in extract_from_ast(tree):
        yield line, function, words
    for use in tree.find_all(nodes.Filter):
        if use.name in ("pgettext", "npgettext"):
            words = [each.value if isinstance(each, nodes.Const) else None for each in use.args]
            yield use.lineno, use.name, words
