import shutil
from pathlib import Path

import psutil
import pytest

from codes.schemas import EXAMPLE_REQUEST
from kuyuy.batch.client import KEY_VARIABLE
from tests.service.running import eventually, serve

ENTRY_POINTS = """\
[kuyuy.codes]
scripted = scripted_plugin:PLUGIN
unloadable = no_such_module:PLUGIN
"""


@pytest.fixture(scope="session")
def with_plugins(tmp_path_factory):
    """Environment variables under which the scripted plugin and a broken one are installed."""
    site = tmp_path_factory.mktemp("plugins")
    shutil.copy(Path(__file__).with_name("scripted_plugin.py"), site)
    record = site / "scripted-1.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: scripted\nVersion: 1\n")
    (record / "entry_points.txt").write_text(ENTRY_POINTS)
    return {"PYTHONPATH": site}


@pytest.fixture(scope="session")
def service_data(tmp_path_factory):
    return tmp_path_factory.mktemp("data")


@pytest.fixture(scope="session")
def service(service_data, with_plugins):
    """A shared `kuyuy serve` with one worker process, so that jobs run in order."""
    with serve(service_data, workers=1, environment=with_plugins) as service:
        yield service.ready()


class Script:
    """The test's side of the scripted plugin."""

    def __init__(self, folder):
        self._folder = folder
        (folder / "runs").touch()

    def request(self, behaviour):
        entry = {"id": "scripted", "behaviour": behaviour, "folder": str(self._folder)}
        return EXAMPLE_REQUEST | {"codes": [entry]}

    def _process_ids(self):
        return (self._folder / "runs").read_text().split()

    def runs(self):
        return len(self._process_ids())

    def process(self):
        """The process that runs the plugin, once it has begun."""
        return psutil.Process(int(eventually(self._process_ids)[-1]))

    def let_go(self):
        (self._folder / "go").touch()


@pytest.fixture
def script(tmp_path):
    script = Script(tmp_path)
    yield script
    script.let_go()


@pytest.fixture
def other_script(tmp_path_factory):
    script = Script(tmp_path_factory.mktemp("script"))
    yield script
    script.let_go()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """For `kuyuy batch`, with no key in the environment."""
    monkeypatch.delenv(KEY_VARIABLE, raising=False)
    (tmp_path / "obras de año").mkdir()
    return tmp_path / "obras de año"
