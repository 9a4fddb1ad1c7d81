"""`kuyuy batch`, as a real process: on its own, and against a real service."""

import csv
import json
import os
import pty
import signal
import socket
import subprocess
import sys
import termios
import threading
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import kuyuy
from codes.schemas import EXAMPLE_REQUEST
from kuyuy.batch import client
from kuyuy.batch.command import start_time
from kuyuy.cli import main
from tests.service.running import KUYUY, Command, eventually, is_alive, serve
from workers.database import sqlite_url
from workers.migrations import migrate
from workers.store import Store

FAULTY = EXAMPLE_REQUEST | {"category": "Z"}


def named(name):
    return EXAMPLE_REQUEST | {"project": {"name": name}}


def put(folder, name, request=None, encoding="utf-8"):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(json.dumps(request or named(name), ensure_ascii=False), encoding)


def summary(folder, column="status"):
    with (folder / "results/summary.csv").open(encoding="utf-8-sig", newline="") as stream:
        return {row["file"]: row[column] for row in csv.DictReader(stream)}


def results(folder):
    """Each file, with what changes if it is written again."""
    return {
        path.name: (path.stat().st_ino, path.stat().st_mtime_ns)
        for path in folder.rglob("*.result.*")
    }


def rounded(text):
    """A figure's last digits may differ from one analysis to another."""
    return json.loads(text, parse_float=lambda digits: round(float(digits) + 1e-7 / 3, 3))


def batch(*arguments):
    return main(["batch", *map(str, arguments)])


def ended(command):
    return command.process.wait(90)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.delenv(client.KEY_VARIABLE, raising=False)
    (tmp_path / "obras de año").mkdir()
    return tmp_path / "obras de año"


@pytest.fixture(scope="module")
def keyed(tmp_path_factory, with_plugins):
    """A service that needs a key, and lets a client have three unfinished items."""
    data = tmp_path_factory.mktemp("keyed")
    migrate(url := sqlite_url(data / "kuyuy.sqlite3"))
    key = (store := Store(url)).keys.create("office")
    store.close()
    environment = with_plugins | {"KUYUY_WAITING_BATCH_ITEMS": 3}
    with ExitStack() as stack:

        def start(port=0):
            """Again, it takes the place of the one that a test has killed."""
            started = stack.enter_context(serve(data, port=port, environment=environment))
            vars(service).update(vars(started.ready()), key=key, start=start)

        service = Command.__new__(Command)
        start()
        yield service


@contextmanager
def proxy(service, interfere):
    """`interfere(method, path, body, forward)` gives a status, headers and a body, or None to hang
    up."""

    class Handler(BaseHTTPRequestHandler):
        def answer(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))

            def forward():
                got = service.call(self.command, self.path, body or None, dict(self.headers))
                return got.status, {}, got.body

            if answer := interfere(self.command, self.path, body, forward):
                self.send_response(answer[0])
                for header in answer[1].items():
                    self.send_header(*header)
                self.end_headers()
                self.wfile.write(answer[2])

        do_GET = do_POST = answer

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def jobs_named(service, name):
    path = f"/v1/analyses?project={name}"
    return service.get(path, {"Authorization": f"Bearer {service.key}"}).json["analyses"]


def test_both_ways_write_the_same_files_from_a_real_folder(folder, keyed, monkeypatch, capsys):
    good = {
        "CASA.JSON": "utf-8-sig",
        "CASA.json": "utf-8",
        "Cañete/Año 2/colegio.json": "utf-16",
        "=Áncash.json": "cp1252",
    }
    for name, encoding in good.items():
        put(folder, name, encoding=encoding)
    put(folder, "faulty.json", FAULTY)
    for name in ("cut.json", "._CASA.json", ".git/a.json", "__MACOSX/a.json", "notes.txt"):
        put(folder, name)
        (folder / name).write_text("{")
    (folder / "gone.json").symlink_to("nowhere")

    assert batch(folder, "--workers", 2) == 2
    out, err = capsys.readouterr()
    assert "7 requests: 4 " in out
    assert "faulty.json: /category: " in err
    assert "cut.json: This is not valid JSON" in err
    assert "gone.json: It cannot be read" in err
    assert err.endswith("7 of 7 done\n")
    assert summary(folder)["'=Áncash.json"] == "succeeded"
    written = (folder / "results/Cañete/Año 2/colegio.result.json").read_bytes()
    assert rounded(written) == rounded(
        json.dumps(kuyuy.analyze(named("Cañete/Año 2/colegio.json")))
    )

    monkeypatch.setenv(client.KEY_VARIABLE, keyed.key)
    assert batch(folder, "--url", keyed.url, "--out", folder / "remote") == 2
    assert keyed.key not in "".join(capsys.readouterr()) + keyed.output
    here, there = (
        {path.relative_to(out): rounded(path.read_bytes()) for path in out.rglob("*.result.*")}
        for out in (folder / "results", folder / "remote")
    )
    assert len(here) == 4
    assert here == there
    assert len({file.read_bytes() for file in folder.rglob("summary.csv")}) == 1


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


@pytest.mark.parametrize("key", ["", "kuyuy_wrong", "kuyuy_wrong\nkey"])
def test_a_missing_or_wrong_key_is_named_and_not_shown(folder, keyed, monkeypatch, capsys, key):
    put(folder, "a.json")
    monkeypatch.setenv(client.KEY_VARIABLE, key)
    assert batch(folder, "--url", keyed.url) == 2
    err = capsys.readouterr().err
    assert client.KEY_VARIABLE in err
    assert "kuyuy_wrong" not in err


def test_no_redirect_is_followed(folder, capsys):
    put(folder, "a.json")
    paths = []

    def redirect(_method, path, *_):
        paths.append(path)
        return 307, {"Location": "/elsewhere"}, b""

    with proxy(None, redirect) as url:
        assert batch(folder, "--url", url) == 2
    assert "redirects" in capsys.readouterr().err
    assert paths == ["/openapi.yaml"]


def test_an_address_that_never_answers_is_given_up(folder, monkeypatch, capsys):
    put(folder, "a.json")
    monkeypatch.setattr(client, "FIRST_PATIENCE_SECONDS", 0)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        assert batch(folder, "--url", f"http://127.0.0.1:{closed.getsockname()[1]}") == 3
    assert "does not answer" in capsys.readouterr().err


def test_it_outlasts_refusals_lost_answers_and_cut_downloads(folder, keyed, monkeypatch):
    for number in range(3):
        put(folder, f"rough{number}.json")
    mishaps = [429, 503, "lost", "cut"]

    def interfere(method, path, body, forward):
        if body.count(b"\n") > 1:
            return 413, {}, b"<html>"
        if method == "POST" and mishaps[:1] in ([429], [503]):
            return mishaps.pop(0), {"Retry-After": "0"}, b""
        status, headers, answer = forward()
        if method == "POST" and mishaps[:1] == ["lost"]:
            mishaps.pop(0)
            return None
        if path.endswith("/results") and mishaps:
            mishaps.pop(0)
            answer = answer[:100]
        return status, headers, answer

    monkeypatch.setenv(client.KEY_VARIABLE, keyed.key)
    with proxy(keyed, interfere) as url:
        assert batch(folder, "--url", url) == 0
    assert (mishaps, len(results(folder)), len(jobs_named(keyed, "rough"))) == ([], 3, 3)


def test_killed_before_the_answer_it_sends_nothing_twice(folder, keyed, monkeypatch):
    put(folder, "unheard1.json")
    put(folder, "unheard2.json")
    monkeypatch.setenv(client.KEY_VARIABLE, keyed.key)
    stored = threading.Event()

    def withhold(method, _path, _body, forward):
        answer = forward()
        return stored.set() if method == "POST" else answer

    key = {client.KEY_VARIABLE: keyed.key}
    with (
        proxy(keyed, withhold) as url,
        Command("batch", folder, "--url", url, environment=key) as run,
    ):
        assert stored.wait(90)
        run.stop(signal.SIGKILL)
    put(folder, "unheard2.json", named("edited meanwhile"))
    assert batch(folder, "--url", keyed.url) == 0
    assert len(jobs_named(keyed, "unheard1")) == 1
    assert summary(folder, "project")["unheard2.json"] == "edited meanwhile"


def test_a_batch_for_later_can_be_left_and_cancelled(folder, keyed, monkeypatch):
    put(folder, "later.json")
    key, bearer = {client.KEY_VARIABLE: keyed.key}, {"Authorization": f"Bearer {keyed.key}"}
    arguments = ("--url", keyed.url, "--start-at", "2999-01-01T22:00-05:00")
    with Command("batch", folder, *arguments, environment=key) as command:
        eventually(lambda: "The service starts at 2999-01-0" in command.output)
        assert command.stop(signal.SIGINT) == 130
    sent = keyed.get("/v1/batches", bearer).json["batches"][0]
    assert (sent["status"], sent["start_at"]) == ("queued", "2999-01-02T03:00:00.000Z")
    keyed.post(f"/v1/batches/{sent['id']}/cancel", headers=bearer)
    monkeypatch.setenv(client.KEY_VARIABLE, keyed.key)
    assert batch(folder, "--url", keyed.url) == 3
    assert summary(folder) == {"later.json": "cancelled"}
    assert batch(folder, "--url", keyed.url) == 0


def test_it_survives_the_services_restart(folder, keyed, script):
    put(folder, "restart1.json")
    put(folder, "restart2.json", script.request("wait"))
    key = {client.KEY_VARIABLE: keyed.key}
    with Command("batch", folder, "--url", keyed.url, environment=key) as command:
        script.process()
        keyed.stop(signal.SIGKILL)
        eventually(lambda: not keyed.descendants())
        script.let_go()
        keyed.start(keyed.port)
        assert ended(command) == 0
        assert "Waiting for the service" in command.output
    assert set(summary(folder).values()) == {"succeeded"}
    assert len(jobs_named(keyed, "restart1")) == 1
