"""A zip of logs, read as one log."""

import io
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePosixPath

from msgspec.structs import replace

from hamdays_shared.logs import limits
from hamdays_shared.logs.reading import Problem, Reading
from hamdays_shared.logs.wording import about, joined, placed
from hamdays_shared.text import InputError, Text

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError)
_DAMAGED = Text(
    "The zip or spreadsheet is damaged or cut short. Save it again.",
    "Архив или таблица повреждены либо загружены не целиком. Сохраните файл заново.",
)
_LOCKED = Text(
    "It is packed with a password or by an unusual method. Pack it as a plain zip.",
    "Файл упакован с паролем или необычным способом. Упакуйте его в обычный zip.",
)
_EMPTY = Text("There are no files in the zip.", "В архиве нет файлов.")
_WORKBOOK_PARTS = frozenset({"xl/workbook.xml", "xl/workbook.bin", "content.xml"})
_UTF8_NAME, _ENCRYPTED = 0x800, 0x1


@dataclass
class Unpacked:
    """What one file has unpacked to so far, through zips within zips."""

    size: int = 0
    members: int = 0
    records: int = 0


def is_zip(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def open_zip(content: bytes, unpacked: Unpacked) -> zipfile.ZipFile:
    """The zip, if what it says that it unpacks to is within the limits."""
    # The directory is counted before it is parsed, which takes ten times its size in memory.
    _check_members(content.count(b"PK\x01\x02") // 50)
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except _DAMAGE:
        raise InputError(_DAMAGED) from None
    unpacked.size += sum(member.file_size for member in archive.infolist())
    unpacked.members += 0 if is_workbook(archive) else len(archive.infolist())
    _check_members(unpacked.members)
    if unpacked.size > limits.MAX_UNPACKED_BYTES:
        raise limits.too_much(limits.MAX_UNPACKED_BYTES >> 20, "MB unpacked", "МБ без сжатия")
    return archive


def _check_members(count: int) -> None:
    if count > limits.MAX_MEMBERS:
        raise limits.too_much(limits.MAX_MEMBERS, "files in a zip", "файлов в архиве")


def is_workbook(archive: zipfile.ZipFile) -> bool:
    return not _WORKBOOK_PARTS.isdisjoint(archive.namelist())


def read_zip(archive: zipfile.ZipFile, read: Callable[[bytes], Reading]) -> Reading:
    """The members' records, numbered through. A member that is no log is a problem of the file."""
    whole = Reading([], [], [], 0, "zip", None)
    formats: dict[str, bool] = {}
    encodings: dict[str | None, bool] = {}
    for member in archive.infolist():
        if not (name := _name(member)):
            continue
        place = about(name, "File {}", "Файл {}")
        try:
            part = read(_unpack(archive, member))
        except limits.LimitError:
            raise
        except InputError as error:
            whole.problems.append(Problem(None, placed(place, error.text)))
            continue
        whole.qsos.extend(part.qsos)
        whole.records.extend(whole.total + record for record in part.records)
        whole.problems.extend(
            Problem(p.record and whole.total + p.record, placed(place, p.message), p.rejected)
            for p in part.problems
        )
        whole = replace(whole, total=whole.total + part.total)
        formats[part.format] = encodings[part.encoding] = True
    if not whole.total:
        causes = [problem.message for problem in whole.problems[:5]]
        raise InputError(joined(causes) if causes else _EMPTY)
    encoding = ", ".join(filter(None, encodings)) or None
    return replace(whole, format=f"zip ({', '.join(formats)})", encoding=encoding)


def _name(member: zipfile.ZipInfo) -> str | None:
    """None for a folder, or for what macOS, Windows and Excel leave beside people's files."""
    name = member.filename
    if not member.flag_bits & _UTF8_NAME:
        written = name.encode("cp437", "replace")
        try:
            name = written.decode()
        except UnicodeDecodeError:
            name = written.decode("cp866")  # as Russian Windows packs it
    is_litter = PurePosixPath(name).name.startswith((".", "~$", "Thumbs.db", "desktop.ini"))
    return None if name.endswith("/") or is_litter else name


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    # Only for these methods does Python bound what it unpacks.
    is_plain = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
    if member.flag_bits & _ENCRYPTED or not is_plain:
        raise InputError(_LOCKED)
    try:
        with archive.open(member) as file:
            return file.read(min(member.file_size, limits.MAX_FILE_BYTES) + 1)
    except _DAMAGE:
        raise InputError(_DAMAGED) from None
