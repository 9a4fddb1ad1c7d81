"""Real `kuyuy` processes, and a small HTTP client for them."""

import http.client
import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from kuyuy import parts

KUYUY = [sys.executable, "-P", "-m", "kuyuy"]
PATIENCE_SECONDS = 90  # only ever reached by a test that is failing
WAIT = {"Prefer": f"wait={PATIENCE_SECONDS}"}


def eventually(look):
    """The first true value that `look` gives."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (seen := look()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.03)
    return seen


def is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def kill_all(processes):
    """All are frozen first, as in a power cut, so that none can act on another's death."""
    for number in (signal.SIGSTOP, signal.SIGKILL):
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.send_signal(number)


def environment_with(variables):
    own = ("KUYUY_", "OPENBLAS_")  # the commands must choose these for themselves
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(own)}
    given = {name: str(value) for name, value in (variables or {}).items()}
    if "PYTHONPATH" in given.keys() & inherited.keys():  # which may name the code under test
        given["PYTHONPATH"] += os.pathsep + inherited["PYTHONPATH"]
    return inherited | given


def output_of(*command, **options):
    """Of any program, which must succeed."""
    words = list(map(str, command))
    done = subprocess.run(words, capture_output=True, encoding="utf-8", check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def run_to_end(*arguments, environment=None):
    return subprocess.run(
        [*KUYUY, *map(str, arguments)],
        env=environment_with(environment),
        capture_output=True,
        text=True,
        timeout=PATIENCE_SECONDS,
        check=False,
    )


@dataclass
class Answer:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        def refuse(constant):
            raise AssertionError(f"{constant} is not JSON")

        return json.loads(self.body.decode(), parse_constant=refuse)

    def problem(self, status):
        """The body, once known to be an RFC 9457 problem with this status."""
        assert self.status == status, self.body
        assert self.headers["Content-Type"] == "application/problem+json"
        assert b"Traceback" not in self.body
        assert self.json["status"] == status
        assert self.json["title"]
        assert self.json["detail"]
        return self.json

    def pointers(self):
        return [fault["pointer"] for fault in self.problem(422)["errors"]]


class Command:
    """A long-running `kuyuy` command."""

    def __init__(self, *arguments, environment=None, cwd=None, program=KUYUY):
        self._log = tempfile.NamedTemporaryFile(prefix="kuyuy-test-")  # noqa: SIM115
        self._seen = set()
        self.process = subprocess.Popen(
            [*program, *map(str, arguments)],
            env=environment_with(environment),
            cwd=cwd,
            stdin=subprocess.DEVNULL,
            stdout=self._log,
            stderr=self._log,
            process_group=0,
        )

    def __enter__(self):
        return self

    def __exit__(self, *_exception):
        self.descendants()
        self.process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(15)
        self.process.kill()
        self.process.wait()
        for process in self._seen:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        print(self.output)  # pytest shows it when the test fails
        self._log.close()

    @property
    def output(self):
        return Path(self._log.name).read_text()

    def ready(self):
        eventually(lambda: "is ready" in self.output or self.process.poll() is not None)
        assert self.process.poll() is None, self.output
        if found := re.search(r"http://127\.0\.0\.1:(\d+)", self.output):
            self.url, self.port = found[0], int(found[1])
        return self

    def descendants(self):
        if self.process.poll() is None:
            self._seen.update(psutil.Process(self.process.pid).children(recursive=True))
        return [process for process in self._seen if is_alive(process)]

    def child(self, word):
        children = psutil.Process(self.process.pid).children()
        (found,) = [child for child in children if word in " ".join(child.cmdline())]
        return found

    def kill(self):
        """SIGKILL for it and for everything that it started."""
        kill_all([psutil.Process(self.process.pid), *self.descendants()])
        self.process.wait()
        eventually(lambda: not self.descendants())

    def logged(self):
        """The lines of its JSON log."""
        return [json.loads(line) for line in self.output.split("\n")[:-1] if line.startswith("{")]

    def stop(self, number=signal.SIGTERM):
        """Signal its whole group, as a terminal does, and give the exit code."""
        self.descendants()
        os.killpg(self.process.pid, number)
        return self.process.wait(PATIENCE_SECONDS)

    def call(self, method, path, body=None, headers=None):
        if isinstance(body, dict | list):
            body = json.dumps(body).encode()
        connection = http.client.HTTPConnection("127.0.0.1", self.port, PATIENCE_SECONDS + 10)
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())
        finally:
            connection.close()

    def get(self, path, headers=None):
        return self.call("GET", path, headers=headers)

    def post(self, path, body=None, headers=None):
        return self.call("POST", path, body, headers)

    def submit(self, request):
        answer = self.post("/v1/analyses", request)
        assert answer.status == 202, answer.body
        return answer.json["id"]

    def job(self, job_id):
        return self.get(f"/v1/analyses/{job_id}").json

    def finished(self, job_id):
        return self.get(f"/v1/analyses/{job_id}", WAIT).json

    def analyze(self, request):
        return self.finished(self.submit(request))


def serve(data, workers=1, port=0, **options):
    return Command("serve", "--port", port, "--data", data, "--workers", workers, **options)


class Broker:
    """A Valkey server of the test's own, which it may stop and start again."""

    def __enter__(self):
        self._directory = tempfile.TemporaryDirectory(prefix="kuyuy-test-", dir="/tmp")
        self.socket_file = Path(self._directory.name) / "broker"
        self.url = parts.broker_url(self.socket_file)
        self.start()
        return self

    def __exit__(self, *_exception):
        self.stop()
        self._directory.cleanup()

    def start(self):
        part = parts.broker(self.socket_file, self.socket_file.with_suffix(".log"))
        self._process = subprocess.Popen(part.command)
        eventually(self.socket_file.exists)

    def stop(self):
        self._process.kill()
        self._process.wait()
        self.socket_file.unlink(missing_ok=True)
