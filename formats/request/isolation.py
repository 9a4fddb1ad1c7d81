"""A base level on bearings, and the catalogue of devices that they are."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from marshmallow import pre_load

from formats import reading
from formats.fields import (
    Choice,
    Data,
    Definitions,
    Flag,
    Items,
    Name,
    Objections,
    Part,
    Quantity,
    Record,
    Text,
    as_text,
    point,
)
from formats.request.members import BeamSchema
from formats.units import FORCE, FORCE_PER_LENGTH, LENGTH, SPEED, STRESS

MAX_BEARINGS = 1000
_RUBBER = ("diameter", "rubber_thickness", "G")
_WAYS: dict[str, tuple[tuple[str, ...], ...]] = {
    "bilinear": (("Qd", "kd", "Dy"), ("Qd", "kd", "ke")),
    "lrb": (("Qd", "kd"), (*_RUBBER, "lead_diameter")),
    "hdr": (("stiffness", "damping"), (*_RUBBER, "damping")),
    "rubber": (("stiffness",), _RUBBER),
    "slider": (("friction",),),
    "pendulum": (("friction", "radius"),),
}
"""For each type, the sets of keys that define it."""
_EXTRAS = {
    "bilinear": (*_RUBBER, "layer_thickness", "lead_diameter"),
    "lrb": ("Dy", "ke", "lead_yield", "layer_thickness"),
    "hdr": ("displacement", "Dy", "layer_thickness"),
    "rubber": ("damping", "layer_thickness"),
    "slider": ("Dy", "lubricated"),
    "pendulum": ("Dy", "lubricated"),
}
_COMMON = (
    "type",
    "class",
    "bounds",
    "capacity",
    "travel",
    "tension_capacity",
    "vertical_stiffness",
)
_CLOSEST = 0.01
_HIGH_DAMPING = 0.1


def _range(description: str) -> Items:
    return Items(description, Quantity("", least=0.1, most=10), fewest=2, most=2)


def _bound_objections(data: Data, *keys: str) -> Objections:
    for key in keys:
        if key in data and not data[key][0] <= 1 <= data[key][1]:
            yield key, "The lower factor must be at most 1, and the upper at least 1."


def _size(description: str) -> Quantity:
    return Quantity(description, LENGTH, least=1e-4, most=20)


class BoundsSchema(Record):
    Qd = _range("The lower and upper factor on Qd, or on friction.")
    kd = _range("The lower and upper factor on kd, or on an effective stiffness.")

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        yield from _bound_objections(data, "Qd", "kd")


class DeviceSchema(Record):
    type = Choice(
        "`bilinear` takes Qd, kd and Dy; `lrb` Qd and kd, or its geometry; `hdr` stiffness or "
        "geometry, and damping; `rubber` stiffness or geometry; `slider` friction; `pendulum` "
        "friction and radius.",
        _WAYS,
        required=True,
    )
    Qd = Quantity("The force at zero displacement", FORCE, least=0)
    kd = Quantity("The stiffness after yielding", FORCE_PER_LENGTH, least=0)
    ke = Quantity("The stiffness before yielding; in an lrb, by default 10·kd", FORCE_PER_LENGTH)
    Dy = _size("The displacement at which it yields or slides")
    stiffness = Quantity("Effective stiffness", FORCE_PER_LENGTH)
    damping = Quantity("Effective damping, as a fraction.", least=0, most=0.5)
    displacement = _size(
        "At which those two hold; by default the rubber's thickness. With neither, constant"
    )
    friction = Quantity("The coefficient of friction.", least=0, most=0.5)
    lubricated = Flag("Its sliding surface is lubricated.")
    radius = _size("A pendulum's effective radius")
    diameter = _size("Of the bonded rubber")
    rubber_thickness = _size("Of all its layers")
    layer_thickness = _size("Of one layer")
    G = Quantity("The rubber's shear modulus", STRESS, least=1e5, most=5e6)
    lead_diameter = _size("Of the lead core")
    lead_yield = Quantity("The lead's yield stress; by default 8 MPa", STRESS, least=1e6, most=3e7)
    vertical_stiffness = Quantity("In compression", FORCE_PER_LENGTH)
    capacity = Quantity("Its rated axial load in an earthquake, at its rated travel", FORCE)
    travel = _size("Its rated displacement, each way")
    tension_capacity = Quantity("The tension that its maker has shown it to take", FORCE, least=0)
    quality = Choice(
        "`I` if the designer has approved the maker's qualification data; by default `II`.",
        ["I", "II"],
        {"1": "I", "2": "II"},
        data_key="class",
    )
    bounds = Part("They replace the norm's factors.", BoundsSchema)

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        if "type" not in data:
            return
        kind, ways = data["type"], _WAYS[data["type"]]
        allowed = {*_COMMON, *_EXTRAS[kind], *(key for way in ways for key in way)}
        for key in given:
            if key in self._keys and key not in allowed:
                yield key, f"A device of type {kind} does not take this."
        if not any(given.keys() >= set(way) for way in ways):
            yield "", f"Type {kind} needs {', or else '.join(' + '.join(way) for way in ways)}."
        if "Dy" in given and "ke" in given:
            yield "ke", "Give Dy or ke, and not both."
        if data.get("ke", math.inf) <= data.get("kd", 0):
            yield "ke", "Must be more than kd."
        if kind == "lrb" and data.get("kd") == 0:
            yield "kd", "Must be greater than zero."
        if kind == "rubber" and data.get("damping", 0) >= _HIGH_DAMPING:
            yield "damping", "This is high-damping rubber, whose bounds are wider. Use type hdr."
        for part, whole in (
            ("lead_diameter", "diameter"),
            ("layer_thickness", "rubber_thickness"),
            ("Dy", "displacement" if "displacement" in data else "rubber_thickness"),
        ):
            if part in data and whole in data and data[part] >= data[whole] / (1 + (part == "Dy")):
                yield part, f"Must be less than {'half of ' * (part == 'Dy')}{whole}."


class AxialLoadsSchema(Record):
    average = Quantity("Dead load and half of the live", FORCE, least=0, required=True)
    max = Quantity("The largest, with the earthquake", FORCE, required=True)
    min = Quantity("The smallest, with the earthquake; negative in tension", FORCE, least=-1e12)


class BearingSchema(Record):
    name = Text("What to call it; by default its number.")
    at = point("Where it is. Give it on every bearing or on none.")
    device = Name("Its device.", "device", required=True)
    axial = Part(
        "From another analysis; the worse of these and our own count.",
        AxialLoadsSchema,
        data_key="loads",
    )


class EffectiveSchema(Record):
    stiffness = Quantity("Of all the bearings together", FORCE_PER_LENGTH, required=True)
    damping = Quantity("As a fraction.", least=0, most=0.5, required=True)
    bounds = _range("Factors on the stiffness; by default those of high-damping rubber.")

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        yield from _bound_objections(data, "bounds")


class BaseBeamSchema(BeamSchema):
    class Meta:
        exclude = ("stories", "drop")


class IsolationSchema(Record):
    base_weight = Quantity("The base level's whole seismic weight", FORCE, least=1, required=True)
    base_live = Quantity(
        "Its live load, unreduced; by default in the first story's proportion", FORCE, least=0
    )
    center_of_mass = point("Of the base level; by default the first story's.")
    radius_of_gyration = Quantity("By default the first story's", LENGTH, least=0.1, most=1e4)
    devices = Definitions("By name.", DeviceSchema)
    bearings = Items("Each one's place and device.", BearingSchema, fewest=1, most=MAX_BEARINGS)
    effective = Part("The whole system's values, which replace the devices'.", EffectiveSchema)
    beams = Items("The base level's own. Without them it is a rigid body.", BaseBeamSchema)
    moat = Quantity("The clear distance to walls, obstacles and property lines", LENGTH, least=0)
    pedestal = Quantity("From the bearings' tops to the base level's underside", LENGTH, least=0)
    wind_speed = Quantity("E.020's, at 10 m; by default 130 km/h", SPEED, most=150)
    wind_shear = Quantity("Unfactored; it replaces that from `wind_speed`", FORCE, least=0)

    @pre_load
    def _learn_devices(self, raw: Any, **_: Any) -> Any:
        devices = raw.get("devices") or {} if isinstance(raw, Mapping) else None
        names = [as_text(name) or "" for name in devices] if isinstance(devices, Mapping) else None
        reading.current().names["device"] = names
        return raw

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        if not given.get("devices") and "effective" not in given:
            yield "", "Isolation needs 'devices' and 'bearings', or 'effective'."
        bearings = data.get("bearings", ())
        places = np.array([bearing["at"] for bearing in bearings if "at" in bearing])
        if 0 < len(places) < len(bearings):
            yield "bearings", "Give 'at' on every bearing or on none."
        elif len(places):
            gaps = np.linalg.norm(places[:, None] - places, axis=2) + np.tril(np.ones(len(places)))
            for first, second in np.argwhere(gaps < _CLOSEST)[:5].tolist():
                yield "bearings", f"Bearings {first} and {second} are in the same place."
            spread = np.linalg.svd(places - places.mean(axis=0), compute_uv=False)
            if len(places) < 3 or spread[1] < _CLOSEST:
                yield "bearings", "They stand on one line, so nothing keeps the building upright."
        elif bearings and given.get("beams"):
            yield "beams", "These need the bearings' places."
