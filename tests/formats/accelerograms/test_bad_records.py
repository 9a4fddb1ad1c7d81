"""What cannot be read for certain is refused or doubted, with its line."""

import json
import random
from contextlib import suppress

import numpy as np
import pytest

import kuyuy
from tests.formats.accelerograms.samples import (
    CISMID,
    CSV,
    EW,
    IGP,
    IN_G,
    NS,
    TIMES,
    UD,
    at2,
    caltech,
    imported,
    records,
    refused,
    rows,
    warned,
    wrapped,
)


def with_line(text, number, *replacement):
    lines = text.split("\n")
    lines[number - 1 : number] = replacement
    return "\n".join(lines)


GAL = {"unit": "gal"}
BARE = GAL | {"step": 0.02}
VELOCITY = (0.02 * (np.cumsum(EW) - np.array(EW) / 2)).round(4).tolist()
SMOOTH = np.convolve(EW, np.hanning(9), "same").round(3).tolist()
VT2 = at2().replace("ACCELERATION", "VELOCITY").replace("OF G", "OF CM/S")
REFUSALS = [
    (rows(TIMES, EW), {}, "--record-unit"),
    (rows(EW), GAL, "--record-step"),
    ("PGA = 0.2 g\n" + rows(TIMES, IN_G), {}, "--record-unit"),
    ("Registro de G. Pérez\n" + rows(TIMES, IN_G), {}, "--record-unit"),
    *(
        (f"{header}\n" + rows(TIMES, IN_G), {}, "--record-unit")
        for header in (
            "t a(%g)",
            "t a(mg)",
            "t a(g/10)",
            "Units: 0.01 g",
            "Units: cm/s2 x 10",
            "Units: counts\nRange in m/s2",
        )
    ),
    (CISMID.replace(":  cm/s2", ":  cm/s"), {}, "line 11: These are velocities"),
    ("Scale factor: 0.25\n" + CSV, {}, "line 1: It is unclear"),
    (with_line(CSV, 2, "about 0,6.5,-2.4"), {}, "line 2: This line interrupts"),
    (CSV.replace("\n", ",PRQ\n"), {}, "column of text"),
    (VT2, GAL, "line 3: These are velocities"),
    (("a.DT2", wrapped(EW)), BARE, "velocities, displacements"),
    ("t,velocidad\n" + rows(TIMES, EW, separator=","), GAL, "No column holds accelerations"),
    (rows(TIMES, [abs(value) for value in IN_G]), {"unit": "g"}, "never change sign"),
    (at2(direction="UP"), {}, "vertical"),
    (rows(TIMES, EW), {"unit": "g"}, "200 g, which cannot be"),
    (rows(EW), GAL | {"step": 2}, "at most 0.1 s"),
    (rows(EW), GAL | {"step": "fast"}, "record_step: Must be a time"),
    (rows(EW), {"unit": "furlongs"}, "record_unit: Must be one of"),
    (rows(EW), {"unit": ["g", "gal"]}, "second value"),
    (rows(EW), {"unit": "file2.txt=g"}, 'Did you mean "file1.txt"'),
    (CSV, {"unit": "file1.txt=g"}, "own unit is cm/s2"),
    (("a_cm_s2.txt", rows(TIMES, IN_G)), {"unit": "g"}, "Its name says cm/s2"),
    (CISMID.replace(":   50", ":   100"), {}, "step of 0.01 s, and the times one of 0.02 s"),
    (with_line(CSV, 50), {}, "line 50: The time step is uneven"),
    (rows([t + max(t - 1, 0) / 5 for t in TIMES], EW), GAL, "The time step is uneven"),
    *(
        (with_line(CSV, line, row), {}, f"line {line}: ")
        for line in (3, 50)
        for row in ("0.96,NaN,1", "0.96,,1", "0.96,#N/A,1", "0.96,1e999,1", "0.96,1.2.3,1", "page")
    ),
    (with_line(rows(EW), 50, "page 2"), BARE, "line 50: This line interrupts"),
    (with_line(rows(EW), 2, "****"), BARE, "line 2: "),
    (with_line(at2(), 9, "  .1E-02  ***************"), {}, "line 9: "),
    (with_line(caltech(), 9, "  12.0  **********"), {}, "line 9: "),
    (with_line(at2(), 9), {}, "announces 120 samples, and there are 115"),
    (at2()[:-5], {}, "line 28: The file is cut short"),
    (at2()[:160], {}, "cut short"),
    (CISMID[:2000], {}, "cut short"),
    ("2688\n" + rows(EW), BARE, "line 1: The value 2688"),
    (rows(UD, NS, EW), BARE, "either may be vertical"),
    (rows(TIMES, EW, VELOCITY), GAL, "integral of another"),
    (wrapped(EW), BARE, "--record-columns"),
    (wrapped(SMOOTH, width=2), BARE, "run along the lines"),
    (rows(TIMES, EW, TIMES, NS), GAL, "the same thing"),
    (rows(EW, NS), BARE | {"columns": "t,x,y"}, "has 2 columns, and 3 are named"),
    (rows(EW, NS), BARE | {"columns": "x,x"}, "Name each column once"),
]


@pytest.mark.parametrize(("file", "options", "said"), REFUSALS, ids=[row[2] for row in REFUSALS])
def test_refusals(file, options, said):
    assert said in refused(file, **options)


def test_components_that_make_no_pair():
    assert "each once" in refused(at2(), at2())
    assert "one step" in refused(at2(), at2(direction="90", step=".0100"))


def test_velocities_among_accelerations_are_set_aside():
    assert len(records(at2(), VT2)) == 1
    assert "file2.txt, line 3: These are velocities" in warned(at2(), VT2)


def test_small_disagreements_with_the_header_are_warnings():
    assert "announces 121 samples, and there are 120" in warned(CISMID.replace(" 120\n", " 121\n"))
    assert "gives NS a peak of 25" in warned(CISMID.replace("250.00 ", "25.00 "))
    assert "line 121: The last row is cut short" in warned(CSV.rpartition(",")[0])


def test_every_file_reports_its_fault():
    assert len(refused(rows(EW), CSV, with_line(CSV, 9)).splitlines()) == 3  # unit, step, gap


@pytest.mark.parametrize(
    ("piece", "times", "said"),
    [
        ("1\n", 30_000_000, "1,500,000 lines"),
        ("1 " * 500 + "\n", 60_000, "5,000,000 numbers"),
        ("0.1\n-0.1\n", 100_001, "200,000 samples"),
        (rows(TIMES, EW), 31, "more than 30 records"),
        ("1.5 ", 1_000_000, "too long"),
    ],
    ids=["lines", "numbers", "samples", "records", "one line"],
)
def test_what_is_past_a_limit_is_refused(piece, times, said):
    assert said in refused(piece * times, **BARE)


@pytest.mark.parametrize("text", [CISMID, IGP, CSV, at2(), caltech(), rows(EW, NS)], ids=range(6))
def test_damaged_files_are_read_or_refused(text):
    chance = random.Random(len(text))
    scraps = [
        "",
        "\n",
        ",",
        ";",
        "\t",
        "-",
        ".",
        "e",
        "0",
        "e400",
        '"',
        "nan",
        "\n0\n",
        "٣",
        "\n\nx\n",
    ]
    for _ in range(120):
        damaged = text
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(chance.choice([400, len(text)]))
            gap = chance.choice([0, 1, 1, 5, 60, len(text)])
            damaged = damaged[:at] + chance.choice(scraps) + damaged[at + gap :]
        with suppress(kuyuy.InputError):
            json.dumps(imported(damaged, **BARE), allow_nan=False)
