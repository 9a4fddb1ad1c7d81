"""Whether the model is one that the norm accepts: its weight, sections and partitions."""

from collections.abc import Iterator

import numpy as np

from codes.checks import Check, Status
from codes.e030.static import live_shares
from codes.e030.study import Study
from codes.formulas import compared, measured, named, worked
from formats.units import FORCE, LENGTH
from solver.arrays import Floats
from solver.building import Member, ShellModifiers, Slab, Wall
from solver.plans import on_story

_WEIGHT_SLACK = 0.95
_ROUNDING = 0.999
"""Mass and weight per volume are often typed with slightly different values of g."""


def weight_checks(study: Study) -> Iterator[Check]:
    building, clause = study.building, study.edition.clause("weight")
    computed = _required_weights(study)
    no_dead, no_live, too_light = [], [], []
    for index, story in enumerate(building.stories):
        slabs = on_story(building.all_slabs, index)
        if story.weight:
            too_light += [index] * bool(story.weight < _WEIGHT_SLACK * computed[index])
        elif not on_story(building.slabs, index) or not all(slab.dead for slab in slabs):
            no_dead.append(index)
        elif any(slab.live is None for slab in slabs):
            no_live.append(index)
    if no_dead:
        message = f"The floor's own weight is missing on {building.story_names(no_dead)}."
        needs = "a slab with its dead load, or the story's weight"
        yield Check("weight", clause, "not_evaluated", message, needs=needs)
    if no_live:
        message = f"A slab on {building.story_names(no_live)} has no live load; it is taken as 0."
        yield Check("weight", clause, "warning", message)
    for index in too_light:
        given, own = (study.out(w[index], FORCE) for w in (study.masses.weight, computed))
        name = study.names[index]
        message = f"The weight given for story {name} is less than that of its members and loads."
        # Where only members are known, their overlaps can explain a small shortfall.
        has_loads = any(slab.dead for slab in building.slabs if index in slab.stories)
        status: Status = "fail" if has_loads or given < own / 2 else "warning"
        formula = _weight_formula(study, index, computed, _WEIGHT_SLACK)
        yield Check(
            "weight", clause, status, message, story=name, value=given, limit=own, formula=formula
        )
    if not (no_dead or no_live or too_light):
        message = f"The seismic weight is {study.units.show(study.weight, FORCE)}."
        P = named("P = ΣPi", measured(study.weight, FORCE, study.units))
        yield Check("weight", clause, "pass", message, value=P.value, formula=P.text())


def _weight_formula(study: Study, story: int, required: Floats, slack: float) -> str:
    weights = study.masses.weight[story], required[story], slack * required[story]
    given, own, least = (measured(weight, FORCE, study.units) for weight in weights)
    return compared(named("Pi", given), "≥", worked("", f"{slack}·[(PD + ψ·PL)]", least, own))


def _required_weights(study: Study) -> Floats:
    weights, shares = study.structure.weights, live_shares(study.basis.category)
    return (weights.dead + sum(shares[use] * weights.live[use] for use in shares))[:, 0]


def mass_source_checks(study: Study) -> Iterator[Check]:
    """A model's own mass may be more than the norm's weight, and never less."""
    if not study.building.mass_source:
        return
    clause, required = study.edition.clause("weight"), _required_weights(study)
    given, shares = study.masses.weight, live_shares(study.basis.category)
    ratios = given / np.maximum(required, 1e-9)
    light = np.flatnonzero(ratios < _ROUNDING).tolist()
    if massless := study.structure.massless_stories():
        yield Check(
            "mass-source",
            clause,
            "not_evaluated",
            f"The mass source gives no mass to {study.building.story_names(massless)}, so the "
            "irregularities that compare stories mean little there.",
            needs="the weight of that floor, or a model in which that level is no story",
        )
    for index in light or [int(ratios.argmin())] * (not massless):
        own, least = (study.units.show(weights[index], FORCE) for weights in (given, required))
        yield Check(
            "mass-source",
            clause,
            "fail" if light else "pass",
            f"The mass source gives story {study.names[index]} {own}; the norm requires {least}."
            + " No story is lighter than that allows." * (not light),
            story=study.names[index],
            value=study.out(given[index], FORCE),
            limit=study.out(required[index], FORCE),
            formula=_weight_formula(study, index, required, _ROUNDING),
            advice=f"It is {1 - ratios[index]:.1%} short. It must hold every dead load, "
            f"{shares['floor']:.0%} of the live load on floors and {shares['roof']:.0%} on roofs. "
            "Remove `mass_source` to use that weight."
            if light
            else None,
        )


def section_checks(study: Study) -> Iterator[Check]:
    """The norm's forces and drift limits go with gross sections."""
    members: list[Member | Slab] = [*study.block.bare.members, *study.block.bare.all_slabs]
    modified = [(m.ref, own) for m in members for own in _stiffness_modifiers(m) if own != 1]
    for words, raises in (("raise", True), ("lower", False)):
        refs = (ref for ref, factor in modified if (factor > 1) == raises)
        if changed := list(dict.fromkeys(refs)):
            yield Check(
                "gross-sections",
                study.edition.clause("model"),
                "warning",
                f"Modifiers {words} the stiffness of {len(changed)} members, such as {changed[0]}, "
                "from that of the gross sections which the norm goes by.",
            )


def _stiffness_modifiers(member: Member | Slab) -> list[float]:
    if isinstance(member, Slab):
        own = member.plate.modifiers if member.plate else ShellModifiers()
        # Less bending in a slab only brings the model nearer to one of bare frames.
        return [own.f11, own.f22, own.f12, max(own.m11, own.m22, 1.0)]
    if isinstance(member, Wall):
        return [member.modifiers.f22, member.modifiers.f12]
    return [member.modifier(name) for name in ("area", "i22", "i33")]


def partition_checks(study: Study) -> Iterator[Check]:
    block, clause = study.block, study.edition.clause("partitions")
    partitions, both = block.data.get("partitions"), study.edition.runs_without_infill
    if partitions == "isolated":
        yield Check("partitions", clause, "not_applicable", "They are isolated.", required=False)
    elif block.panels:
        message = f"{len(block.panels)} infill panels are modelled as struts."
        message += " The structure is checked with and without them." * both
        yield Check("partitions", clause, "pass", message, required=False)
    else:
        message = "Partitions that are not isolated must be modelled, and the model has no infill."
        needs = 'building.infills, or "partitions": "isolated"'
        yield Check("partitions", clause, "not_evaluated", message, required=False, needs=needs)
    for ref in dict.fromkeys(panel.ref for panel in block.panels if panel.is_partial):
        panels = [panel for panel in block.panels if panel.ref == ref and panel.is_partial]
        worst = min(panels, key=lambda panel: 1 - panel.height / panel.clear_height)
        free = worst.clear_height - worst.height
        shown_free, shown_clear = (study.units.show(h, LENGTH) for h in (free, worst.clear_height))
        points = np.unique([end for panel in panels for end in (panel.start, panel.end)], axis=0)
        yield Check(
            "short-column",
            clause,
            "warning",
            f"Infill {ref} makes short columns (columna corta) on "
            f"{study.building.story_names(panel.story for panel in panels)}: only "
            f"{shown_free} of their {shown_clear} is free to bend, and they may fail in shear.",
            required=False,
            story=study.names[worst.story],
            value=free / worst.clear_height,
            advice=f"At the same end moments their shear is {worst.clear_height / free:.1f} times "
            "that of a free column. Isolate the infill from the columns, or design them for it.",
            details={"columns": [study.place(point - study.building.origin) for point in points]},
        )
