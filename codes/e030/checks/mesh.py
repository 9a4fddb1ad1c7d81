"""A drift so near its limit that the walls' mesh could hide a failure is found again on a finer
one. Coarse shells are too stiff, so the error is always on the unsafe side."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import partial

from codes.checks import Check, Status, at_most
from codes.formulas import compared, named, worked
from codes.plugin import Job
from formats.request.blocks import Block
from solver.errors import ModelError
from solver.mesh.refinement import likely_error, refined

_DRIFTS = ("drift", "drift-worst-direction")
MARGIN = 2.5
"""On the likely error, which is only the most that has been seen."""
MOST_NODES = 90_000
"""Both models are held at once, and each may take half of the memory that a building is allowed."""


def mesh_checks(
    job: Job, block: Block, checks: Iterable[Check], judge: Callable[[Block], Iterable[Check]]
) -> Iterator[Check]:
    """`checks` are what `judge` gave for the block as it is meshed."""
    coarse = _drifts(checks) if block.building.walls else {}
    worst = max(coarse.values(), key=_share, default=None)
    if not worst or worst.status != "pass":
        return
    model = job.structure(block.building).mesh.model
    error = likely_error(block.building, model)
    if _share(worst) * (1 + MARGIN * error) <= 1:
        return
    try:
        with job.part(1.0, 0.0):
            fine = _drifts(judge(_finer(job, block))) if len(model.xyz) <= MOST_NODES else {}
    except ModelError:
        fine = {}
    yield max(
        (_measured(coarse.get(place, worst), check) for place, check in fine.items()),
        key=lambda check: (check.status == "fail", _share(check)),
        default=_unmeasured(worst, error),
    )


def _finer(job: Job, block: Block) -> Block:
    building, bare = (
        job.derived((own, "refined"), partial(refined, own)) for own in (block.building, block.bare)
    )
    return replace(block, building=building, bare=bare)


def _drifts(checks: Iterable[Check]) -> dict[Hashable, Check]:
    """By where each was measured, and the worst of those that share a place."""
    found = sorted((check for check in checks if check.id in _DRIFTS and check.limit), key=_share)
    return {(c.id, c.direction, c.story, c.details.get("model")): c for c in found}


def _share(check: Check) -> float:
    return (check.value or 0.0) / (check.limit or 1.0)


def _measured(coarse: Check, fine: Check) -> Check:
    """The error falls at least as the shells' size does, so no more is left than halving showed."""
    drift, limit = fine.value or 0.0, fine.limit or 0.0
    before = min(_share(coarse) * limit, drift)
    bound = 2 * drift - before
    status: Status = at_most(bound, limit)
    if status == "fail" and fine.status == "pass":
        status = "not_evaluated"
    estimate = worked("Δ/h", "2·[(Δ/h)₂] − [(Δ/h)₁]", bound, drift, before)
    return replace(
        fine,
        id="drift-mesh",
        status=status,
        message=f"With the walls' shells halved, story {fine.story} drifts {drift:.5f}, and on a "
        f"still finer mesh it may reach {bound:.5f}; the limit is {limit:.3g}.",
        value=bound,
        advice="The figures shown are those of the coarser mesh." if status == "fail" else None,
        needs="a stiffer building, or a smaller mesh_size" if status == "not_evaluated" else None,
        formula=compared(estimate, "≤", limit),
    )


def _unmeasured(coarse: Check, error: float) -> Check:
    bound, limit = (coarse.value or 0.0) * (1 + error), coarse.limit or 0.0
    holds = at_most(bound, limit) == "pass"
    return replace(
        coarse,
        id="drift-mesh",
        status="warning" if holds else "not_evaluated",
        message=f"A finer mesh of the walls is too large to solve. On one, story {coarse.story} "
        f"might drift {bound:.5f}; the limit is {limit:.3g}.",
        value=bound,
        needs=None if holds else "a stiffer building, or smaller blocks",
        formula=compared(named("Δ/h", bound), "≤", limit),
    )
