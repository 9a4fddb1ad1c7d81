"""Each block on its bearings: analysed, checked and stated."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

from codes.checks import Check
from codes.e030.checks.mesh import mesh_checks
from codes.e030.figures import basis_figures
from codes.e030.study import Basis
from codes.e031_2019.assumptions import SCOPE, assumptions
from codes.e031_2019.basis import isolation_basis, narrow_bounds, stray_bearings
from codes.e031_2019.bearing_checks import bearing_checks
from codes.e031_2019.checks import design_checks
from codes.e031_2019.clauses import ARTICLES
from codes.e031_2019.design import Design, design
from codes.e031_2019.figures import design_figures
from codes.e031_2019.history import Ground
from codes.e031_2019.input_checks import input_checks
from codes.e031_2019.model import Model
from codes.e031_2019.options import IsolationOptionsSchema
from codes.e031_2019.presize import bearing_places, propose, target_check
from codes.e031_2019.procedure import chosen_method
from codes.e031_2019.seat import seats
from codes.e031_2019.static import NoEquilibriumError
from codes.e031_2019.superstructure_checks import superstructure_checks
from codes.plugin import Findings, Job, with_blocks
from formats.errors import Fault
from formats.request.blocks import Block
from formats.request.document import Entry, EntrySchema
from formats.units import LENGTH

_UNRESTORED = Check(
    "restoring-force",
    ARTICLES["restoring_force"],
    "fail",
    "Nothing brings the building back: fewer than two devices have any stiffness once they slide.",
    advice="Add rubber bearings or pendulums. No displacement or force is given without them.",
)
_UNCONVERGED = Check(
    "convergence",
    ARTICLES["displacement"],
    "not_evaluated",
    "No displacement from 0.01 mm to 10 m satisfies eq. 6, so there are no figures.",
    needs="devices that suit the building's weight; check their units",
)
_GAPS = Check(
    "joint",
    ARTICLES["moat"],
    "not_evaluated",
    "Isolated blocks may move towards each other, and their gaps are not checked.",
    needs="a check of each gap against the sum of the blocks' total displacements",
)


class IsolationPlugin:
    id = "e031-2019"
    title = "E.031 Aislamiento Sísmico, 2019 (DS 030-2019-VIVIENDA)"
    version = "1"
    options: type[EntrySchema] = IsolationOptionsSchema

    def validate(self, entry: Entry, job: Job) -> Iterable[Fault]:
        warnings = list(isolation_basis(entry, job).site.warnings)
        for block in job.request.blocks:
            warnings += [*narrow_bounds(block), *stray_bearings(block)]
        return warnings

    def run(self, entry: Entry, job: Job) -> Findings:
        basis = isolation_basis(entry, job)
        data: dict[str, Any] = {"spectrum": basis.edition.id} | basis_figures(
            basis, job.request.units
        )
        ground = Ground(entry.options, basis.site.spectrum, job)
        blocks = job.each_block(
            partial(_on_a_sound_mesh, partial(_block, basis, entry, ground), job)
        )
        found = with_blocks(Findings(basis.site.checks, SCOPE, data), blocks)
        return replace(found, checks=[*found.checks, *[_GAPS] * (len(blocks) > 1)])


def _on_a_sound_mesh(judge: Callable[[Block], Findings], job: Job, block: Block) -> Findings:
    found = judge(block)
    refined = mesh_checks(job, block, found.checks, lambda finer: judge(finer).checks)
    return replace(found, checks=[*found.checks, *refined])


def _block(basis: Basis, entry: Entry, ground: Ground, block: Block) -> Findings:
    job, options = ground.job, entry.options
    with job.part(0, 0.05):
        variants = seats(basis, job, block)
    bearings, start = list(block.data["isolation"].get("bearings", ())), 0.1
    data: dict[str, Any] = {}
    if "presize" in options:
        if not bearings or "at" not in bearings[0]:
            bearings = [{"at": place} for place in bearing_places(block.building)]
        with job.part(0.05, 0.5):
            bearings = propose(partial(Model, variants[0], options, job), bearings, ground)
        length, start = job.request.units.size(LENGTH), 0.55
        data["proposed_bearings"] = [
            {"at": [value / length for value in own["at"]], "device": own["device"]}
            for own in bearings
        ]
    found = [Check("bounds", ARTICLES["bounds"], "warning", f.detail) for f in narrow_bounds(block)]
    with job.part(0.05, 0.05):
        models = [Model(seat, options, job, bearings) for seat in variants]
        if models[0].is_placed and "effective" in models[0].isolation:
            # One stiffness and one damping can hide friction, its wider bounds and where it acts.
            models += [Model(seat, options, job, bearings, stated=False) for seat in variants]
        found += superstructure_checks(models[0])
        if not all(model.is_restored for model in models):
            return Findings([*found, _UNRESTORED], SCOPE, data)
    designs, share = [], (0.85 - start) / len(models)
    try:
        with job.part(0.05, 0.05):
            method = chosen_method(models)
        for index, model in enumerate(models):
            with job.part(start + index * share, share):
                designs.append(design(model, ground, method))
    except NoEquilibriumError:
        return Findings([*found, _UNCONVERGED], SCOPE, data)
    result, notes = designs[0], list(assumptions(designs[0]))
    found += [*design_checks(result), *bearing_checks(result), *input_checks(result)]
    found += [target_check(result)] if "presize" in options else []
    for bare in designs[1 : len(variants)]:
        notes.append("It is checked with and without its infill; the figures are with it.")
        found += _without_infill(bare)
    for own in designs[len(variants) :]:
        notes.append("The figures rest on the effective values; the bearings' own must pass too.")
        found += [
            replace(check, message=f"With the bearings' own properties: {check.message}")
            for check in (*design_checks(own), *bearing_checks(own))
            if check.status in ("fail", "not_evaluated") and check.required and check not in found
        ]
    with job.part(0.85, 0.15):
        return Findings(found, SCOPE, data | design_figures(result, ground), notes)


def _without_infill(bare: Design) -> list[Check]:
    return [
        replace(
            check,
            message=f"Without the infill: {check.message}",
            details={**check.details, "model": "without-infill"},
        )
        for check in (
            *superstructure_checks(bare.model),
            *design_checks(bare),
            *bearing_checks(bare),
        )
        if check.id not in ("partitions", "short-column")
    ]
