"""A table that cannot be read says where and why, and nothing hangs or crashes the reader."""

import io
import json
import random
import zipfile

import pytest

import kuyuy
from tests.formats.tables.exports import imported, modern, said, stacked, text, titled, workbook


def refusal(*contents, **options):
    with pytest.raises(kuyuy.InputError) as raised:
        imported(*contents, **options)
    return str(raised.value)


def archive(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
        for name, content in parts.items():
            packed.writestr(name, content)
    return data.getvalue()


def unpacked(data):
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        return {name: packed.read(name) for name in packed.namelist()}


@pytest.mark.parametrize(
    ("table", "row", "column", "value", "message"),
    [
        ("Story Drifts", 3, 5, "#REF!", 'cell F5: This must be a number. Got "#REF!"'),
        ("Story Drifts", 3, 5, None, "cell F5: This cell must not be empty"),
        ("Story Drifts", 3, 5, 12, "cell F5: A drift ratio of 12 cannot be"),
        ("Story Drifts", 2, 4, "Z", "cell E4: This must end in X or Y"),
        ("Story Forces", 1, 6, "mm", 'cell G3: The unit "mm" is not one of force'),
        ("Mass Summary by Story", 2, 1, -3, "cell B4: A mass cannot be negative"),
        ("Modal Participating Mass Ratios", 2, 2, 412, "cell C4: A period of 412 s cannot be"),
    ],
)
def test_a_faulty_cell_is_named(table, row, column, value, message):
    tables = modern()
    tables[table][row][column] = value
    assert f"t1, sheet {table}, {message}" in refusal(workbook(titled(tables)))


def test_numbers_that_can_be_read_two_ways_are_not_guessed():
    assert "line 2, column 2: This may be 1.25 or 1250" in refusal(b"Story;UX;UY\nP1;1,250;1,250\n")
    assert "decimal comma needs quotes" in refusal(b"Story,UX,UY\nP1,12,5,12,5\n")


def test_tables_of_two_runs_are_not_mixed():
    other = modern()["Story Drifts"]
    other[2][5] *= 2
    assert "t2, line 3, column 6: This differs from t1" in refusal(modern()["Story Drifts"], other)


def test_a_text_file_cut_within_a_number_loses_that_row_and_says_so():
    written = text(modern()["Story Drifts"])
    request = imported(written[: written.rindex("0.00105") + 5].encode())
    assert "PISO 1" not in request["submitted"]["x"]["dynamic"]["drift"]
    assert "cut short" in said(request)
    assert "no height for PISO 2" in said(request)  # 6.7 m up, it is not taken for the first story


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"name,price\nbrick,2\n", "No row here is the header"),
        (b"Story,UX,UY\n", "line 1: The table has no rows"),
        (b'Story,UX,UY\n"P3,1,1\n' + b"P2,1,1\n" * 9, "line 2: A quotation mark opens"),
        (workbook(titled(modern()))[:3000], "damaged or cut short"),
        (b"P1,1,1\n" * 200_001, "more than 200,000 rows"),
        (b"1," * 20_000, "line 1: This line is too long"),
        (archive({"a.csv": "x"}), "ZIP archive"),
        (archive({"[Content_Types].xml": "", "word/document.xml": ""}), "Word document"),
        (archive({"content.xml": ""}), "OpenDocument"),
    ],
    ids=range(9),
)
def test_a_foreign_or_broken_file_says_what_it_is(content, words):
    assert words in refusal(content)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"cases": ["x=SISMO DINAMICO"]}, 'Did you mean "SISMO DINÁMICO'),
        ({"cases": ["SDX"]}, "Write ROLE=NAME"),
        ({"cases": ["modal=Ritz"]}, "no modal case"),
        ({"units": "kN"}, "a force and a length"),
    ],
)
def test_a_bad_option(options, words):
    assert words in refusal(stacked(modern()), **options)


@pytest.mark.parametrize(
    ("part", "mebibytes"), [("xl/worksheets/sheet2.xml", 129), ("xl/sharedStrings.xml", 17)]
)
def test_a_workbook_that_unpacks_too_far_is_refused(part, mebibytes):
    data = archive(unpacked(workbook(titled(modern()))) | {part: b" " * (mebibytes << 20)})
    assert f"over the limit of {mebibytes - 1} MiB" in refusal(data)


def test_a_row_at_a_huge_number_and_expanding_entities_do_not_hang():
    parts, sheet = unpacked(workbook(titled(modern()))), "xl/worksheets/sheet2.xml"
    far = parts[sheet].replace(b"</sheetData>", b'<row r="999999999999"/></sheetData>')
    assert imported(archive(parts | {sheet: far}))["submitted"]["modes"]
    entities = b'<!DOCTYPE a [<!ENTITY b "cc"><!ENTITY d "&b;&b;">]><worksheet>&d;</worksheet>'
    assert "damaged" in refusal(archive(parts | {sheet: entities}))


JUNK = [
    None,
    "",
    "None",
    0,
    -1,
    1e300,
    1e-300,
    "1e999",
    "nan",
    "inf",
    "X",
    "Base",
    "1,234",
    "²",
    "a\nb",
]
JUNK += ["Story", "TABLE:  x", "kg", "9" * 400, '"', "SDX 1", "SDX Max", 7, 0.5, "Total"]


def damaged_cells(rng):
    rows = stacked(modern())
    for _ in range(rng.choice([1, 2, 8])):
        at, choice = rng.randrange(len(rows)), rng.random()
        if choice < 0.7 and rows[at]:
            rows[at][rng.randrange(len(rows[at]))] = rng.choice(JUNK)
        elif choice < 0.85:
            del rows[at]
        else:
            rows.insert(at, list(rng.choice(rows))[: rng.choice([2, 5, 99])])
    return rows


def damaged_bytes(rng, data):
    data = bytearray(data)
    for _ in range(rng.choice([1, 3, 20])):
        at = rng.randrange(len(data) + 1)
        data[at : at + rng.choice([0, 1, 1, 40, 10**6])] = rng.randbytes(rng.choice([0, 1, 1]))
    return bytes(data)


@pytest.mark.parametrize("seed", range(4))
def test_fuzz(seed):
    rng, book = random.Random(seed), workbook(titled(modern()))
    parts = unpacked(book)
    damages = [
        *[lambda: text(damaged_cells(rng), rng.choice(",;\t"), rng.choice(".,")).encode()] * 6,
        *[lambda: damaged_bytes(rng, text(stacked(modern())).encode())] * 3,
        lambda: workbook({"Hoja1": damaged_cells(rng)}),
        lambda: damaged_bytes(rng, book),
        lambda: archive(parts | {n: damaged_bytes(rng, parts[n]) for n in rng.sample([*parts], 1)}),
    ]
    for _ in range(150):
        data = rng.choice(damages)()
        try:
            json.dumps(imported(data), allow_nan=False)
        except kuyuy.InputError as error:
            str(error)
