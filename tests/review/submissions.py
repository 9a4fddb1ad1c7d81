"""The report of `by_hand.py` and our own results, as submissions to be changed."""

import numpy as np

from tests.buildings import column_of
from tests.review.by_hand import correct

YEARS = [2006, 2016, 2018, 2026]


def scaled(values, by):
    return np.multiply(values, by).round(7).tolist()


def parts(report, axis="x"):
    """The modal case of one direction, and its claims."""
    return report["submitted"][axis]["dynamic"], report["submitted"]["claimed"].get(axis)


def unclaimed(year=2018):
    report = correct(year)
    report["submitted"]["claimed"] = {"Ia": 1, "Ip": 1}
    return report


def submission_of(result):
    """Our own result, as its author would submit it."""
    modes = [{key: own[key] for key in ("period", "mass_ratio")} for own in result["modes"]]
    submitted = {"modes": modes, "weight": column_of(result, "weight")}
    for axis in "xy":
        own = result[axis]
        case = {"R": own["R"], "base_shear": own["dynamic_base_shear"], "includes_orthogonal": True}
        case["drift"] = scaled(column_of(own, "drift"), 1 / own["displacement_multiplier"])
        submitted[axis] = {"dynamic": case}
    return submitted
