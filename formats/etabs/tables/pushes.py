"""Which push of the tables goes along which axis, and the entry of a request that takes them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePath
from typing import Any

from formats import reading
from formats.errors import Fault, quote, reject, suggestion
from formats.etabs.imported import Imported
from formats.etabs.tables.cases import POINTER, Choices, plain, question
from formats.etabs.tables.curves import capacity_curve
from formats.etabs.tables.records import Row
from formats.etabs.tables.scan import Found
from formats.etabs.tables.sheets import refusal
from formats.etabs.tables.submission import in_units
from formats.request.capacity import CapacitySchema
from formats.request.document import shared_schema
from formats.units import FORCE, LENGTH, Units

PUSHOVER = "atc-40"
_CASE_IN_TITLE = re.compile(r".*(?:curve|displacement)\s+-\s+(.+)", re.IGNORECASE)
_AXIS = re.compile(
    r"(?:(?<![a-z])|push|over|aenl|anl|nl|dir|eje|sismo|curva|curve|modal|(?<![a-z])(?:po?|[su]))"
    r"([xy])\1?(?:pos|neg|[pn])?(?![a-z])"
)
_FACTORS = (
    "Give `participation` (PF1·φroof) and `mass_ratio` (α1), or a `mode_shape`. Without them they "
    "come from the building's own mode, which needs its members or its stories' stiffness."
)


@dataclass(frozen=True)
class Push:
    name: str
    """Its load case; or else its sheet or its file."""
    axis: str | None
    rows: list[Row]


def chosen_pushes(rows: Sequence[Row], choices: Choices, warnings: list[Fault]) -> dict[str, Push]:
    """By axis. Where there is any doubt, the user is asked."""
    pushes = _pushes(rows)
    chosen = {
        axis: _named(names, pushes) for axis in "xy" if (names := choices.get(f"push-{axis}"))
    }
    left, asked = [push for push in pushes if push not in chosen.values()], []
    for axis in (axis for axis in "xy" if axis not in chosen):
        along = [push for push in left if push.axis == axis]
        if len(along) == 1:
            chosen[axis] = along[0]
            detail = f"{quote(along[0].name)} is taken as the push along {axis.upper()}."
            warnings.append(Fault(POINTER, detail))
        elif along:
            asked.append(Fault(POINTER, question(f"push-{axis}", [push.name for push in along])))
    for push in (push for push in left if not push.axis):
        detail = (
            f"The name {quote(push.name)} does not tell this push's direction. To use it, give "
            f'--case "push-x={push.name}" or "push-y={push.name}", or the form field `case`.'
        )
        asked.append(Fault(POINTER, detail))
    reject([] if chosen else asked[:10])
    warnings += asked[:10]
    return dict(sorted(chosen.items()))


def with_pushes(base: Imported, pushes: dict[str, Push], units: Units) -> Imported:
    """Into the request's first ATC-40 entry, or a new one."""
    if not pushes:
        return base
    (codes, names), warnings = base.codes(), list(base.warnings)
    entries = [own if isinstance(own, dict) else {"id": own} for own in codes]
    index = names.index(PUSHOVER) if PUSHOVER in names else len(codes)
    entry, pointer = [*entries, {"id": PUSHOVER}][index], f"/codes/{index}/capacity"
    if names.count(PUSHOVER) > 1:
        warnings.append(Fault(f"/codes/{index}", "The curves are added to this entry alone."))
    capacity = _object(entry.get("capacity"), pointer)
    for axis, push in pushes.items():
        own = _object(capacity.get(axis), f"{pointer}/{axis}")
        if own.get("curve"):
            warnings.append(Fault(f"{pointer}/{axis}/curve", "It is replaced by the table's."))
        capacity[axis] = own | {"curve": _curve(push, units, warnings)}
        if not own.keys() & {"participation", "mode_shape"}:
            warnings.append(Fault(f"{pointer}/{axis}", _FACTORS))
    codes = [*codes[:index], entry | {"capacity": capacity}, *codes[index + 1 :]]
    return Imported(base.request | {"codes": codes}, tuple(warnings))


def _object(value: Any, pointer: str) -> dict[str, Any]:
    if not isinstance(value, dict | None):
        raise refusal(pointer, "Must be an object.")
    return dict(value or {})


def _curve(push: Push, units: Units, warnings: list[Fault]) -> list[list[float]]:
    curve = [
        [in_units(roof, units, LENGTH), in_units(shear, units, FORCE)]
        for roof, shear in capacity_curve(push.rows, warnings)
    ]
    schema = shared_schema(CapacitySchema)
    _, faults = reading.load(schema, {"curve": curve}, "", reading.Reading(units))
    reject(Fault(push.rows[0].place(), f"As {own.pointer}: {own.detail}") for own in faults[:1])
    return curve


def _pushes(rows: Sequence[Row]) -> list[Push]:
    groups: dict[tuple[Found, str], list[Row]] = defaultdict(list)
    above: dict[Found, str] = {}
    for row in rows:
        # A merged cell names the case on its first row only.
        case = above[row.table] = row.text.get("case") or above.get(row.table, "")
        groups[row.table, case].append(row)
    pushes: list[Push] = []
    for (table, case), own in groups.items():
        names = [case] if case else list(_names(table))
        name = next(filter(_axis, names), names[0])
        is_repeat = any(
            push.name == name and [r.values for r in push.rows] == [r.values for r in own]
            for push in pushes
        )
        pushes += [Push(name, _axis(name), own)] * (not is_repeat)
    counts = Counter(push.name.casefold() for push in pushes)
    return [
        replace(push, name=f"{push.name} ({number})") if counts[push.name.casefold()] > 1 else push
        for number, push in enumerate(pushes, 1)
    ]


def _names(table: Found) -> Iterator[str]:
    """ETABS's own table does not say which case it is of."""
    if titled := _CASE_IN_TITLE.fullmatch(table.title):
        yield titled[1]
    if table.sheet.name and _axis(table.sheet.name):
        yield table.sheet.name
    yield " ".join(PurePath(table.sheet.file).name.split())


def _axis(name: str) -> str | None:
    found = set(_AXIS.findall(plain(name)))
    return found.pop() if len(found) == 1 else None


def _named(names: Sequence[str], pushes: Sequence[Push]) -> Push:
    if len(names) > 1:
        raise refusal(POINTER, "A direction takes one push. Import each into a request of its own.")
    wanted = names[0].casefold()
    found = [push for push in pushes if push.name.casefold() == wanted] or [
        push for push in pushes if wanted in _places(push.rows[0].table)
    ]
    if len(found) != 1:
        known = [push.name for push in found or pushes]
        detail = f"The tables have {'more than one' if found else 'no'} push {quote(names[0])}."
        raise refusal(POINTER, f"{detail} {suggestion(names[0], known) if known else ''}".strip())
    return found[0]


def _places(table: Found) -> set[str]:
    file = PurePath(table.sheet.file)
    return {own.casefold() for own in (str(file), file.name, file.stem, table.sheet.name or "")}
