"""What a code must offer, and what it is given. Plugins register under `kuyuy.codes`."""

import gc
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, Protocol, TypeVar, runtime_checkable

from codes.checks import Check, Clause, verdict_of
from formats.errors import Fault
from formats.request.blocks import Block
from formats.request.document import Entry, EntrySchema, Request
from solver.building import Building
from solver.lumped import structure_of
from solver.measures.turning import turned
from solver.measures.uprights import Uprights
from solver.structure import Structure

Made = TypeVar("Made")
Progress = Callable[[float, str], None]
"""Takes the fraction done and the stage's name. It cancels the job by raising."""


class PluginError(RuntimeError):
    """A plugin failed on a valid request. The message is fit for users."""


@dataclass(frozen=True)
class Provision:
    """A value that a code prescribes. Comparisons explain their differences with these."""

    id: str
    value: float | str | bool | None
    clause: Clause
    affects: tuple[str, ...]
    """The keys of the figures, and the ids of the checks, that it bears on in this building."""
    direction: str | None = None
    block: str | None = None


@dataclass(frozen=True)
class Findings:
    checks: Sequence[Check]
    scope: str
    """What a pass does not cover."""
    data: Mapping[str, Any] = field(default_factory=dict)
    """The rest of the result: plain JSON values, in the request's units."""
    assumptions: Sequence[str] = ()
    provisions: Sequence[Provision] = ()


def with_blocks(shared: Findings, blocks: Mapping[str | None, Findings]) -> Findings:
    """A lone block's figures stand at the top of the result, and named ones' under `blocks`."""
    checks, notes, data = list(shared.checks), list(shared.assumptions), dict(shared.data)
    for name, own in blocks.items():
        if name is None:
            data |= own.data
            checks += own.checks
        else:
            verdict = verdict_of([*shared.checks, *own.checks])
            data.setdefault("blocks", []).append({"name": name, "verdict": verdict, **own.data})
            checks += [replace(c, details={"block": name, **c.details}) for c in own.checks]
        notes += [note if name is None else f"{name}: {note}" for note in own.assumptions]
    stated = [item for own in (shared, *blocks.values()) for item in own.provisions]
    return Findings(checks, shared.scope, data, notes, stated)


@contextmanager
def uncollected() -> Iterator[None]:
    """For work that keeps nearly all of its many small objects, as a design and its result do.
    Searching them for garbage would take a quarter of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@runtime_checkable
class Plugin(Protocol):
    @property
    def id(self) -> str: ...

    @property
    def title(self) -> str: ...

    @property
    def version(self) -> str: ...

    @property
    def options(self) -> type[EntrySchema]:
        """The schema of its item in `codes`."""

    def validate(self, entry: Entry, job: "Job") -> Iterable[Fault]:
        """Quickly, before the job is accepted: raise `InputError`, or return any warnings."""

    def run(self, entry: Entry, job: "Job") -> Findings: ...


class Job:
    """One request. Its codes share each structure, so each stiffness is factored once."""

    def __init__(
        self, request: Request, plugins: Mapping[str, Plugin], progress: Callable[[float], None]
    ) -> None:
        self.request, self.plugins = request, plugins
        self._progress, self._part = progress, (0.0, 1.0)
        self._structures: dict[Building, Structure] = {}
        self._derived: dict[Hashable, Any] = {}
        self._uprights: dict[Building, Uprights] = {}

    def close(self) -> None:
        """Frees the structures now. They report to the job, a cycle that would keep them."""
        for made in (self._structures, self._derived, self._uprights):
            made.clear()

    def progress(self, done: float) -> None:
        """Call it with the fraction of this plugin's work that is done. It may raise to cancel."""
        start, share = self._part
        self._progress(start + share * done)

    @contextmanager
    def part(self, start: float, share: float) -> Iterator[None]:
        """Within it, progress (the solver's too) fills only this share of the work."""
        outer = self._part
        self._part = (outer[0] + outer[1] * start, outer[1] * share)
        try:
            yield
        finally:
            self._part = outer

    def each_block(self, work: Callable[[Block], Findings]) -> dict[str | None, Findings]:
        """By name, each with an equal share of the progress."""
        found, count = {}, len(self.request.blocks)
        for index, block in enumerate(self.request.blocks):
            with self.part(index / count, 1 / count):
                found[block.name] = work(block)
        return found

    def structure(self, building: Building) -> Structure:
        if building not in self._structures:
            self._structures[building] = structure_of(building, self.progress)
        return self._structures[building]

    def turned(self, building: Building, degrees: float) -> Building:
        return self.derived((building, degrees), lambda: turned(building, degrees))

    def derived(self, key: Hashable, make: Callable[[], Made]) -> Made:
        """Made once for all the codes: a design, or a variant of a building with its structure."""
        if key not in self._derived:
            self._derived[key] = make()
        return self._derived[key]

    def uprights(self, building: Building) -> Uprights:
        if building not in self._uprights:
            self._uprights[building] = Uprights(self.structure(building))
        return self._uprights[building]
