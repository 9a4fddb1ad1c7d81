"""From a backbone, a table's or the request's, to the limits and the slope of a hinge."""

import numpy as np

from codes.atc_40.backbones import KEYS
from formats.fields import Data
from solver.arrays import Floats
from solver.pushover.hinges import UNLIMITED

HARDENING = 1.1
ENDLESS = np.array([UNLIMITED, UNLIMITED, 0.2, UNLIMITED, UNLIMITED, UNLIMITED])
"""The backbone of a hinge that never drops, and has no limits to be judged by."""


def overridden(backbone: Floats, given: Data) -> Floats:
    """(..., 6), with what the request gives in place of the tables' values. Where two are then out
    of order the lower holds: no hinge is fit for occupancy once it drops, or stable once lost."""
    found = np.array(backbone, float)
    for index, key in enumerate(KEYS):
        if key in given:
            found[..., index] = given[key]
    has_limits = bool((found[..., -1] < UNLIMITED).all())
    for pair in [("a", "b"), *[("CP", "b"), ("LS", "CP"), ("IO", "LS"), ("IO", "a")] * has_limits]:
        first, second = map(KEYS.index, pair)
        found[..., first] = np.minimum(found[..., first], found[..., second])
    return found


def hardening(strength: float, backbone: Floats, given: Data) -> float:
    """The slope that brings it to its peak at `a`. A strength that is given stays flat."""
    peak = given.get("hardening", 1.0 if given.keys() & {"moment", "axial"} else HARDENING)
    reach = float(np.max(backbone[..., 0]))
    return (peak - 1) * strength / reach if reach > 0 else 0.0


def slot_limits(*backbones: Floats, length: float = 1.0, crushing: float = UNLIMITED) -> Floats:
    """As `Hinge.limits`. Each backbone broadcasts to (load, sense, 6)."""
    found = np.full((2, 3, 2, len(KEYS)), ENDLESS)
    found[:, 0, 1] = np.where(ENDLESS < 1, 0.0, crushing)
    for slot, backbone in enumerate(backbones, 1):
        found[:, slot] = backbone * np.where(ENDLESS < 1, 1.0, length)
    return found
