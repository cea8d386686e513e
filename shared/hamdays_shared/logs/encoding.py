"""Finding a text file's encoding.

General detectors need a paragraph, and a log may hold a single four-letter name. Only a few code
pages are in use here, so each is tried on the file's non-ASCII words. Shift JIS is taken only on
evidence that none of those pages can give.
"""

import codecs
import math
import re
from itertools import islice, pairwise
from typing import NamedTuple

from hamdays_shared.logs.limits import check_lines
from hamdays_shared.logs.wording import refusal

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_LATIN = "windows-1252"
_CODE_PAGES = ("windows-1251", "koi8-r", "cp866", _LATIN)
_ASCII = bytes(range(32, 127))
_WORD = re.compile(rb"[A-Za-z]?[\x80-\xff][A-Za-z\x80-\xff]{0,30}")
# Russian letters in a thousand, roughly.
_RUSSIAN = dict(
    zip(
        "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъёіїє",
        [100, 80, 90, 75, 65, 55, 55, 52, 48, 48, 38, 32, 30, 26, 24, 18, 14, 16, 18, 15, 15, 12,
         16, 8, 8, 7, 6, 5, 3, 3, 4, 1, 2, 2, 1, 1],
        strict=True,
    )
)  # fmt: skip
_VOWELS = frozenset("аеёиоуыэюя")
_UNSAYABLE = re.compile("[бвгджзклмнпрстфхцчшщ]й|(?:^|[аеиоуыэюя])[ьыъ]")
_NOT_FROM_UTF8 = re.compile("[\u0500-\u1fff\u2200-\ufffc\U00010000-\U0010ffff]")
_LOOK_ALIKES = frozenset("АВЕКМНОРСТХавекмнорстх")
_WITH_APOSTROPHE = re.compile("[A-Za-z]’[A-Za-z]*[a-z]")
_PUNCTUATION = frozenset("№«»–—…°“”’\xa0")
_JAPANESE = "cp932"
"""Shift JIS, as Windows writes it."""
_JAPANESE_LETTER = rb"[\x81-\x9f\xe0-\xfc].|[\x80-\xff]"
_USUAL_JAPANESE = frozenset([0x81, 0x82, 0x83, *range(0x88, 0x99)])
"""The first bytes of signs, kana and the common kanji."""
_RUSSIAN_WORD = re.compile(r"[Ѐ-џ]+|[Ѐ-ЯA-Z@_`|\\[\]]+")
"""Latin capitals stray into calls, and these signs may be taken for half of a Japanese letter."""
_MAY_BE_STATED = re.compile(r"utf-(8|16|32)|cp\d|koi8|iso8859|mac-|ascii|shift_jis|euc_|gb|big5")


class Source(NamedTuple):
    """A text file in bytes that agree with ASCII."""

    content: bytes
    encoding: str
    """As the file came."""
    codec: str
    """Of `content`."""


def source_of(content: bytes, stated: str | None = None) -> Source:
    """A byte-order mark settles the encoding; else the uploader's word; else the letters."""
    if content.startswith(codecs.BOM_UTF8):
        content, stated = content.replace(codecs.BOM_UTF8, b""), None
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    encoding = marked or stated or _unmarked_utf16(content) or _guess(content)
    if _ASCII.decode(encoding, "replace") == _ASCII.decode():
        return Source(content, encoding, encoding)
    return Source(content.decode(encoding, "replace").encode(errors="replace"), encoding, "utf-8")


def decode(value: bytes, codec: str) -> str:
    """UTF-8 wherever it is valid, since logs merged from two programs mix encodings."""
    try:
        text = value.decode()
    except UnicodeDecodeError:
        text = value.decode(errors="replace")
        # UTF-8 with a stray byte, or with its last letter cut short, is still UTF-8.
        bad = text.count("\ufffd")
        if len(text) - len(text.encode("ascii", "ignore")) < 4 * bad:
            return value.decode(codec, "replace")
    # A short word in a code page may happen to be valid UTF-8, for some far-off script.
    is_chance = codec != "utf-8" and _NOT_FROM_UTF8.search(text)
    return value.decode(codec, "replace") if is_chance else text


def lines_of(source: Source) -> list[str]:
    check_lines(max(source.content.count(b"\n"), source.content.count(b"\r")))
    content = source.content.rstrip(b"\x1a\0").replace(b"\r\r\n", b"\n")
    return [decode(line, source.codec) for line in content.splitlines()]


def check_encoding(name: str) -> None:
    try:
        if not _MAY_BE_STATED.match(codecs.lookup(name).name):
            raise LookupError(name)
    except (LookupError, ValueError):
        raise refusal(
            name,
            "{} is not a known encoding. Try utf-8, windows-1251, koi8-r or cp866.",
            "Кодировка {} неизвестна. Попробуйте utf-8, windows-1251, koi8-r или cp866.",
        ) from None


def _unmarked_utf16(content: bytes) -> str | None:
    """Latin and Cyrillic letters have 0 and 4 for their high byte."""
    for encoding, high in ("utf-16-le", content[1:2000:2]), ("utf-16-be", content[0:2000:2]):
        if high.count(0) + high.count(4) > 0.9 * len(high):
            return encoding
    return None


def _guess(content: bytes) -> str:
    if content.isascii() or _is_utf8(content):
        return "utf-8"
    words = {match[0] for match in islice(_WORD.finditer(content), 3000)}
    words = {word for word in words if not _is_utf8(word)}
    if not words:
        return "utf-8"
    if _is_japanese(content):
        return _JAPANESE
    return max(
        _CODE_PAGES,
        key=lambda page: sum(_likelihood(word.decode(page, "replace")) for word in words),
    )


def _is_utf8(content: bytes) -> bool:
    """A letter cut short at the end is no evidence against it."""
    try:
        text = codecs.getincrementaldecoder("utf-8")().decode(content)
    except UnicodeDecodeError:
        return False
    return not text.isascii()


def _is_japanese(content: bytes) -> bool:
    """Whether all of it is valid Shift JIS, mostly in usual letters, and no Russian in CP866.

    Only CP866 has an alphabet where those letters begin. One letter alone proves nothing: the ’B of
    O’Brien is a kanji.
    """
    try:
        content.decode(_JAPANESE)
    except UnicodeDecodeError:
        return False
    runs = islice(re.finditer(rb"(?:%s){1,30}" % _JAPANESE_LETTER, content), 3000)
    words = [re.findall(_JAPANESE_LETTER, run[0]) for run in runs]
    usual = sum(letter[0] in _USUAL_JAPANESE for word in words for letter in word)
    in_dos = (b"".join(word).decode("cp866") for word in words if len(word) > 1)
    return usual >= 0.8 * sum(map(len, words)) and not all(map(_RUSSIAN_WORD.fullmatch, in_dos))


def _likelihood(word: str) -> float:
    """The logarithm, roughly, of the chance that a person wrote this word."""
    # ’ between Latin letters is Т in CP866, which also strays into calls; but not into O’Brien.
    if _WITH_APOSTROPHE.fullmatch(word):
        return 0
    has_latin = any(char.isascii() for char in word)
    score = sum(_letter_likelihood(char, has_latin) for char in word if not char.isascii())
    score -= 4 * len(_UNSAYABLE.findall(word.lower()))
    # Cyrillic strays into calls, which are in one case.
    score -= 2 * (has_latin and word.istitle() and word[0].lower() in _RUSSIAN)
    for first, second in pairwise(word):
        if first.islower() and second.isupper():
            score -= 5
        if first.lower() in _RUSSIAN and second.lower() in _RUSSIAN:
            score += 0.5 if (first.lower() in _VOWELS) != (second.lower() in _VOWELS) else 0
        elif not first.isascii() and not second.isascii():
            score -= 2
    return score


def _letter_likelihood(char: str, among_latin: bool) -> float:
    if char in _PUNCTUATION:
        return -8 if among_latin else -3.5
    if share := _RUSSIAN.get(char.lower()):
        if among_latin:
            return (-3.5 if char.isupper() else -5.5) if char in _LOOK_ALIKES else -10
        return math.log(share / 1000)
    if "À" <= char <= "ž" and char.isalpha():
        return (-3 if char == "Ø" else -4.5) if among_latin else -6
    return -12
