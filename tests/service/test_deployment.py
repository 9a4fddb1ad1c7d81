"""The Docker files and the proxy's configuration, as far as they go with no container engine."""

import json
import re
import shlex
import shutil
import sys
import tomllib
from pathlib import Path

import pytest
import yaml

from kuyuy.cli import _parser
from tests.manual import OPERATING, ROOT, SETTINGS, block_with, commands_like
from tests.service.running import output_of

DOCKERFILE = (ROOT / "Dockerfile").read_text("utf-8")
SERVICES = yaml.safe_load((ROOT / "compose.yaml").read_text("utf-8"))["services"]
HEALTH_CHECK, DEFAULT_COMMAND = map(json.loads, re.findall(r"CMD (\[.*\])", DOCKERFILE))


def program(name):
    return shutil.which(name) or pytest.skip(f"needs {name} on PATH")


def test_the_image_is_built_from_every_package():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    kept = re.findall("^!(.*)", (ROOT / ".dockerignore").read_text("utf-8"), re.MULTILINE)
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    assert {*wheel["packages"], *wheel["force-include"]} <= set(kept)


def test_compose_passes_on_every_setting():
    assert SERVICES["api"]["environment"].keys() & SERVICES["worker"]["environment"] >= SETTINGS


def test_each_container_is_given_a_command_of_kuyuys():
    given = [DEFAULT_COMMAND, SERVICES["api"]["command"], SERVICES["worker"]["command"]]
    for line in commands_like("^docker (compose )?run "):
        given.append(shlex.split(re.split(r" (?:api|kuyuy)(?: |$)", line)[1]) or DEFAULT_COMMAND)
    for arguments in given:
        assert _parser().parse_args(arguments).run


def test_the_health_checks_pass_on_a_running_service(service):
    _, *arguments = HEALTH_CHECK
    output_of(sys.executable, *(word.replace("8000", str(service.port)) for word in arguments))
    # A worker's container has no API, whose file is the fourth here.
    ready = service.child("workers.keeper").cmdline()[-1].removeprefix("--ready-file=")
    _, check = SERVICES["worker"]["healthcheck"]["test"]
    check = check.replace("$$", "$").replace("/tmp/kuyuy-*/", "./[!a]")
    output_of("sh", "-c", check, cwd=Path(ready).parent)


def test_compose_accepts_its_file_with_the_manuals_password(tmp_path):
    compose = program("docker-compose")
    shutil.copy(ROOT / "compose.yaml", tmp_path)
    output_of("sh", "-c", *commands_like("POSTGRES_PASSWORD"), cwd=tmp_path)
    assert (tmp_path / ".env").stat().st_mode & 0o077 == 0
    services = json.loads(output_of(compose, "config", "--format=json", cwd=tmp_path))["services"]
    password = services["postgres"]["environment"]["POSTGRES_PASSWORD"]
    assert len(password) == 48
    assert {services[own]["environment"]["PGPASSWORD"] for own in ("api", "worker")} == {password}
    published = [port["host_ip"] for own in services.values() for port in own.get("ports", ())]
    assert published == ["127.0.0.1"]


def test_caddy_hides_the_metrics_before_it_passes_a_call_on(tmp_path):
    (tmp_path / "Caddyfile").write_text(block_with(OPERATING, "reverse_proxy"))
    adapted = output_of(program("caddy"), "adapt", cwd=tmp_path)
    assert re.findall('"handler":"(static_response|reverse_proxy)"', adapted) == [
        "static_response",
        "reverse_proxy",
    ]
    assert '"path":["/metrics"]' in adapted
