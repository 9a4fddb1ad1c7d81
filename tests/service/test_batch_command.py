"""`kuyuy batch` with no service."""

import os
import pty
import signal
import subprocess
import sys
import termios
from datetime import UTC, datetime, timedelta

import pytest

import kuyuy
from codes.schemas import EXAMPLE_REQUEST
from kuyuy.batch.command import start_time
from tests.service.clients import named
from tests.service.folders import FAULTY, batch, ended, put, results, summary
from tests.service.running import KUYUY, Command, eventually, is_alive


def test_a_result_is_reused_only_while_it_is_true(folder, capsys):
    for name in ("same", "edited", "spoilt", "broken", "old", "old-plugin", "damaged"):
        put(folder, f"{name}.json")
    passes = kuyuy.analyze(EXAMPLE_REQUEST)["verdict"] == "pass"
    assert batch(folder, "--workers", 1, "--strict") == (0 if passes else 1)

    put(folder, "same.json", encoding="utf-16")
    put(folder, "edited.json", named("another"))
    put(folder, "spoilt.json", FAULTY)
    (folder / "broken.json").write_text("")
    (folder / "results/damaged.result.json").write_text("[]")
    for name, key in (("old", "kuyuy"), ("old-plugin", "version")):
        file = folder / f"results/{name}.result.json"
        file.write_text(file.read_text().replace(f'"{key}": "', f'"{key}": "0'))
    before = results(folder)
    assert batch(folder, "--workers", 1) == 2
    after = results(folder)
    assert before.keys() - after.keys() == {"spoilt.result.json", "broken.result.json"}
    assert [name for name in after if after[name] == before[name]] == ["same.result.json"]
    assert "(1 from an earlier run)" in capsys.readouterr().out
    assert summary(folder, "verdict")["spoilt.json"] == ""


def test_strict_counts_a_failing_building_from_an_earlier_run(folder):
    stories = [{"name": "N1", "height": 3, "weight": 100, "stiffness": {"x": 500, "y": 500}}]
    codes = [{"id": "e030-2018", "system": {"x": "rc-frame", "y": "rc-frame"}}]
    request = {"site": {"zone": 4, "soil": "S2"}, "category": "C", "codes": codes}
    put(folder, "soft.json", request | {"building": {"stories": stories}})
    assert (batch(folder), batch(folder, "--strict")) == (0, 1)


def test_a_process_that_dies_takes_no_other_file(folder, script, with_plugins):
    put(folder, "a.json", script.request("ignore"))
    put(folder, "b.json")
    with Command("batch", folder, "--workers", 1, environment=with_plugins) as command:
        for run in (1, 2):
            eventually(lambda run=run: script.runs() == run)
            script.process().kill()
        assert ended(command) == 3
        assert "a.json: The process that analysed it died" in command.output
    assert summary(folder) == {"a.json": "failed", "b.json": "succeeded"}


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL], ids=["Ctrl-C", "SIGKILL"])
def test_a_stop_loses_nothing_that_finished(folder, script, with_plugins, number, capsys):
    put(folder, "a.json")
    put(folder, "b.json", script.request("ignore"))
    with Command("batch", folder, "--workers", 1, environment=with_plugins) as command:
        worker = script.process()
        assert batch(folder) == 2
        assert "another `kuyuy batch`" in capsys.readouterr().err
        if number == signal.SIGINT:
            assert command.stop(number) == 130
            assert summary(folder) == {"a.json": "succeeded", "b.json": "pending"}
        else:
            command.process.kill()
        eventually(lambda: not is_alive(worker))
        assert "Traceback" not in command.output
    before = results(folder)
    put(folder, "b.json")
    assert batch(folder) == 0
    assert results(folder)["a.result.json"] == before["a.result.json"]
    assert set(summary(folder).values()) == {"succeeded"}


def test_a_terminal_gets_a_bar(folder):
    (folder / "a.json").write_text("{")
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    subprocess.run([*KUYUY, "batch", folder], stderr=theirs, check=False)
    assert b"100%|" in os.read(ours, 10_000)
    os.close(ours)
    os.close(theirs)


def test_other_commands_import_none_of_it():
    heavy = "{'tqdm', 'numpy', 'yaml', 'http.client', 'multiprocessing'}"
    code = f"import sys, kuyuy.cli; assert not {heavy} & sys.modules.keys()"
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["missing"], "does not exist"),
        (["a.json"], "is a file"),
        (["empty"], "has no request"),
        ([".", "--out", "a.json"], "choose another folder"),
        ([".", "--start-at", "22:00"], "needs --url"),
        ([".", "--url", "127.0.0.1:8000"], "--url must be"),
        ([".", "--url", ""], "--url must be"),
        ([".", "--url", "http://me:secret@127.0.0.1"], "--url must be"),
    ],
)
def test_bad_arguments_get_one_line(folder, monkeypatch, capsys, arguments, words):
    monkeypatch.chdir(folder)
    put(folder, "a.json")
    (folder / "empty").mkdir()
    assert batch(*arguments) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert words in line
    assert "secret" not in line


def test_start_times():
    now = datetime.now(UTC)
    for text in ("22:00", "6:30", "00:00-05:00"):
        assert now <= start_time(text) <= now + timedelta(hours=25)
    assert start_time("2027-06-01 22:00-05:00") == datetime(2027, 6, 2, 3, tzinfo=UTC)
