"""Kinds of file that people send by mistake, so that the refusal can say what to do."""

import re

from hamdays_shared.text import InputError, Text

_KINDS = {
    rb"%PDF-": Text("a PDF document", "документ PDF"),
    rb"\{\\rtf|PK\x03\x04.{0,4000}?word/": Text("a Word document", "документ Word"),
    rb"Rar!\x1a|7z\xbc\xaf|\x1f\x8b\x08": Text("an archive, but no zip", "архив, но не zip"),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": Text("a picture", "изображение"),
    rb"SQLite format 3|\0\x01\0\0Standard ": Text("a program's database", "база данных программы"),
}


def refuse_foreign(content: bytes, advice: Text) -> None:
    """`advice` says what to send instead."""
    for sign, kind in _KINDS.items():
        if re.match(sign, content, re.DOTALL):
            raise InputError(Text(f"This is {kind.en}. {advice.en}", f"Это {kind.ru}. {advice.ru}"))
