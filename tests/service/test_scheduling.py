"""Whose job runs when, with keys, and what the log says of it."""

import socket
from contextlib import closing
from datetime import datetime, timedelta

import pytest

from codes.schemas import EXAMPLE_REQUEST
from tests.service.cluster import batch_jobs, started_cluster, submit_batch
from tests.service.running import WAIT, eventually
from tests.workers.servers import PASSWORD
from workers.database import connect
from workers.jobs import now, timestamp
from workers.migrations import migrate
from workers.store import Store
from workers.store.rows import changed
from workers.tables import batches, jobs

SETTINGS = {
    "KUYUY_LOG_LEVEL": "debug",
    "KUYUY_RETENTION_DAYS": 30,
    "KUYUY_WEBHOOK_NETWORKS": "127.0.0.1/32",
}


@pytest.fixture(scope="module")
def cluster(tmp_path_factory, with_plugins):
    with started_cluster(tmp_path_factory, with_plugins | SETTINGS) as cluster:
        migrate(cluster.database_url)
        with closing(Store(cluster.database_url)) as store:
            cluster.ana, cluster.luis = (
                {"Authorization": f"Bearer {store.keys.create(name)}"} for name in ("ana", "luis")
            )
        yield cluster.mend()


def analyze(cluster, headers, query=""):
    job = cluster.api.post(f"/v1/analyses{query}", EXAMPLE_REQUEST, headers | WAIT).json
    assert job["status"] == "succeeded"
    return job


def test_an_interactive_job_runs_while_a_batch_fills_the_workers(cluster, script):
    batch_id = submit_batch(cluster.api, [script.request("wait")] * 4, cluster.ana)
    eventually(lambda: script.runs() == 2)
    analyze(cluster, cluster.ana)
    counts = cluster.api.get(f"/v1/batches/{batch_id}", cluster.ana).json["counts"]
    assert (counts["running"], counts["queued"]) == (2, 2)
    script.let_go()
    batch_jobs(cluster.api, batch_id, cluster.ana)


def test_a_later_clients_batch_gets_its_share_of_the_workers(cluster, script, other_script):
    held, held_longer = script.request("wait"), other_script.request("wait")
    first = submit_batch(cluster.api, [held] * 2 + [held_longer] * 4, cluster.ana)
    eventually(lambda: script.runs() == 2)
    second = submit_batch(cluster.api, [held_longer] * 4, cluster.luis)
    script.let_go()
    eventually(lambda: other_script.runs() == 2)
    own = {first: cluster.ana, second: cluster.luis}
    for batch_id, key in own.items():
        assert cluster.api.get(f"/v1/batches/{batch_id}", key).json["counts"]["running"] == 1
    other_script.let_go()
    for batch_id, key in own.items():
        assert {job["status"] for job in batch_jobs(cluster.api, batch_id, key)} == {"succeeded"}


def test_a_batch_starts_by_itself_at_its_start_time(cluster):
    start = timestamp(now() + timedelta(seconds=1.5))
    batch_id = submit_batch(cluster.api, [EXAMPLE_REQUEST], cluster.ana, start_at=start)
    (job,) = batch_jobs(cluster.api, batch_id, cluster.ana)
    assert datetime.fromisoformat(job["started_at"]) >= datetime.fromisoformat(start)


def test_what_ended_before_the_retention_period_is_deleted(cluster):
    api, key = cluster.api, cluster.ana
    old, recent = (analyze(cluster, key)["id"] for _ in range(2))
    batch_id = submit_batch(api, [EXAMPLE_REQUEST], key)
    (item,) = batch_jobs(api, batch_id, key)
    engine = connect(cluster.database_url)
    with engine.begin() as connection:
        for job_id, days in ((old, 31), (recent, 29)):
            aged = jobs.update().filter_by(id=job_id)
            connection.execute(aged.values(finished_at=now() - timedelta(days)))
    closed = batches.update().where(batches.c.id == batch_id, batches.c.closed_at.is_not(None))
    eventually(lambda: changed(engine, closed.values(closed_at=now() - timedelta(31))))
    engine.dispose()
    cluster.worker.child("workers.keeper").kill()  # a new one looks at once
    for path in (f"analyses/{old}", f"analyses/{item['id']}", f"batches/{batch_id}"):
        eventually(lambda path=path: api.get(f"/v1/{path}", key).status == 404)
    assert api.get(f"/v1/analyses/{recent}", key).status == 200


def test_the_log_links_a_request_to_its_job_and_holds_no_secret(cluster):
    with socket.socket() as receiver:  # bound and not listening, so that it refuses the call
        receiver.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{receiver.getsockname()[1]}"
        headers = cluster.luis | {"X-Request-Id": "permit-7"}
        job = analyze(cluster, headers, f"?webhook=http://{address}/receivers-token")
        eventually(lambda: cluster.logged(job_id=job["id"], message="A webhook was tried"))
        cluster.api.call("DELETE", f"/v1/analyses/{job['id']}", headers=cluster.luis)
    ids = {"job_id": job["id"], "request_id": "permit-7"}
    assert cluster.logged(**ids, route="/v1/analyses", client="luis")
    assert cluster.logged(**ids, outcome="succeeded")
    assert all({"time", "level", "logger", "message"} <= line.keys() for line in cluster.logged())
    keys = [own["Authorization"].split("_")[-1] for own in (cluster.ana, cluster.luis)]
    for secret in (PASSWORD, *keys, address, "receivers-token"):
        assert secret not in cluster.api.output + cluster.worker.output
