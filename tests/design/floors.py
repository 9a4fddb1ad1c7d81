"""One story of weightless members under a slab, and its beams' diagrams."""

import numpy as np

from tests.buildings import frame, rectangle
from tests.design.results import plan_ends

DEAD, LIVE, UNIT_WEIGHT = 0.5, 0.2, 2.4
PINNED = {"releases": "pinned"}


def weightless(xs=(0, 6), ys=(0, 4), span="two-way", outline=None, beams=PINNED, **more):
    """One story whose members weigh nothing, and whose beams are simply supported."""
    building = frame(xs, ys, (3,), **more)
    building["sections"] = {
        "COL": rectangle(0.4, 0.4, modifiers={"weight": 0, "area": 1e4}),
        "BEAM": rectangle(0.3, 0.6, modifiers={"weight": 0, "shear2": 1e4}),
    }
    building["beams"] = [own | beams for own in building["beams"]]
    building["slabs"][0] |= {"span": span} | ({"outline": outline} if outline else {})
    return building


def beam(result, start, end):
    (found,) = (
        own
        for own in result["members"]
        if own["type"] == "beam" and np.allclose(plan_ends(own), [start, end], atol=1e-4)
    )
    return found


def diagram(result, start, end, case="dead", force="M3"):
    forces = beam(result, start, end)["forces"]
    return np.array(forces["stations"]), np.array(forces[case][force])
