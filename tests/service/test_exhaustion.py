"""Running out of time, memory and disk."""

import base64
import os
import resource
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

import pytest

from codes.schemas import EXAMPLE_REQUEST
from service.answers import set_aside
from tests.service.cluster import batch_jobs, started_cluster, submit_batch
from tests.service.running import eventually, is_alive, serve

LIMITS = {"KUYUY_JOB_SECONDS": 4, "KUYUY_JOB_MEMORY_MB": 400}


@contextmanager
def small_disk(megabytes):
    """A folder, which is a file system of that size where mounting is allowed."""
    with tempfile.TemporaryDirectory(prefix="kuyuy-test-", dir="/tmp") as name:
        options = ["-t", "tmpfs", "-o", f"size={megabytes}m,mode=755"]
        with suppress(FileNotFoundError):
            subprocess.run(["mount", *options, "tmpfs", name], capture_output=True, check=False)
        try:
            yield Path(name)
        finally:
            if Path(name).is_mount():
                subprocess.run(["umount", "--lazy", name], check=True)


@contextmanager
def filled(disk, processes=()):
    """Where it is no disk of its own, `processes` are refused every write instead."""
    if disk.is_mount():
        with suppress(OSError), (disk / "filler").open("wb", buffering=0) as filler:
            while True:
                filler.write(bytes(2**16))
        yield
        (disk / "filler").unlink()
        return
    for process in processes:
        process.rlimit(resource.RLIMIT_FSIZE, (0, resource.RLIM_INFINITY))
    yield
    for process in filter(is_alive, processes):
        process.rlimit(resource.RLIMIT_FSIZE, (resource.RLIM_INFINITY,) * 2)


def noise(kilobytes):
    """An item that does not compress."""
    return {"noise": base64.b64encode(os.urandom(kilobytes * 1024)).decode()}


def listed(api):
    return {job["id"] for job in api.get("/v1/analyses?limit=100").json["analyses"]}


@pytest.fixture(scope="module")
def database_disk():
    with small_disk(16) as disk:
        yield disk


@pytest.fixture(scope="module")
def cluster(database_disk, tmp_path_factory, with_plugins):
    with started_cluster(tmp_path_factory, with_plugins | LIMITS) as cluster:
        (tables := database_disk / "tables").mkdir()
        database_disk.chmod(0o755)
        cluster.database_url = cluster.database.new_database(tables)
        yield cluster.mend()


def test_a_job_past_its_time_is_stopped_even_if_it_does_not_listen(cluster, script, other_script):
    polite = cluster.api.submit(script.request("wait"))
    deaf = cluster.api.submit(other_script.request("ignore"))
    process = other_script.process()
    for job in map(cluster.api.finished, (polite, deaf)):
        assert (job["error"]["cause"], job["attempts"]) == ("time-limit", 1)
    eventually(lambda: cluster.logged(job_id=polite, outcome="time-limit"))
    eventually(lambda: not is_alive(process))
    cluster.succeeds_once(cluster.api.submit(EXAMPLE_REQUEST))


@pytest.mark.parametrize("behaviour", ["grow", "gulp"])
def test_a_job_past_its_memory_is_stopped(cluster, script, behaviour):
    job = cluster.api.analyze(script.request(behaviour))
    assert (job["error"]["cause"], job["attempts"]) == ("out-of-memory", 1)
    assert "400 MiB" in job["error"]["detail"]
    cluster.succeeds_once(cluster.api.submit(EXAMPLE_REQUEST))


def test_postgresql_on_a_full_disk_refuses_work_and_recovers(cluster, database_disk):
    if not database_disk.is_mount():
        pytest.skip("needs the right to mount a tmpfs")
    api, accepted = cluster.api, listed(cluster.api)
    earlier = set(accepted)
    with filled(database_disk):
        api.post("/v1/batches", {"analyses": [noise(100)] * 5}).problem(503)
        # Its pages have room for a few more.
        while (answer := api.post("/v1/analyses", EXAMPLE_REQUEST)).status == 202:
            accepted.add(answer.json["id"])
        answer.problem(503)
    assert listed(api) == accepted
    for job_id in (*accepted - earlier, api.submit(EXAMPLE_REQUEST)):
        cluster.succeeds_once(job_id)


@pytest.fixture(scope="module")
def on_sqlite(with_plugins):
    with ExitStack() as stack:
        disk = stack.enter_context(small_disk(24))
        yield disk, stack.enter_context(serve(disk / "data", environment=with_plugins)).ready()


def test_sqlite_on_a_full_disk_refuses_work_and_recovers(on_sqlite, script):
    disk, service = on_sqlite
    running = service.submit(script.request("wait"))
    script.process()
    queued = service.submit(EXAMPLE_REQUEST)
    with filled(disk, service.descendants()):
        script.let_go()
        service.post("/v1/analyses", EXAMPLE_REQUEST).problem(503)
        service.post("/v1/batches", {"analyses": [EXAMPLE_REQUEST]}).problem(503)
        service.get("/readyz").problem(503)
        assert service.get(f"/v1/analyses/{running}", {"Prefer": "wait=1"}).status == 200
    assert listed(service) == {running, queued}
    for job in map(service.finished, (running, queued, service.submit(EXAMPLE_REQUEST))):
        assert (job["status"], job["attempts"]) == ("succeeded", 1)
    assert service.get("/readyz").status == 200


def test_a_large_answer_is_still_given_when_it_cannot_wait_on_disk(monkeypatch):
    content = os.urandom(2**21)
    with small_disk(1) as disk:
        monkeypatch.setattr(tempfile, "tempdir", str(disk if disk.is_mount() else disk / "gone"))
        assert b"".join(set_aside(content)) == content


def test_a_batch_too_large_for_the_disk_leaves_room_for_others(on_sqlite):
    disk, service = on_sqlite
    if not disk.is_mount():
        pytest.skip("needs the right to mount a tmpfs")
    service.post("/v1/batches", {"analyses": [noise(1000)] * 26}).problem(503)
    (job,) = batch_jobs(service, submit_batch(service, [EXAMPLE_REQUEST]))
    assert job["status"] == "succeeded"


def test_deleting_jobs_makes_room_again(on_sqlite):
    disk, service = on_sqlite
    if not disk.is_mount():
        pytest.skip("needs the right to mount a tmpfs")
    later = {"analyses": [noise(1500)], "start_at": "2999-01-01T00:00:00Z"}
    batch_ids = []
    while (answer := service.post("/v1/batches", later)).status == 202:
        batch_ids.append(answer.json["id"])
    answer.problem(503)
    for batch_id in batch_ids:
        assert service.call("DELETE", f"/v1/batches/{batch_id}").status == 204
    assert service.post("/v1/batches", later).status == 202
