"""Results side by side: several editions of one building, or alternatives of a building.

It reads result documents only, so stored results and outside plugins compare like any other.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from codes.checks import STATUSES
from codes.outsiders import readable
from formats.units import AREA, FORCE, LENGTH, MOMENT, VOLUME, Dimension, Units

Document = Mapping[str, Any]
Key = tuple[str, str | None, str | None]
"""A figure or a check's id, then its direction and its block."""

_OF_DIRECTIONS = (
    *("system", "wall_share", "R0", "Ia", "Ip", "R", "R_a", "period", "C", "static_base_shear"),
    *("dynamic_base_shear", "scale_factor", "design_base_shear", "max_drift", "drift_limit"),
    *("top_displacement", "setback", "rules"),
)
_OF_CURVES = ("peak_shear", "ductility", "overstrength")
DIMENSIONS = {
    **dict.fromkeys(("weight", "static_base_shear", "dynamic_base_shear"), FORCE),
    **dict.fromkeys(("design_base_shear", "maximum_earthquake_shear"), FORCE),
    **dict.fromkeys(("top_displacement", "setback", "minimum_gap", "total_displacement"), LENGTH),
    **{"peak_shear": FORCE, "roof_displacement": LENGTH},
    **{
        f"{kind}_{name}": FORCE
        for kind in ("beam", "column", "wall")
        for name in ("axial", "shear")
    },
    **{f"{kind}_moment": MOMENT for kind in ("beam", "column", "wall")},
    **{"concrete": VOLUME, "formwork": AREA, "masonry": AREA, "steel": FORCE},
}


def compare_editions(results: Sequence[Document]) -> dict[str, Any]:
    results = [readable(own, _try_alone) for own in results]
    codes = [_name(result) for result in results]
    figures = [_figures(result) for result in results]
    for result, own in zip(results, figures, strict=True):
        for isolated in (other for other in results if _shares_earthquake(result, other)):
            own.update(_fixed_base_figures(isolated))
    return _compare(_numbered(codes), results, figures)


def compare_alternatives(alternatives: Sequence[tuple[str, Document]]) -> dict[str, Any]:
    """One column for each code of each named result document, in the units of the first."""
    units = Units(**alternatives[0][1]["units"])
    names, results, figures = [], [], []
    one_code = len({_name(result) for _, doc in alternatives for result in doc["results"]}) == 1
    for name, document in alternatives:
        its = Units(**document["units"])
        for result in (readable(own, _try_alone) for own in document["results"]):
            names.append(name if one_code else f"{name}: {_name(result)}")
            results.append(result)
            figures.append(_figures(result))
            for key, value in figures[-1].items():
                if (dimension := _dimension(key[0])) and value is not None:
                    figures[-1][key] = value * (its.size(dimension) / units.size(dimension))
    return {"units": vars(units).copy(), **_compare(_numbered(names), results, figures)}


def _try_alone(result: Document) -> None:
    for (name, _, block), value in (_figures(result) | _fixed_base_figures(result)).items():
        kinds = int | float if _dimension(name) else int | float | str
        if not (isinstance(block, str | None) and (value is None or isinstance(value, kinds))):
            raise TypeError(name)


def _dimension(name: str) -> Dimension | None:
    return DIMENSIONS.get(name.partition(":")[0])


def _name(result: Document) -> str:
    return f"{result['code']} ({result['seismic']})" if "seismic" in result else result["code"]


def _compare(
    names: list[str], results: Sequence[Document], figures: list[dict[Key, Any]]
) -> dict[str, Any]:
    provisions = [{_key(item): item for item in r.get("provisions", ())} for r in results]
    differing = [
        (key, items)
        for key, items in _rows(provisions)
        if _differ([item and item["value"] for item in items if item is not None])
    ]

    def row(key: Key, differs: bool) -> dict[str, Any]:
        causes = [_cause(own, items) for own, items in differing if differs and _bears(items, key)]
        return {"id": key[0], "direction": key[1], "block": key[2], "causes": causes}

    table = [
        {**row(key, differs := _differ(values)), "values": values, "differs": differs}
        for key, values in _rows(figures)
    ]
    changed = [
        {
            **row(key, differs=True),
            "statuses": [check and check["status"] for check in checks],
            "clauses": [check and check["clause"] for check in checks],
        }
        for key, checks in _rows([_worst_checks(result) for result in results])
        if len({_outcome(check) for check in checks}) > 1
    ]
    columns = [
        {"name": name, "code": result["code"], "verdict": result["verdict"]}
        for name, result in zip(names, results, strict=True)
    ]
    return {"columns": columns, "figures": table, "changed_checks": changed}


def _figures(result: Document) -> dict[Key, Any]:
    figures: dict[Key, Any] = {
        (name, None, None): value
        for name, value in result.get("parameters", {}).items()
        if not isinstance(value, dict | list)
    }
    for part in result.get("blocks", [result]):
        block = part.get("name")
        for name in ("weight", "minimum_gap", "total_displacement"):
            if name in part:
                figures[name, None, block] = part[name]
        if "objectives" in part:
            figures |= _pushover_figures(part)
            continue
        for name in _OF_DIRECTIONS:
            for axis in "xy":
                if name in part.get(axis, {}):
                    figures[name, axis, block] = part[axis][name]
        designed = part.get("largest_forces", {}) | part.get("take_off", {}).get("totals", {})
        figures |= {(name, None, block): value for name, value in designed.items()}
        if "isolated_modes" in part:
            figures |= _maximum_earthquake(block, [_isolated_peaks(part[axis]) for axis in "xy"])
    return figures


def _pushover_figures(part: Document) -> dict[Key, Any]:
    """Of the worse sense. Its period is that of a cracked structure, and so has its own row."""
    block = part.get("name")
    senses = {
        axis: [curve for curve in (part[axis], part[axis].get("negative")) if curve]
        for axis in "xy"
        if axis in part
    }
    figures: dict[Key, Any] = {("behavior", None, block): part["behavior"]}
    for name, key, worse in (
        ("pushover_period", "period", max),
        *((n, n, min) for n in _OF_CURVES),
    ):
        for axis, curves in senses.items():
            figures[name, axis, block] = _worse(worse, [curve.get(key) for curve in curves])
    names = _numbered([own["name"] for own in part["objectives"]])
    for index, (hazard, overall) in enumerate(zip(names, part["objectives"], strict=True)):
        for axis, curves in senses.items():
            points = [curve["hazards"][index]["performance_point"] for curve in curves]
            roofs = [point and point["displacement"] for point in points]
            figures[f"roof_displacement: {hazard}", axis, block] = _worse(max, roofs)
        figures[f"level: {hazard}", None, block] = overall["level"]
    return figures


def _worse(pick: Callable[[list[Any]], Any], values: list[Any]) -> Any:
    return None if None in values else pick(values)


def _shares_earthquake(fixed: Document, isolated: Document) -> bool:
    """A pushover also names its `spectrum`."""
    return (
        any("isolated_modes" in part for part in isolated.get("blocks", [isolated]))
        and isolated.get("spectrum") == fixed["code"]
        and all(
            fixed.get("parameters", {}).get(key) == isolated.get("parameters", {}).get(key)
            for key in ("Z", "S", "Tp", "TL")
        )
    )


def _fixed_base_figures(isolated: Document) -> dict[Key, Any]:
    """E.030's own figures are for a smaller earthquake, reduced by R. To set like beside like, its
    column also gets the fixed-base run that the isolated result holds."""
    figures: dict[Key, Any] = {}
    for part in isolated.get("blocks", [isolated]):
        if fixed := part.get("fixed_base"):
            peaks = [
                (own["base_shear"], max(own["drifts"]), max(own["accelerations"]))
                for own in (fixed["x"], fixed["y"])
            ]
            figures |= _maximum_earthquake(part.get("name"), peaks)
    return figures


def _isolated_peaks(along: Document) -> tuple[Any, ...]:
    acceleration = max(story["acceleration"] for story in along["stories"])
    return along["stories"][0]["elastic_shear"], along["max_drift"], acceleration


def _maximum_earthquake(block: str | None, peaks: Sequence[Sequence[Any]]) -> dict[Key, Any]:
    return {
        (f"maximum_earthquake_{name}", axis, block): own[index]
        for index, name in enumerate(("shear", "drift", "acceleration"))
        for axis, own in zip("xy", peaks, strict=True)
    }


def _worst_checks(result: Document) -> dict[Key, Document]:
    """By id and block; drifts also by direction. Others name a direction only as evidence."""
    checks = sorted(result["checks"], key=lambda check: STATUSES.index(check["status"]))
    return {
        (
            check["id"],
            check.get("direction") if check["id"] == "drift" else None,
            _key(check)[2],
        ): check
        for check in checks
    }


def _outcome(check: Document | None) -> str:
    """A check that an edition lacks changes no verdict unless the other's does not pass."""
    if check is None or check["status"] == "not_applicable":
        return "pass"
    return (
        "pass" if check["status"] == "not_evaluated" and not check["required"] else check["status"]
    )


def _key(item: Document) -> Key:
    return item["id"], item.get("direction"), item.get("block")


def _rows(columns: Sequence[Mapping[Key, Any]]) -> Iterator[tuple[Key, list[Any]]]:
    for key in dict.fromkeys(key for column in columns for key in column):
        yield key, [column.get(key) for column in columns]


def _differ(values: Sequence[Any]) -> bool:
    if all(isinstance(value, int | float) for value in values):
        return bool(max(values) - min(values) > 1e-6 * max(map(abs, values)))
    return any(value != values[0] for value in values)


def _bears(provisions: Sequence[Document | None], key: Key) -> bool:
    return any(
        key[0] in item["affects"]
        and (key[1] is None or item["direction"] in (None, key[1]))
        and (key[2] is None or item["block"] in (None, key[2]))
        for item in provisions
        if item
    )


def _cause(key: Key, provisions: Sequence[Document | None]) -> dict[str, Any]:
    return {
        "provision": key[0],
        "direction": key[1],
        "values": [item and item["value"] for item in provisions],
        "clauses": [item and item["clause"] for item in provisions],
    }


def _numbered(names: list[str]) -> list[str]:
    counts = Counter(names)
    return [f"{name} ({n})" if counts[name] > 1 else name for n, name in enumerate(names, 1)]
