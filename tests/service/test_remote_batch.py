"""`kuyuy batch --url`, against a real service."""

import json
import signal
import socket
import threading
from contextlib import ExitStack, contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import kuyuy
from kuyuy.batch import client
from tests.service.clients import keys, named
from tests.service.folders import FAULTY, batch, ended, put, results, rounded, summary
from tests.service.running import PATIENCE_SECONDS, Command, eventually, serve


@pytest.fixture(scope="module")
def keyed(tmp_path_factory, with_plugins):
    """A service that needs a key, and lets a client have three unfinished items."""
    data = tmp_path_factory.mktemp("keyed")
    key = keys(data, "create", "office").strip()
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
    assert paths == ["/v1/codes"]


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
        assert stored.wait(PATIENCE_SECONDS)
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
