"""Columns, beams, braces and walls."""

import math
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np

from formats.fields import (
    Angle,
    Choice,
    Data,
    Either,
    Flag,
    Items,
    Name,
    Objections,
    Part,
    Quantity,
    Record,
    Text,
    Whole,
    point,
)
from formats.request.hinges import HingeSchema
from formats.request.reinforcement import ReinforcementSchema
from formats.request.sections import FrameModifiersSchema, modifier
from formats.request.stories import MAX_STORIES
from formats.units import FORCE_PER_LENGTH, LENGTH, MOMENT
from solver.building import (
    END_FORCES,
    Frame,
    FrameModifiers,
    Material,
    Opening,
    Section,
    ShellModifiers,
    Wall,
)
from solver.geometry import TOLERANCE, Point

PINNED = (frozenset({"m2", "m3"}), frozenset({"m2", "m3", "torsion"}))
INSERTIONS = (
    *(
        f"{row}-{side}"
        for row in ("bottom", "middle", "top")
        for side in ("left", "center", "right")
    ),
    "centroid",
)
"""In the order of ETABS's cardinal points."""
_UNMODIFIED = FrameModifiers()


class OnStories(Record):
    stories = Items(
        "The stories that it is on; left out, all of them.",
        Name("", "story"),
        fewest=1,
        most=MAX_STORIES,
    )


class AlongLine(OnStories):
    start = point("One end, in plan.", data_key="from", required=True)
    end = point("The other end, in plan.", data_key="to", required=True)

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        if "start" in data and "end" in data and plan_length(data) <= 2 * TOLERANCE:
            yield "to", "This is the same point as 'from', so there is no length."


def _released(description: str) -> Items:
    field = Items(description, Choice("", END_FORCES), most=len(END_FORCES))
    field.metadata = {**field.metadata, "type": "array", "items": field.inner.metadata}
    return field


class ReleasesSchema(Record):
    start = _released("The forces that the `from` end, or a column's foot, does not take.")
    end = _released("The same at the `to` end, or a column's top. m3 bends the depth.")

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        if "axial" in data.get("start", ()) and "axial" in data.get("end", ()):
            yield "", "With the axial force released at both ends the member is a mechanism."


class FixitySchema(Record):
    axial = Quantity("Along the member", FORCE_PER_LENGTH)
    torsion = Quantity("About its axis, per radian", MOMENT)
    m2 = Quantity("For bending across the width, per radian", MOMENT)
    m3 = Quantity("For bending in the plane of the depth, per radian", MOMENT)


class EndSpringsSchema(Record):
    start = Part("At the `from` end, or a column's foot.", FixitySchema)
    end = Part("At the `to` end, or a column's top.", FixitySchema)


class FrameSchema(OnStories):
    name = Text("A label, such as its name in ETABS.")
    section = Name("Its section.", "section", required=True)
    angle = Angle("Degrees about its own axis; for a column, anticlockwise in plan.")
    releases = Either(
        "`pinned` frees the moments at both ends.", Choice("", ["pinned"]), ReleasesSchema
    )
    rigid_zone = Quantity("The share of each end offset that is rigid.", least=0, most=1)
    end_offsets = Items(
        "At its start and end. By default a beam's reach the columns' faces, and a column's is "
        "the depth of the beams at its top. They act only with `rigid_zone`.",
        Quantity("", LENGTH, least=0, most=100),
        fewest=2,
        most=2,
    )
    end_springs = Part("Joints that are only partly rigid.", EndSpringsSchema)
    insertion = Choice(
        "The point of the section that lies on the line drawn; by default the centroid. Top is "
        "towards axis 2, and left towards axis 3.",
        INSERTIONS,
    )
    offsets = Items(
        "Rigid arms [x, y, z] from the joints to the member's start and end.",
        Items("", Quantity("", LENGTH, least=-10, most=10), fewest=3, most=3),
        fewest=2,
        most=2,
    )
    modifiers = Part("They multiply the section's own.", FrameModifiersSchema)


class RisingSchema(FrameSchema):
    span = Whole(
        "How many stories it spans, down from each of its `stories`. The floors that it passes "
        "hold it only where a beam or a wall meets it.",
        most=MAX_STORIES,
    )
    drop = Items(
        "How far its foot and its top are below the story's floor, if they are not on floors.",
        Quantity("", LENGTH, least=0),
        fewest=2,
        most=2,
    )


class ColumnSchema(RisingSchema):
    at = point("Its axis, in plan.", required=True)


class BeamSchema(AlongLine, FrameSchema):
    drop = Quantity("How far it is below the floor, as at a stair landing", LENGTH, least=0)
    weighs_whole = Flag("It weighs from axis to axis, and not by its clear length.")


class BraceSchema(AlongLine, RisingSchema):
    """It rises from the floor beneath, at `from`, to the story's own floor, at `to`."""


class OpeningSchema(Record):
    offset = Quantity("From the wall's `from` end to the opening", LENGTH, least=0, required=True)
    width = Quantity("Along the wall", LENGTH, least=0.01, required=True)
    sill = Quantity("From the floor beneath to the opening; by default 0", LENGTH, least=0)
    height = Quantity("Of the opening", LENGTH, least=0.01, required=True)


class ShellModifiersSchema(Record):
    f11 = modifier("Multiplies the stiffness in its plane along axis 1: in a wall, horizontal.")
    f22 = modifier("The same along axis 2, which sets a wall's bending in its plane.")
    f12 = modifier("Multiplies the shear stiffness in its plane.")
    m11 = modifier("Multiplies bending out of its plane, along axis 1.")
    m22 = modifier("Multiplies bending out of its plane, along axis 2.")
    m12 = modifier("Multiplies the twisting stiffness.")
    weight = modifier("Multiplies the weight, and with it the mass.", may_vanish=True)
    mass = modifier("Multiplies only a mass source's `self_mass`.", may_vanish=True)


class PanelSchema(AlongLine):
    thickness = Quantity("Its thickness", LENGTH, least=0.001, most=1000, required=True)
    material = Name("Its material.", "material", required=True)


class WallSchema(PanelSchema):
    name = Text("A label, such as its name in ETABS.")
    reinforcement = Part("Of the pier that it is part of.", ReinforcementSchema)
    hinge = Part("Of that pier in a pushover, in place of what its bars give.", HingeSchema)
    pier = Text("The label of the pier that it is part of.")
    spandrel = Text("The label of the spandrel that it is part of.")
    openings = Items("Doors and windows, on each of its stories.", OpeningSchema, most=50)
    modifiers = Part("Stiffness and weight modifiers.", ShellModifiersSchema)

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        yield from super().objections(data, given)
        openings = data.get("openings", ()) if "start" in data and "end" in data else ()
        for index, opening in enumerate(openings):
            if opening["offset"] + opening["width"] > plan_length(data) + TOLERANCE:
                yield "openings", f"Opening {index} runs past the end of the wall."
            for other in range(index):
                if _overlap(opening, openings[other]):
                    yield "openings", f"Openings {other} and {index} overlap."


def plan_length(data: Data) -> float:
    return math.dist(data["start"], data["end"])


def build_frame(
    data: Data,
    ref: str,
    kind: Literal["column", "beam", "brace"],
    stories: tuple[int, ...],
    section: Section,
) -> Frame:
    start, end = (data["at"], data["at"]) if kind == "column" else (data["start"], data["end"])
    drop = (data.get("drop", 0.0),) * 2 if kind == "beam" else data.get("drop", (None, 0.0))
    releases = data.get("releases", {})
    if releases != "pinned":
        releases = (frozenset(releases.get("start", ())), frozenset(releases.get("end", ())))
    return Frame(
        ref,
        kind,
        start,
        end,
        stories,
        section,
        drop,
        angle=data.get("angle", 0.0),
        releases=PINNED if releases == "pinned" else releases,
        rigid_zone=data.get("rigid_zone", 0.0),
        end_offsets=data.get("end_offsets"),
        modifiers=FrameModifiers(**data["modifiers"]) if "modifiers" in data else _UNMODIFIED,
        springs=_springs(data["end_springs"]) if "end_springs" in data else None,
        insertion=_insertion(data.get("insertion", "centroid"), section),
        offsets=data.get("offsets"),
        weighs_whole=data.get("weighs_whole", False),
    )


def _springs(data: Data) -> tuple[tuple[float, ...], tuple[float, ...]]:
    start, end = (
        tuple(data.get(key, {}).get(force, math.inf) for force in END_FORCES)
        for key in ("start", "end")
    )
    return start, end


def _insertion(name: str, section: Section) -> Point:
    if name == "centroid":
        return 0.0, 0.0
    row, side = divmod(INSERTIONS.index(name), 3)
    outline = np.array(section.shape.outline)
    low, size = outline.min(axis=0), np.ptp(outline, axis=0)
    along2, along3 = -(low + size * (row / 2, 1 - side / 2)).round(12)
    return float(along2), float(along3)


def build_wall(data: Data, ref: str, stories: tuple[int, ...], material: Material) -> Wall:
    openings = tuple(Opening(**{"sill": 0.0, **opening}) for opening in data.get("openings", ()))
    modifiers = ShellModifiers(**data.get("modifiers", {}))
    return Wall(
        ref, data["start"], data["end"], stories, data["thickness"], material, openings, modifiers
    )


def _overlap(first: Data, second: Data) -> bool:
    return all(
        min(first.get(at, 0) + first[size], second.get(at, 0) + second[size])
        > max(first.get(at, 0), second.get(at, 0)) + TOLERANCE
        for at, size in (("offset", "width"), ("sill", "height"))
    )
