"""A batch of different buildings through `kuyuy serve`, while its workers are killed at random."""

import hashlib
import http.client
import json
import os
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any

import psutil

import kuyuy
from benchmarks.measuring import row
from workers.jobs import BATCH_NICENESS
from workers.settings import usable_cores

SIZE = 10_000
LEAST_SHARE = 0.5
_BARE_SAMPLE = 300
_PROBE_SECONDS, _STALLED_SECONDS = 1.0, 180
_KILLS, _WHOLE_POOL_EVERY = 20, 5


def building(index: int) -> dict[str, Any]:
    """A concrete frame of 2 to 8 stories, always the same for one index."""
    chance = random.Random(index)
    xs, ys = (
        [round(bay * span, 3) for bay in range(chance.randint(2, 4) + 1)]
        for span in (chance.uniform(3.5, 6), chance.uniform(3.5, 6))
    )
    lines = [([0, y], [xs[-1], y]) for y in ys] + [([x, 0], [x, ys[-1]]) for x in xs]
    outline = [[0, 0], [xs[-1], 0], [xs[-1], ys[-1]], [0, ys[-1]]]
    side, height = round(chance.uniform(0.4, 0.8), 2), round(chance.uniform(2.6, 3.2), 2)
    return {
        "project": {"name": f"Building {index}"},
        "units": {"force": "tonf", "length": "m"},
        "site": {"zone": chance.randint(1, 4), "soil": chance.choice(["S1", "S2", "S3"])},
        "category": "C",
        "building": {
            "materials": {"C": {"type": "concrete", "fc": "210 kgf/cm2"}},
            "sections": {
                "COL": {"shape": "rectangle", "b": side, "h": side, "material": "C"},
                "BEAM": {"shape": "rectangle", "b": 0.3, "h": 0.6, "material": "C"},
            },
            "stories": [{"name": f"N{n}", "height": height} for n in range(chance.randint(2, 8))],
            "columns": [{"at": [x, y], "section": "COL"} for x in xs for y in ys],
            "beams": [{"from": start, "to": end, "section": "BEAM"} for start, end in lines],
            "slabs": [{"outline": outline, "dead": 0.5, "live": 0.2}],
        },
        "codes": [{"id": "e030-2018"}],
    }


def _essence(result: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps(result, sort_keys=True).encode()).hexdigest()


def _analyze(request: dict[str, Any]) -> None:
    kuyuy.analyze(request)


def _warm_up() -> None:
    # As the batch's processes are, so that other work on the machine slows both alike.
    os.nice(BATCH_NICENESS)
    _analyze(building(0))


def bare_rate(indexes: range, cores: int) -> float:
    """In warm processes, which keep no result."""
    requests = [building(index) for index in indexes]
    with ProcessPoolExecutor(cores, initializer=_warm_up) as pool:
        list(pool.map(_analyze, requests[: 4 * cores]))
        start = time.monotonic()
        list(pool.map(_analyze, requests, chunksize=5))
        return len(requests) / (time.monotonic() - start)


@dataclass
class Service:
    process: psutil.Process
    port: int
    log: Path

    @contextmanager
    def opened(
        self, method: str, path: str, body: bytes | None = None, **headers: str
    ) -> Iterator[http.client.HTTPResponse]:
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=300)) as link:
            link.request(method, path, body, headers)
            response = link.getresponse()
            if response.status >= 300:
                sys.exit(f"{method} {path} gave {response.status}: {response.read()!r}")
            yield response

    def ask(self, method: str, path: str, body: Any = None, **headers: str) -> Any:
        with self.opened(method, path, body and json.dumps(body).encode(), **headers) as response:
            return json.load(response)

    def megabytes(self) -> float:
        """Of all its processes. On Linux, pages that they share count once."""
        total = 0
        for process in (self.process, *self.process.children(recursive=True)):
            with suppress(psutil.Error):
                own = process.memory_full_info()
                total += getattr(own, "pss", own.rss)
        return total / 1e6

    def kill_a_worker(self, is_whole_pool: bool) -> bool:
        with suppress(psutil.Error):
            for pool in self.process.children():
                if "--lane=batch" in pool.cmdline() and (processes := pool.children()):
                    (pool if is_whole_pool else random.choice(processes)).kill()
                    return True
        return False


@contextmanager
def serving(cores: int) -> Iterator[Service]:
    """With every setting at its default."""
    environment = {key: value for key, value in os.environ.items() if not key.startswith("KUYUY_")}
    with tempfile.TemporaryDirectory(prefix="kuyuy-benchmark-") as folder:
        log = Path(folder) / "log"
        options = ["--port=0", f"--data={folder}", f"--workers={cores}"]
        with log.open("w") as output:
            process = subprocess.Popen(
                [sys.executable, "-m", "kuyuy", "serve", *options],
                stdout=output,
                stderr=output,
                env=environment,
            )
        try:
            while not (found := re.search(r"is ready at http://[\d.]+:(\d+)", log.read_text())):
                if process.poll() is not None:
                    sys.exit(log.read_text())
                time.sleep(0.1)
            yield Service(psutil.Process(process.pid), int(found[1]), log)
        finally:
            process.terminate()
            process.wait()


@dataclass
class Watch:
    kills: Counter[bool] = field(default_factory=Counter)
    """By whether the whole pool was killed."""
    waits: list[float] = field(default_factory=list)
    answers: list[float] = field(default_factory=list)


def _seconds(job: dict[str, Any], start: str, end: str) -> float:
    return (datetime.fromisoformat(job[end]) - datetime.fromisoformat(job[start])).total_seconds()


def follow(service: Service, batch_id: str, size: int) -> Watch:
    """Until the batch ends or stalls: kills workers, sends interactive jobs and prints memory."""
    watch, tenths, done, moved_at = Watch(), 0, 0, time.monotonic()
    # A small batch gets fewer kills, or it would measure little but restarts.
    kill_at = sorted(random.sample(range(size * 9 // 10 + 1), max(1, _KILLS * size // SIZE)))
    while done < size and time.monotonic() - moved_at < _STALLED_SECONDS:
        time.sleep(_PROBE_SECONDS)
        counts = service.ask("GET", f"/v1/batches/{batch_id}")["counts"]
        if (ended := size - counts["queued"] - counts["running"]) > done:
            done, moved_at = ended, time.monotonic()
        if 10 * done // size > tenths:
            tenths = 10 * done // size
            row(f"Memory after {done:,}", f"{service.megabytes():.0f} MB")
        is_whole_pool = (watch.kills.total() + 1) % _WHOLE_POOL_EVERY == 0
        if kill_at and kill_at[0] <= done < size and service.kill_a_worker(is_whole_pool):
            watch.kills[is_whole_pool] += 1
            del kill_at[0]
        request, start = building(size + len(watch.waits)), time.monotonic()
        job = service.ask("POST", "/v1/analyses", request, Prefer="wait=120")
        watch.answers.append(time.monotonic() - start)
        watch.waits.append(_seconds(job, "created_at", "started_at"))
    return watch


def audit(service: Service, batch_id: str, size: int) -> bool:
    """Each building has one result, its own; and by the log, no job succeeded twice."""
    own: Counter[int] = Counter()
    again = differing = 0
    with service.opened("GET", f"/v1/batches/{batch_id}/results") as response:
        for job in map(json.loads, response):
            request, result = building(job["index"]), job.get("result", {})
            own[job["index"]] += result.get("project") == request["project"]
            if job["attempts"] > 1:
                again += 1
                differing += _essence(result) != _essence(kuyuy.analyze(request))
    with service.log.open() as log:
        lines = (json.loads(line) for line in log if line.startswith("{"))
        ends = Counter(line["job_id"] for line in lines if line.get("outcome") == "succeeded")
    lost = sum(not own[index] for index in range(size))
    doubled = sum(count > 1 for count in (*own.values(), *ends.values()))
    row("Run again after a kill", f"{again}, of which {differing} differ from kuyuy.analyze")
    row("Lost or failed", str(lost))
    row("Doubled", str(doubled))
    return not (lost or doubled or differing)


def _spread(seconds: list[float]) -> str:
    high = sorted(seconds)[int(0.95 * len(seconds))]
    figures = {"median": statistics.median(seconds), "95th percentile": high, "most": max(seconds)}
    return ", ".join(f"{name} {1000 * value:.0f} ms" for name, value in figures.items())


def main(size: int = SIZE) -> int:
    cores, sample = usable_cores(), range(0, size, max(1, size // _BARE_SAMPLE))
    print(f"A batch of {size:,} buildings on {cores} cores", flush=True)
    before = bare_rate(sample, cores)
    with serving(cores) as service:
        body = {"analyses": [building(index) for index in range(size)]}
        start = time.monotonic()
        batch_id = service.ask("POST", "/v1/batches", body)["id"]
        row("Accepted in", f"{time.monotonic() - start:.1f} s")
        watch = follow(service, batch_id, size)
        seconds = time.monotonic() - start
        row("Killed", f"{watch.kills[False]} processes and {watch.kills[True]} whole pools")
        is_whole = audit(service, batch_id, size)
    after = bare_rate(sample, cores)
    share = size / seconds / max(before, after)  # the slower was the more disturbed
    row("Bare kuyuy.analyze", f"{before:.1f} a second before, {after:.1f} after")
    row("Through the service", f"{size / seconds:.1f} a second, {share:.0%} ({seconds:.0f} s)")
    row(f"Wait of {len(watch.waits)} interactive jobs", _spread(watch.waits))
    row("From their request to the result", _spread(watch.answers))
    return int(not is_whole or share < LEAST_SHARE)
