"""Slabs, diaphragms, and the loads that stand on floors."""

from collections.abc import Mapping, Sequence
from typing import Any

import shapely
from marshmallow import ValidationError

from formats.fields import (
    Angle,
    Choice,
    Data,
    Flag,
    Items,
    Name,
    Objections,
    Part,
    Quantity,
    Text,
    point,
)
from formats.request import e020
from formats.request.loading import Loading, pattern_loads
from formats.request.members import AlongLine, OnStories, ShellModifiersSchema
from formats.request.named_loads import SlabLoads
from formats.units import FORCE, FORCE_PER_LENGTH, LENGTH, STRESS
from solver.building import LIVE_LOAD_USES, Diaphragm, Load, Material, Plate, ShellModifiers, Slab
from solver.geometry import TOLERANCE, Point

_SPANS = {"one-way-x": 0.0, "one-way-y": 90.0, "two-way": None}


def polygon(description: str, **options: Any) -> Items:
    return Items(description, point(""), fewest=3, most=2000, **options)


def polygon_fault(corners: Sequence[Point]) -> str | None:
    region = shapely.Polygon(corners)
    if region.convex_hull.area <= TOLERANCE * region.length:
        return "encloses no area."
    return None if region.is_valid else "crosses or touches itself. List its corners in order."


class JoistDepth(Quantity):
    def _deserialize(self, value: Any, attr: Any, data: Any, **_: Any) -> float:
        depth = e020.tabulated_depth(super()._deserialize(value, attr, data))
        if depth is None:
            raise ValidationError("Must be 17, 20, 25 or 30 cm, the depths that E.020 weighs.")
        return depth


class Loaded(OnStories):
    use = Choice(
        "Sets the share of its live load in the seismic weight. By default `roof` on a roof, "
        "else `floor`.",
        LIVE_LOAD_USES,
    )


class SlabSchema(Loaded):
    outline = polygon("Its corners, in order.", required=True)
    openings = Items("The outline of each opening.", polygon(""), most=200)
    dead = Quantity("Dead load, the slab's own weight included", STRESS, least=0)
    live = Quantity("Live load, unreduced", STRESS, least=0)
    occupancy = Choice(
        "Gives E.020's live load where none is given. A store's also sets `use`.",
        e020.OCCUPANCIES,
        e020.STAIRS,
    )
    slope = Angle("Of a `roof`, in degrees. It lowers the live load, and the slab stays level.")
    movable_partitions = Choice("Adds their live load, by E.020.", e020.MOVABLE_PARTITIONS)
    joist_depth = JoistDepth(
        "Of a joist slab (losa aligerada): 17, 20, 25 or 30 cm. Adds its weight, which `dead` "
        "must then leave out",
        LENGTH,
    )
    span = Choice("How it carries its load to beams and walls; by default `two-way`.", _SPANS)
    by_pattern = pattern_loads("More loads per area, by load pattern.", STRESS, data_key="loads")
    load_set = Name("A set of loads to add.", "load set")
    name = Text("A label, such as its name in ETABS.")
    drop = Quantity("How far it is below the floor, as at a stair landing", LENGTH, least=0)
    thickness = Quantity(
        "With `material`, it gives the slab stiffness", LENGTH, least=1e-6, most=10
    )
    material = Name("Its material.", "material")
    model = Choice(
        "`membrane`, the default, is stiff only in its plane. A `shell` also bends, and stiffens "
        "the frames; a `thin-shell` does so with no shear strain.",
        ["membrane", "shell", "thin-shell"],
    )
    self_weight = Flag("Adds the weight of its thickness, which `dead` must then leave out.")
    modifiers = Part("Stiffness and weight modifiers.", ShellModifiersSchema)
    angle = Angle("Degrees from X to its axis 1.")
    meshed = Flag("By default true. If false, it is cut only where members cross it.")

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        if given.keys() & {"thickness", "material", "model", "self_weight", "modifiers"}:
            for key in sorted({"thickness", "material"} - given.keys()):
                yield key, "A slab with stiffness or weight of its own needs this."
        yield from _named_load_objections(data, given)
        if "outline" not in data:
            return
        if fault := polygon_fault(data["outline"]):
            yield "outline", f"The outline {fault}"
            return
        left = shapely.Polygon(data["outline"])
        within = left.buffer(2 * TOLERANCE) if data.get("openings") else left
        for index, corners in enumerate(data.get("openings", ())):
            if fault := polygon_fault(corners):
                yield "openings", f"Opening {index} {fault}"
            elif not within.covers(opening := shapely.Polygon(corners)):
                yield "openings", f"Opening {index} is not inside the slab's outline."
            else:
                left = left.difference(opening)
        if left.area <= TOLERANCE * left.length:
            yield "openings", "The openings leave nothing of the slab."


class LineLoadSchema(AlongLine, Loaded):
    dead = Quantity("Dead load on the story's own floor", FORCE_PER_LENGTH, least=0)
    live = Quantity("Live load, unreduced", FORCE_PER_LENGTH, least=0)
    by_pattern = pattern_loads(
        "More loads per length, by load pattern.", FORCE_PER_LENGTH, data_key="loads"
    )

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        yield from super().objections(data, given)
        yield from _needs_a_load(given)


class PointLoadSchema(Loaded):
    at = point("Where it stands.", required=True)
    dead = Quantity("Dead load on the story's own floor", FORCE, least=0)
    live = Quantity("Live load, unreduced", FORCE, least=0)
    by_pattern = pattern_loads("More forces, by load pattern.", FORCE, data_key="loads")

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        yield from _needs_a_load(given)


class DiaphragmSchema(OnStories):
    name = Text("Entries of one name on one story are one diaphragm.", required=True)
    drop = Quantity("How far below the floor these joints are", LENGTH, least=0)
    outlines = Items("It holds the joints within these.", polygon(""), most=2000)
    points = Items("It holds the joints at these points.", point(""))
    excluded = Items(
        "Joints within its outlines that it leaves free.", point(""), data_key="except"
    )

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        if not given.get("outlines") and not given.get("points"):
            yield "", "A diaphragm needs 'outlines', 'points' or both."
        for index, corners in enumerate(data.get("outlines", ())):
            if fault := polygon_fault(corners):
                yield "outlines", f"Outline {index} {fault}"


def _named_load_objections(data: Data, given: Mapping[str, Any]) -> Objections:
    if "joist_depth" in given and data.get("self_weight"):
        yield "self_weight", "The joists' weight holds the whole slab. Remove this or joist_depth."
    if "slope" in given and ("occupancy" not in given or data.get("occupancy", "roof") != "roof"):
        yield "slope", 'This applies only with "occupancy": "roof".'
    elif data.get("slope", 0) >= 90:
        yield "slope", "Must be from 0 to under 90 degrees."
    has_live = given.keys() & {"live", "occupancy", "loads", "load_set"}
    if "movable_partitions" in given and not has_live:
        yield "movable_partitions", "They add to a live load. Give 'live' or 'occupancy' too."


def _needs_a_load(given: Mapping[str, Any]) -> Objections:
    if not given.keys() & {"dead", "live", "loads"}:
        yield "", "A load needs 'dead', 'live' or 'loads'."


def build_slab(
    data: Data, ref: str, stories: tuple[int, ...], material: Material | None, loading: Loading
) -> Slab:
    plate = (
        None
        if material is None
        else Plate(
            data["thickness"],
            material,
            data.get("model", "membrane"),
            ShellModifiers(**data.get("modifiers", {})),
            data.get("angle", 0.0),
            data.get("self_weight", False),
        )
    )
    dead, live, roof_live, patterns = loading.totals(data)
    loads = SlabLoads(data, dead, live)
    dead, joists = loads.dead, data.get("joist_depth")
    if plate and plate.weighs:
        dead = (dead or 0.0) + plate.own(as_mass=False)
    return Slab(
        ref,
        data["outline"],
        data.get("openings", ()),
        stories,
        dead,
        loads.live,
        loads.use,
        roof_live,
        patterns,
        plate,
        meshed=data.get("meshed", True),
        drop=data.get("drop", 0.0),
        span=_SPANS[data.get("span", "two-way")],
        concrete=e020.joist_concrete(joists) if joists else _solid_concrete(plate),
    )


def _solid_concrete(plate: Plate | None) -> float | None:
    return plate.thickness if plate and plate.material.kind == "concrete" else None


def build_load(data: Data, ref: str, stories: tuple[int, ...], loading: Loading) -> Load:
    start, end = (data["at"],) * 2 if "at" in data else (data["start"], data["end"])
    dead, live, roof_live, patterns = loading.totals(data)
    return Load(
        ref, start, end, stories, dead or 0.0, live or 0.0, data.get("use"), roof_live, patterns
    )


def build_diaphragm(data: Data, ref: str, stories: tuple[int, ...]) -> Diaphragm:
    places = (data.get(key, ()) for key in ("outlines", "points", "excluded"))
    return Diaphragm(ref, data["name"], stories, data.get("drop", 0.0), *places)
