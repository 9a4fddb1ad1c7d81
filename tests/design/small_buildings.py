"""Offices of concrete and a house of brick, with their bars given, in tonf and m."""

import math
from functools import cache

import numpy as np

import kuyuy
from tests.buildings import box, frame, rectangle, request, wall

FC, FY, ROOT = 2100, 42_000, 10 * math.sqrt(210)
AREA = {"3/8": 0.71e-4, "1/2": 1.29e-4, "5/8": 1.99e-4, "3/4": 2.84e-4}


def hoops(spacing, middle=None, legs=2, bar="3/8"):
    return {"bar": bar, "spacing": spacing, "middle_spacing": middle or spacing, "legs": legs}


def mesh(spacing, bar="3/8"):
    return {"bar": bar, "spacing": spacing}


def offices(beam=None, column=None, pier=None, beam_size=(0.3, 0.55), side=0.5, thickness=0.2):
    """Frames along X and four walls along Y. No line takes 30 % of the shear."""
    xs = (0, 5.5, 11, 16.5)
    building = frame(xs, (0, 4.5, 9.5, 14), (3, 3, 3))
    beam = {"top": "4x3/4", "bottom": "3x5/8", "hoops": hoops(0.1, 0.2)} | (beam or {})
    column = {"bars": "12x3/4", "hoops": hoops(0.1, 0.15, 4)} | (column or {})
    pier = {
        "vertical": mesh(0.2),
        "horizontal": mesh(0.2),
        "ends": "4x5/8",
        "hoops": {"bar": "3/8", "spacing": 0.15},
        "confined_length": 0.3,
    } | (pier or {})
    building["sections"] = {
        "COL": rectangle(side, side, reinforcement=column),
        "BEAM": rectangle(*beam_size, reinforcement=beam),
    }
    building["walls"] = [wall([x, 5.5], [x, 8.5], thickness, reinforcement=pier) for x in xs]
    # Each line's beams stop at the columns beside its wall.
    building["beams"] = building["beams"][:4] + [
        {"from": [x, start], "to": [x, end], "section": "BEAM"}
        for x in xs
        for start, end in ((0, 4.5), (9.5, 14))
    ]
    return building


def house(thickness=0.23, dead=0.4, stories=2):
    """Four walls of brick each way, each 4 m long between two confining columns."""
    lines = (0, 3, 7, 10)
    ends = [([3, at], [7, at]) for at in (0, 10)] + [([at, 3], [at, 7]) for at in (0, 10)]
    ends += [([3, at], [7, at]) for at in lines[1:3]] + [([at, 3], [at, 7]) for at in lines[1:3]]
    building = frame(lines, lines, (2.6,) * stories)
    building["sections"] = {"TIE": rectangle(0.23, 0.23), "COLLAR": rectangle(0.23, 0.2)}
    corners = sorted({tuple(point) for pair in ends for point in pair})
    building["columns"] = [{"at": list(at), "section": "TIE"} for at in corners]
    building["beams"] = [{"from": a, "to": b, "section": "COLLAR"} for a, b in ends]
    building["walls"] = [wall(a, b, thickness, "BRICK") for a, b in ends]
    building["slabs"] = [{"outline": box(0, 0, 10, 10), "dead": dead, "live": 0.2}]
    return building


def design(building, **options):
    entry = {"id": "e060-2009", "seismic": "e030-2018", "forces": True, **options}
    return kuyuy.analyze(request(building) | {"codes": [entry]})["results"][0]


@cache
def designed(build):
    return design(build())


def member(kind, *place, story="N1", of=offices):
    keys = ("at",) if kind == "column" else ("from", "to")
    (found,) = (
        own
        for own in designed(of)["members"]
        if (own["type"], own["story"]) == (kind, story)
        and [tuple(own[key]) for key in keys] == list(place)
    )
    return found


def cases(own, force):
    """Dead, live, and the two earthquakes, by station."""
    names = ("dead", "live", "seismic_x", "seismic_y")
    return [np.array(own["forces"][name][force]) for name in names]


def beam_moment(area, b=0.3, d=0.49):
    return area * FY * (d - area * FY / (0.85 * FC * b) / 2)
