"""From a building's validated data to the solver's buildings, one for each block."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from formats.errors import Fault, InputError, child, reject
from formats.fields import Data, as_text
from formats.request import floors, infills, members, supports
from formats.request.building import INHERITED
from formats.request.fit import fit_faults
from formats.request.loading import Loading, build_mix
from formats.request.materials import build_material
from formats.request.reinforcement import KEYS
from formats.request.sections import build_section
from formats.request.spans import by_story
from formats.request.stories import build_stories
from solver.building import Building, Frame, Material, Section
from solver.geometry import TOLERANCE

_FRAME_KINDS: tuple[Literal["column", "beam", "brace"], ...] = ("column", "beam", "brace")


@dataclass(frozen=True, eq=False)
class Block:
    """One structure. A building with no seismic joint is a single block, with no name."""

    name: str | None
    building: Building
    """With its infill as struts."""
    bare: Building
    """With only the weight of its infill; the same object as `building` where it has none."""
    panels: tuple[infills.Panel, ...]
    data: Data
    """Everything that the request says of it, validated and in SI."""
    base_beams: tuple[Frame, ...] = ()
    """Those of an isolated base level."""
    sections: Mapping[str, Data] = field(default_factory=dict)
    """What the request says of each section, by its `ref`."""


def build_blocks(data: Data) -> tuple[Block, ...]:
    materials = {
        str(as_text(name)): build_material(material, child("/building/materials", name))
        for name, material in data.get("materials", {}).items()
    }
    sections = {
        str(as_text(name)): build_section(
            section, child("/building/sections", name), materials[section["material"]]
        )
        for name, section in data.get("sections", {}).items()
    }
    defined = materials, sections, Loading(data)
    by_ref = {
        child("/building/sections", key): own for key, own in data.get("sections", {}).items()
    }
    shared = {key: data[key] for key in INHERITED if key in data}
    blocks, faults = [], list[Fault]()
    for index, own in enumerate(data.get("blocks", [data])):
        ref = f"/building/blocks/{index}" if "blocks" in data else "/building"
        stories = f"{ref if 'stories' in own else '/building'}/stories"
        try:
            blocks.append(replace(_block(shared | own, ref, stories, *defined), sections=by_ref))
        except InputError as error:
            faults += error.faults
    reject(faults or _misplaced_bars(blocks, by_ref))
    return tuple(blocks)


def _misplaced_bars(blocks: list[Block], sections: Mapping[str, Data]) -> Iterator[Fault]:
    """Bars that no member can take would be replaced by chosen ones, and those would pass."""
    kinds = defaultdict(set)
    for block in blocks:
        for frame in block.bare.frames:
            kinds[frame.section.ref].add(frame.kind if frame.material.kind == "concrete" else "")
        for wall, data in zip(block.bare.walls, block.data.get("walls", ()), strict=True):
            bars = data.get("reinforcement")
            if bars and ("vertical" not in bars or wall.material.kind != "concrete"):
                detail = "Only a concrete wall takes bars, as 'vertical' and 'horizontal' meshes."
                yield Fault(f"{wall.ref}/reinforcement", detail)
    for ref, used in kinds.items():
        for kind, keys in KEYS.items():
            if keys[0] in sections[ref].get("reinforcement", ()) and kind not in used:
                detail = f"These are a {kind}'s bars, and no concrete {kind} has this section."
                yield Fault(f"{ref}/reinforcement", detail)


def _block(
    data: Data,
    ref: str,
    stories_ref: str,
    materials: dict[str, Material],
    sections: dict[str, Section],
    loading: Loading,
) -> Block:
    stories = build_stories(data["stories"], stories_ref, data.get("diaphragm", "rigid"))
    numbers = {story.name: index for index, story in enumerate(stories)}
    everywhere = tuple(range(len(stories)))

    def each(key: str) -> Iterator[tuple[Data, str, tuple[int, ...]]]:
        for index, item in enumerate(data.get(key, ())):
            on = tuple(sorted({numbers[name] for name in item.get("stories", ())}))
            yield item, f"{ref}/{key}/{index}", on or everywhere

    faults, frames = list[Fault](), list[Frame]()
    for kind in _FRAME_KINDS:
        for item, at, on in each(f"{kind}s"):
            frame = members.build_frame(item, at, kind, on, sections[item["section"]])
            try:
                frames += by_story(frame, item["span"], stories) if "span" in item else [frame]
            except InputError as error:
                faults += error.faults
    slabs = [
        floors.build_slab(item, at, on, materials.get(item.get("material", "")), loading)
        for item, at, on in each("slabs")
    ]
    building = Building(
        ref,
        stories,
        frames=tuple(frames),
        walls=tuple(
            members.build_wall(item, at, on, materials[item["material"]])
            for item, at, on in each("walls")
        ),
        slabs=tuple(slab for slab in slabs if slab.drop <= TOLERANCE),
        landings=tuple(slab for slab in slabs if slab.drop > TOLERANCE),
        loads=tuple(
            floors.build_load(*load, loading)
            for load in (*each("line_loads"), *each("point_loads"))
        ),
        supports=tuple(supports.build_support(*support) for support in each("supports")),
        diaphragms=tuple(floors.build_diaphragm(*own) for own in each("diaphragms")),
        mesh_size=data.get("mesh_size"),
        slab_mesh_size=data.get("slab_mesh_size", Building.slab_mesh_size),
        lumped_mass=data.get("lumped_mass", False),
        mass_source=build_mix(data.get("mass_source")),
        p_delta=build_mix(data.get("p_delta")),
    )
    faults += fit_faults(building, data)
    panels: tuple[infills.Panel, ...] = ()
    for item, at, on in each("infills"):
        try:
            panels += (*infills.build_panels(item, at, on, materials[item["material"]], building),)
        except InputError as error:
            faults += error.faults
    reject(faults)
    bare = infills.with_weight(building, panels) if panels else building
    filled = infills.with_struts(bare, panels) if panels else bare
    base_beams = tuple(
        members.build_frame(
            item | {"drop": stories[0].height},
            f"{ref}/isolation/beams/{index}",
            "beam",
            (0,),
            sections[item["section"]],
        )
        for index, item in enumerate(data.get("isolation", {}).get("beams", ()))
    )
    return Block(data.get("name"), filled, bare, panels, data, base_beams)
