"""A faulty submission is refused by its pointer, and a damaged one never crashes or passes."""

import copy
import random

import pytest

import kuyuy
from tests.buildings import faults, frame, request
from tests.review import typed
from tests.review.by_hand import correct
from tests.review.submissions import YEARS, parts, submission_of
from tests.review.typed import reviewed


def test_faults_point_into_the_submission():
    report = correct()
    case = parts(report)[0]
    case |= {"shear": [1, 2], "drift": {"N7": 0.001}}
    problems = faults(report)
    assert "6 stories and 2 values" in problems["/submitted/x/dynamic/shear"]
    assert "no such story" in problems["/submitted/x/dynamic/drift/N7"]
    report = correct()
    report["submitted"]["code"] = "e030-2016"
    assert "Add this edition" in faults(report)["/submitted/code"]
    report["submitted"] = {
        "modes": [{"period": T, "mass_ratio": {"x": 0.8, "y": 0}} for T in (2, 1)]
    }
    assert "running sums" in faults(report)["/submitted/modes"]


def slots(value):
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        yield value, key
        if isinstance(item, dict | list) and key != "modes":
            yield from slots(item)


@pytest.mark.parametrize("seed", range(4))
def test_damaged_submissions_give_a_result_or_a_fault(seed):
    rng, model = random.Random(seed), request(frame(xs=(0, 5), ys=(0, 5)), 2026)
    sources = [correct(YEARS[seed]), typed.tower(), typed.cajamarca(), typed.ayacucho("2")]
    sources.append(model | {"submitted": submission_of(reviewed(model))})
    for _ in range(60):
        report = copy.deepcopy(rng.choice(sources))
        for parent, key in rng.sample(list(slots(report["submitted"])), rng.choice([1, 3, 12])):
            old = parent[key]
            if isinstance(old, list) and all(isinstance(item, int | float) for item in old):
                parent[key] = rng.choice([None, [0] * len(old), [None] * len(old), old[::-1]])
            elif isinstance(old, int | float) and not isinstance(old, bool):
                parent[key] = rng.choice([None, None, 0, -old, old / 1000, old * 3, old / 2])
            else:
                parent[key] = rng.choice([None, None, {}]) if isinstance(old, dict) else old
        try:
            verdict = kuyuy.analyze(report)["verdict"]
        except kuyuy.InputError:
            continue
        assert verdict != "pass" or "columns" in report["building"]
