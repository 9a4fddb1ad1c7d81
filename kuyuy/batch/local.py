"""A batch on this machine. Each process holds one file, so a death has one file to blame."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterable, Mapping
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any

from codes.pipeline import analyze, kuyuy_version
from codes.plugin import PluginError
from codes.registry import catalogue
from formats.errors import InputError
from kuyuy.batch.folder import Folder, Row, Versions, failed, faulty
from kuyuy.batch.progress import Progress
from workers.jobs import Cause
from workers.settings import default_processes

_LOOK_SECONDS = 0.5  # on Windows, Ctrl-C does not end a wait
_LOST = "The process that analysed it died, twice. The machine may have run out of memory."
# Windows has no other way, and one way everywhere is one way to test.
_SPAWN = multiprocessing.get_context("spawn")


class Pool:
    def __init__(self, folder: Folder, progress: Progress, workers: int | None) -> None:
        self._folder, self._progress = folder, progress
        self._size = workers or default_processes()

    def versions(self) -> Versions:
        return Versions.of(kuyuy_version(), catalogue())

    def run(self, wanted: Mapping[str, str]) -> None:
        # The second try is alone: short of memory, a system may kill the innocent process.
        for name in self._run(self._run(wanted, self._size), 1):
            self._progress.record(name, failed(Cause.WORKER_LOST, _LOST))
        self._progress.show()

    def _run(self, names: Iterable[str], size: int) -> list[str]:
        """Gives the files whose process died."""
        waiting, lost = deque(names), list[str]()
        workers: dict[Any, _Worker] = {}
        try:
            while waiting or workers:
                while waiting and len(workers) < size:
                    worker = _Worker(self._folder)
                    workers[worker.link] = worker
                    worker.give(waiting.popleft())
                for link in wait(list(workers), _LOOK_SECONDS):
                    worker = workers[link]
                    if (row := worker.answer()) is None:
                        lost.append(worker.name)
                    else:
                        self._progress.record(worker.name, row)
                    if row and waiting:
                        worker.give(waiting.popleft())
                    else:
                        workers.pop(link).stop()
                self._progress.show()
        finally:
            for worker in workers.values():
                worker.stop()
        return lost


class _Worker:
    def __init__(self, folder: Folder) -> None:
        self.link, theirs = _SPAWN.Pipe()
        self._process = _SPAWN.Process(target=_work, args=(folder, theirs))
        # On Unix it inherits this, so that Ctrl-C prints no traceback while it starts.
        usual = signal.signal(signal.SIGINT, signal.SIG_IGN)
        try:
            self._process.start()
        finally:
            signal.signal(signal.SIGINT, usual)
            theirs.close()

    def give(self, name: str) -> None:
        self.name = name
        with suppress(OSError):  # it has died, as its answer will show
            self.link.send(name)

    def answer(self) -> Row | None:
        try:
            return self.link.recv()
        except (EOFError, OSError):
            return None

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.link.close()


def _work(folder: Folder, link: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            link.send(_analysed(folder, link.recv()))


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _analysed(folder: Folder, name: str) -> Row:
    """The result is written here, so that it is safe before anyone hears of it."""
    try:
        return folder.keep(name, analyze(folder.request(name)))
    except InputError as error:
        return faulty(error)
    except PluginError as error:
        return failed(Cause.PLUGIN_FAILED, str(error))
    except MemoryError:
        return failed(Cause.OUT_OF_MEMORY, "The analysis ran out of memory.")
    except Exception as error:
        return failed(
            Cause.INTERNAL_ERROR, f"The analysis failed ({type(error).__name__}: {error})."
        )
