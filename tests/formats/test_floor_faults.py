"""Bad input about floors, loading, member ends and supports is refused where it was written."""

import pytest

from benchmarks.tower import semi_rigid_tower
from solver import statics
from solver.lumped import basis
from solver.mesh import slabs
from tests.agreement import assert_agrees
from tests.buildings import box, faults, frame, judge, request, story_model
from tests.codes.floors import semi_rigid
from tests.formats.edits import edited

SOUND = semi_rigid(frame(heights=(3, 3), load_patterns={"SD": {"type": "dead"}}))
WHOLE = {"name": "D", "outlines": [box(0, 0, 10, 10)]}
ON_FLOOR = {"type": "pinned", "at": [0, 0], "stories": ["N1"]}
# What is written and where, then what the fault's pointer adds to that place, and its words.
CASES = [
    ("diaphragm", "flexible", "", "one of: rigid, semi-rigid, none"),
    ("stories/0/diaphragm", 1, "", "one of"),
    ("slab_mesh_size", 0.01, "", "at least"),
    ("lumped_mass", "yes", "", "true or false"),
    ("mass_source", {"vertical": True}, "", "holds nothing"),
    ("mass_source", {"live": -1}, "/live", "negative"),
    ("mass_source", {"patterns": {"SDD": 1}}, "/patterns/SDD", 'Did you mean "SD"'),
    ("p_delta", {"dead": 200}, "/dead", "at most 100"),
    ("p_delta", {"self_mass": 1}, "/self_mass", "Unknown key"),
    ("p_delta", "yes", "", "true"),
    ("load_patterns/SD/type", "wind", "", "one of"),
    ("load_sets", {"A": {"SD": "3 m"}}, "/A/SD", "is a length"),
    ("materials/C/unit_mass", -1, "", "negative"),
    ("slabs/0/load_set", "A", "", "no such load set"),
    ("slabs/0/loads", {"L": 1}, "/L", "no such load pattern"),
    ("slabs/0/material", None, "", "needs this"),
    ("slabs/0/thickness", 20, "", "at most"),
    ("slabs/0/model", "plate", "", "one of"),
    ("slabs/0/modifiers", {"f11": 0}, "/f11", "greater than zero"),
    ("slabs/0", {"outline": box(0, 0, 10, 10)}, "", "needs thickness and material"),
    ("slabs/-", {"outline": box(0, 0, 2, 2), "drop": 3.5}, "/drop", "does not fit"),
    ("diaphragms", [{"name": "D"}], "/0", "needs 'outlines'"),
    ("diaphragms", [{"name": "D", "outlines": [box(0, 0, 1, 0)]}], "/0/outlines", "no area"),
    ("diaphragms", [{"name": "D", "points": [[40, 40]]}], "/0", "holds no joint"),
    ("diaphragms", [WHOLE | {"drop": 3}], "/0/drop", "does not fit"),
    ("diaphragms", [{"name": n, "points": [[0, 0]]} for n in "AB"], "/1", "named twice"),
    ("supports", [ON_FLOOR | {"at": None}], "/0/stories", "needs a place"),
    ("supports", [ON_FLOOR | {"stories": None, "drop": 1}], "/0/drop", "Give 'stories'"),
    ("supports", [ON_FLOOR | {"drop": 4}], "/0/drop", "does not fit"),
    ("supports", [ON_FLOOR | {"at": [30, 0]}], "/0", "Nothing stands on this support"),
    ("columns/0/span", 2, "", "below the base"),
    ("columns/0/span", 1.5, "", "whole number"),
    ("columns/0", {"at": [0, 0], "section": "COL", "span": 1, "drop": [0, 1]}, "/drop", "below"),
    ("beams/0/insertion", "top-centre", "", "top-center"),
    ("beams/0/offsets", [[0, 0], [0, 0, 0]], "/0", "exactly 3"),
    ("beams/0/end_springs", {"start": {"m3": 0}}, "/start/m3", "greater than zero"),
    ("beams/0/offsets", [[5, 0, 0], [-5, 0, 0]], "", "no length"),
    ("beams/0/offsets", [[6, 0, 0], [-6, 0, 0]], "", "no length"),
    ("sections/COL", {"shape": "library", "name": "W8X32", "material": "C"}, "/name", "W8X3"),
]


@pytest.mark.parametrize(("place", "value", "suffix", "words"), CASES)
def test_a_fault_points_at_its_cause(place, value, suffix, words):
    found = faults(request(edited(SOUND, {f"/{place}": value})))
    pointer = f"/building/{place}{suffix}".replace("/-", "/1")
    assert words in found.get(pointer, found.get(pointer.removesuffix("/offsets"), "")), found


def test_a_building_that_buckles():
    assert "buckles" in faults(request(frame(column=0.1, p_delta=True)))["/building/p_delta"]


def test_a_mass_source_that_leaves_a_floor_without_mass():
    found = faults(request(SOUND | {"mass_source": {"patterns": {"SD": 1}}}))
    assert "no weight in the mass source" in found["/building/stories/0"]


def test_a_story_model_takes_nothing_that_needs_members():
    model = story_model([3, 3], [90, 80], [9e4, 8e4])
    landing = {"slabs": [{"outline": box(0, 0, 2, 2), "dead": 1, "drop": 1}]}
    assert "landing" in faults(request(model | landing))["/building/slabs/0/drop"]
    inherited = {"blocks": [{"name": "A", **model}], "p_delta": True}
    assert "p_delta" in faults(request(inherited))["/building/blocks/0"]
    model["stories"][1]["diaphragm"] = "none"
    assert "must be rigid" in faults(request(model))["/building/stories/1"]


@pytest.mark.parametrize(
    ("stories", "bays", "change", "words"),
    [
        (20, (6, 6), {"slab_mesh_size": 0.1}, "60,000 slab shells"),
        (130, (9, 9), {}, "200,000 slab shells"),
        (150, (6, 6), {"slab_mesh_size": 6}, "numbers in its mode shapes"),
    ],
)
def test_a_model_that_is_too_large_is_refused_before_it_is_solved(
    stories, bays, change, words, monkeypatch
):
    monkeypatch.delattr(statics, "Factorisation")
    given = semi_rigid_tower([{"id": "e030-2018"}], stories, bays)
    given["building"] |= change
    assert words in faults(given)["/building"]


def test_only_floors_that_differ_count_towards_the_lower_limit_on_cells(monkeypatch):
    """Each floor has 64 cells, and is drawn as a slab of its own."""
    monkeypatch.setattr(slabs, "MAX_SHELLS", 100)
    building = SOUND | {"slabs": [SOUND["slabs"][0] | {"stories": [n]} for n in ("N1", "N2")]}
    assert_agrees(judge(building)["x"], judge(SOUND)["x"], 1e-9)
    building["slabs"][1]["thickness"] = 0.2
    assert "100 slab shells" in faults(request(building))["/building"]


def test_a_design_whose_shapes_would_not_fit_is_refused(monkeypatch):
    monkeypatch.setattr(basis, "_MAX_MOVEMENTS", 1000)
    given = request(SOUND) | {"codes": [{"id": "e060-2009", "seismic": "e030-2018"}]}
    assert "1,000 numbers in its mode shapes" in faults(given)["/building"]
