"""Values that are legal but that no real building has: usually a slip, or the wrong unit."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from formats.errors import Fault, child
from formats.fields import Data
from formats.request.document import Request
from formats.request.materials import concrete_modulus
from formats.units import (
    FORCE_PER_LENGTH,
    LENGTH,
    STRESS,
    TONF,
    UNIT_WEIGHT,
    Dimension,
    Units,
)
from solver.building import LIVE_LOAD_USES, Building, Slab
from solver.structure import Structure

Range = tuple[float, float]

_STRENGTHS = {"fc": (9e6, 120e6), "fm": (1e6, 25e6), "fy": (150e6, 800e6)}
_MODULI = {
    "concrete": (10e9, 55e9),
    "masonry": (0.5e9, 15e9),
    "steel": (170e9, 230e9),
    "timber": (3e9, 25e9),
}
_UNIT_WEIGHTS = {
    "concrete": (1.4 * TONF, 3.0 * TONF),
    "masonry": (1.0 * TONF, 2.5 * TONF),
    "steel": (7.0 * TONF, 8.6 * TONF),
    "timber": (0.3 * TONF, 1.3 * TONF),
}
_SECTION_SIZE = (0.02, 3.5)
_CONCRETE_SIZE = (0.09, 3.5)
FLOOR_WEIGHT = (0.2 * TONF, 3.0 * TONF)


def implausible_values(request: Request) -> Iterator[Fault]:
    buildings = [block.building for block in request.blocks]
    # A slab's material is often weightless, or stands for a deck. Its dead load is checked instead.
    of_slabs = {s.plate.material.ref for b in buildings for s in b.all_slabs if s.plate}
    of_slabs -= {member.material.ref for building in buildings for member in building.members}
    for name, material in request.data["building"].get("materials", {}).items():
        if (ref := child("/building/materials", name)) in of_slabs:
            material = {key: value for key, value in material.items() if key != "unit_weight"}
        yield from _material(material, ref, request.units)
    for block in request.blocks:
        yield from _sizes(block.bare, request.units)
        yield from _loads(block.bare, request.units)


def implausible_floors(structure: Structure, units: Units) -> Iterator[Fault]:
    building = structure.building
    masses = structure.masses(dict.fromkeys(LIVE_LOAD_USES, 0.25))
    for index, (story, plan) in enumerate(zip(building.stories, structure.plans, strict=True)):
        if not plan.has_slab:
            continue
        usual = (0.0, FLOOR_WEIGHT[1]) if building.is_roof(index) else FLOOR_WEIGHT
        ref = f"{story.ref}/weight" if story.weight else story.ref
        what = f"The weight of story {story.name} over its area"
        yield from _outside(
            masses.weight[index] / plan.region.area, usual, what, ref, units, STRESS
        )
        if story.center_of_mass:
            outline = shapely.Polygon(plan.outline)
            if not outline.intersects(shapely.Point(masses.center[index])):
                yield Fault(f"{story.ref}/center_of_mass", "It lies outside the floor's plan.")
        if story.radius_of_gyration:
            uniform = math.hypot(*plan.size) / math.sqrt(12)
            ref, usual = f"{story.ref}/radius_of_gyration", (uniform / 2, 1.75 * uniform)
            what = "For this plan, the radius of gyration"
            yield from _outside(story.radius_of_gyration, usual, what, ref, units, LENGTH)


def _outside(
    value: float, usual: Range, what: str, ref: str, units: Units, dimension: Dimension
) -> Iterator[Fault]:
    if not usual[0] <= value <= usual[1]:
        shown, low, high = (units.show(number, dimension) for number in (value, *usual))
        yield Fault(
            ref, f"{what} is {shown}; it is usually {low} to {high}. Check it and its unit."
        )


def _material(data: Data, ref: str, units: Units) -> Iterator[Fault]:
    kind = data["type"]
    ranges = {**_STRENGTHS, "E": _MODULI[kind], "unit_weight": _UNIT_WEIGHTS[kind]}
    ranges["G"] = (_MODULI[kind][0] / 20, _MODULI[kind][1] / 2)
    found = [
        fault
        for key, usual in ranges.items()
        if key in data
        for fault in _outside(
            data[key],
            usual,
            f"This {kind}'s {key}",
            f"{ref}/{key}",
            units,
            UNIT_WEIGHT if key == "unit_weight" else STRESS,
        )
    ]
    yield from found
    if not found and "E" in data and "fc" in data:
        norm = concrete_modulus(data["fc"])
        what = "For its f'c, this concrete's E"
        yield from _outside(data["E"], (0.6 * norm, 1.3 * norm), what, f"{ref}/E", units, STRESS)


def _sizes(building: Building, units: Units) -> Iterator[Fault]:
    for story in building.stories:
        what, ref = f"The height of story {story.name}", f"{story.ref}/height"
        yield from _outside(story.height, (1.8, 12.0), what, ref, units, LENGTH)
    for section in dict.fromkeys(frame.section for frame in building.frames):
        usual = _CONCRETE_SIZE if section.material.kind == "concrete" else _SECTION_SIZE
        for what, size in (("width", section.shape.width), ("depth", section.shape.depth)):
            yield from _outside(size, usual, f"This section's {what}", section.ref, units, LENGTH)
    for wall in building.walls:
        what, ref = "This wall's thickness", f"{wall.ref}/thickness"
        yield from _outside(wall.thickness, (0.07, 1.2), what, ref, units, LENGTH)
    for slab in building.all_slabs:
        if slab.plate:
            what, ref = "This slab's thickness", f"{slab.ref}/thickness"
            yield from _outside(slab.plate.thickness, (0.0, 1.2), what, ref, units, LENGTH)
    for frame in building.frames:
        if frame.end_offsets and not frame.rigid_zone and not building.is_lumped:
            yield Fault(f"{frame.ref}/end_offsets", "They have no effect without rigid_zone.")
    points = [point for m in building.members for point in (m.start, m.end)]
    if points and (extent := float(np.ptp(points, axis=0).max())) > 0:
        what = "The plan's longest dimension"
        yield from _outside(extent, (1.5, 300.0), what, building.ref, units, LENGTH)


def _loads(building: Building, units: Units) -> Iterator[Fault]:
    for slab in building.all_slabs:
        yield from _lighter_than_itself(slab, units)
        is_summed = slab.patterns or (slab.plate and slab.plate.weighs)
        heaviest_live = 5 * TONF if slab.use in ("storage", "tank") else 1.1 * TONF
        light = slab.use == "roof" or all(building.is_roof(story) for story in slab.stories)
        for key, load, usual in (
            ("dead", slab.dead, (0.005 * TONF if light else 0.1 * TONF, 2 * TONF)),
            ("live", slab.live or None, (0.025 * TONF, heaviest_live)),
        ):
            if load is not None:
                what, ref = (
                    f"This slab's {key} load",
                    slab.ref if is_summed else f"{slab.ref}/{key}",
                )
                yield from _outside(load, usual, what, ref, units, STRESS)
    for line in building.loads:
        if line.start != line.end:
            total, usual = line.dead + line.live, (0.0, 10 * TONF)
            yield from _outside(total, usual, "This line load", line.ref, units, FORCE_PER_LENGTH)


def _lighter_than_itself(slab: Slab, units: Units) -> Iterator[Fault]:
    if slab.plate and slab.dead and not slab.plate.weighs:
        own = replace(slab.plate, weighs=True).own(as_mass=False)
        if slab.dead < own * (1 - 1e-9):
            yield Fault(
                slab.ref,
                f"Its dead load is less than the {units.show(own, STRESS)} that its thickness "
                "weighs. Set self_weight, or give a ribbed slab the thickness of its topping.",
            )
