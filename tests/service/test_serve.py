"""Starting and stopping `kuyuy serve`."""

import signal
import socket
import stat
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psutil

import kuyuy.serve
from codes.schemas import EXAMPLE_REQUEST
from tests.service.running import WAIT, Command, eventually, is_alive, run_to_end, serve
from workers.jobs import Lane


def one_line_error(done, exit_code):
    assert (done.returncode, done.stdout) == (exit_code, ""), done.stderr
    (line,) = done.stderr.splitlines()
    return line


def broker_socket(service):
    (path,) = {found.laddr for found in service.child("valkey").net_connections("unix")} - {""}
    return Path(path)


def test_it_listens_on_loopback_alone_and_keeps_its_broker_private(service):
    listening = {
        tuple(connection.laddr)
        for process in service.descendants()
        for connection in process.net_connections("inet")
        if connection.status == psutil.CONN_LISTEN
    }
    assert listening == {("127.0.0.1", service.port)}
    assert stat.S_IMODE(broker_socket(service).parent.stat().st_mode) == 0o700


def test_each_worker_process_has_one_blas_thread(service):
    for lane in Lane:
        assert service.child(f"--lane={lane}").environ()["OPENBLAS_NUM_THREADS"] == "1"


def test_it_runs_in_awkward_surroundings_and_ctrl_c_stops_it_quietly(tmp_path):
    home = tmp_path / "Mis documentos" / ("año 100%? #" + "x" * 120)
    temporary = home / "tmp"
    temporary.mkdir(parents=True)
    for name in ("service.py", "workers.py", "codes.py", "celeryconfig.py", "gunicorn.conf.py"):
        (home / name).write_text("raise SystemExit('a file of the user was run')")
    environment = {
        "XDG_DATA_HOME": home,
        "TMPDIR": temporary,
        "LC_ALL": "es_PE.UTF-8",
        "CELERY_BROKER_URL": f"redis+socket://{tmp_path}/another-project",
    }
    with Command("serve", "--port", 0, environment=environment, cwd=home) as service:
        assert service.ready().analyze(EXAMPLE_REQUEST)["status"] == "succeeded"
        private_directory = broker_socket(service).parent
        assert service.stop(signal.SIGINT) == 0
        eventually(lambda: not service.descendants())
        assert {line["level"] for line in service.logged()} == {"info"}
        assert len(service.output.splitlines()) == len(service.logged()) + 2
    assert not private_directory.exists()
    assert (home / "kuyuy/kuyuy.sqlite3").exists()
    assert stat.S_IMODE((home / "kuyuy").stat().st_mode) == 0o700


def test_however_it_ends_no_process_is_left_and_a_restart_finishes_the_jobs(
    tmp_path, with_plugins, script
):
    def started(port=0):
        return serve(tmp_path / "data", port=port, environment=with_plugins)

    def end(service, number):
        private_directory, code = broker_socket(service).parent, service.stop(number)
        eventually(lambda: not service.descendants())
        assert not private_directory.exists()
        return code

    with ThreadPoolExecutor() as pool, started() as first:
        done = first.ready().analyze(EXAMPLE_REQUEST)
        waiting = pool.submit(first.post, "/v1/analyses", script.request("ignore"), WAIT)
        script.process()
        queued = first.submit(EXAMPLE_REQUEST)
        assert end(first, signal.SIGTERM) == 0
        assert waiting.result().status == 202, "a waiting client must still learn its job's id"
        running = waiting.result().json["id"]

    with started(first.port) as second:
        eventually(lambda: script.runs() == 2)
        assert second.ready().job(queued)["status"] == "queued"
        assert end(second, signal.SIGKILL) == -signal.SIGKILL

    with started(first.port) as third:
        assert third.ready().job(done["id"]) == done
        assert third.job(running)["status"] == "running"
        script.let_go()
        assert third.finished(running)["status"] == "succeeded"
        assert third.finished(queued)["status"] == "succeeded"
    assert script.runs() == 3


def test_a_part_that_dies_is_started_again(tmp_path):
    parts = {
        "broker": "valkey",
        "API": "service.server",
        "keeper": "workers.keeper",
        "interactive worker": "--lane=interactive",
    }
    with serve(tmp_path) as service:
        service.ready()
        victims = [service.child(word) for word in parts.values()]
        orphans = [own for victim in victims for own in victim.children()]
        for victim in victims:
            victim.kill()
        eventually(lambda: not any(map(is_alive, orphans)))
        assert service.analyze(EXAMPLE_REQUEST)["status"] == "succeeded"
        for name in parts:
            assert f"The {name} was killed by signal 9" in service.output
        assert service.stop() == 0
        eventually(lambda: not service.descendants())


def test_a_busy_port_is_one_line(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        done = run_to_end("serve", "--port", port, "--data", tmp_path)
    assert f"port {port}" in one_line_error(done, 1)


def test_a_data_directory_in_use_is_one_line(service, service_data):
    done = run_to_end("serve", "--port", 0, "--data", service_data)
    assert f"is using {service_data}" in one_line_error(done, 1)
    assert service.get("/readyz").status == 200


def test_a_data_directory_that_cannot_be_written_is_one_line(tmp_path):
    (tmp_path / "file").touch()
    done = run_to_end("serve", "--port", 0, "--data", tmp_path / "file/data")
    assert "cannot keep data in" in one_line_error(done, 1)


def test_on_windows_it_points_to_wsl(monkeypatch, capsys):
    monkeypatch.setattr(sys, "platform", "win32")
    assert kuyuy.serve.serve(0, None, None) == 1
    assert "WSL" in capsys.readouterr().err
