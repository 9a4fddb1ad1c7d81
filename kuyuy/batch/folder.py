"""The requests of a folder, and the files that a batch writes for them."""

import json
import os
import sys
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from formats.documents import MAX_DOCUMENT_BYTES, read_json
from formats.errors import Fault, InputError
from kuyuy.service_error import ServiceError, SettingError
from reports.digest import COLUMNS, digest, error_text, summary_csv
from workers.jobs import Cause, fault_documents

Row = dict[str, Any]
"""What the summary says of a request: its `status`, and a digest or an `error` and its `cause`."""

SUMMARY = "summary.csv"
# A job's id and place mean nothing without a service, and both ways write the same file.
_COLUMNS = ("file", *(name for name in COLUMNS if name not in ("index", "id")))
_RESULT, _DRAFT = ".result", ".draft"


@dataclass(frozen=True)
class Versions:
    """Of whatever would analyse a request now."""

    kuyuy: str
    plugins: Mapping[str, str]

    @classmethod
    def of(cls, kuyuy: str, catalogue: Mapping[str, Any]) -> Self:
        return cls(kuyuy, {code["id"]: code["version"] for code in catalogue["codes"]})

    def made(self, result: Mapping[str, Any]) -> bool:
        return result["kuyuy"] == self.kuyuy and all(
            self.plugins.get(own["code"]) == own["version"] for own in result["results"]
        )


@dataclass(frozen=True)
class Folder:
    """A request's name is its path within `source`, with forward slashes."""

    source: Path
    out: Path

    @property
    def private(self) -> Path:
        return self.out / ".kuyuy"

    def names(self) -> list[str]:
        """A subfolder that cannot be listed is among them, so that it is reported."""
        if not self.source.is_dir():
            why = "is a file; see `kuyuy analyze`" if self.source.exists() else "does not exist"
            raise SettingError(f"the folder {self.source} {why}")
        found: list[Path] = []
        walk = os.walk(self.source, onerror=lambda error: found.append(Path(error.filename)))
        for folder, folders, files in walk:
            folders[:] = [name for name in folders if not _is_hidden(name)]
            found.extend(Path(folder, name) for name in files if _is_request(name))
        if not found:
            raise SettingError(f"the folder {self.source} has no request: no .json file is in it")
        return sorted(path.relative_to(self.source).as_posix() for path in found)

    def request(self, name: str) -> Any:
        path = self.source / name
        try:
            if path.is_fifo():  # opening it would wait for ever
                raise InputError([Fault("", "This is a pipe, not a file.")])
            with path.open("rb") as stream:
                return read_json(stream.read(MAX_DOCUMENT_BYTES + 1))
        except OSError as error:
            raise InputError([Fault("", f"It cannot be read: {error.strerror}.")]) from None

    def result_file(self, name: str) -> Path:
        """The suffix stays as it was spelt, so that a.json and a.JSON do not share a result."""
        stem, suffix = os.path.splitext(name)  # noqa: PTH122
        return self.out / f"{stem}{_RESULT}{suffix}"

    def reusable(self, name: str, input_hash: str, versions: Versions) -> Row | None:
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):  # a damaged one
            result = json.loads(self.result_file(name).read_bytes())
            if result["input_sha256"] == input_hash and versions.made(result):
                return _succeeded(result)
        return None

    def discard(self, name: str) -> None:
        if os.path.lexists(file := self.result_file(name)):
            file.unlink()

    def keep(self, name: str, result: Mapping[str, Any]) -> Row:
        try:
            self.write(self.result_file(name), [json.dumps(result, indent=2).encode(), b"\n"])
        except OSError as error:
            return failed("not-written", f"Its result cannot be written: {error.strerror}.")
        return _succeeded(result)

    def summarise(self, rows: Mapping[str, Row]) -> None:
        lines = summary_csv((row | {"file": name} for name, row in rows.items()), _COLUMNS)
        try:
            self.write(self.out / SUMMARY, lines)
        except OSError as error:
            raise ServiceError(
                f"cannot write {self.out / SUMMARY} ({error.strerror}); if a spreadsheet has it "
                "open, close it and run this again"
            ) from error

    def write(self, file: Path, parts: Iterable[bytes]) -> None:
        """All or nothing, even through a power cut."""
        draft = self.private / f"{uuid.uuid4().hex}{_DRAFT}"
        try:
            with draft.open("wb") as stream:
                stream.writelines(parts)
                stream.flush()
                os.fsync(stream.fileno())
            file.parent.mkdir(parents=True, exist_ok=True)
            draft.replace(file)
        finally:
            draft.unlink(missing_ok=True)

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Two runs at once would send everything twice."""
        try:
            self.private.mkdir(parents=True, exist_ok=True)
            lock = (self.private / "lock").open("ab")
        except OSError as error:
            raise SettingError(
                f"cannot write in {self.out} ({error.strerror}); choose another folder with --out"
            ) from error
        with lock:
            if _is_taken(lock.fileno()):
                raise SettingError(f"another `kuyuy batch` is writing in {self.out}")
            for draft in self.private.glob(f"*{_DRAFT}"):
                draft.unlink(missing_ok=True)
            yield


def failed(cause: str, text: str) -> Row:
    return {"status": "failed", "cause": cause, "error": text}


def faulty(error: InputError) -> Row:
    return failed(Cause.INVALID_INPUT, error_text({"errors": fault_documents(error.faults)}))


def _succeeded(result: Mapping[str, Any]) -> Row:
    return digest(result) | {"status": "succeeded"}


def _is_hidden(name: str) -> bool:
    """macOS and editors leave such files beside the real ones, and in archives."""
    return name.startswith((".", "~$")) or name == "__MACOSX"


def _is_request(name: str) -> bool:
    name = name.lower()
    return name.endswith(".json") and not (name.endswith(f"{_RESULT}.json") or _is_hidden(name))


def _is_taken(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error is a network drive that has no locks.
        return isinstance(error, BlockingIOError | PermissionError)
    return False
