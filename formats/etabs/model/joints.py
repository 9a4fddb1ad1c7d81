"""What is assigned to joints: supports, diaphragms and panel zones."""

import math
from collections import defaultdict

import numpy as np
import shapely

from formats.errors import quote
from formats.etabs.model.areas import Area
from formats.etabs.model.draft import Draft
from formats.etabs.model.floors import ring_points
from formats.etabs.model.frames import Line
from formats.etabs.model.objects import Objects
from formats.etabs.model.records import Record
from formats.etabs.model.source import Joint, Source
from formats.fields import Data
from formats.request.supports import FREEDOMS
from formats.units import FORCE_PER_LENGTH, MOMENT
from solver.geometry import TOLERANCE

_FREEDOMS = ("UX", "UY", "UZ", "RX", "RY", "RZ")
_KEYS = (
    *("RESTRAINT", "SPRINGPROP", "DIAPH", "DISCONNECTED", "PANELZONE"),
    *("MASSUXUY", "MASSUZ", "MASSRX", "MASSRY", "MASSRZ"),
)
_HARMLESS = r"USERJOINT|.*MESH.*|GUID"
_UNNAMED = ("", "NONE", "FROM AREA", "FROM SHELL OBJECT", "FROMSHELLOBJECT")

Assigned = dict[Joint, Record]


def read_joints(source: Source, lines: list[Line], areas: list[Area]) -> Assigned:
    """Those that lie on an object. ETABS keeps the assignments of joints that are gone."""
    ends = [end for line in lines for end in (line.start, line.end)]
    ends += [corner for area in areas if area.sheet for corner in area.corners]
    by_key = {_key(joint): joint for joint in ends}
    found, loose = {}, {}
    for record in source.records.merged("POINTASSIGN").values():
        with source.collecting():
            record.refuse_others(_KEYS, _HARMLESS)
            joint = source.joint(record.names[0], source.level_of(record), record)
            if _key(joint) in by_key:
                found[by_key[_key(joint)]] = record
            elif record.values.keys() & {"RESTRAINT", "SPRINGPROP", "DIAPH"}:
                loose[joint] = record
    objects = Objects(lines, areas)
    for joint, record in loose.items():
        with source.collecting():
            under = objects.through(joint)
            if under and any(stiffness := _stiffness(source, record)):
                if not any(_holds_all_along(source, found, own, joint, stiffness) for own in under):
                    raise record.unsupported(
                        "A support partway along an object", advice="Divide the object there."
                    )
            elif under:
                found[joint] = record
    return found


def panel_zones(source: Source, joints: Assigned) -> list[Joint]:
    zoned = []
    for joint, record in joints.items():
        if record.word("PANELZONE") not in _UNNAMED:
            with source.collecting():
                zone = source.records.find("PANELZONE", record.text("PANELZONE"), record)
                if zone.word("PZTYPE") != "FROM COLUMN" or zone.number("PZDOUBLER", default=0.0):
                    raise zone.unsupported("A panel zone that is not from the column alone")
                zoned.append(joint)
    return zoned


def add_supports(source: Source, draft: Draft, joints: Assigned, areas: list[Area]) -> None:
    """Only what ETABS restrains is held. A wall held alike at both ends is held all along."""
    draft.add("supports", {"type": "free"}, None)
    held: dict[tuple[int, ...], list[float]] = {}
    places: list[tuple[Data, float, list[float]]] = []
    for joint, record in joints.items():
        with source.collecting():
            if any(stiffness := _stiffness(source, record)):
                held[_key(joint)] = stiffness
                places.append(({"at": joint.plan}, joint.z, stiffness))
    if not held:
        source.warn(None, "The model has no supports.")
    footings = {
        (*start, *end, wall.low): None
        for wall in areas
        if wall.sheet and not wall.is_level
        for start, end in [wall.ends]
    }
    for *plan, z in footings:
        feet = [held.get(_key(Joint(end[0], end[1], z)), [0.0] * 6) for end in (plan[:2], plan[2:])]
        if any(shared := np.where(np.isinf(feet).all(axis=0), math.inf, 0.0).tolist()):
            places.insert(0, ({"from": plan[:2], "to": plan[2:]}, z, shared))
    for place, z, stiffness in places:
        if draft.is_base(z):
            draft.add("supports", place | _support(stiffness), None)
        else:
            draft.add_at("supports", place | _support(stiffness), z)


def add_diaphragms(source: Source, draft: Draft, joints: Assigned, areas: list[Area]) -> None:
    """A semi-rigid diaphragm ties nothing: its slabs do the work."""

    def rigid_name(record: Record) -> str | None:
        if record.word("DIAPH") in (*_UNNAMED, "DISCONNECTED"):
            return None
        diaphragm = source.records.find("DIAPHRAGM", record.text("DIAPH"), record)
        kind = diaphragm.word("TYPE").replace("-", "").replace(" ", "")
        if kind not in ("", "RIGID", "SEMIRIGID"):
            raise diaphragm.unsupported(f"The type {quote(kind)}")
        return None if kind == "SEMIRIGID" else diaphragm.names[0]

    points, regions, free = defaultdict(list), defaultdict(list), defaultdict(list)
    for joint, record in joints.items():
        with source.collecting():
            if name := rigid_name(record):
                points[joint.z, name].append(joint.plan)
            elif record.word("DIAPH") not in _UNNAMED or "DISCONNECTED" in record:
                free[joint.z].append(joint.plan)
    for area in areas:
        with source.collecting():
            name = None if area.is_opening else rigid_name(area.record)
            if name and not area.is_level:
                source.warn(area.record, "A diaphragm on a wall ties nothing, and is left out.")
            elif name and draft.holds(area.high):
                regions[area.high, name].append(area.polygon)
    for z, name in {**points, **regions}:
        parts = shapely.get_parts(shapely.union_all(regions[z, name]))
        outlines = [ring_points(p.exterior) for p in parts if p.area > 2 * TOLERANCE * p.length]
        item: Data = {
            "name": f"{name} at the base" if draft.is_base(z) else name,
            "outlines": outlines,
        }
        item |= {"points": sorted(points[z, name]), "except": sorted(free[z]) if outlines else []}
        if outlines or item["points"]:
            draft.add_at("diaphragms", item, z)


def _key(joint: Joint) -> tuple[int, ...]:
    return tuple(round(value / TOLERANCE) for value in joint)


def _holds_all_along(
    source: Source, joints: Assigned, wall: Line | Area, joint: Joint, stiffness: list[float]
) -> bool:
    """The joint is on the foot of a wall whose ends already hold whatever it holds."""
    if isinstance(wall, Line) or wall.is_level or abs(wall.low - joint.z) > TOLERANCE:
        return False
    feet = [joints.get(corner) for corner in wall.corners if corner.z <= wall.low + TOLERANCE]
    wanted = np.array(stiffness) != 0
    return all(foot and np.isinf(_stiffness(source, foot))[wanted].all() for foot in feet)


def _stiffness(source: Source, record: Record) -> list[float]:
    stiffness = [0.0] * len(_FREEDOMS)
    if record.word("SPRINGPROP") not in _UNNAMED:
        spring = source.records.find("POINTSPRING", record.text("SPRINGPROP"), record)
        if spring.word("STIFFNESSOPTION") not in ("", "USERDEFINED"):
            raise spring.unsupported("A spring worked out from a soil profile", "STIFFNESSOPTION")
        spring.refuse_others((*_FREEDOMS, "STIFFNESSOPTION"), "NONLINEAR.*|COLOR|NOTES|GUID")
        stiffness = [
            source.convert(
                spring.number(key, default=0.0), MOMENT if key[0] == "R" else FORCE_PER_LENGTH
            )
            for key in _FREEDOMS
        ]
    for word in record.word("RESTRAINT").split():
        if word not in _FREEDOMS:
            raise record.fault(f"RESTRAINT has the unknown freedom {quote(word)}.", "RESTRAINT")
        stiffness[_FREEDOMS.index(word)] = math.inf
    return stiffness


def _support(stiffness: list[float]) -> Data:
    if stiffness[:3] == [math.inf] * 3 and stiffness[3:] in ([math.inf] * 3, [0.0] * 3):
        return {"type": "fixed" if stiffness[3] else "pinned"}
    springs = {
        key: "held" if value == math.inf else value
        for key, value in zip(FREEDOMS, stiffness, strict=True)
    }
    return {"type": "spring", **springs}
