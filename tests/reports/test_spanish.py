"""Results read in Spanish. The guard in conftest.py holds every test's results to that too."""

import re
import tomllib
from collections import Counter
from pathlib import Path
from typing import get_args

import pytest

import kuyuy
from codes.atc_40.levels import LEVELS, SECTORS
from codes.checks import STATUSES, VERDICTS
from codes.comparison import DIMENSIONS
from codes.e030.review.discrepancy import EFFECTS
from codes.e030_2026 import EDITION
from codes.e031_2019.devices import BOUNDS
from codes.e031_2019.options import METHODS
from codes.presizing import presize
from formats.request.e020 import OCCUPANCIES
from reports import spanish
from reports.spanish import templates, to_spanish, untranslated
from solver.pushover.path import Ending
from tests.buildings import checks, frame, judge
from tests.test_examples import analysed

EXAMPLES = Path(__file__).parents[2] / "examples"
SLOT = re.compile(r"\{(\w+)(:\w)?\}")
ENGLISH = re.compile(r"\b(?:the|and|of|is|are|with|on|at|to|its|along|story|in|or|for|not)\b")
PROSE = ("message", "advice", "needs", "assumptions", "scope", "measure", "slip", "omitted", "rule")


def texts(value, keys, key=""):
    if isinstance(value, dict):
        return [text for name, item in value.items() for text in texts(item, keys, name)]
    if isinstance(value, list):
        return [text for item in value for text in texts(item, keys, key)]
    return [value] if isinstance(value, str) and key in keys else []


def assert_spanish(found):
    assert found
    assert [sentence for text in found for sentence in untranslated(text)] == []
    assert [own for own in map(to_spanish, found) if ENGLISH.search(own)] == []


def test_each_spanish_template_has_the_slots_of_its_english():
    for template in templates():
        names = [name for name, _ in SLOT.findall(template.english)]
        assert len(set(names)) == len(names), template
        assert set(SLOT.findall(template.spanish)) == {(name, "") for name in names}, template


def test_no_template_is_given_twice():
    keys = Counter(
        SLOT.sub(r"{\2}", key)
        for file in Path(spanish.__file__).parent.glob("*.toml")
        for key in tomllib.loads(file.read_text("utf-8"))
    )
    assert [key for key, count in keys.items() if count > 1] == []


def test_each_id_has_its_words():
    kinds = [rule.type for rule in EDITION.irregularities]
    ids = [*STATUSES, *VERDICTS, *LEVELS, *SECTORS, *EFFECTS, *BOUNDS, *METHODS, *get_args(Ending)]
    ids += [*EDITION.systems, *DIMENSIONS, *OCCUPANCIES, *kinds, *(f"check:{k}" for k in kinds)]
    assert_spanish(ids)


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        ("", ""),
        (
            "The live load of story N2 is unknown.",
            "Se desconoce la carga viva del piso N2.",
        ),
        (
            "Allowed: masonry, rc-walls.  Widen it by 0.05 m.",
            "Se permiten: albañilería, muros estructurales.  Auméntela en 0.05 m.",
        ),
        (
            "These checks fail: drift, soft-story.",
            "No cumplen estas verificaciones: distorsión de entrepiso, piso blando.",
        ),
        (
            "The column at (4, 8) on N1, in flexure at its foot, is lost.",
            "La columna en (4, 8) del piso N1 falla por flexión en su extremo inferior.",
        ),
        (
            "Beam from (0, 0) to (5, 0) on a: b: the shear at its ends, 12 tonf against 9.5 tonf.",
            "Viga entre (0, 0) y (5, 0), piso a: b: el cortante en sus extremos, 12 tonf frente a "
            "9.5 tonf.",
        ),
        (
            "Wing: Live load is not reduced.",
            "Wing: La carga viva no se reduce.",
        ),
    ],
)
def test_phrases_are_put_together(english, expected):
    assert to_spanish(english) == expected


@pytest.mark.parametrize(
    "text", ["Story heights look odd.", "Bolts that slip: 3.", "Allowed: anything at all."]
)
def test_what_has_no_template_stays_as_it_is(text):
    assert to_spanish(f"{text} None found.") == f"{text} No se presenta."
    assert untranslated(f"{text} None found.") == [text]


@pytest.mark.parametrize("name", ["beam", "a. b", "rc-frame", "İ and {story}", "1.  2"])
def test_a_storys_name_is_kept(name):
    building = frame()
    building["stories"] = [
        {**own, "name": f"{name}{'+' * i}"} for i, own in enumerate(building["stories"])
    ]
    for check in checks(judge(building), "drift"):
        assert to_spanish(check["message"]).startswith(
            f"La distorsión del piso {check['story']} en "
        )
    assert to_spanish(f"Loads are missing on story {name}.") == f"Faltan cargas en el piso {name}."


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.json")), ids=lambda path: path.stem)
def test_each_example_reads_in_spanish(path):
    request, results = kuyuy.read_json(path.read_bytes()), analysed(path.stem)["results"]
    users_own = request["building"].get("assumptions", ())
    assert_spanish([text for text in texts(results, PROSE) if text not in users_own])
    assert [own for own in texts(results, ["title"]) if ENGLISH.search(to_spanish(own))] == []
    ids = texts([result["provisions"] for result in results], ["id"])
    assert [own for own in ids if untranslated(own)] == []


@pytest.mark.parametrize(
    "changes",
    [{}, {"system": "walls"}, {"limits": {"beam_depth": 0.3}}, {"limits": {"column": 0.3}}],
)
def test_pre_sizing_reads_in_spanish(changes):
    brief = kuyuy.read_json((EXAMPLES / "briefs/apartments.json").read_bytes())
    document = presize(brief | changes) | {"request": None}
    keys = ("reasons", "cautions", "member", "size", "change", "reason", *PROSE)
    assert_spanish(texts(document, keys))


@pytest.mark.parametrize(
    "piece", [" on ", ", ", ": ", ". ", " and ", " along X", "With the infill: ", " on a, in b"]
)
@pytest.mark.parametrize("length", [2400, 200_000])
def test_a_hostile_text_takes_bounded_work(piece, length, monkeypatch):
    tried, may_match = Counter(), spanish.Template.may_match

    def counted(*arguments):
        tried["templates"] += 1
        return may_match(*arguments)

    monkeypatch.setattr(spanish.Template, "may_match", counted)
    text = f"{piece * (length // len(piece))}zz is given as 1, and comes to 2."
    assert to_spanish(text) == text
    assert tried["templates"] < 50 * spanish._MOST_STEPS
