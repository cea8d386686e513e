"""`hamdays backup`: all data in one file, whether or not the server is running."""

import asyncio
from pathlib import Path
from typing import Annotated

import typer
from rich.filesize import decimal

from hamdays_cli.server.options import Data
from hamdays_shared.clock import now
from hamdays_shared.settings import BACKENDS, load_settings
from hamdays_shared.text import InputError, Text


def command(
    target: Annotated[
        str,
        typer.Argument(
            metavar="[FILE]",
            help="The file to write, or a folder for one named by the time. "
            "A folder written with a final slash is made if need be.",
        ),
    ] = ".",
    data: Data = None,
) -> None:
    """Write a backup of all events, while the site stays up."""
    from hamdays_cli.backups.writing import write_backup
    from hamdays_cli.server.database import existing_database

    settings = load_settings(data)
    file = Path(target)
    is_folder = file.is_dir() or target.endswith("/")
    if is_folder:
        file /= f"hamdays-{now():%Y-%m-%d-%H%M%S}.zip"
    if file.exists():
        raise InputError(Text(f"{file} exists already.", f"Файл {file} уже существует."))
    if not (is_folder or file.parent.is_dir()):
        raise InputError(Text(f"There is no folder {file.parent}.", f"Папки {file.parent} нет."))
    with existing_database(settings) as url:
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        manifest = asyncio.run(write_backup(url, ("bus", *BACKENDS), settings.data_dir, file))
    print(f"Wrote {file}: {manifest.rows:,} rows, {decimal(file.stat().st_size)}.")
