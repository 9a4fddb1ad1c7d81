"""The model as a result states it, so that it can be drawn from the result alone."""

from collections.abc import Sequence

import numpy as np

from formats.fields import Data
from formats.request.blocks import Block
from formats.units import LENGTH, STRESS, UNIT_WEIGHT, Units
from solver.building import Frame, Material, Section
from solver.geometry import Point


def model_figures(blocks: Sequence[Block], units: Units) -> Data:
    """Members name their stories by index, from the bottom."""
    members = [member for block in blocks for member in block.bare.members]
    sections = dict.fromkeys(own.section for own in members if isinstance(own, Frame))
    panels = [panel.material for block in blocks for panel in block.panels]
    materials = dict.fromkeys([*(own.material for own in members), *panels])
    shapes = blocks[0].sections
    return {
        "materials": [_material(own, units) for own in materials],
        "sections": [_section(own, shapes[own.ref]["shape"], units) for own in sections],
        "blocks": [_block(block, units) for block in blocks],
    }


def defined_name(ref: str) -> str:
    return ref.rsplit("/", 1)[1].replace("~1", "/").replace("~0", "~")


def _material(material: Material, units: Units) -> Data:
    stress = units.size(STRESS)
    return {
        "name": defined_name(material.ref),
        "type": material.kind,
        "strength": material.strength and material.strength / stress,
        "E": material.E / stress,
        "poisson": material.poisson,
        "unit_weight": material.unit_weight / units.size(UNIT_WEIGHT),
    }


def _section(section: Section, shape: str, units: Units) -> Data:
    length = units.size(LENGTH)
    return {
        "name": defined_name(section.ref),
        "shape": shape,
        "material": defined_name(section.material.ref),
        "b": section.shape.width / length,
        "h": section.shape.depth / length,
        "outline": (np.array(section.shape.outline) / length).round(6).tolist(),
    }


def _block(block: Block, units: Units) -> Data:
    building, length, stress = block.bare, units.size(LENGTH), units.size(STRESS)

    def at(point: Point) -> list[float]:
        return [point[0] / length, point[1] / length]

    def line(ref: str, start: Point, end: Point, stories: Sequence[int]) -> Data:
        return {"pointer": ref, "from": at(start), "to": at(end), "stories": list(stories)}

    frames = [
        line(own.ref, own.start, own.end, own.stories)
        | {"type": own.kind, "section": defined_name(own.section.ref), "angle": own.angle}
        | {"drop": [None if drop is None else drop / length for drop in own.drop]}
        for own in building.frames
    ]
    walls = [
        line(own.ref, own.start, own.end, own.stories)
        | {"thickness": own.thickness / length, "material": defined_name(own.material.ref)}
        | {
            "openings": [
                {key: size / length for key, size in vars(hole).items()} for hole in own.openings
            ]
        }
        for own in building.walls
    ]
    infills = [
        line(own.ref, own.start, own.end, [own.story])
        | {"thickness": own.thickness / length, "height": own.height / length}
        for own in block.panels
    ]
    slabs = [
        {"pointer": own.ref, "stories": list(own.stories), "drop": own.drop / length}
        | {
            "outline": list(map(at, own.outline)),
            "openings": [list(map(at, hole)) for hole in own.openings],
        }
        | {"dead": own.dead and own.dead / stress, "live": own.live and own.live / stress}
        for own in building.all_slabs
    ]
    stories = [
        {
            "name": own.name,
            "height": own.height / length,
            "level": level / length,
            "basement": own.basement,
        }
        for own, level in zip(building.stories, building.levels[1:].tolist(), strict=True)
    ]
    return {
        "name": block.name,
        "stories": stories,
        "frames": frames,
        "walls": walls,
        "infills": infills,
        "slabs": slabs,
    }
