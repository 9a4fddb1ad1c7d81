"""A batch from start to end: what is left to do, having it done, and how it went."""

import argparse
from collections import Counter
from collections.abc import Mapping
from typing import Protocol

from formats.documents import fingerprint
from formats.errors import InputError
from kuyuy.batch.folder import SUMMARY, Folder, Versions, faulty
from kuyuy.batch.progress import Progress
from kuyuy.service_error import ServiceError, SettingError
from reports.text import printable
from workers.jobs import Cause

FAULTY, FAILED = "with faults", "not analysed"
OUTCOMES = ("pass", "incomplete", "fail", FAULTY, FAILED)


class Runner(Protocol):
    def versions(self) -> Versions: ...

    def run(self, wanted: Mapping[str, str]) -> None:
        """Analyse these files, each given with its input hash, and record how each one ends."""


def run_batch(options: argparse.Namespace) -> Counter[str]:
    """Counts the files by their `OUTCOMES`."""
    folder = Folder(options.folder, options.out or options.folder / "results")
    progress = Progress(folder.names())
    runner = _runner(folder, progress, options)
    try:
        with folder.locked():
            wanted = _left_to_do(folder, progress, runner.versions())
            reused = sum("verdict" in row for row in progress.rows.values())
            folder.summarise(progress.rows)  # so that a kill leaves no stale verdict in it
            progress.start()
            try:
                runner.run(wanted)
            finally:
                progress.close()
                folder.summarise(progress.rows)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise ServiceError(f"{error.filename or folder.out}: {error.strerror}") from error
    except KeyboardInterrupt:
        goes_on = " The service goes on with what was sent." * (options.url is not None)
        progress.say(f"Stopped.{goes_on} The same command picks up from here.")
        raise
    outcomes = Counter(
        row.get("verdict") or (FAULTY if row["cause"] == Cause.INVALID_INPUT else FAILED)
        for row in progress.rows.values()
    )
    counts = ", ".join(f"{outcomes[own]} {own}" for own in OUTCOMES if outcomes[own])
    total, earlier = len(progress.rows), f" ({reused} from an earlier run)" * bool(reused)
    print(f"{total} request{'s' * (total > 1)}{earlier}: {counts}")
    print(printable(f"The summary is {folder.out / SUMMARY}"))
    return outcomes


def _runner(folder: Folder, progress: Progress, options: argparse.Namespace) -> Runner:
    if options.url is not None:
        from kuyuy.batch.remote import Remote

        return Remote(folder, progress, options.url, options.start_at)
    if options.start_at:
        raise SettingError("--start-at needs --url: it is the service that waits")
    from kuyuy.batch.local import Pool

    return Pool(folder, progress, options.workers)


def _left_to_do(folder: Folder, progress: Progress, versions: Versions) -> dict[str, str]:
    """Stale results go before anything runs, so that none is left however the run ends."""
    wanted = {}
    for name in progress.rows:
        try:
            input_hash = fingerprint(folder.request(name))
        except InputError as error:
            folder.discard(name)
            progress.record(name, faulty(error))
            continue
        if row := folder.reusable(name, input_hash, versions):
            progress.record(name, row)
        else:
            folder.discard(name)
            wanted[name] = input_hash
    return wanted
