"""Every case, run and set out as text or as JSON."""

from collections.abc import Iterable, Mapping, Sequence
from textwrap import wrap
from typing import Any

from codes.pipeline import kuyuy_version
from kuyuy.verification import closed_forms, references, studies
from kuyuy.verification.comparison import Comparison, Outcome, is_number

CLOSED_FORMS, RECORDED = "Closed forms", "Recorded from other programs"
EXAMPLE, STUDIES = "ATC-40's example", "Published studies"
GROUPS = {
    CLOSED_FORMS: closed_forms.CASES,
    RECORDED: references.RECORDED,
    EXAMPLE: (references.ATC_40,),
    STUDIES: studies.CASES,
}
HEADS = ("Kuyuy", "Reference", "Difference", "Tolerance")
_MOST_ROWS = 8
Outcomes = Mapping[str, Sequence[Outcome]]


def verify() -> Outcomes:
    return {group: [case.run() for case in cases] for group, cases in GROUPS.items()}


def all_passed(outcomes: Outcomes) -> bool:
    return all(own.passed for group in outcomes.values() for own in group)


def figure(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.6g}" if is_number(value) else str(value)


def percent(share: float, places: int = 3) -> str:
    rounded = round(100 * share, places)
    return f"{rounded:+.{places}f} %" if rounded else f"{0:.{places}f} %"


def _plain(value: float) -> str:
    return f"{round(value, 8) + 0:.8f}".rstrip("0").rstrip(".")


def cells(own: Comparison) -> list[str]:
    """Under `HEADS`."""
    if own.difference is None:
        gap = ["none" if own.passed else "differs", "equal"]
    elif own.absolute:
        gap = [_plain(float(f"{own.difference:.1g}")), _plain(own.tolerance)]
    else:
        gap = [percent(own.difference), f"{100 * own.tolerance:g} %"]
    return [figure(own.ours), figure(own.reference), *gap]


def worst(comparisons: Iterable[Comparison]) -> Comparison:
    return max(comparisons, key=lambda own: own.used)


def as_text(outcomes: Outcomes) -> str:
    def line(name: str, columns: Iterable[str]) -> str:
        return f"    {name:<50}" + "".join(f"{cell:>12}" for cell in columns)

    lines = []
    for group, cases in outcomes.items():
        lines.append(group + line("", HEADS)[len(group) :])
        for case in cases:
            lines += wrap(
                f"{case.title}: {case.source}", 100, initial_indent="  ", subsequent_indent="  "
            )
            shown: Sequence[Comparison] = case.comparisons
            if len(shown) > _MOST_ROWS:
                shown = [own for own in shown if not own.passed] or [worst(shown)]
                lines.append(f"    The worst of {len(case.comparisons)} values:")
            for own in shown:
                lines.append(line(own.quantity, cells(own)) + ("" if own.passed else "  OUTSIDE"))
                if own.cause:
                    lines.append(f"      The author gave {figure(own.printed)}. {own.cause}.")
            if case.error:
                lines.append(f"    FAILED TO RUN: {case.error}")
        lines.append("")
    return "\n".join([*lines, _tally(outcomes)])


def _tally(outcomes: Outcomes) -> str:
    cases = [own for group in outcomes.values() for own in group]
    if failed := [own.title for own in cases if not own.passed]:
        return f"{len(failed)} of {len(cases)} cases disagree: {'; '.join(failed)}."
    count = sum(len(own.comparisons) for own in cases)
    return f"All {count} values of {len(cases)} cases are within their tolerances."


def as_document(outcomes: Outcomes) -> dict[str, Any]:
    def value(own: Comparison) -> dict[str, Any]:
        # JSON has no NaN, which a broken solver may well give.
        finite = is_number(own.ours) or not isinstance(own.ours, float)
        ours = own.ours if finite else str(own.ours)
        return vars(own) | {"ours": ours, "difference": own.difference, "passed": own.passed}

    cases = [
        {"group": group, **vars(own), "passed": own.passed}
        | {"comparisons": [*map(value, own.comparisons)]}
        for group, members in outcomes.items()
        for own in members
    ]
    return {"version": kuyuy_version(), "passed": all_passed(outcomes), "cases": cases}
