"""Time histories, against closed forms and a plain integrator, and the records that drive them."""

import numpy as np
import pytest
from scipy.signal import lsim

from codes.pipeline import analyze
from solver.records import simulate
from tests.buildings import checks, column_of, faults, judge, status, story_model
from tests.isolation import by_hand as hand
from tests.isolation.isolated import (
    BILINEAR,
    PENDULUM,
    G,
    isolate,
    isolation_request,
    low_frame,
    shaking,
    stories,
)

SEVEN = [shaking(seed) for seed in range(7)]


def rigid_block(record, weight, Qd, kd, Dy, dt=0.001):
    """Peak displacement and shear along X of one mass that yields on a circle, by leapfrog."""
    own = record["dt"] * np.arange(len(record["x"]))
    ground = G * (np.array(record["x"]) + 1j * np.array(record["y"]))
    moved = speed = held = 0j
    farthest = strongest = 0.0
    for acceleration in np.interp(np.arange(0, own[-1] + 3, dt), own, ground, right=0).tolist():
        speed -= dt * (acceleration + (kd * moved + held) * G / weight)
        moved += dt * speed
        held += dt * speed * Qd / Dy
        held /= max(abs(held) / Qd, 1)
        farthest, strongest = (
            max(farthest, abs(moved)),
            max(strongest, abs((kd * moved + held).real)),
        )
    return farthest, strongest


def spectrum(samples, dt, period):
    """Pseudo-acceleration at 5 %, from SciPy."""
    omega, times = 2 * np.pi / period, dt * np.arange(len(samples))
    return np.abs(lsim(([omega**2], [1, 0.1 * omega, omega**2]), samples, times)[1]).max()


def target(period):
    """Eq. 5 in g, in zone 3 on S1."""
    return 1.5 * 0.35 * hand.amplification(period)


@pytest.fixture(scope="module")
def seven():
    return isolate(low_frame(), records=SEVEN)


@pytest.mark.parametrize(
    ("device", "lower", "upper"),
    [
        (BILINEAR, (0.8 * 12, 0.8 * 160, 0.01), (1.5 * 12, 1.3 * 160, 0.01)),
        (PENDULUM, (0.8 * 20, 400 / 3, 0.0005), (1.6 * 20, 400 / 3, 0.0005)),
    ],
    ids=["bilinear", "pendulum"],
)
def test_a_rigid_building_moves_as_one_mass(device, lower, upper):
    record = shaking(3)
    building = stories(device | {"vertical_stiffness": 1e9}, (0.5,), stiffness=1e7)
    result = isolate(building, records=[record | {"scale": 1}])
    for row, loop in zip(result["time_history"], (lower, upper), strict=True):
        farthest, strongest = rigid_block(record, 400, *loop)
        assert row["displacement"] == pytest.approx(farthest, 0.01)
        assert row["x"]["base_shear"] == pytest.approx(strongest, 0.01)
        assert max(map(abs, row["loop"]["shear_x"])) == pytest.approx(strongest, 0.01)


def test_design_values_are_the_mean_of_each_records_worse_orientation():
    """Art. 25.3. With no plan the masses have nowhere to move."""
    building = stories(BILINEAR, (0.5,), stiffness=1e7)
    building["isolation"]["bearings"] = [{"device": "A"}] * 4
    records = [shaking(1, scale=1), shaking(2, scale=1)]
    mean = isolate(building, records=records)["x"]["lower"]["history_mean"]
    peaks = [
        [rigid_block(own, 400, 9.6, 128, 0.01) for own in (r, r | {"x": r["y"], "y": r["x"]})]
        for r in records
    ]
    expected = np.max(peaks, axis=1).mean(axis=0)
    assert [mean["displacement"], mean["base_shear"]] == pytest.approx(expected, 0.01)


def test_a_fixed_base_under_a_sudden_constant_acceleration():
    """Chopra, Dynamics of Structures: a step overshoots by exp(−ζπ/√(1 − ζ²))."""
    record = {
        "dt": 0.01,
        "unit": "g",
        "x": [0.2] * 400 + np.linspace(0.2, 0, 400).tolist(),
        "scale": 1,
    }
    result = judge(story_model([3], [100], [400]), records=[record])["linear_history"]["mean"]
    peak = 0.2 * 100 / 400 * (1 + np.exp(-0.05 * np.pi / np.sqrt(1 - 0.05**2)))
    assert result["x"]["top_displacement"] == pytest.approx(peak, 1e-3)
    assert result["x"]["drifts"] == pytest.approx([peak / 3], 1e-3)
    assert result["y"]["base_shear"] == pytest.approx(0, abs=1e-9)


def test_two_fixed_stories_agree_with_scipy():
    mass, springs, record = (
        100 / G,
        np.array([[5e3, -2e3], [-2e3, 2e3]]),
        shaking(4, dt=0.01, scale=1),
    )
    squares, shapes = np.linalg.eigh(springs / mass)
    damping = shapes * 0.1 * np.sqrt(squares) @ shapes.T
    dynamics = np.block([[np.zeros((2, 2)), np.eye(2)], [-springs / mass, -damping]])
    outputs = np.vstack([[[1, 0, 0, 0], [-1, 1, 0, 0]], dynamics[2:]])
    system = (dynamics, [[0], [0], [-G], [-G]], outputs, np.zeros((4, 1)))
    peaks = np.abs(lsim(system, record["y"], 0.01 * np.arange(600))[1]).max(axis=0)
    result = judge(story_model([3, 3], [100, 100], [3e3, 2e3]), records=[record])
    own = result["linear_history"]["mean"]["y"]
    assert own["drifts"] + own["accelerations"] == pytest.approx(peaks / [3, 3, G, G], 1e-4)


def test_seven_pairs_pass(seven):
    assert (seven["verdict"], seven["method"]) == ("pass", "time-history")
    assert status(seven, "records") == status(seven, "drift", limit=0.005) == "pass"
    assert len(seven["time_history"]) == 14
    fixed, isolated = seven["fixed_base"], column_of(seven["x"], "acceleration")
    assert fixed["method"] == "time-history"
    assert max(isolated) < max(fixed["x"]["accelerations"])


def test_the_set_is_scaled_just_to_the_spectrum(seven):
    """Art. 15.6: the mean SRSS, from 0.75 T_M in the upper bound to 1.25 T_M in the lower."""
    periods = np.geomspace(0.75 * seven["x"]["upper"]["T_M"], 1.25 * seven["x"]["lower"]["T_M"], 12)
    scales = [own["scale"] for own in seven["record_spectra"]["records"]]
    shares = [
        np.mean(
            [
                scale * np.hypot(*(spectrum(own[axis], 0.02, period) for axis in "xy"))
                for own, scale in zip(SEVEN, scales, strict=True)
            ]
        )
        / target(period)
        for period in periods
    ]
    assert 1 - 1e-6 <= min(shares) < 1.03


def test_scales_given_by_hand_must_reach_it_too(seven):
    scales = [own["scale"] for own in seven["record_spectra"]["records"]]
    records = [own | {"scale": 0.98 * scale} for own, scale in zip(SEVEN, scales, strict=True)]
    [check] = checks(isolate(low_frame(), records=records), "record-scaling")
    assert (check["status"], check["value"]) == ("fail", pytest.approx(0.98))


def test_the_static_and_spectrum_values_are_floors_under_weak_records():
    """Art. 18.2, 26.1 and 26.2, on a structure that is not known to be regular."""
    result = isolate(stories(), records=[shaking(0, scale=0.1)])
    along, bounds = result["x"], [result["x"]["lower"], result["x"]["upper"]]
    reduced = [own["D_TM"] / np.hypot(1, along["T_f"] / own["T_M"]) for own in bounds]
    assert result["total_displacement"] == pytest.approx(0.8 * max(reduced))
    assert along["bearings_shear"] >= max(0.9 * own["V_b"] for own in bounds)
    assert along["design_base_shear"] >= along["V_s"] * (1 - 1e-9)
    for own in bounds:
        assert along["design_base_shear"] >= own["spectrum"]["shears"][0] / 2
    assert status(result, "minimum-shear") == status(result, "minimum-displacement") == "warning"


@pytest.mark.parametrize(
    ("records", "pairs"),
    [
        (SEVEN[:3], 3),
        ([*SEVEN[:6], SEVEN[0] | {"x": SEVEN[0]["y"], "y": SEVEN[0]["x"]}], 6),
        ([*SEVEN[:6], SEVEN[6] | {"y": SEVEN[6]["x"]}], 6),
        ([*SEVEN[:6], SEVEN[6] | {"y": SEVEN[0]["y"]}], 6),
        ([*SEVEN, {"dt": 0.02, "unit": "g", "x": shaking(7)["x"]}], 7),
    ],
    ids=[
        "three",
        "one twice",
        "equal components",
        "a shared component",
        "a single component besides",
    ],
)
def test_anything_but_seven_distinct_pairs_runs_and_fails(records, pairs):
    result = isolate(stories(), records=records)
    assert status(result, "records", value=pairs) == result["verdict"] == "fail"
    assert len(result["time_history"]) == 2 * len(records)


def test_simulated_records_fill_the_set_and_are_marked():
    result = isolate(stories(), records=SEVEN[:6], simulated_records=1)
    assert (status(result, "records"), status(result, "record-scaling")) == ("warning", "pass")
    assert [row["simulated"] for row in result["time_history"]] == [False] * 12 + [True] * 2


def test_simulated_records_follow_the_spectrum_and_end_at_rest():
    def made(seed):
        return simulate(lambda T: G * np.vectorize(target)(T), 1, seed, lambda: None)[0]

    record = made(5)
    assert np.array_equal(record.accelerations, made(5).accelerations)
    assert abs(np.corrcoef(record.accelerations)[0, 1]) < 0.3
    for own in record.accelerations:
        shares = [spectrum(own / G, record.dt, T) / target(T) for T in (0.3, 1, 2, 3.5)]
        assert shares == pytest.approx([1] * 4, abs=0.15)
        assert np.cumsum(np.cumsum(own))[-1] * record.dt**2 == pytest.approx(0, abs=1e-6)


def test_a_matched_record_is_raised_to_nine_tenths_of_the_spectrum():
    """Art. 15.7, from 0.2 T_M in the upper bound."""
    record = shaking(2, matched=True)
    record |= {axis: [value / 2 for value in record[axis]] for axis in "xy"}
    result = isolate(stories(), records=[record])
    periods = np.geomspace(
        0.2 * result["x"]["upper"]["T_M"], 1.25 * result["x"]["lower"]["T_M"], 400
    )
    share = max(min(spectrum(record[a], 0.02, T) / target(T) for T in periods) for a in "xy")
    assert share * result["record_spectra"]["records"][0]["scale"] == pytest.approx(0.9, rel=1e-3)
    assert status(isolate(stories(), records=[record | {"scale": 1}]), "record-scaling") == "fail"


def test_a_records_unit_is_its_own():
    record = shaking(1, scale=1)
    in_gals = record | {"unit": "gal"} | {a: [100 * G * value for value in record[a]] for a in "xy"}
    first, _, second, _ = isolate(stories(), records=[record, in_gals])["time_history"]
    assert second["displacement"] == pytest.approx(first["displacement"])


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"unit": None}, "unit"),
        ({"dt": None}, "dt"),
        ({"x": [0, 250, -300]}, "unit"),
        ({"x": [0, 0], "y": [0, 0]}, "x"),
        ({"y": [0, "0.1"]}, "y/1"),
    ],
    ids=["no unit", "no step", "gals called g", "still", "text"],
)
def test_a_record_that_cannot_be_run(change, key):
    record = {name: value for name, value in (shaking(0) | change).items() if value is not None}
    assert list(faults(isolation_request(stories(), records=[record]))) == [
        f"/codes/0/records/0/{key}"
    ]


def test_a_run_that_would_not_end_is_refused():
    building = stories(PENDULUM | {"Dy": "0.1 mm"}, base_weight=0.001)
    found = faults(isolation_request(building, records=[shaking(0, seconds=60)]))
    assert "would take" in found["/building/isolation"]


def test_progress_rises_and_the_run_can_be_cancelled_on_the_way():
    request, seen = isolation_request(low_frame(), records=[shaking(0, seconds=20)] * 3), []
    analyze(request, lambda done, stage: seen.append(done))
    assert seen == sorted(seen)
    assert len({done for done in seen if 0.2 < done < 0.8}) >= 3

    def cancel(done, stage):
        if done > 0.3:
            raise InterruptedError(done)

    with pytest.raises(InterruptedError) as raised:
        analyze(request, cancel)
    assert raised.value.args[0] < 0.8
