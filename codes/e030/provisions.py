"""The values that an edition prescribed for this building, and what each bears on.

A provision that is idle here, such as a floor on C/R that does not govern, bears on nothing, so a
comparison never names it as a cause.
"""

from collections.abc import Iterator

from codes.e030 import dynamic, static
from codes.e030.assessment import Assessment
from codes.plugin import Provision
from formats.request.surroundings import AXES
from formats.units import LENGTH

_DRIFTS = ("drift", "drift-worst-direction", "drift-mesh")
_MOVEMENT = ("max_drift", "top_displacement", *_DRIFTS, "torsional")
_GAPS = ("setback", "separation", "joint")
_DESIGN = ("design_base_shear", "overturning")
_STATIC = ("static_base_shear", *_DESIGN)
_FORCES = ("dynamic_base_shear", *_STATIC)
_HAZARD = (*_FORCES, *_MOVEMENT, *_GAPS)
_REDUCTION = ("R", *_FORCES)


def provisions(assessment: Assessment) -> Iterator[Provision]:
    run, factors = assessment.runs[0], assessment.regularity.used
    study, edition, spectrum = run.study, run.study.edition, run.study.site.spectrum
    modal = run.demands[0].dynamic_shear is not None
    periods = [*study.periods, *(study.structure.modes(study.masses).period if modal else ())]
    descending = (*_HAZARD, "C", "scale_factor")
    of_modes = ("dynamic_base_shear", "scale_factor", *_DESIGN, *_MOVEMENT, *_GAPS)

    def stated(
        name: str,
        value: float | str | bool | None,
        topic: str,
        *affects: str,
        axis: str | None = None,
    ) -> Provision:
        return Provision(name, value, edition.clause(topic), affects, axis, study.block.name)

    yield stated("Z", spectrum.Z, "zone", "Z", *_HAZARD)
    yield stated("U", study.basis.U, "category", "U", *_HAZARD)
    yield stated("S", spectrum.S, "site", "S", *_HAZARD)
    yield stated("Tp", spectrum.Tp, "site", "Tp", *descending * bool(max(periods) > spectrum.Tp))
    past_TL = spectrum.TL is not None and bool(max(periods) > spectrum.TL)
    yield stated("TL", spectrum.TL, "site", "TL", *descending * past_TL)
    rises = modal and spectrum.rising and bool(min(periods) < 0.2 * spectrum.Tp)
    yield stated("rising_branch", spectrum.rising, "C", *of_modes * rises)
    yield stated("combination", study.combination, "combination", *of_modes * modal)
    share = edition.orthogonal_share
    yield stated("orthogonal_share", share, "directions", *_MOVEMENT, *_GAPS, "overturning")
    with_bare = _GAPS * bool(study.block.panels)
    yield stated(
        "without_infill",
        edition.runs_without_infill,
        "partitions",
        *with_bare,
        *("drift",) * bool(with_bare),
    )
    for group, value in vars(factors).items():
        yield stated(
            group, value, group, group, *_REDUCTION, "irregularity-restrictions", "static-method"
        )
    factor = dynamic.displacement_factor(edition, factors.regular)
    yield stated("displacement_factor", factor, "displacements", *_MOVEMENT, *_GAPS)
    least = dynamic.minimum_shear_share(factors.regular)
    yield stated("minimum_shear_share", least, "minimum_shear", "scale_factor", *_DESIGN)
    gap = study.out(edition.least_gap(study.height, spectrum.Z, spectrum.S), LENGTH)
    yield stated("minimum_gap", gap, "separation", "minimum_gap", *_GAPS)
    yield stated("overturning_factor", edition.overturning_factor, "overturning", "overturning")
    for index, (name, choice, demand) in enumerate(
        zip(AXES, study.systems, run.demands, strict=True)
    ):
        yield stated("system", choice.name, "system", "system", "system-allowed", axis=name)
        yield stated("R0", choice.R0, "R0", "R0", *_REDUCTION, axis=name)
        floored = (*_STATIC, "scale_factor") * (edition.least_C_over_R > demand.C / demand.R)
        yield stated("least_C_over_R", edition.least_C_over_R, "base_shear", *floored, axis=name)
        by_height = ("period", "C", *_STATIC) * (study.period_method == "height")
        yield stated("CT", study.period_coefficient(index), "period", *by_height, axis=name)
        uneven = static.height_exponent(study.periods[index]) > 1
        spread = (*_MOVEMENT, *_GAPS, "overturning") * (study.is_static and uneven)
        yield stated("top_force", edition.top_force, "distribution", *spread, axis=name)
        limited = ("drift_limit", *_DRIFTS, "torsional")
        yield stated("drift_limit", study.drift_limits[index], "drift", *limited, axis=name)
