import re
from pathlib import Path

import pytest
import yaml

from hamdays_shared.settings import BACKENDS, PORTS, Settings

ROOT = Path(__file__).parents[2]
# The core reads its country file by itself, since it also works with no server's settings.
NAMES = {f"HAMDAYS_{name.upper()}" for name in Settings.model_fields} | {"HAMDAYS_COUNTRY_FILE"}


def named_in(file):
    return set(re.findall(r"HAMDAYS_[A-Z_]+", (ROOT / file).read_text()))


def test_the_manual_names_every_setting_and_no_other():
    assert named_in("docs/operating.md") == NAMES


def test_the_example_names_only_real_settings():
    assert named_in("deploy/hamdays.env.example") <= NAMES


@pytest.mark.parametrize("name", PORTS)
def test_the_compose_file_agrees_with_the_command(name):
    service = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"][name]
    environment = service["environment"]
    assert environment.keys() <= NAMES
    assert service["command"][:2] == ["run", name]
    assert service["healthcheck"]["test"][-1] == str(PORTS[name])
    for peer in BACKENDS:
        assert environment[f"HAMDAYS_{peer.upper()}_URL"] == f"http://{peer}:{PORTS[peer]}"
    for secret in ("HAMDAYS_ADMIN_TOKEN", "HAMDAYS_SERVICE_TOKEN"):
        assert environment[secret].startswith(f"${{{secret}:?")
