from concurrent.futures import ThreadPoolExecutor, as_completed

import pytest

from service.server import PROCESSES, THREADS
from service.waiting import MAX_WAIT_SECONDS, MAX_WAITING_CLIENTS, preferred_wait
from tests.service.running import PATIENCE_SECONDS, WAIT


@pytest.mark.parametrize(
    ("header", "seconds"),
    [
        ("wait=10", 10),
        ("respond-async, Wait = 5", 5),
        ('wait="7"; other, handling=lenient', 7),
        ("wait=0.5", 0.5),
        pytest.param("wait=" + "9" * 5000, MAX_WAIT_SECONDS, id="huge"),
        ("", 0),
        ("wait=-1", 0),
        ("wait=nan", 0),
        ("nowait=5", 0),
    ],
)
def test_the_prefer_header_is_read(header, seconds):
    assert preferred_wait(header) == seconds


def test_a_wait_that_runs_out_gives_the_unfinished_job(service, script):
    answer = service.post("/v1/analyses", script.request("wait"), {"Prefer": "wait=0.2"})
    assert answer.status == 202
    assert answer.json["status"] in {"queued", "running"}


def test_more_waiting_clients_than_threads_block_nobody(service, script):
    job_id = service.submit(script.request("wait"))
    clients = PROCESSES * THREADS + 10
    without_seat = clients - PROCESSES * MAX_WAITING_CLIENTS
    with ThreadPoolExecutor(clients) as threads:
        calls = [
            threads.submit(service.get, f"/v1/analyses/{job_id}", WAIT) for _ in range(clients)
        ]
        answered = as_completed(calls, timeout=PATIENCE_SECONDS)
        for _ in range(without_seat):
            assert next(answered).result().json["status"] in {"queued", "running"}
        assert service.get("/healthz").status == 200
        assert service.get("/readyz").status == 200
        script.let_go()
    statuses = [call.result().json["status"] for call in calls]
    assert statuses.count("succeeded") >= MAX_WAITING_CLIENTS
