"""An API with no workers, its keys, and a receiver of webhooks."""

import io
import json
import ssl
import threading
from contextlib import contextmanager, redirect_stdout
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from codes.schemas import EXAMPLE_REQUEST
from kuyuy.cli import main
from tests.service.running import Broker, Command, eventually

JSON_LINES = {"Content-Type": "application/x-ndjson"}
NEVER = "start_at=2999-01-01T00:00:00Z"
ENDED = ("finished", "cancelled")


def named(name):
    return EXAMPLE_REQUEST | {"project": {"name": name}}


def as_lines(requests):
    return b"".join(json.dumps(request).encode() + b"\n" for request in requests)


def ended_batch(service, accepted):
    assert accepted.status == 202, accepted.body

    def look():
        batch = service.get(accepted.headers["Location"]).json
        return batch["status"] in ENDED and batch

    return eventually(look)


@contextmanager
def api_alone(data, **environment):
    """Nothing that it accepts is run, and no webhook is sent."""
    with Broker() as broker:
        environment["KUYUY_BROKER_URL"] = broker.url
        with Command("api", "--port", 0, "--data", data, environment=environment) as api:
            api.data, api.broker = data, broker
            yield api.ready()


def keys(data, *arguments):
    with redirect_stdout(io.StringIO()) as printed:
        assert main(["keys", *arguments, "--data", str(data)]) == 0
    return printed.getvalue()


def bearer(key):
    return {"Authorization": f"Bearer {key.strip()}"}


class Receiver(ThreadingHTTPServer):
    """On loopback. It gives these answers in turn, and then 204, while `answers` is set."""

    request_queue_size = 64

    def __init__(self, *statuses, location="", certificate=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.statuses, self.location, self.calls = list(statuses), location, []
        self.url = f"http{'s' * bool(certificate)}://127.0.0.1:{self.server_port}"
        self.answers = threading.Event()
        self.answers.set()
        if certificate:
            context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            context.load_cert_chain(certificate)
            self.socket = context.wrap_socket(self.socket, server_side=True)

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.02], daemon=True).start()
        return self

    def __exit__(self, *_exception):
        self.answers.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.server.calls.append((self.path, self.headers, body))
        self.server.answers.wait()
        self.send_response(self.server.statuses.pop(0) if self.server.statuses else 204)
        self.send_header("Location", self.server.location)
        self.end_headers()

    do_GET = do_POST

    def log_message(self, *_arguments):
        pass
