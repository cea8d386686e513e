"""The plain values of a rules file, and the table that everything in it is built from."""

import re
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetJsonSchemaHandler,
    PlainValidator,
    WithJsonSchema,
)
from pydantic_core import CoreSchema, core_schema

from hamdays_shared.radio.calls import home_call, is_call, tidy_call
from hamdays_shared.rules.spellings import tidy_code
from hamdays_shared.text import LANGUAGES, Text

Path = tuple[str | int, ...]
"""Where something is in a rules file: `("awards", 0, "points")`."""

_T = TypeVar("_T")
_LONGEST_LIST = 2000
_ID = r"[A-Za-z0-9][A-Za-z0-9_-]{0,39}"


class RuleError(ValueError):
    """A fault that the language itself finds. Pydantic reports it under `ctx["error"]`."""

    def __init__(self, text: Text, path: Path = (), choices: Iterable[str] = ()) -> None:
        super().__init__(text.en)
        self.text = text
        self.path = path
        """Continues the location that pydantic reports."""
        self.choices = tuple(choices)
        """What could stand in the place of a wrong name."""


class Table(BaseModel):
    """A table of a rules file."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def tables_in(value: object, path: Path = ()) -> Iterator[tuple[Path, Table]]:
    """Every table in a value, itself first, each with its path in the file's own keys."""
    if isinstance(value, Table):
        yield path, value
        for name, field in type(value).model_fields.items():
            yield from tables_in(getattr(value, name), (*path, field.alias or name))
    elif isinstance(value, tuple):
        for index, item in enumerate(value):
            yield from tables_in(item, (*path, index))


class _OneOrMany:
    """Lets a list of one item be written without its brackets."""

    def __get_pydantic_core_schema__(self, source: Any, build: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(_as_list, build(source))

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, build: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        many = build(schema)
        return {"anyOf": [many["items"], many]}


def _as_list(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


def _words(value: object) -> Text:
    said = dict.fromkeys(LANGUAGES, value) if isinstance(value, str) else value
    if (
        isinstance(said, dict)
        and said
        and set(said) <= set(LANGUAGES)
        and all(isinstance(words, str) and words.strip() for words in said.values())
    ):
        either = next(iter(said.values()))
        return Text(said.get("en", either).strip(), said.get("ru", either).strip())
    raise RuleError(
        Text(
            'expected words in quotes, or in two languages: { en = "…", ru = "…" }',
            'нужен текст в кавычках или на двух языках: { en = "…", ru = "…" }',
        )
    )


def _identifier(typed: str) -> str:
    if re.fullmatch(_ID, typed):
        return typed
    raise RuleError(
        Text(
            f"“{typed}” can't be an id: use up to 40 Latin letters, digits and hyphens",
            f"«{typed}» не годится для id: нужны латинские буквы, цифры и дефисы, не более 40",
        )
    )


def _call(typed: str) -> str:
    call = tidy_call(typed)
    if is_call(call):
        return home_call(call)
    raise RuleError(Text(f"“{typed}” is not a call", f"«{typed}» — не позывной"))


def known(
    find: Callable[[str], str | None], what: Text, choices: Callable[[], Iterable[str]]
) -> AfterValidator:
    """Turns any spelling that `find` knows into the standard one, and refuses the rest."""

    def standard(typed: str) -> str:
        if found := find(typed):
            return found
        raise unknown(what, typed, choices())

    return AfterValidator(standard)


def unknown(what: Text, typed: str, choices: Iterable[str], path: Path = ()) -> RuleError:
    """`what` is a noun; its Russian is in the genitive."""
    text = Text(f"there is no {what.en} “{typed}”", f"нет {what.ru} «{typed}»")
    return RuleError(text, path, choices)


_STRING = {"type": "string", "minLength": 1}
_BOTH_LANGUAGES = {
    "type": "object",
    "properties": dict.fromkeys(LANGUAGES, _STRING),
    "additionalProperties": False,
    "minProperties": 1,
}

Many = Annotated[tuple[_T, ...], Field(max_length=_LONGEST_LIST), _OneOrMany()]
Words = Annotated[
    Text, PlainValidator(_words), WithJsonSchema({"anyOf": [_STRING, _BOTH_LANGUAGES]})
]
Id = Annotated[
    str, AfterValidator(_identifier), WithJsonSchema({"type": "string", "pattern": f"^{_ID}$"})
]
Name = Annotated[str, Field(min_length=1, max_length=64)]
Call = Annotated[str, AfterValidator(_call)]
Tag = Annotated[Name, AfterValidator(str.lower)]
Code = Annotated[Name, AfterValidator(tidy_code)]
Flag = Annotated[bool, Field(strict=True)]
Count = Annotated[int, Field(strict=True, ge=1, le=100_000_000)]
Age = Annotated[int, Field(strict=True, ge=0, le=150)]
Amount = Annotated[
    Decimal,
    Field(ge=0, le=100_000_000, decimal_places=3),
    WithJsonSchema({"type": "number", "minimum": 0, "maximum": 100_000_000}),
]


def clause_field() -> Any:
    return Field(default=None, description="The clause of the regulation that says so.")
