"""Pre-sizing: from a grid, stories, a use and a site to a request that E.030 accepts."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any, NamedTuple

from codes.e030.checks.overall import REDUNDANCY_FACTOR
from codes.e030.plugin import editions_among
from codes.presizing import grid, rules
from codes.presizing.basis import Basis, assumptions, read_basis
from codes.presizing.search import Attempt, find_sizes
from codes.presizing.trial import Trial, statement
from codes.registry import installed
from formats.errors import Fault, InputError, quoting, reject
from formats.fields import Data
from formats.presizing import Brief, read_brief
from formats.request.surroundings import AXES
from formats.units import FORCE
from solver.building import GRAVITY

_FIGURES = ("system", "R", "period", "max_drift", "drift_limit")


class Bounds(NamedTuple):
    """On the work: frames cost by their columns, and walls by the facades that they may fill."""

    columns: int
    facade_area: int


def presize(raw: Any, bounds: Bounds | None = None) -> Data:
    """The pre-sizing document, whose `request` is None unless no check of it fails."""
    editions = editions_among(installed().plugins)
    try:
        brief = read_brief(raw, editions)
        reject(_beyond(brief, bounds) if bounds else ())
        basis = read_basis(brief, editions)
    except InputError as error:
        raise InputError(quoting(fault, raw) for fault in error.faults) from None
    return _document(basis, find_sizes(basis))


def _beyond(brief: Brief, bounds: Bounds) -> Iterator[Fault]:
    for what, size, most in (
        ("Columns times stories", brief.column_count, bounds.columns),
        ("The facades, in m²,", brief.facade_area, bounds.facade_area),
    ):
        if size > most:
            detail = f"{what} come to {size:,.0f}, and the limit here is {most:,}."
            yield Fault("/stories", f"{detail} Use `kuyuy presize` for a building this large.")


def _document(basis: Basis, attempt: Attempt) -> Data:
    document = {
        "code": basis.edition.id,
        "verdict": "fail",
        "reasons": attempt.reasons,
        "sizes": [asdict(size) for size in attempt.sizes],
        "enlargements": [asdict(step) for step in attempt.steps],
        "assumptions": list(assumptions(basis)),
        "cautions": [],
        "request": None,
    }
    if attempt.reasons or not attempt.trial:
        return document
    trial, result = attempt.trial, attempt.trial.result
    cautions = [f"It is irregular: {own['type']}." for own in result["irregularities"]]
    cautions += map(statement, trial.checks("warning"))
    cautions += _thin_walls(basis, trial)
    cautions += [f"{own['pointer']}: {own['detail']}" for own in trial.warnings]
    return document | {
        "verdict": result["verdict"],
        "reasons": [statement(own) for own in trial.checks("not_evaluated") if own["required"]],
        "assumptions": list(trial.request["building"]["assumptions"]),
        "cautions": list(dict.fromkeys(cautions)),
        "request": trial.request,
        **{axis: {key: result[axis][key] for key in _FIGURES} for axis in AXES},
        "scope": result["scope"],
    }


def _thin_walls(basis: Basis, trial: Trial) -> Iterator[str]:
    """E.060 multiplies a wall's shear by Mn/Mu, up to R, and only its bars tell by how much. Walls
    sized for all of R would often be twice what they need, so this only warns."""
    kgf = basis.brief.units.size(FORCE) / GRAVITY
    for axis, bracing in zip(AXES, trial.scheme.bracing, strict=True):
        if area := 200 * grid.wall_length(bracing.walls) * bracing.thickness:
            own = trial.result[axis]
            shear = REDUNDANCY_FACTOR * own["R"] * own["wall_share"] * own["design_base_shear"]
            if (times := round(rules.least_wall_area(shear * kgf, basis.fc) / area, 1)) > 1:
                yield (
                    f"The capacity shear of E.060 may ask the walls along {axis.upper()} for "
                    f"about {times:g} times their area. Design them before you fix their size."
                )
