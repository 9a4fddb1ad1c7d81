"""A result document as the summary that `kuyuy analyze` prints. It computes nothing."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from codes.outsiders import readable
from reports.comparison import comparison_lines
from reports.design import design_lines, is_design_of
from reports.history import history_lines
from reports.isolation import fixed_base_note, isolation_lines, proposal_lines
from reports.pushover import is_pushover, pushover_lines
from reports.review import review_lines
from reports.text import WIDTH, number, paragraph, printable, table

Document = Mapping[str, Any]

_LABELS = {"fail": "FAIL", "not_evaluated": "NOT CHECKED", "warning": "WARNING", "pass": "pass"}
_GAPS = ("joint", "setback", "separation")
"""The tables do not show these, so they are listed even when they pass."""
_SHOWN_WARNINGS = 20


def summary(document: Document) -> str:
    name, units = document["project"].get("name"), document["units"]
    results = [readable(own, lambda it: list(_result(it, units))) for own in document["results"]]
    document = {**document, "results": results}
    lines = [printable(name), ""] if name else []
    for result in document["results"]:
        lines += _result(result, units)
    if is_worth_comparing(document):
        compared = comparison_lines(document["comparison"], units)
        lines += ["Comparison", "=" * WIDTH, *compared, ""]
        lines += fixed_base_note(document["results"])
    if warnings := document["warnings"]:
        lines.append("Check the input")
        for warning in warnings[:_SHOWN_WARNINGS]:
            lines += paragraph(f"{warning['pointer']}: {warning['detail']}", "  ! ")
        hidden = len(warnings) - _SHOWN_WARNINGS
        lines += [f"  and {hidden} more; --json lists them all."] * (hidden > 0) + [""]
    for scope in dict.fromkeys(result["scope"] for result in document["results"]):
        lines += [*paragraph(scope, ""), ""]
    doubts = f", with {len(warnings)} warning{'s' * (len(warnings) > 1)} on the input" * bool(
        warnings
    )
    return "\n".join([*lines, f"Verdict: {document['verdict'].upper()}{doubts}"])


def is_worth_comparing(document: Document) -> bool:
    return "comparison" in document and not _are_steps(document["results"])


def _are_steps(results: Sequence[Document]) -> bool:
    """An edition, the design for its earthquake and a pushover have nothing to compare."""
    linear = [result for result in results if not is_pushover(result)]
    is_design = len(linear) == 2 and (is_design_of(*linear) or is_design_of(*linear[::-1]))
    return len(results) - len(linear) <= 1 and (len(linear) == 1 or is_design)


def _result(result: Document, units: Document) -> Iterator[str]:
    verdict = result["verdict"].upper()
    yield f"{printable(result['title'])}  ".ljust(WIDTH - len(verdict)) + verdict
    yield "=" * WIDTH
    if site := result.get("site"):
        place = f"{site['district']}, zone" if "district" in site else "Zone"
        values = "  ".join(f"{key} {number(v)}" for key, v in result["parameters"].items() if v)
        place += f" {site['zone']}, soil {site['soil']}, category {result['category']}"
        yield f"  {place}:  {values}"
    for block in result.get("blocks", [result]):
        if "name" in block:
            yield from ("", f"  Block {printable(block['name'])}: {block['verdict'].upper()}")
        if "drawings" in block:
            own = [check for check in result["checks"] if check.get("block") == block.get("name")]
            yield from _structure(block, own, units)
        if "isolated_modes" in block:
            yield from isolation_lines(block, units)
        if "proposed_bearings" in block:
            yield from proposal_lines(block["proposed_bearings"], units)
        if "take_off" in block:
            yield from design_lines(block, result["seismic"], units)
        if "objectives" in block:
            yield from pushover_lines(block, result["spectrum"], units)
        if "linear_history" in block:
            yield from history_lines(block, units)
        if "review" in block:
            yield from review_lines(block["review"], units)
    yield from ("", *_checks(result["checks"]))
    yield from ("", "  Assumed") if result["assumptions"] else ()
    for assumption in result["assumptions"]:
        yield from paragraph(assumption, "  - ")
    yield ""


def _structure(block: Document, checks: Sequence[Document], units: Document) -> Iterator[str]:
    force, length = units["force"], units["length"]
    found = ", ".join(f"{item['type']} ({item['factor']:g})" for item in block["irregularities"])
    blind = any(c["id"] == "torsional" and c["status"] == "not_evaluated" for c in checks)
    unmeasured = ", of those that can be measured" * blind
    weight, height = number(block["weight"]), number(block["height"])
    yield f"  Weight {weight} {force}, height {height} {length}, {block['method']} analysis"
    yield from paragraph(f"Irregularities found: {found or 'none'}{unmeasured}")
    models = [("", block)]
    if "without_infill" in block:
        models = [("with-infill", block), ("without-infill", block["without_infill"])]
    for tag, model in models:
        yield from ["", f"  {tag.replace('-', ' ').capitalize()}"] if tag else ()
        yield ""
        yield from _directions(model, force, length)
        yield ""
        failed = {
            (check.get("story"), check["direction"])
            for check in checks
            if check["id"] == "drift"
            and check["status"] == "fail"
            and check.get("model", "") == tag
            and "source" not in check
        }
        yield from _stories(block, model, failed, force)


def _directions(model: Document, force: str, length: str) -> list[str]:
    rows = [["", "X", "Y"]]
    for label, key, decimals in (
        ("System", "system", None),
        ("Walls' share of the shear", "wall_share", 2),
        ("R = R0 x Ia x Ip", "R", None),
        ("Period for the static shear (s)", "period", 3),
        ("C", "C", 3),
        (f"Static base shear ({force})", "static_base_shear", 2),
        (f"Modal base shear ({force})", "dynamic_base_shear", 2),
        ("Scale factor", "scale_factor", 3),
        (f"Design base shear ({force})", "design_base_shear", 2),
        ("Largest drift", "max_drift", 5),
        ("Drift limit", "drift_limit", 5),
        (f"Top displacement ({length})", "top_displacement", None),
        (f"Setback from the property line ({length})", "setback", None),
    ):
        cells = [number(model[axis][key], decimals) for axis in "xy"]
        if key == "R":
            factors = (
                " x ".join(number(model[axis][k]) for k in ("R0", "Ia", "Ip")) for axis in "xy"
            )
            cells = [f"{product} = {cell}" for product, cell in zip(factors, cells, strict=True)]
        if cells != ["-", "-"]:
            rows.append([label, *cells])
    return table(rows)


def _stories(
    block: Document, model: Document, failed: set[tuple[Any, Any]], force: str
) -> list[str]:
    rows = [["Story", f"Weight ({force})", "Shear X", "Shear Y", "Drift X", "", "Drift Y", ""]]
    for index, floor in reversed(list(enumerate(block["stories"]))):
        along = {axis: model[axis]["stories"][index] for axis in "xy"}
        row = [
            floor["name"],
            number(floor["weight"], 2),
            *(number(s["shear"], 2) for s in along.values()),
        ]
        for axis, story in along.items():
            row += [number(story["drift"], 5), "FAIL" if (floor["name"], axis) in failed else ""]
        rows.append(row)
    return table(rows)


def _checks(checks: Sequence[Document]) -> Iterator[str]:
    """What does not pass. Of the drifts in one direction, or of the members that break one rule,
    the worst stands for the rest; so it does of the hazards at which a check cannot be made."""
    groups = defaultdict(list)
    for index, check in enumerate(checks):
        where = [check.get(key) for key in ("block", "model", "direction", "source")]
        if check["status"] != "pass" or check["id"] in _GAPS:
            is_unseen = "hazard" in check and check["status"] == "not_evaluated"
            kin = check["id"] == "drift" or "rule" in check or is_unseen
            key = (
                (check["id"], check.get("rule"), check.get("section"), *where) if kin else (index,)
            )
            groups[check["status"], *key].append(check)
    for status, label in _LABELS.items():
        shown = [group for key, group in groups.items() if key[0] == status]
        for group in sorted(shown, key=lambda group: not group[0]["required"]):
            check = max(group, key=lambda check: check.get("value", 0))
            place = [check.get("block"), check.get("direction", "").upper()]
            place += [f"as {check['source']}"] if "source" in check else []
            heading = " ".join(filter(None, [check["id"], *place]))
            cited = check["clause"] + ", unverified" * check.get("unverified", False)
            parts = [f"{heading} ({cited}): {check['message']}", check.get("advice")]
            count = sum(own["count"] if "rule" in own else 1 for own in group)
            things = "members" if "rule" in check else "hazards" if "hazard" in check else "stories"
            parts += [f"{count} {things} {'fail' if status == 'fail' else 'in all'}."] * (count > 1)
            parts += [f"Needs {check['needs']}."] if "needs" in check else []
            lead = "not covered" if status == "not_evaluated" and not check["required"] else label
            yield from paragraph(" ".join(filter(None, parts)), f"  {lead:<12} ")
    counts = Counter(check["status"] for check in checks)
    yield (
        f"  Checks: {counts['pass']} pass, {counts['fail']} fail, {counts['warning']} warn, "
        f"{counts['not_evaluated']} not evaluated, {counts['not_applicable']} not applicable."
    )
