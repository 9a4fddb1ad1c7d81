"""Each limit gives a clear refusal, and no body makes the API's processes large."""

import json
import re
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from pathlib import Path

import pytest

from codes.schemas import EXAMPLE_REQUEST
from formats.batches import MAX_BATCH_BYTES, MAX_BATCH_ITEMS
from formats.documents import MAX_CONTAINERS, MAX_DOCUMENT_BYTES
from formats.imports import MAX_IMPORT_BYTES
from formats.request.records import MAX_SAMPLES
from formats.request.stories import MAX_STORIES
from service.problems import SHOWN_FAULTS
from service.routes.analyses import FACTORED_NODES
from tests.buildings import frame, request
from tests.service.clients import api_alone
from tests.service.running import PATIENCE_SECONDS

MEMORY_CAP_MB = 700
COLUMN = {"at": [0, 0], "section": "COL"}
WALLS = [{"from": [0, y], "to": [8, y], "thickness": 0.2, "material": "C210"} for y in range(6)]


def building(**changes):
    return EXAMPLE_REQUEST | {"building": EXAMPLE_REQUEST["building"] | changes}


def stories(count):
    return [{"name": f"N{index}", "height": 3} for index in range(count)]


def with_record(samples, dt):
    record = {"dt": dt, "unit": "g", "x": [0.1] * samples}
    return EXAMPLE_REQUEST | {"codes": [{"id": "e031-2019", "records": [record]}]}


OVER = {
    "nested more than 32": lambda: b'{"a":' * 33 + b"1" + b"}" * 33,
    "1,000,000 objects": lambda: [[]] * MAX_CONTAINERS,
    "over 500 characters": lambda: {"k" * 2**20: ["\ud800"] * 200},
    "at most 150 items": lambda: building(stories=stories(MAX_STORIES + 1)),
    "at most 20,000 items": lambda: building(columns=[COLUMN] * 20_001),
    "200,000 members": lambda: building(
        stories=stories(MAX_STORIES), columns=[COLUMN | {"at": [x, 0]} for x in range(1400)]
    ),
    "60,000 wall shells": lambda: building(walls=WALLS, mesh_size=0.05),
    "200,000 numbers": lambda: with_record(MAX_SAMPLES + 1, 0.001),
    "more than 600 s": lambda: with_record(7000, 0.1),
}


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    with api_alone(tmp_path_factory.mktemp("limits")) as api:
        yield api


def begin_upload(api, path, length):
    link = socket.create_connection(("127.0.0.1", api.port), PATIENCE_SECONDS)
    head = f"POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {length}\r\n\r\n"
    link.sendall(head.encode() + json.dumps(EXAMPLE_REQUEST).encode())
    return link


@pytest.mark.parametrize("words", OVER)
def test_a_request_over_a_limit_is_told_which(api, words):
    answer = api.post("/v1/analyses", OVER[words]())
    assert words in " ".join(fault["detail"] for fault in answer.problem(422)["errors"])
    assert len(answer.body) < 10_000


@pytest.mark.parametrize(
    ("path", "length"),
    [
        ("/v1/analyses", MAX_DOCUMENT_BYTES + 1),
        ("/v1/batches", MAX_BATCH_BYTES + 1),
        ("/v1/imports", 2 * MAX_IMPORT_BYTES),
        ("/v1/records/spectra", 2 * MAX_IMPORT_BYTES),
        ("/v1/comparisons", 2**20),
        ("/v1/presizings", 2**20),
    ],
)
def test_a_body_over_its_routes_limit_is_refused_unread(api, path, length):
    answer = api.post(path, headers={"Content-Length": str(length)})
    assert "limit of" in answer.problem(413)["detail"]


def pinned(bays, story_count):
    """Every member is pinned at both ends, so nothing keeps it from swaying."""
    axes = [5 * bay for bay in range(bays + 1)]
    mechanism = frame(axes, axes, [3] * story_count)
    for member in mechanism["columns"] + mechanism["beams"]:
        member["releases"] = "pinned"
    return request(mechanism)


def test_a_mechanism_too_large_to_factor_in_the_api_is_found_by_a_worker(service):
    refused = service.post("/v1/analyses", pinned(2, 2)).problem(422)
    assert "a mechanism" in refused["errors"][0]["detail"]
    large = pinned(19, FACTORED_NODES // 20**2)  # the base's nodes are those too many
    assert service.post("/v1/analyses", large | {"category": "Z"}).pointers() == ["/category"]
    error = service.analyze(large)["error"]
    assert error["cause"] == "invalid-input"
    assert "a mechanism" in error["errors"][0]["detail"]


def test_a_batch_of_too_many_is_refused_whole(api):
    assert api.post("/v1/batches", [1] * (MAX_BATCH_ITEMS + 1)).pointers() == ["/analyses"]
    assert api.get("/v1/batches").json["batches"] == []


def test_an_answer_lists_only_so_many_faults(api):
    answer = api.post("/v1/analyses", building(slabs=[{"outline": [["", ""]] * 100}] * 20))
    assert len(answer.pointers()) <= SHOWN_FAULTS


def test_what_the_web_server_itself_refuses_is_a_problem_too(api):
    api.get(f"/v1/analyses?project={'a' * 9000}").problem(414)
    api.get("/v1/analyses", {"Prefer": "a" * 9000}).problem(431)


@pytest.mark.parametrize("path", ["/v1/analyses", "/v1/batches"])
def test_senders_that_stall_hold_nobody_up_and_create_nothing(api, path):
    with ExitStack() as stack:
        links = [stack.enter_context(begin_upload(api, path, 2**20)) for _ in range(12)]
        assert api.post(path, json.dumps(EXAMPLE_REQUEST).encode().ljust(2**20)).status == 202
        for link in links:
            link.shutdown(socket.SHUT_WR)
            assert link.recv(12) == b"HTTP/1.1 400"


def test_clients_that_do_not_read_a_large_answer_take_no_memory(api):
    def resident_bytes():
        return sum(process.memory_info().rss for process in api.descendants())

    body = json.dumps(EXAMPLE_REQUEST).encode().ljust(MAX_DOCUMENT_BYTES)
    path, clients = api.post("/v1/analyses", body).headers["Location"], 40
    before = resident_bytes()
    with ExitStack() as stack:
        for _ in range(clients):
            link = stack.enter_context(closing(HTTPConnection("127.0.0.1", api.port)))
            link.request("GET", f"{path}/request")
            unread = stack.enter_context(link.getresponse())
        assert resident_bytes() - before < clients * len(body) / 4
        assert unread.read() == body


@pytest.mark.skipif(sys.platform != "linux", reason="reads the peaks from /proc")
def test_heavy_bodies_at_once_stay_under_the_memory_cap(api):
    strings = b"[" + b'"ab",' * (MAX_DOCUMENT_BYTES // 5 - 1) + b"0]"
    lines = (b'{"building": "%s"}\n' % (b"a" * 2**20)) * 120
    calls = [("/v1/analyses", strings)] * 3 + [("/v1/batches?unknown=1", lines)] * 2
    with ThreadPoolExecutor(len(calls)) as threads:
        assert {own.status for own in threads.map(lambda call: api.post(*call), calls)} == {422}
    for process in api.descendants():
        peak = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())
        assert int(peak[1]) / 1024 < MEMORY_CAP_MB
