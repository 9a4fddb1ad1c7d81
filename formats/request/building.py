"""The building: its definitions, and one block or several that seismic joints keep apart."""

from collections.abc import Iterator, Mapping
from typing import Any

from marshmallow import pre_load

from formats import reading
from formats.errors import quote
from formats.fields import (
    Choice,
    Data,
    Definitions,
    Either,
    Flag,
    Items,
    Objections,
    Part,
    Quantity,
    Record,
    Text,
    as_text,
)
from formats.request import floors, loading, members, supports, surroundings
from formats.request.hinges import PlacedHingeSchema
from formats.request.infills import InfillSchema
from formats.request.isolation import IsolationSchema
from formats.request.materials import MaterialSchema
from formats.request.reinforcement import PlacedSchema
from formats.request.sections import SectionSchema
from formats.request.stories import (
    MAX_STORIES,
    StorySchema,
    diaphragm_field,
    story_names,
    story_objections,
)
from formats.units import LENGTH, STRESS

SYSTEMS = (
    *("rc-frame", "rc-dual", "rc-walls", "rc-limited-ductility", "masonry", "timber"),
    *("steel-smf", "steel-imf", "steel-omf", "steel-scbf", "steel-ocbf", "steel-ebf"),
    "inverted-pendulum",
)
INHERITED = (
    *("stories", "system", "partitions", "mesh_size", "light_roof", "industrial"),
    *("diaphragm", "slab_mesh_size", "lumped_mass", "mass_source", "p_delta"),
)
"""What a block takes from the building unless it has its own."""
_NEED_MEMBERS = (
    "supports",
    "infills",
    "mesh_size",
    "diaphragm",
    "diaphragms",
    "slab_mesh_size",
    "lumped_mass",
    "mass_source",
    "p_delta",
)


class SystemsSchema(Record):
    x = Choice("Along X.", SYSTEMS)
    y = Choice("Along Y.", SYSTEMS)


def system_field() -> Either:
    return Either(
        "The structural system: one for both directions, or `x` and `y`. It may be left out for "
        "a 3D model of concrete or masonry. A check fails if the model contradicts it.",
        Choice("", SYSTEMS),
        SystemsSchema,
    )


class StructureSchema(Record):
    stories = Items("From the bottom up.", StorySchema, fewest=1, most=MAX_STORIES)
    columns = Items("Each spans its stories from floor to floor.", members.ColumnSchema)
    beams = Items("Each is joined to every member that it meets.", members.BeamSchema)
    braces = Items("Each rises from `from` to `to` within a story.", members.BraceSchema)
    walls = Items("Structural walls, meshed as shells.", members.WallSchema, most=5000)
    infills = Items("Masonry infill that is not isolated from its frame.", InfillSchema, most=500)
    slabs = Items("They give weight and the diaphragm.", floors.SlabSchema, most=5000)
    line_loads = Items("Such as parapets and partitions.", floors.LineLoadSchema)
    point_loads = Items("Such as tanks and machines.", floors.PointLoadSchema, most=5000)
    supports = Items("Left out, the base is fixed.", supports.SupportSchema, most=5000)
    mesh_size = Quantity("The largest side of a wall's shells", LENGTH, least=0.05, most=100)
    slab_mesh_size = Quantity("The same for slabs; by default 1.25 m", LENGTH, least=0.1, most=100)
    diaphragm = diaphragm_field("By default")
    diaphragms = Items(
        "Rigid diaphragms that hold part of a floor. A story that has any has no other.",
        floors.DiaphragmSchema,
        most=1000,
    )
    lumped_mass = Flag("Puts the mass on the joints, as ETABS does, even under rigid floors.")
    mass_source = Part(
        "Replaces the code's seismic weight. A check fails where it is lighter.",
        loading.MassSourceSchema,
    )
    p_delta = Either(
        "The gravity load that softens the structure: true for the dead load and half of the live.",
        Flag(""),
        loading.MixSchema,
    )
    reinforcement = Items(
        "Members' own, by place, as a design returns it. It replaces their section's.",
        PlacedSchema,
        most=50_000,
    )
    hinges = Items(
        "Members' own, by place, for a pushover. Each key replaces their section's.",
        PlacedHingeSchema,
        most=20_000,
    )
    isolation = Part("A base level on bearings, under the first story.", IsolationSchema)
    system = system_field()
    partitions = Choice(
        "Unless they are `isolated` or `modelled`, a computed period is multiplied by 0.85.",
        ["unmodelled", "isolated", "modelled"],
        {"modeled": "modelled", "unmodeled": "unmodelled"},
    )
    light_roof = Flag("The roof is a light covering, with a live load of at most 0.30 kPa.")
    industrial = Flag("An industrial building, whose `drift_limit` may be up to twice the norm's.")
    foundation = Part("For the overturning check.", surroundings.FoundationSchema)
    setback = Part("Distances to the property lines.", surroundings.SetbackSchema)
    neighbors = Items("Adjacent buildings.", surroundings.NeighborSchema, most=20)
    nonstructural = Items(
        "Elements whose seismic forces are wanted.", surroundings.NonstructuralSchema, most=1000
    )

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        yield from story_objections(data["stories"]) if "stories" in data else ()
        if given.get("infills") and data.get("partitions") == "isolated":
            yield "partitions", "Infills are partitions that are not isolated. Remove one of them."
        if "blocks" not in given and not any(
            given.get(key) for key in ("columns", "beams", "braces", "walls")
        ):
            for key in _NEED_MEMBERS:
                if given.get(key):
                    yield key, "A story model has no members for this to apply to."


class BlockSchema(StructureSchema):
    name = Text("What to call the block.", required=True)

    @pre_load
    def _learn_stories(self, raw: Any, **_: Any) -> Any:
        names = reading.current().names
        own = raw.get("stories") if isinstance(raw, Mapping) else None
        names["story"] = names["shared story"] if own is None else story_names(own)
        return raw


class BuildingSchema(StructureSchema):
    materials = Definitions("By name.", MaterialSchema)
    sections = Definitions("By name.", SectionSchema)
    load_patterns = Definitions("Named loads, by name.", loading.PatternSchema)
    load_sets = Definitions("Loads that slabs share, by name.", loading.pattern_loads("", STRESS))
    assumptions = Items(
        "What the model takes for granted, which every result repeats.",
        Text("", longest=1000),
        most=200,
    )
    blocks = Items(
        "Structures kept apart by seismic joints, each analysed alone. They share the materials "
        f"and sections and, unless they have their own, {', '.join(INHERITED)}.",
        BlockSchema,
        fewest=1,
        most=12,
    )
    joints = Items(
        "The gaps between blocks. Those not listed are measured in plan.",
        surroundings.JointSchema,
        most=66,
    )

    @pre_load
    def _learn_names(self, raw: Any, **_: Any) -> Any:
        if isinstance(raw, Mapping):
            names = reading.current().names
            for kind in ("material", "section", "load pattern", "load set"):
                defined = raw.get(f"{kind}s".replace(" ", "_")) or {}
                readable = isinstance(defined, Mapping)
                names[kind] = [as_text(name) or "" for name in defined] if readable else None
            names["story"] = names["shared story"] = story_names(raw.get("stories"))
            names["block"] = list(_block_names(raw))
        return raw

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        yield from super().objections(data, given)
        if "blocks" not in given:
            yield from [("stories", "This is required.")] * ("stories" not in given)
            return
        for key in StructureSchema._declared_fields:
            if given.get(key) and key not in INHERITED:
                yield key, "In a building of blocks, this belongs inside a block."
        names = list(_block_names(given))
        for name in dict.fromkeys(name for name in names if names.count(name) > 1):
            yield "blocks", f"More than one block is named {quote(name)}."
        for block in data.get("blocks", ()):
            if "stories" not in block and "stories" not in given:
                yield "stories", f"Block {quote(block['name'])} has no stories of its own."


def _block_names(building: Mapping[str, Any]) -> Iterator[str]:
    blocks = building.get("blocks")
    for block in blocks[:100] if isinstance(blocks, list | tuple) else ():
        if isinstance(block, Mapping):
            yield as_text(block.get("name")) or ""
