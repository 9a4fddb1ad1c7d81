"""Small requests for tests, in tonf and m, and ways to read their results."""

import math

import pytest

import kuyuy
from kuyuy.verification.requests import box as box
from kuyuy.verification.requests import column_of as column_of
from kuyuy.verification.requests import judge as judge
from kuyuy.verification.requests import request as request
from kuyuy.verification.requests import story_model as story_model

E = 2_200_000
CONCRETE = {"type": "concrete", "fc": 2100, "E": E, "poisson": 0.2}
BRICK = {"type": "masonry", "fm": 650}
RIGID = 1e4
G = 9.80665
ZS_C = 0.35 * 2.5
"""Of the default site, zone 3 and soil S1, on the plateau."""
FROM_2016 = (2016, 2018, 2026)


def rectangle(b, h, **more):
    return {"shape": "rectangle", "b": b, "h": h, "material": "C", **more}


def wall(start, end, thickness=0.2, material="C", **more):
    return {"from": start, "to": end, "thickness": thickness, "material": material, **more}


def frame(xs=(0, 5, 10), ys=(0, 5, 10), heights=(3, 3, 3), column=0.55, **more):
    """A regular concrete frame with ordinary loads."""
    return {
        "materials": {"C": dict(CONCRETE), "BRICK": dict(BRICK)},
        "sections": {"COL": rectangle(column, column), "BEAM": rectangle(0.3, 0.6)},
        "stories": [{"name": f"N{n}", "height": height} for n, height in enumerate(heights, 1)],
        "columns": [{"at": [x, y], "section": "COL"} for x in xs for y in ys],
        "beams": [{"from": [xs[0], y], "to": [xs[-1], y], "section": "BEAM"} for y in ys]
        + [{"from": [x, ys[0]], "to": [x, ys[-1]], "section": "BEAM"} for x in xs],
        "slabs": [{"outline": box(xs[0], ys[0], xs[-1], ys[-1]), "dead": 0.5, "live": 0.2}],
        **more,
    }


def shear_frame(xs=(0, 10), ys=(0, 10), stiffness=(1,), weight=100, column=0.4, **more):
    """A frame that closed forms describe: beams are rigid, and columns only bend.

    Each column gives `column_stiffness(column)` times its story's factor in `stiffness`.
    """
    building = frame(xs, ys, (3,) * len(stiffness), column, **more)
    only_bends = {"area": RIGID, "shear2": RIGID, "shear3": RIGID, "torsion": 0, "weight": 0}
    building["sections"] = {
        "COL": rectangle(column, column, modifiers=only_bends),
        "BEAM": rectangle(3, 3, modifiers={"i33": RIGID, "shear2": RIGID, "weight": 0}),
    }
    building["columns"] = [
        {**each, "stories": [f"N{n}"], "modifiers": {"i22": factor, "i33": factor}}
        for n, factor in enumerate(stiffness, 1)
        for each in building["columns"]
    ]
    building["slabs"] = [{"outline": box(xs[0], ys[0], xs[-1], ys[-1])}]
    for story in building["stories"]:
        story["weight"] = weight
    return building


def column_stiffness(side=0.4, height=3):
    return 12 * E * (side**4 / 12) / height**3


def redrawn(building, move, turn=lambda angle: angle):
    """A copy with `move` applied to every plan point, and `turn` to each column's angle."""

    def walk(value, key=None):
        if key in ("at", "from", "to", "center_of_mass"):
            return list(move(*value))
        if key == "outline":
            return [list(move(*corner)) for corner in value]
        if isinstance(value, dict):
            return {name: walk(item, name) for name, item in value.items()}
        if key == "openings" and not any(isinstance(each, dict) for each in value):
            return [walk(each, "outline") for each in value]
        return [walk(item) for item in value] if isinstance(value, list) else value

    copy = walk(building)
    for column in copy["columns"]:
        column["angle"] = turn(column.get("angle", 0))
    return copy


def turned(building, degrees):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return redrawn(
        building, lambda x, y: (cos * x - sin * y, sin * x + cos * y), lambda a: a + degrees
    )


def checks(result, name, **where):
    found = [c for c in result["checks"] if c["id"] == name and where.items() <= c.items()]
    assert found, f"no check {name} {where}"
    return found


def status(result, name, **where):
    """The worst of the checks with this id."""
    order = ["not_applicable", "pass", "warning", "not_evaluated", "fail"]
    return max((check["status"] for check in checks(result, name, **where)), key=order.index)


def irregularity(result, kind):
    return next((item for item in result["irregularities"] if item["type"] == kind), None)


def factor(result, kind):
    return (irregularity(result, kind) or {"factor": 1})["factor"]


def faults(bad_request):
    with pytest.raises(kuyuy.InputError) as raised:
        kuyuy.analyze(bad_request)
    found = {}
    for fault in raised.value.faults:
        found[fault.pointer] = f"{found.get(fault.pointer, '')} {fault.detail}".strip()
    return found
