"""A design as text: its rules, its worst members story by story, and its quantities."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from formats.units import Units
from reports.labels import unit_of, with_unit
from reports.text import number, paragraph, table

Document = Mapping[str, Any]

TYPES = ("beam", "column", "wall")
FORCES = ("axial", "moment", "shear")
QUANTITIES = ("concrete", "formwork", "steel", "masonry")


def is_design_of(result: Document, edition: Document) -> bool:
    return bool(result.get("seismic") == edition["code"])


def design_lines(block: Document, seismic: str, units: Document) -> Iterator[str]:
    force, reactions = units["force"], block["reactions"]
    dead, live = number(reactions["dead"]), number(reactions["live"])
    yield f"  Dead load {dead} {force}, live load {live} {force}, earthquake of {seismic}"
    rows = [["", "X", "Y"]]
    for label, key, decimals in (
        ("System", "system", None),
        ("R", "R", None),
        (f"Design base shear ({force})", "design_base_shear", 2),
        ("Walls' share of the shear", "wall_share", 2),
        ("Seismic rules", "rules", None),
    ):
        rows.append([label, *(number(block[axis][key], decimals) for axis in "xy")])
    yield from ("", *table(rows), "")
    if block["largest_forces"]:
        yield from (*_forces(block["largest_forces"], units), "")
    yield "  Largest demand over strength, and quantities. FAIL is for any rule, detailing included"
    yield from _stories(block, units)
    yield from paragraph(f"Quantities leave out {'; '.join(block['take_off']['omitted'])}.")
    yield f"  --json lists reactions, and the forces and bars of {len(block['members'])} members."


def _heading(name: str, key: str, units: Document) -> str:
    return with_unit(name.capitalize(), unit_of(key, Units(**units)))


def _forces(largest: Document, units: Document) -> list[str]:
    rows = [["Largest factored force", *(_heading(name, f"beam_{name}", units) for name in FORCES)]]
    for own in TYPES:
        values = [largest.get(f"{own}_{name}") for name in FORCES]
        if any(value is not None for value in values):
            rows.append([f"{own.capitalize()}s", *(number(value, 2) for value in values)])
    return table(rows)


def _stories(block: Document, units: Document) -> list[str]:
    members, amounts = defaultdict(list), defaultdict(list)
    for member in block["members"]:
        members[member["story"], member["type"]].append(member)
    for row in block["take_off"]["rows"]:
        amounts[row["story"]].append(row)
    totals = {name: value for name, value in block["take_off"]["totals"].items() if value}
    types = [own for own in TYPES if any(key[1] == own for key in members)]
    heads = [_heading(name, name, units) for name in totals]
    rows = [["Story", *(f"{own.capitalize()}s" for own in types), *heads]]
    for story in reversed(amounts):
        sums = (number(sum(row[name] for row in amounts[story]), 2) for name in totals)
        rows.append([story, *(_worst(members[story, own]) for own in types), *sums])
    return table(
        [*rows, ["Total", *[""] * len(types), *(number(own, 2) for own in totals.values())]]
    )


def _worst(members: list[Document]) -> str:
    ratio = max((own["ratio"] for own in members if own["ratio"] is not None), default=None)
    return "FAIL " * any(own["status"] == "fail" for own in members) + number(ratio, 2)
