import asyncio
import json
import stat
import zipfile

import asyncpg
import pytest

from hamdays_cli.backups.restoring import restore_backup
from hamdays_cli.backups.writing import write_backup
from hamdays_cli.wiring import schemas_of
from hamdays_shared.database.connection import Database
from hamdays_shared.database.migrations import revisions_in, upgrade
from hamdays_shared.settings import BACKENDS
from hamdays_shared.text import InputError
from tests.support.adif import eighty_points
from tests.support.processes import hamdays, served_site
from tests.support.site import Event, running_site

SCHEMAS = schemas_of(BACKENDS)
NAMES = [schema.name for schema in SCHEMAS]


async def numbers(event):
    await event.settle()
    rows = (await event.get("/diplomas", limit=500))["diplomas"]
    return {row["call"]: row["number"] for row in rows}


def tables_in(file):
    with zipfile.ZipFile(file) as archive:
        names = set(archive.namelist()) - {"manifest.json", "tables/bus.installation.tsv"}
        tables = {name: sorted(archive.read(name).split(b"\n")) for name in names}
        return tables, json.loads(archive.read("manifest.json"))["sequences"]


def rewritten(file, path, change):
    with zipfile.ZipFile(file) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return path


@pytest.fixture(scope="module")
async def backup(tmp_path_factory):
    """Made while logs were arriving. Gives the file, the event, and the diplomas of before."""
    folder = tmp_path_factory.mktemp("backup")
    async with served_site(folder) as site:
        event = await site.event()
        await event.roster("call,name,email\nUA3ABC,Иван\t\\N,ivan@example.org\n".encode())
        await event.upload(eighty_points("UA3ABC"))
        issued = await numbers(event)
        making = asyncio.create_task(hamdays(folder, "backup", "copy.zip", "--data", "data"))
        for number in range(400):
            await event.upload(eighty_points(f"DL{number}AA"))
            if (await asyncio.wait([making], timeout=0.1))[0]:
                break
        code, output = await making
        assert (code, output[:15]) == (0, "Wrote copy.zip:")
        code, output = await hamdays(folder, "restore", "copy.zip", "--data", "data", "--replace")
        assert (code, output[:43]) == (1, "hamdays: Another hamdays is already running")
    return folder / "copy.zip", event.slug, issued


async def test_an_outside_database_goes_on_from_an_embedded_ones_backup(
    backup, new_database, tmp_path
):
    file, slug, issued = backup
    assert stat.S_IMODE(file.stat().st_mode) == 0o600
    url = await new_database()
    code, output = await hamdays(tmp_path, "restore", file, "--data", "data", database_url=url)
    assert (code, output[:9]) == (0, "Restored ")
    async with running_site(url, tmp_path / "data") as site:
        event = Event(site, slug)
        await event.upload(eighty_points("R9NEW"))
        uploads = (await event.get("/logs"))["total"]
        winners = {call for call, row in (await event.results()).items() if "base" in row["awards"]}
        winners -= {"RO80BK", "RO80GL"}
        assert winners == {"UA3ABC", "R9NEW", *(f"DL{number}AA" for number in range(uploads - 2))}
        restored = await numbers(event)
        assert restored["UA3ABC"] == issued["UA3ABC"]
        assert len({restored[call] for call in winners}) == len(winners)
        with pytest.raises(InputError, match="hamdays is running on this database"):
            await restore_backup(url, SCHEMAS, tmp_path, file, replace=True)


async def test_a_restored_folder_holds_every_row_and_sequence(backup, tmp_path):
    file, *_ = backup
    assert (await hamdays(tmp_path, "restore", file, "--data", "new"))[0] == 0
    assert (await hamdays(tmp_path, "backup", "not/made/yet/", "--data", "new"))[0] == 0
    (again,) = (tmp_path / "not/made/yet").glob("hamdays-*.zip")
    assert tables_in(again) == tables_in(file)


async def test_a_refused_restore_leaves_the_data_as_it_was(backup, new_database, tmp_path):
    file, *_ = backup
    url = await new_database()
    await restore_backup(url, SCHEMAS, tmp_path, file)

    def newer(name, content):
        return (
            content.replace(b'"scoring": "', b'"scoring": "9')
            if name == "manifest.json"
            else content
        )

    def garbled(name, content):
        return b"garbled\n" if name == "tables/scoring.setups.tsv" else content

    (tmp_path / "cut.zip").write_bytes(file.read_bytes()[:-100])
    refusals = [
        (file, False, "already holds data"),
        (tmp_path / "cut.zip", True, "is damaged"),
        (rewritten(file, tmp_path / "garbled.zip", garbled), True, "is damaged"),
        (rewritten(file, tmp_path / "newer.zip", newer), True, "A newer hamdays wrote this"),
    ]
    for refused, replace, told in refusals:
        with pytest.raises(InputError, match=told):
            await restore_backup(url, SCHEMAS, tmp_path, refused, replace=replace)
    await write_backup(url, NAMES, tmp_path, tmp_path / "after.zip")
    assert tables_in(tmp_path / "after.zip") == tables_in(file)


async def test_a_backup_of_the_first_version_is_migrated(backup, new_database, tmp_path):
    old, new = Database(url := await new_database()), await new_database()
    async with old.transaction() as session:
        for schema in SCHEMAS:
            await upgrade(session, schema, schema.revisions[0])
    await old.close()
    await write_backup(url, NAMES, tmp_path, tmp_path / "old.zip")
    await restore_backup(new, SCHEMAS, tmp_path, backup[0])
    await restore_backup(new, SCHEMAS, tmp_path, tmp_path / "old.zip", replace=True)
    connection = await asyncpg.connect(new)
    assert await revisions_in(connection, NAMES) == {
        schema.name: schema.revisions[-1] for schema in SCHEMAS
    }
    assert await connection.fetchval("SELECT count(*) FROM ingest.events") == 0
    await connection.close()


async def test_a_folder_without_data_is_not_backed_up(tmp_path):
    code, output = await hamdays(tmp_path, "backup", "--data", "typo")
    assert (code, output.partition(" Name")[0]) == (
        1,
        f"hamdays: There is no data in {tmp_path}/typo.",
    )
    assert not (tmp_path / "typo").exists()
