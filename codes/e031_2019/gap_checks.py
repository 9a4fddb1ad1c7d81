"""The room that an isolated building needs to move in."""

from collections.abc import Iterator
from dataclasses import replace

from codes.checks import Check, at_least
from codes.e030.checks.separation import least_gap
from codes.e030.formulas import least_gap_formula
from codes.e031_2019.clauses import ARTICLES
from codes.e031_2019.design import Design
from codes.formulas import Term, compared, lines, measured, named, worked
from formats.units import LENGTH


def gap_checks(design: Design) -> Iterator[Check]:
    """Every clear distance that the request states. E.030's least gaps by height still hold."""
    study, travel = design.model.study, float(design.travel.max())

    def length(value: float) -> Term:
        return measured(value, LENGTH, study.units)

    def check(name: str, what: str, gap: float | None, needed: float, *steps: Term) -> Check:
        message = f"{what} must be at least {study.units.show(needed, LENGTH)}."
        own = Check(
            name, ARTICLES["moat"], "not_evaluated", message, limit=study.out(needed, LENGTH)
        )
        if gap is None:
            return replace(own, required=False, needs="isolation.moat", formula=lines(*steps))
        message += f" It is {study.units.show(gap, LENGTH)}."
        value = study.out(gap, LENGTH)
        formula = lines(*steps[:-1], compared(named("e", length(gap)), "≥", steps[-1]))
        return replace(
            own, status=at_least(gap, needed), message=message, value=value, formula=formula
        )

    total = named("DTM", length(travel))
    yield check("moat", "The moat", design.model.isolation.get("moat"), travel, total)
    for axis, gap in study.block.data.get("setback", {}).items():
        what = f"The distance to the property line along {axis.upper()}"
        needed, s = (
            max(travel, least_gap(study, study.height) / 2),
            least_gap_formula(study, study.height),
        )
        least = worked("emin", "max([DTM], [s]/2)", length(needed), total, s)
        yield check("setback", what, gap, needed, s, least)
    for number, neighbor in enumerate(study.block.data.get("neighbors", ()), 1):
        height, theirs = neighbor.get("height", study.height), neighbor.get("displacement", 0.0)
        if neighbor.get("without_joint"):
            theirs = max(theirs, least_gap(study, height) / 2)
        needed = max(travel + theirs, least_gap(study, min(height, study.height)))
        what = f"The gap to {neighbor.get('name', f'neighbour {number}')}"
        s = least_gap_formula(study, min(height, study.height))
        least = worked("emin", "max([DTM] + [D2], [s])", length(needed), total, length(theirs), s)
        own = check("separation", what, neighbor["gap"], needed, s, least)
        if own.status == "pass" and not (theirs or "displacement" in neighbor):
            needs = "the neighbour's displacement"
            own = replace(own, status="not_evaluated", required=False, needs=needs)
        yield own
