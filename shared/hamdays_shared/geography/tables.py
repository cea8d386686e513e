"""The tables that are packaged with hamdays, and how names are compared with theirs."""

import csv
import unicodedata
from pathlib import Path

DATA = Path(__file__).with_name("data")


def rows(table: str) -> list[dict[str, str]]:
    with (DATA / table).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def folded(name: str) -> str:
    """A name without its case, accents, spaces and punctuation: `Орёл` and `орел` are alike."""
    letters = unicodedata.normalize("NFKD", name.casefold().replace("&", "and"))
    return "".join(letter for letter in letters if letter.isalnum())
