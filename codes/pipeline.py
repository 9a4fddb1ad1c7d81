"""From a request to its result: validation, each code in turn, the verdict."""

import json
import logging
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from functools import cache
from importlib.metadata import version
from typing import Any

from codes.checks import VERDICTS, verdict_of
from codes.comparison import compare_editions
from codes.geometry import model_figures
from codes.plugin import Findings, Job, Plugin, PluginError, Progress, uncollected
from codes.registry import installed
from formats.documents import fingerprint
from formats.errors import Fault, InputError, quoting, reject
from formats.plausibility import implausible_floors, implausible_values
from formats.request.document import Entry, read_request
from formats.request.slab_notes import slab_assumptions, slab_warnings
from solver.errors import ModelError

_VALIDATION_SHARE = 0.1
_JSON_SCALARS = {str, int, bool, type(None)}
_log = logging.getLogger(__name__)


def validate(request: Any, factored_nodes: float = math.inf) -> list[Fault]:
    """The request's warnings. Raises `InputError`, with every fault, if it cannot be analysed.

    A mesh of more than `factored_nodes` is not factored, so only `analyze` finds its mechanisms.
    """
    with _quoted(request):
        job, warnings = _accept(request, _Tracker(None), factored_nodes)
    job.close()
    return warnings


def analyze(request: Any, progress: Progress | None = None) -> dict[str, Any]:
    """Validate and analyse a request, and return the result document.

    A building that breaks a code is a result whose verdict is `fail`; only bad input raises
    `InputError`.
    """
    tracker = _Tracker(progress)
    with _quoted(request):
        job, warnings = _accept(request, tracker)
        entries, results = job.request.entries, []
        stated = job.request.data["building"].get("assumptions", ())
        stated = [*slab_assumptions(job.request), *stated]
        for index, entry in enumerate(entries):
            share = (1 - _VALIDATION_SHARE) / len(entries)
            tracker.begin(entry.id, _VALIDATION_SHARE + index * share, share)
            with _blaming(entry, tracker):
                plugin = job.plugins[entry.id]
                results.append(_result(plugin, plugin.run(entry, job), stated))
    job.close()
    document = {
        "kuyuy": kuyuy_version(),
        "input_sha256": fingerprint(request),
        "project": job.request.data.get("project", {}),
        "units": asdict(job.request.units),
        "verdict": max((result["verdict"] for result in results), key=VERDICTS.index),
        "warnings": [asdict(warning) for warning in warnings],
        "results": results,
        "model": model_figures(job.request.blocks, job.request.units),
    }
    if len(results) > 1:
        document["comparison"] = compare_editions(results)
    return document


@cache
def kuyuy_version() -> str:
    return version("kuyuy")


class _Tracker:
    """Places each stage's progress within the whole job's, which never goes back."""

    def __init__(self, progress: Progress | None) -> None:
        self._progress, self._done = progress, 0.0
        self.interruption: Exception | None = None
        self.begin("validating", 0.0, _VALIDATION_SHARE)

    def begin(self, stage: str, start: float, share: float) -> None:
        self._stage, self._start, self._share = stage, start, share
        self(0.0)

    def __call__(self, fraction: float) -> None:
        self._done = max(self._done, self._start + self._share * min(fraction, 1.0))
        try:
            if self._progress:
                self._progress(self._done, self._stage)
        except Exception as error:
            self.interruption = error
            raise


def _accept(
    raw: Any, tracker: _Tracker, factored_nodes: float = math.inf
) -> tuple[Job, list[Fault]]:
    registry = installed()
    options = {name: plugin.options for name, plugin in registry.plugins.items()}
    request = read_request(raw, options, registry.broken)
    job = Job(request, registry.plugins, tracker)
    faults, warnings = list[Fault](), [*implausible_values(request), *slab_warnings(request)]
    for block in request.blocks:
        try:
            for building in dict.fromkeys((block.bare, block.building)):
                structure = job.structure(building)
                if building.is_story_model or len(structure.mesh.model.xyz) <= factored_nodes:
                    structure.refuse_mechanism()
        except ModelError as error:
            faults += _faults_of(error)
        else:
            structure = job.structure(block.bare)
            warnings += [Fault(doubt.ref, doubt.text) for doubt in structure.doubts()]
            warnings += implausible_floors(structure, request.units)
    for entry in request.entries:
        try:
            with _blaming(entry, tracker):
                warnings += job.plugins[entry.id].validate(entry, job) or ()
        except InputError as error:
            faults += error.faults
    reject(faults)
    return job, list(dict.fromkeys(warnings))


@uncollected()
def _result(plugin: Plugin, findings: Findings, stated: Sequence[str]) -> dict[str, Any]:
    head = {"code": plugin.id, "title": plugin.title, "version": plugin.version}
    result = {
        **head,
        "verdict": None,
        **findings.data,
        "checks": [check.document() for check in findings.checks],
        "provisions": [
            {**vars(item), "clause": str(item.clause), "affects": list(item.affects)}
            for item in findings.provisions
        ],
        "assumptions": list(dict.fromkeys([*findings.assumptions, *stated])),
        "scope": findings.scope,
    }
    # The verdict comes from the checks alone, whatever a plugin puts in its data.
    result |= head | {"verdict": verdict_of(findings.checks)}
    return _as_json(result)


def _as_json(value: Any) -> Any:
    """A copy as JSON would give it back. Only what is unusual takes the slow way through text."""
    kind = type(value)
    if kind is list:
        return [
            own if type(own) is float and math.isfinite(own) else _as_json(own) for own in value
        ]
    if kind is dict and set(map(type, value)) <= {str}:
        return {
            key: own if type(own) in _JSON_SCALARS else _as_json(own) for key, own in value.items()
        }
    if isinstance(value, float) and math.isfinite(value):
        return float(value)
    if kind in _JSON_SCALARS:
        return value
    return json.loads(json.dumps(value, allow_nan=False))


def _faults_of(error: ModelError) -> list[Fault]:
    return [Fault(problem.ref, problem.text) for problem in error.problems]


@contextmanager
def _quoted(raw: Any) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(quoting(fault, raw) for fault in error.faults) from None


@contextmanager
def _blaming(entry: Entry, tracker: _Tracker) -> Iterator[None]:
    try:
        yield
    except ModelError as error:
        raise InputError(_faults_of(error)) from None
    except (Exception, SystemExit) as error:
        if isinstance(error, InputError | MemoryError) or error is tracker.interruption:
            raise
        _log.debug("Plugin %s failed", entry.id, exc_info=True)
        cause = f"{type(error).__name__}: {error}"
        raise PluginError(f"The plugin {entry.id} failed ({cause}).") from error
