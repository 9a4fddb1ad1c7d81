"""The manual's examples that need no service. tests/service/test_manual.py runs the others."""

import importlib
import inspect
import json
import os
import runpy
import shlex
import sys
import time
from contextlib import chdir
from itertools import pairwise
from types import SimpleNamespace

import pytest

import kuyuy
from kuyuy.cli import main
from tests.manual import (
    ANALYSED_EXAMPLE,
    DOCS,
    PAGES,
    PLUGINS,
    README,
    ROOT,
    SERVICE,
    block_with,
    blocks,
    commands,
    commands_like,
    json_with,
)
from tests.service.running import environment_with, output_of
from workers.webhooks import signature

# Where each part of a request belongs: by its page and a key of its own, an example and a place.
PARTS = {
    ("design.md", "bars"): ("designed-offices", "building/sections/COL/reinforcement"),
    ("design.md", "confined_length"): ("designed-offices", "building/reinforcement"),
    ("isolation.md", "base_weight"): ("isolated-clinic", "building/isolation"),
    ("pushover.md", "CP"): ("pushover-dwelling", "building/hinges"),
    ("pushover.md", "curve"): ("capacity-curve", "codes/0/capacity"),
    ("review.md", "claimed"): ("report-review", "submitted"),
}
# These are set beside what a real service sends, in tests/service.
ANSWERS = [("operating.md", "logger"), ("service.md", "data"), ("service.md", "errors")]


def json_blocks(page):
    return [json.loads(text) for language, text in blocks(page) if language == "json"]


def is_request(document):
    return isinstance(document, dict) and {"building", "codes"} <= document.keys()


def scripts(page):
    """Each Python block that is followed by what it prints."""
    return [
        (code, output)
        for (language, code), (following, output) in pairwise(blocks(page))
        if (language, following) == ("python", "text")
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_block_escapes_the_tests(page):
    assert {language for language, _ in blocks(page)} <= {
        *("sh", "json", "python", "text"),
        *["toml"] * (page == PLUGINS),
    }
    placed = [json_with(page, key) for name, key in (*PARTS, *ANSWERS) if name == page.name]
    assert [own for own in json_blocks(page) if not is_request(own) and own not in placed] == []
    modules = sum(language == "python" for language, _ in blocks(page)) - len(scripts(page))
    assert modules == (page in (PLUGINS, SERVICE)), "a script must be followed by what it prints"


@pytest.mark.parametrize(
    "document",
    [
        pytest.param(own, id=page.name)
        for page in PAGES
        for own in json_blocks(page)
        if is_request(own)
    ],
)
def test_a_whole_request_passes_without_warnings(document):
    result = kuyuy.analyze(document)
    assert (result["verdict"], result["warnings"]) == ("pass", [])


@pytest.mark.parametrize(("name", "key"), PARTS)
def test_a_part_of_a_request_runs_in_its_place(name, key):
    example, place = PARTS[name, key]
    owner = request = kuyuy.read_json((ROOT / f"examples/{example}.json").read_bytes())
    *path, last = place.split("/")
    for step in path:
        owner = owner[int(step) if step.isdecimal() else step]
    owner[last] = json_with(DOCS / name, key)
    if place == "submitted":  # it is of three stories
        del request["building"]["stories"][3:]
    assert kuyuy.analyze(request)["warnings"] == []


@pytest.mark.parametrize(
    ("code", "output"),
    [
        pytest.param(*own, id=page.name)
        for page in PAGES
        if page != PLUGINS
        for own in scripts(page)
    ],
)
def test_a_script_prints_what_is_shown(code, output, capsys):
    with chdir(ROOT):
        exec(code, {})
    assert capsys.readouterr().out == output


@pytest.mark.parametrize("command", commands_like(ANALYSED_EXAMPLE))
def test_an_example_is_analysed_by_its_command(command, capsys):
    with chdir(ROOT):
        assert main(command.split()[1:]) == 0
    printed = capsys.readouterr().out.splitlines()
    if command == commands(README)[0]:
        assert [line for line in blocks(README)[1][1].splitlines() if line not in printed] == []


def test_the_example_package_installs_and_works_as_a_plugin(tmp_path):
    (install,) = commands(PLUGINS)
    _, verb, folder = install.split()
    (package := tmp_path / folder).mkdir()
    (package / "pyproject.toml").write_text(block_with(PLUGINS, "[build-system]"), "utf-8")
    (package / "house_rules.py").write_text(block_with(PLUGINS, "class HeightCap"), "utf-8")
    output_of(sys.executable, "-m", "pip", verb, folder, "--no-deps", "--target=site", cwd=tmp_path)
    ((code, output),) = scripts(PLUGINS)
    variables = environment_with({"PYTHONPATH": tmp_path / "site"})
    assert output_of(sys.executable, "-c", code, cwd=ROOT, env=variables) == output


def test_the_check_of_a_webhook_accepts_only_what_kuyuy_signed():
    exec(block_with(SERVICE, "def is_genuine"), names := {})

    def is_genuine(body=b"{}", secret="whsec_a2V5", age=0):
        moment = int(time.time()) - age
        headers = {
            "webhook-id": "id",
            "webhook-timestamp": str(moment),
            "webhook-signature": signature(secret, "id", moment, b"{}"),
        }
        return names["is_genuine"]("whsec_a2V5", headers, body)

    assert is_genuine()
    assert not any([is_genuine(b"[]"), is_genuine(secret="whsec_b3Ry"), is_genuine(age=600)])
    assert not names["is_genuine"]("whsec_a2V5", {}, b"{}")


@pytest.mark.parametrize("command", commands_like("^kuyuy benchmark"))
def test_a_benchmarks_command_reaches_its_main_function(command, monkeypatch):
    """It would take minutes, so it is followed only that far."""
    real_import = importlib.import_module

    def stopping_short(name, package=None):
        module = real_import(name, package)
        if not name.startswith("benchmarks."):
            return module
        return SimpleNamespace(main=inspect.signature(module.main).bind)

    monkeypatch.setattr(importlib, "import_module", stopping_short)
    monkeypatch.setattr(os, "environ", os.environ.copy())
    monkeypatch.setattr(sys, "argv", shlex.split(command)[1:])
    with pytest.raises(SystemExit) as ended:
        runpy.run_module("benchmarks", run_name="__main__")
    assert isinstance(ended.value.code, inspect.BoundArguments)


@pytest.mark.parametrize("command", commands_like("^python -m benchmarks"))
def test_the_benchmark_of_imports_runs_on_the_example(command):
    _, *arguments = command.replace("[FILE...]", "examples/walled-school.e2k").split()
    assert "MiB" in output_of(sys.executable, *arguments, cwd=ROOT).splitlines()[-1]
