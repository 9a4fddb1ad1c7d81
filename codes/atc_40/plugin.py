"""Each block pushed, or its given curves taken, and judged at each hazard."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from codes.atc_40.assumptions import SCOPE, demand_assumptions, model_assumptions
from codes.atc_40.basis import MAX_MEMBERS, entry_faults, given_capacity, has_system, pushover_basis
from codes.atc_40.checks import direction_checks
from codes.atc_40.clauses import POINT
from codes.atc_40.coverage import model_checks, objective_check
from codes.atc_40.figures import direction_figures, overall
from codes.atc_40.levels import hazards
from codes.atc_40.members import Members
from codes.atc_40.model import PushModel
from codes.atc_40.options import PushoverOptionsSchema
from codes.atc_40.performance import Curve
from codes.checks import Check, verdict_of
from codes.e030.assessment import assess
from codes.e030.checks.floors import floor_checks
from codes.e030.checks.model import mass_source_checks, weight_checks
from codes.e030.figures import basis_figures
from codes.e030.study import Basis, Study
from codes.e060_2009.design import Design, design
from codes.e060_2009.plugin import design_entry, entry_design
from codes.plugin import Findings, Job, with_blocks
from formats.errors import Fault, reject
from formats.fields import Data
from formats.request.blocks import Block
from formats.request.document import Entry, EntrySchema
from formats.request.surroundings import AXES
from formats.units import FORCE
from solver.arrays import unit_vector
from solver.mesh.limits import require_within

_SET_UP = 0.1


class PushoverPlugin:
    id = "atc-40"
    title = "ATC-40 Seismic Evaluation and Retrofit of Concrete Buildings, 1996"
    version = "1"
    options: type[EntrySchema] = PushoverOptionsSchema

    def validate(self, entry: Entry, job: Job) -> Iterable[Fault]:
        reject(entry_faults(entry, job))
        return pushover_basis(entry, job).site.warnings

    def run(self, entry: Entry, job: Job) -> Findings:
        basis = pushover_basis(entry, job)
        shaken = replace(basis, U=entry.options.get("U", basis.U))
        data = {"spectrum": basis.edition.id, **basis_figures(shaken, job.request.units)}
        checks = [
            *basis.site.checks,
            objective_check(hazards(entry.options, basis.category), basis.category),
        ]
        blocks = job.each_block(partial(_block, basis, shaken, entry.options, job))
        return with_blocks(Findings(checks, SCOPE, data), blocks)


def _block(basis: Basis, shaken: Basis, options: Data, job: Job, block: Block) -> Findings:
    given, units = options.get("capacity", {}), job.request.units
    with job.part(0, _SET_UP):
        study = Study(basis, job, block, block.building)
        is_pushed = not block.bare.is_story_model and len(given) < len(AXES)
        model = _model(basis, options, job, block) if is_pushed else None
        shears = _design_shears(basis, job, block, model)
    behavior = options.get("behavior") or ("B" if model and _is_ductile(model.design) else "C")
    grid = study.uprights.grid if study.uprights and model and study.aligned is not study else 0.0
    checks, guards = [*weight_checks(study), *mass_source_checks(study)], list[Check]()
    if model:
        guards += [*floor_checks(study), *model_checks(model, design_entry(job) is not None, units)]
    has_gaps = verdict_of([*basis.site.checks, *checks, *guards]) != "pass"
    listed = hazards(options, basis.category)
    curve = partial(Curve, shaken, block.building, behavior, listed, has_gaps)
    notes = list(demand_assumptions(shaken, behavior, "behavior" in options))
    data: Data = {"weight": study.out(study.weight, FORCE), "behavior": behavior}
    every, share = [], (1 - _SET_UP) / 4
    for axis, name in enumerate(AXES):
        curves = [curve(given_capacity(given[name], study, axis))] if name in given else []
        can_push = model and not curves and model.roof_follows(unit_vector(grid + 90 * axis))
        for turn in (0, 1) if can_push else ():
            assert model
            with job.part(_SET_UP + (2 * axis + turn) * share, share):
                push = model.push(unit_vector(grid + 90 * axis + 180 * turn), job.progress)
            curves.append(curve(push.capacity, push))
        if curves:
            data[name] = direction_figures(curves, shears[axis], units)
            checks += direction_checks(name, curves, units)
        else:
            checks.append(_no_curve(name, bool(model)))
        every += curves
    checks += guards
    if model:
        notes += model_assumptions(model)
    notes += [
        "A curve that is given is taken to end at collapse, and to hold in both senses."
    ] * bool(given)
    data["objectives"] = overall(every, all(name in data for name in AXES))
    return Findings(checks, SCOPE, data | ({"grid_angle": grid} if grid else {}), notes)


def _no_curve(axis: str, has_model: bool) -> Check:
    message, needs = f"There is no curve along {axis.upper()}", f"capacity.{axis}, or a 3D model"
    if has_model:
        message += ", because the top floor does not follow the main mode"
        needs = "a model with its light top story given as a load, or a dynamic analysis"
    return Check(
        "performance-point", POINT, "not_evaluated", f"{message}.", direction=axis, needs=needs
    )


def _model(basis: Basis, options: Data, job: Job, block: Block) -> PushModel:
    members = Members(job, block, basis.category, options)
    frames = [*members.beams, *members.columns]
    require_within(
        len(frames) + len(members.walls),
        MAX_MEMBERS,
        "spans, columns and piers to push",
        block.bare.ref,
    )
    walls = zip(members.walls, members.piers, strict=True)
    needs_bars = not all(own.has_strength for own in frames) or not all(
        ("shear" if pier.material.kind == "masonry" else "moment") in own.given
        for own, pier in walls
    )
    found = None
    if needs_bars and (entry := design_entry(job)):
        found = entry_design(entry, job, block)
    elif needs_bars:
        if "stand_in_system" in basis.options:
            reject(
                [
                    Fault(
                        f"{block.bare.ref}/system",
                        "Declare the system, which its bars are checked under.",
                    )
                ]
            )
        found = design(basis, job, block)
    return PushModel(basis, options, job, members, found)


def _design_shears(
    basis: Basis, job: Job, block: Block, model: PushModel | None
) -> list[float | None]:
    """E.030's static base shear, where the system is known."""
    if model and model.design:
        return [own.static_shear for own in model.design.assessment.runs[0].demands]
    if not has_system(basis.options, block):
        return [None, None]
    return [own.static_shear for own in assess(basis, job, block).runs[0].demands]


def _is_ductile(found: Design | None) -> bool:
    if not found or any(not wall.panel for wall in found.walls):
        return False
    is_limited = any(own.name == "rc-limited-ductility" for own in found.actions.study.systems)
    return not is_limited and all(own.status in ("pass", "warning") for own in found.members)
