"""An assessment as the figures of a result, in the request's units."""

from typing import Any

import numpy as np

from codes.e030 import dynamic, static
from codes.e030.assessment import Assessment, Run
from codes.e030.checks import overall, separation
from codes.e030.checks.regularity import evidence
from codes.e030.demand import Factors
from codes.e030.irregularities.plan import Torsion
from codes.e030.nonstructural import floor_accelerations, nonstructural_forces
from codes.e030.plots import mode_shapes
from codes.e030.study import Basis, Study
from codes.rounding import rounded
from formats.request.surroundings import AXES
from formats.units import (
    FORCE,
    FORCE_PER_LENGTH,
    LENGTH,
    MOMENT,
    NUMBER,
    SPEED,
    STRESS,
    Dimension,
    Units,
)
from solver.arrays import Floats
from solver.lumped.structure import LumpedStructure

Figures = dict[str, Any]

_ACCELEROGRAPH_AREA, _ACCELEROGRAPH_STORIES = 10_000.0, 20
_MEASURED = {"vs30": SPEED, "n60": NUMBER, "su": STRESS}


def basis_figures(basis: Basis, units: Units) -> dict[str, Any]:
    site = site_figures(basis, units)
    return {"category": basis.category, "site": site, "parameters": parameters(basis)}


def parameters(basis: Basis) -> Figures:
    return basis.site.spectrum.parameters(basis.U)


def site_figures(basis: Basis, units: Units) -> Figures:
    site = basis.site
    place = {"ubigeo": site.district.ubigeo, **site.district.names} if site.district else {}
    measured = {key: value / units.size(_MEASURED[key]) for key, value in site.measured.items()}
    study = {"site_spectrum": bool(site.spectrum.study), "from_study": [*site.spectrum.from_study]}
    return {"zone": site.zone, **place, "soil": site.soil, **measured, **study}


def block_figures(assessment: Assessment, spectrum: Floats) -> Figures:
    """`spectrum` has the elastic one's points."""
    main, regularity = assessment.runs[0], assessment.regularity
    study, vertical = main.study, overall.vertical_coefficient(main.study)
    figures = {
        "method": "static" if study.is_static else "modal",
        "combination": None if study.is_static else study.combination,
        "static_method_allowed": assessment.static_method_allowed,
        "height": study.out(study.height, LENGTH),
        "weight": study.out(study.weight, FORCE),
        "total_weight": study.out(study.masses.weight.sum(), FORCE),
        "stories": _floors(study, vertical),
        "regular": regularity.used.regular,
        "rounds": [vars(factors) for factors in regularity.rounds],
        "irregularities": _irregularities(assessment),
        **_run(main, regularity.used),
        "vertical": {"coefficient": vertical, "force": study.out(vertical * study.weight, FORCE)},
        "minimum_gap": study.out(separation.least_gap(study, study.height), LENGTH),
        "nonstructural": nonstructural_forces(study, main.demands),
    }
    if isinstance(study.structure, LumpedStructure):
        figures["diaphragms"] = _diaphragms(study, study.structure)
    models = [figures]
    if len(assessment.runs) > 1:
        figures["without_infill"] = _run(assessment.runs[1], regularity.used)
        models.append(figures["without_infill"])
    known = assessment.sway.displacements is not None
    for name, needed in zip(AXES, separation.setbacks(assessment.sway), strict=True):
        for model in models:
            model[name]["setback"] = study.out(needed, LENGTH) if known else None
            model[name]["design_spectrum"] = rounded(spectrum / (1, model[name]["R"]))
    return figures | {"drawings": _drawings(study, models)}


def _run(run: Run, factors: Factors) -> Figures:
    study, worst = run.study, run.worst
    figures: Figures = {"modes": _modes(study)}
    figures |= {name: _direction(run, axis, factors) for axis, name in enumerate(AXES)}
    if worst:
        stories = story_table(study, **{key: (value, NUMBER) for key, value in vars(worst).items()})
        governing = dict(stories[int((worst.drift / worst.limit).argmax())])
        figures["worst_direction"] = {
            "story": governing.pop("name"),
            **governing,
            "stories": stories,
        }
    return figures


def _modes(study: Study) -> list[Figures]:
    if not study.structure.has_stiffness:
        return []
    modes = study.structure.modes(study.masses)
    found: list[Figures] = [
        {"period": period, "mass_ratio": dict(zip(("x", "y", "rz"), ratios, strict=True))}
        for period, ratios in zip(modes.period.tolist(), modes.mass_ratio.T.tolist(), strict=True)
    ][: modes.count]
    for mode, shape in zip(found, rounded(mode_shapes(study, modes)), strict=False):
        mode["shape"] = shape
    return found


def _direction(run: Run, axis: int, factors: Factors) -> Figures:
    study, demand = run.study, run.demands[axis]
    choice, period, moves = study.systems[axis], study.periods[axis], demand.movement
    edition, is_modal = study.edition, demand.dynamic_shear is not None
    torsion = next(
        (r.survey for r in edition.irregularities if isinstance(r.survey, Torsion)), None
    )
    twist = (
        torsion.ratios(study.aligned, axis)[0].max(axis=0) if torsion and study.uprights else None
    )
    torque = demand.static_forces * study.eccentricities[:, 1 - axis]
    top_share = static.top_force_share(period) if edition.top_force else 0.0
    mass_ratios = study.structure.modes(study.masses).mass_ratio[axis] if is_modal else None

    def out(value: float | None, dimension: Dimension) -> float | None:
        return None if value is None else study.out(value, dimension)

    return {
        "system": choice.name,
        "wall_share": choice.layout.wall_share if choice.layout else None,
        "R0": choice.R0,
        **vars(factors),
        "R": demand.R,
        "period": period,
        "period_method": study.period_method,
        "C": demand.C,
        "k": 1.0 if edition.top_force else static.height_exponent(period),
        "top_force": out(top_share * demand.static_shear, FORCE),
        "static_base_shear": out(demand.static_shear, FORCE),
        "dynamic_base_shear": out(demand.dynamic_shear, FORCE),
        "minimum_base_shear": out(
            dynamic.minimum_shear_share(factors.regular) * demand.static_shear, FORCE
        ),
        "scale_factor": demand.scale_factor,
        "design_base_shear": out(demand.base_shear, FORCE),
        "modes_for_90_percent": None
        if mass_ratios is None
        else dynamic.modes_for_mass(mass_ratios),
        "displacement_multiplier": dynamic.displacement_factor(edition, factors.regular) * demand.R,
        "drift_limit": study.drift_limits[axis],
        "max_drift": float(moves.drift.max()) if moves else None,
        "top_displacement": out(moves.displacement[-1] if moves else None, LENGTH),
        "max_relative_displacement": out(
            (moves.drift * study.building.heights).max() if moves else None, LENGTH
        ),
        "stories": story_table(
            study,
            static_force=(demand.static_forces, FORCE),
            static_torque=(torque if study.structure.plans[0].size.any() else None, MOMENT),
            shear=(demand.shear, FORCE),
            overturning=(demand.overturning, MOMENT),
            acceleration=(floor_accelerations(study, demand), NUMBER),
            stiffness=(study.story_stiffness(axis) if moves else None, FORCE_PER_LENGTH),
            drift=(moves.drift if moves else None, NUMBER),
            center_drift=(moves.center_drift if moves else None, NUMBER),
            displacement=(moves.displacement if moves else None, LENGTH),
            torsion_ratio=(twist, NUMBER),
        ),
    }


def _floors(study: Study, vertical: float) -> list[Figures]:
    structure, masses, origin = study.structure, study.masses, study.building.origin
    has_plan = structure.twists or structure.plans[0].has_slab
    rows = story_table(
        study,
        height=(study.building.heights, LENGTH),
        elevation=(study.building.levels[1:] - study.building.levels[study.building.grade], LENGTH),
        weight=(masses.weight, FORCE),
        vertical_force=(vertical * masses.weight, FORCE),
        center_of_mass=(masses.center + origin if has_plan else None, LENGTH),
        radius_of_gyration=(masses.radius if has_plan else None, LENGTH),
        center_of_rigidity=(
            structure.centers_of_rigidity(masses) + origin if structure.twists else None,
            LENGTH,
        ),
    )
    return [row | {"basement": index < study.building.grade} for index, row in enumerate(rows)]


def _diaphragms(study: Study, structure: LumpedStructure) -> list[Figures]:
    weight, center, radius = structure.diaphragm_masses(study.masses)
    return [
        {
            "story": study.names[story],
            "name": name,
            "weight": study.out(weight[index], FORCE),
            "center_of_mass": study.place(center[index]),
            "radius_of_gyration": study.out(radius[index], LENGTH),
        }
        for index, (story, name) in enumerate(structure.mesh.diaphragms)
        if weight[index]
    ]


def story_table(study: Study, **columns: tuple[Floats | None, Dimension]) -> list[Figures]:
    """A row for each story. What is unknown is null."""
    cells: dict[str, list[Any]] = {"name": study.names}
    for key, (values, dimension) in columns.items():
        if values is None:
            cells[key] = [None] * len(study.names)
        else:
            scaled = (values / study.units.size(dimension)).astype(object)
            scaled[np.isnan(values)] = None
            cells[key] = scaled.tolist()
    return [dict(zip(cells, row, strict=True)) for row in zip(*cells.values(), strict=True)]


def _irregularities(assessment: Assessment) -> list[Figures]:
    """One for each type, with the evidence of its worst occurrence."""
    study, found = assessment.runs[0].study, []
    for outcomes in zip(*assessment.regularity.outcomes, strict=True):
        rule, tagged = outcomes[0].rule, []
        for outcome, name in zip(outcomes, ("with-infill", "without-infill"), strict=False):
            tag = {"model": name} if len(outcomes) > 1 else {}
            tagged += [(f.severity, evidence(study, f) | tag) for f in outcome.findings]
        if occurrences := [item for _, item in sorted(tagged, key=lambda t: t[0], reverse=True)]:
            head = {
                "type": rule.type,
                "group": rule.group,
                "clause": str(study.edition.clause(rule.group)),
            }
            found.append(head | occurrences[0] | {"occurrences": occurrences})
    return found


def _drawings(study: Study, models: list[Figures]) -> Figures:
    """What the structural drawings must state. Of two models, the larger of each figure."""

    def stated(key: str) -> Figures:
        return {name: models[0][name][key] for name in AXES}

    def largest(key: str) -> Figures:
        known = models[0]["x"][key] is not None
        return {name: max(model[name][key] for model in models) if known else None for name in AXES}

    periods = stated("period")
    if study.structure.has_stiffness:
        periods = {name: study.period_by("modal", axis) for axis, name in enumerate(AXES)}
    figures = {
        "clause": str(study.edition.clause("drawings")),
        "system": stated("system"),
        "period": periods,
        "parameters": parameters(study.basis)
        | {key: stated(key) for key in ("R0", "Ia", "Ip", "R")},
        "base_shear": largest("design_base_shear"),
        "top_displacement": largest("top_displacement"),
        "max_relative_displacement": largest("max_relative_displacement"),
    }
    if (always := study.edition.accelerograph_categories) is not None:
        large = sum(plan.region.area for plan in study.structure.plans) >= _ACCELEROGRAPH_AREA
        tall = len(study.names) - study.building.grade > _ACCELEROGRAPH_STORIES
        figures["accelerographs"] = (
            ["base", "roof"] if tall else ["base"] * (large or study.basis.category in always)
        )
    return figures
