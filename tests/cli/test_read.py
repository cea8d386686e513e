import json

from typer.testing import CliRunner

from hamdays_cli.main import build
from tests.shared.logs.making import adi


def run(tmp_path, content, *options):
    (log := tmp_path / "log.txt").write_text(content, encoding="utf-8")
    return CliRunner().invoke(build("read"), ["read", str(log), *options])


def test_json(tmp_path):
    content = adi(STATION_CALLSIGN="", MODE="LSB", NAME="Иван") + adi(CALL="")
    result = run(tmp_path, content, "--json", "--station=ro80bk", "--district=kr4", "--lang=en")
    assert json.loads(result.stdout) == {
        "qsos": [
            {"station": "RO80BK", "call": "UA3ABC", "time": "2023-10-02T12:05:00Z", "band": "40m",
             "mode": "SSB", "submode": "LSB", "propagation": None, "operator": None, "name": "Иван",
             "my_district": "KR-04", "district": None}
        ],
        "problems": [{"record": 2, "message": "Line 2: there is no call sign"}],
    }  # fmt: skip


def test_the_format_is_named_in_the_readers_language(tmp_path):
    result = run(tmp_path, "02.10.2023 12:05 RO80BK UA3ABC 40m SSB", "--lang=ru")
    assert result.stdout.splitlines()[-1] == "Текст, utf-8. Записей: 1, прочитано: 1, отклонено: 0."


def test_a_table_in_russian(tmp_path):
    result = run(tmp_path, adi(NAME="[red]Иван") + adi(CALL=""), "--lang=ru")
    assert result.stdout.splitlines() == [
        "№  UTC               Станция  Позывной  Диапазон  Вид  Имя",
        "1  2023-10-02 12:05  RO80BK   UA3ABC    40m       CW   [red]Иван",
        "",
        "Запись 2 отклонена. Строка 2: нет позывного",
        "ADI, utf-8. Записей: 2, прочитано: 1, отклонено: 1.",
    ]


def test_a_refusal(tmp_path):
    result = run(tmp_path, "", "--lang=ru")
    assert (result.exit_code, result.output) == (1, "hamdays: Файл пуст.\n")
