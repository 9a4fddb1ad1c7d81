"""What is refused, with its line; what is harmless; and files in every form."""

import random
import re

import pytest
from pytest import approx

import kuyuy
from formats.imports import import_files
from tests.etabs.models import EXAMPLE, FIXED, TABLE, faults, imported, result_of, text

COLUMN, FLOOR = 'LINEASSIGN "C1" "One"', 'AREAASSIGN "F1" "One"'
DRAWN = 'FRAMESECTION "COL" SHAPE "SD Section"'
BOX = 'SHAPETYPE "Conc Rectangle" D 1 B 1'
SKEW = 'FRAMESECTION "COL" SHAPE "General" AREA 1 I22 1 I33 2 I23 0.5 TORSION 1'


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (['LINKASSIGN "K1" PROPERTY "LRB"'], "isolator"),
        ([f'{COLUMN} LINKPROP "LRB"'], "isolators"),
        ([f'{COLUMN} SPRINGPROP "Soil"'], "point spring"),
        ([f'{FLOOR} "SPRINGK3" 15000'], "point spring"),
        ([f"{COLUMN} LIMITCOMPRESSION 0"], "linear"),
        ([f'{COLUMN} RELEASE "V2I"'], '"V2I"'),
        ([f"{COLUMN} NEWKEY 2"], "NEWKEY"),
        ([f"{COLUMN} RIGIDZONE 50"], "from 0 to 1"),
        ([f"{COLUMN} AUTOMESH PROPMODI33 0.5"], "0.5"),
        ([f'{COLUMN} SECTION "Missing"'], 'no FRAMESECTION "Missing"'),
        ([f'{COLUMN} TRANSFORMSTIFF "Yes" OFFSETSYS LOCAL OFFSET2I 0.1'], "local axes"),
        ([f'{FLOOR} CARDINALPOINT "TOP" TRANSFORMSTIFFNESSFOROFFSETS "Yes"'], "offset"),
        ([f'{FLOOR} AREAEDGERELEASE "Yes"'], "AREAEDGERELEASE"),
        (['LINEASSIGN "C1" "Attic" SECTION "COL"'], 'no STORY "Attic"'),
        (['FRAMESECTION "COL" SHAPE "Nonprismatic"'], '"Nonprismatic"'),
        (['FRAMESECTION "COL" OFFSETCG2 0.1'], "OFFSETCG2"),
        (['FRAMESECTION "COL" D 0.4.0'], "must be a number"),
        (['SHELLPROP "SLAB" MODELINGTYPE "Layered"'], '"LAYERED"'),
        (['SHELLPROP "SLAB" SLABTYPE "Stiff"'], '"STIFF"'),
        (['MATERIAL "C" SYMTYPE "Orthotropic"'], "orthotropic"),
        (['LINECURVEDATA "B1" "One" CURVETYPE "Circular Curve"'], "curve"),
        (['AREACURVEDATA "F1" "One" EDGENUM 1'], "curve"),
        (['TOWER "A"', 'TOWER "B"'], "second tower"),
        (['NEWASSIGN "C1" "One"'], "kind of record"),
        (['POINTASSIGN "1" "One" MASSUXUY 1 MASSRZ 5'], "rotational mass"),
        (['MASSSOURCE "M" INCLUDEMOVE "Yes" MOVERATIOX 0.05'], "moves the mass"),
        (['MASSSOURCE "M" INCLUDEMOVE "Yes" MOVERATIOX 0 MOVERATIOY -0.1'], "over 5 %"),
        (['MASSSOURCE "M" INCLUDEMAGIC "Yes"'], "INCLUDEMAGIC"),
        (['MASSSOURCE "M" INCLUDELATERALMASS "No"'], "no lateral mass"),
        (['PDELTA METHOD "ITERATIVE"'], "names no load"),
        (['LOADCASE "Modal" TYPE "Modal - Eigen" EXCLUDEGROUP "Walls"'], "group"),
        (
            [
                'ANALYSISMODELINFO "A" STRUCTUREOPTION "Selected Groups Only"',
                'ANALYSISMODELINFO "A" ISACTIVEANALYSISMODEL "Yes"',
            ],
            "groups",
        ),
        (['AREALOAD "F1" "One" TYPE "NONUNIF" DIR "GRAV" LC "Live" A 1'], '"NONUNIF"'),
        (['AREALOAD "F1" "One" TYPE "UNIFF" DIR " " LC "Live" FVAL 1'], "direction"),
        (['AREALOAD "F1" "One" TYPE "UNIFLOADSET" "Gone"'], '"Gone"'),
        (['POINT "5" 0 0 -1', 'POINTASSIGN "5" "Two" USERJOINT "Yes"'], "above the top"),
        (['POINT "5" 0 0 1', f'POINTASSIGN "5" "One" {FIXED}'], "partway"),
        ([SKEW, f'{COLUMN} RELEASE "M3J"'], "asymmetric"),
        ([DRAWN, 'SDSECTION "COL" SHAPE 1 SHAPETYPE "Sector"'], '"Sector"'),
        (
            ['AREA "R" AREA 4 "1" "2" "3" "4" 1 1 0 0', 'AREAASSIGN "R" "One" SECTION "SLAB"'],
            "ramp",
        ),
        (
            [
                'LOADCASE "Stages" TYPE "Nonlinear Static Staged Construction"',
                'LOADCASE "Modal" TYPE "Modal - Eigen" INITCOND "Stages"',
            ],
            '"Stages"',
        ),
    ],
)
def test_a_refusal_names_the_feature_and_its_line(lines, words):
    (fault,) = faults(text(*lines).encode())
    assert words in fault.detail
    # A fault of the whole object points at the first of its lines.
    own = re.match(r'\w+( "[^"]*"){0,2}', lines[-1])[0]
    number = int(fault.pointer.removeprefix("m.e2k:"))
    assert text(*lines).splitlines()[number - 1].startswith(own)


def test_a_fault_points_at_the_line_of_its_key():
    (fault,) = faults(text(f"{COLUMN} NEWKEY 2").encode())
    assert fault.pointer == f"m.e2k:{TABLE.count(chr(10)) + 1}"


@pytest.mark.parametrize(
    ("second", "words"),
    [
        ("XC 5", "one piece"),
        ("ROT 45", "sloping sides"),
        ('XC 1 MATERIAL "S"', "several materials"),
    ],
)
def test_drawn_sections_that_are_refused(second, words):
    lines = [DRAWN, f'SDSECTION "COL" SHAPE 1 {BOX}', f'SDSECTION "COL" SHAPE 2 {BOX} {second}']
    (fault,) = faults(text(*lines).encode())
    assert words in fault.detail


def test_an_empty_mass_source_is_refused():
    (fault,) = faults(text('MASSSOURCE "M" INCLUDELOADS "No"').encode())
    assert "holds nothing" in fault.detail


@pytest.mark.parametrize(
    "line",
    [
        'FRAMESECTION "Unused" MATERIAL "Gone" SHAPE "Nonprismatic"',
        'SHELLPROP "Unused" MODELINGTYPE "Layered"',
        'LINKPROP "Link1" TYPE "LINEAR"',
        'LINKASSIGN "K1" PROPERTY " "',
        'AREASPRING "Soil" U3 3000',
        'HINGEASSIGN "C1" "One" HINGEPROP "Auto"',
        'STORYRESPONSEPLOT "Drifts" DISPLAYTYPE "Max story drifts"',
        'DBTABLESETLOADCASE "Set" "Dead"',
        'SOMETHINGNEW "A" 1',
        'STORY "Two" SIMILARTO "One"',
        f'{COLUMN} HINGE "Default-P" RDISTANCE 0 MINNUMSTA 3 AUTOMESH "YES"',
        'POINTLOAD "1" "One" TYPE "GROUNDDISP" LC "Dead" UZ -0.01',
        'STARTCOMMENTS\nLINKASSIGN "K1" PROPERTY "LRB"\nENDCOMMENTS',
    ],
)
def test_what_is_harmless_or_unused_changes_nothing(line):
    assert imported(line).request == imported().request


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (EXAMPLE.read_bytes()[:3000], "cut short"),
        (b"\x00\x01ETABS\x02" * 500, "binary ETABS model"),
        (b'TABLE: "PROGRAM CONTROL"\n ProgramName=SAP2000 Version=22', "SAP2000"),
        (text().replace("UNITS", "$").encode(), "no UNITS"),
    ],
    ids=["truncated", "binary", "foreign", "no units"],
)
def test_a_bad_file_says_what_it_is(data, words):
    assert words in faults(data)[0].detail


def request_of(data):
    return import_files([("m.e2k", data)]).request


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_any_encoding_line_end_and_decimal_mark_gives_the_same_request(encoding, end):
    plain = EXAMPLE.read_text("utf-8")
    commas = re.sub(r'("[^"]*")|(?<=\d)\.(?=\d)', lambda match: match[1] or ",", plain)
    assert request_of(commas.replace("\n", end).encode(encoding)) == request_of(plain.encode())


@pytest.mark.parametrize(
    ("units", "force", "length"),
    [('"N" "MM"', 9806.65, 1000), ('"KGF" "CM"', 1000, 100), ('"KIP" "IN"', 2.204623, 1 / 0.0254)],
)
def test_any_unit_system_gives_the_same_periods(units, force, length):
    def scaled(match):
        return " ".join([match[1], *(f"{float(n) * scale:.7g}" for n in match[2].split())])

    plain = EXAMPLE.read_text("utf-8")
    other = plain.replace('"TONF"  "M"', units)
    for keys, scale in {  # noqa: B007 - `scaled` reads it
        r'HEIGHT|\w+THICKNESS|D|B|TF|TW|POINT "\d+"': length,
        "E|FC|FM|VALUE": force / length**2,
        "FVAL": force / length,
        "WEIGHTPERVOLUME": force / length**3,
    }.items():
        other = re.sub(rf"(?<= )({keys})((?: +[\d.]+)+)", scaled, other)
    first, second = (result_of(request_of(own.encode()))["modes"] for own in (plain, other))
    assert [m["period"] for m in second] == approx([m["period"] for m in first], rel=1e-4)


ODD_WORDS = [
    "0",
    "-1",
    "1E+20",
    "1E-20",
    "0.0005",
    "7",
    "2.5",
    "NaN",
    '"',
    '""',
    '"Yes"',
    "ñ",
    "\0",
]
EXTRAS = [
    DRAWN.replace("COL", "C30x50"),
    *(
        f'SDSECTION "C30x50" SHAPE {n} SHAPETYPE "Conc L" D 1 B 1 TF 0.3 TW 0.3 YC 0.{n}'
        for n in "15"
    ),
    'POINTASSIGN "2" "Piso 1" MASSUXUY 0.5',
    'PDELTA METHOD "NONITERATIVE"',
    'DIAPHRAGM "D1" TYPE SEMIRIGID',
    'SHELLPROP "Aligerado" MODELINGTYPE "ShellThin"',
    'FRAMESECTION "V25x50" SHAPE "Steel Double Angle" TF 0.01 TW 0.01 DIS 0.01',
    'LINEASSIGN "B1" "Piso 1" RELEASE "M3I" PARFIXM3I 10 CARDINALPT 7 TRANSFORMSTIFF "Yes"',
    'LINELOAD "B1" "Piso 1" TYPE "TRAPF" DIR "2" LC "CM" FSTART 1 FEND 2 RDSTART 0 RDEND 0.5',
]


def mutated(seed):
    rng = random.Random(seed)
    lines = [line for line in EXAMPLE.read_text("utf-8").splitlines() if line.startswith(" ")]
    lines[-1:-1] = [line for line in EXTRAS if rng.random() < 0.4]
    for _ in range(rng.randint(1, 4)):
        index = rng.randrange(len(lines))
        words = re.findall(r'"[^"]*"|\S+', lines[index]) or [""]
        other = re.findall(r'"[^"]*"|\S+', rng.choice(lines)) or [""]
        at = rng.randrange(len(words))
        numbers = [n for n, word in enumerate(words) if word[:1].isdigit()] or [at]
        match rng.randrange(6):
            case 0:
                words = []
            case 1:
                words = words[:at]
            case 2:
                words[at] = rng.choice(other)
            case _:
                words[rng.choice(numbers)] = rng.choice(ODD_WORDS)
        lines[index] = " ".join(words)
    return "\n".join(lines).encode()


def test_a_damaged_model_is_analysed_or_refused():
    analysed = 0
    for seed in range(150):
        try:
            result_of(request_of(mutated(seed)))
        except kuyuy.InputError:
            continue
        analysed += 1
    assert analysed > 10
