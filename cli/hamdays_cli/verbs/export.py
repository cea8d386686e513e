"""`hamdays export`: save a whole event in one file."""

import os
from contextlib import closing
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Annotated

import typer
from rich.filesize import decimal

from hamdays_cli import event_client
from hamdays_cli.event_client import EventClient
from hamdays_shared.text import InputError, Text

_PATIENCE = 1200


def command(
    file: Annotated[Path, typer.Argument(dir_okay=False, help="The zip to write.")],
    server: event_client.Server,
    event: event_client.Event,
    key: event_client.AdminKey,
) -> None:
    """Save a whole event in one file, for `hamdays import` on another server.

    The site goes on running. The file holds addresses and birth dates, so keep it private.
    """
    try:
        # An older file of this name stays until the new one is whole.
        with (
            closing(EventClient(server, event, key, "en")) as client,
            NamedTemporaryFile(dir=file.parent, prefix=".export-", delete=False) as draft,
        ):
            try:
                client.download("/archive", draft, _PATIENCE)
                draft.flush()
                os.fsync(draft.fileno())
                Path(draft.name).replace(file)
            finally:
                Path(draft.name).unlink(missing_ok=True)
    except OSError as error:
        cause = f"{file}: {error.strerror}."
        raise InputError(Text(f"Can't write {cause}", f"Не удалось записать {cause}")) from None
    print(f"Exported {event} to {file} ({decimal(file.stat().st_size)}).")
