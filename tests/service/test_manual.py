"""The manual's shell commands and answers, set against a real service."""

import copy
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from codes.schemas import EXAMPLE_REQUEST
from kuyuy.cli import _parser
from tests.formats.accelerograms.samples import CISMID, EW, NS, at2, rows
from tests.manual import (
    ANALYSED_EXAMPLE,
    DOCS,
    OPERATING,
    PAGES,
    ROOT,
    SERVICE,
    block_with,
    commands,
    json_with,
)
from tests.service.running import PATIENCE_SECONDS, environment_with, eventually

ELSEWHERE = {
    ANALYSED_EXAMPLE: "tests/test_doc_examples.py",
    "pip install|benchmark": "tests/test_doc_examples.py",
    "docker|POSTGRES_PASSWORD": "tests/service/test_deployment.py",
    r"^export KUYUY_\w+_URL=": "tests/service/test_faults.py, on servers of its own",
    "^kuyuy test$": "this very run",
}
LONG_RUNNING = re.compile(r"kuyuy (serve|api|worker)\b")
"""These are only parsed, since the fixture's service stands for them."""
RECORDS = {
    "lima.txt": CISMID,
    "maule.txt": rows(NS, EW),
    "RSN753_000.AT2": at2(),
    "RSN753_090.AT2": at2([value / 1000 for value in NS], "90"),
}
PRELUDE = """set -euo pipefail
curl() { command curl --silent --show-error --fail-with-body --noproxy '*' "$@"; }
"""


def own_commands(page):
    return [line for line in commands(page) if not re.search("|".join(ELSEWHERE), line)]


@pytest.fixture
def desk(tmp_path):
    """A folder with the files that the manual supposes its reader to have."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copy(ROOT / "examples/isolated-clinic.json", tmp_path / "hospital.json")
    house = block_with(DOCS / "inicio-rapido.md", '"building":')
    (tmp_path / "expedientes").mkdir()
    for name in ("casa.json", "expedientes/casa.json"):
        (tmp_path / name).write_text(house, "utf-8")
    for name, text in RECORDS.items():
        (tmp_path / name).write_text(text)
    return tmp_path


@pytest.mark.parametrize("page", list(filter(own_commands, PAGES)), ids=lambda page: page.name)
def test_its_commands_succeed(page, desk, service):
    lines = []
    for line in own_commands(page):
        if re.match(r"kuyuy [^|>]*$", line):
            _parser().parse_args(shlex.split(line)[1:])
        if not LONG_RUNNING.match(line):
            line = line.replace("http://127.0.0.1:8000", service.url)
            lines.append(line.replace(" --start-at 22:00", ""))
    variables = environment_with({"KUYUY": service.url, "XDG_DATA_HOME": desk})
    variables["PATH"] = f"{Path(sys.executable).parent}:{variables['PATH']}"
    done = subprocess.run(
        ["bash", "-xc", PRELUDE + "\n".join(lines)],
        cwd=desk,
        env=variables,
        capture_output=True,
        text=True,
        timeout=2 * PATIENCE_SECONDS,
        check=False,
    )
    assert done.returncode == 0, done.stderr[-2000:] + done.stdout[-1000:]


def test_the_problem_that_it_shows_is_the_services(service):
    request = copy.deepcopy(EXAMPLE_REQUEST)
    request["building"]["stories"][0]["height"] = -3
    assert service.post("/v1/analyses", request).json == json_with(SERVICE, "errors")


def test_the_log_line_that_it_shows_is_the_services(service):
    shown, job_id = json_with(OPERATING, "logger"), service.analyze(EXAMPLE_REQUEST)["id"]
    (line,) = eventually(
        lambda: [
            own for own in service.logged() if own.get("job_id") == job_id and "outcome" in own
        ]
    )
    assert line == shown | {key: line[key] for key in ("time", "job_id", "request_id", "seconds")}
