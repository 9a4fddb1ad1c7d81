"""Small buildings to push, in tonf and m, and ways to read their results."""

import numpy as np

import kuyuy
from tests.buildings import RIGID, box, checks, frame, rectangle, shear_frame, wall

LIMITS = {"IO": 0.005, "LS": 0.02, "CP": 0.03}
STRONG = {"moment": 1e4, "shear": 1e4}
ONLY_BENDS = {"area": RIGID, "shear2": RIGID, "shear3": RIGID, "torsion": 0, "weight": 0}
CLOSE_HOOPS = {"bar": "3/8", "spacing": 0.1, "legs": 4}
ONLY_X = {"capacity": {"y": {"curve": [[0, 0], [0.001, 1e4]], "participation": 1, "mass_ratio": 1}}}
"""A curve that is given along Y spares two pushes."""


def request(building, factors=(0.5, 1, 1.3), **options):
    """The plateau is 1.125 g up to 0.4 s. Only X is pushed, without P-delta unless it is asked."""
    entry = {"id": "atc-40", "spectrum": "e030-2018", "behavior": "B", "p_delta": False}
    entry |= ONLY_X | {"hazards": [{"factor": own} for own in factors]}
    site = {"zone": 4, "soil": "S1"}
    return {"site": site, "category": "C", "building": building, "codes": [entry | options]}


def push(building, *factors, **options):
    return kuyuy.analyze(request(building, *factors, **options))["results"][0]


def shear_at(result, roof):
    return np.interp(roof, *np.transpose(result["x"]["capacity_curve"]))


def peak(result):
    return max(result["x"]["capacity_curve"], key=lambda point: point[1])


def gaps(result, name):
    return " ".join(own["message"] for own in checks(result, name, status="not_evaluated"))


def portal(bars="4x1", hoops=CLOSE_HOOPS):
    """Four 40 × 40 columns under rigid beams 60 cm deep. It weighs 60 tonf."""
    building = frame((0, 5), (0, 5), (3,), 0.4, system="rc-frame")
    steel = {"bars": bars} | ({"hoops": hoops} if hoops else {})
    stiff = {"i33": RIGID, "shear2": RIGID, "weight": 0}
    building["sections"] = {
        "COL": rectangle(0.4, 0.4, modifiers=ONLY_BENDS, reinforcement=steel),
        "BEAM": rectangle(0.3, 0.6, modifiers=stiff, hinge=dict(STRONG)),
    }
    building["slabs"] = [{"outline": box(0, 0, 5, 5)}]
    building["stories"][0]["weight"] = 60
    return building


def walls(length, height, thickness, weight, material="C", system="rc-walls", **more):
    """Two along X, 4 m apart, each under half of the weight."""
    building = frame(system=system) | {"columns": [], "beams": []}
    for own in building["materials"].values():
        own["unit_weight"] = 0
    return building | {
        "stories": [{"name": "N1", "height": height, "weight": weight}],
        "walls": [wall([0, y], [length, y], thickness, material, **more) for y in (0, 4)],
        "slabs": [{"outline": box(0, 0, length, 4)}],
    }


MESH = {"bar": "3/8", "spacing": 0.2}


def masonry(is_confined=True, **more):
    building = walls(4, 2.5, 0.13, 60, "BRICK", "masonry", **more)
    building["sections"]["TIE"] = rectangle(0.13, 0.2)
    ends = [{"at": [x, y], "section": "TIE"} for x in (0, 4) for y in (0, 4)]
    return building | {"columns": ends * is_confined}


def given(moment=30, stiffness=(1,), weight=100, **hinge):
    """A frame whose columns only bend, with hinges that are given."""
    building = shear_frame(stiffness=stiffness, weight=weight, system="rc-frame")
    building["sections"]["BEAM"] |= {"h": 0.6, "hinge": dict(STRONG)}
    building["sections"]["COL"]["hinge"] = {"moment": moment, "shear": 1e3} | LIMITS | hinge
    return building


UNCRACKED = (1 / 0.3,)
"""One story whose columns have their gross stiffness once they are cracked."""


def on_columns(stories=None, **hinge):
    where = {"stories": stories} if stories else {}
    return [{"type": "column", "at": [x, y]} | where | hinge for x in (0, 10) for y in (0, 10)]


def both_ways(building, **options):
    own = request(building, **{"p_delta": True} | options)
    del own["codes"][0]["capacity"]
    return kuyuy.analyze(own)["results"][0]
