"""The manual's tables, set into template.md."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from statistics import median
from string import Template

from benchmarks.verification.survey import FINE_MESH, QUANTITIES, Sample
from kuyuy.verification import suite
from kuyuy.verification.comparison import Comparison, Outcome
from kuyuy.verification.suite import HEADS, Outcomes, figure, percent, worst

ETABS, OPENSEES = "ETABS", "OpenSees"


def render(outcomes: Outcomes, samples: Sequence[Sample], opensees: str) -> str:
    found = failures(outcomes, samples)
    verdict = "\n".join(["**These disagree:**\n", *(f"- {own}" for own in found)])
    return Template((Path(__file__).parent / "template.md").read_text("utf-8")).substitute(
        summary=_summary(outcomes, samples),
        verdict=verdict if found else "Every value is within its tolerance.",
        closed_forms=_side_by_side(outcomes[suite.CLOSED_FORMS], "Formula"),
        recorded=_recorded(outcomes[suite.RECORDED]),
        example=_side_by_side(outcomes[suite.EXAMPLE], "Source"),
        etabs=_side_by_side(outcomes[ETABS], "Source on GitHub"),
        studies="\n\n".join(map(_study, outcomes[suite.STUDIES])),
        buildings=len(samples),
        opensees=opensees,
        survey=survey_table(samples),
        fine_mesh=FINE_MESH,
        refinement=_refinement(samples),
    )


def failures(outcomes: Outcomes, samples: Sequence[Sample]) -> list[str]:
    found = []
    for case in (own for group in outcomes.values() for own in group):
        found += [f"{case.title} did not run: {case.error}"] * bool(case.error)
        found += [_failure(case.title, own) for own in case.comparisons if not own.passed]
    return found + survey_failures(samples)


def survey_failures(samples: Sequence[Sample]) -> list[str]:
    return [
        _failure(f"{sample.family}, seed {sample.seed}", own)
        for sample in samples
        for own in sample.worst.values()
        if not own.passed
    ] + [
        f"{sample.family}, seed {sample.seed}. The mesh's error is more than is allowed for."
        for sample in samples
        if sample.refined is not None and sample.refined < sample.allowed_for
    ]


def survey_table(samples: Sequence[Sample]) -> str:
    rows = []
    for family, members in _families(samples).items():
        for index, kind in enumerate(QUANTITIES):
            seeds = {own.worst[kind]: own.seed for own in members}
            farthest = worst(seeds)
            middle = median(abs(own.worst[kind].difference or 0) for own in members)
            ours, theirs, gap, tolerance = _cells(farthest)
            start = ["", ""] if index else [family, len(members)]
            spread = [percent(middle).lstrip("+"), gap, tolerance]
            rows.append([*start, farthest.quantity, *spread, ours, theirs, seeds[farthest]])
    heads = ["Family", "Count", "Quantity", "Median", "Worst", "Tolerance"]
    return _table([*heads, "Kuyuy", OPENSEES, "Seed"], rows)


def _failure(where: str, own: Comparison) -> str:
    ours, theirs, gap, tolerance = suite.cells(own)
    return f"{where}. {own.quantity}: {ours} against {theirs}, {gap} where {tolerance} is allowed."


def _table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    first, *rest = (f"| {' | '.join(map(str, row))} |" for row in (heads, *rows))
    return "\n".join([first, "|---" * len(heads) + "|", *rest])


def _cells(own: Comparison) -> list[str]:
    ours, theirs, gap, tolerance = suite.cells(own)
    return [ours, theirs, gap if own.passed else f"**{gap}**", tolerance]


def _summary(outcomes: Outcomes, samples: Sequence[Sample]) -> str:
    def row(name: str, count: int, values: list[Comparison]) -> list[object]:
        anchor = name.lower().replace(" ", "-").replace("'", "")
        gaps = [own.difference for own in values if own.difference is not None and not own.absolute]
        largest = percent(max(gaps, key=abs)) if gaps else ""
        outside = sum(not own.passed for own in values)
        return [f"[{name}](#{anchor})", count, len(values), largest, outside]

    rows = [
        row(name, len(cases), [own for case in cases for own in case.comparisons])
        for name, cases in outcomes.items()
    ]
    rows.append(row(OPENSEES, len(samples), [own for s in samples for own in s.worst.values()]))
    return _table(["Against", "Cases", "Values", "Largest relative difference", "Outside"], rows)


def _side_by_side(cases: Sequence[Outcome], source: str) -> str:
    rows = [
        [*(("", "") if index else (case.title, case.source)), own.quantity, *_cells(own)]
        for case in cases
        for index, own in enumerate(case.comparisons)
    ]
    return _table(["Case", source, "Quantity", *HEADS], rows)


def _recorded(cases: Sequence[Outcome]) -> str:
    rows = []
    for case in (own for own in cases if own.comparisons):
        own, count = worst(case.comparisons), len(case.comparisons)
        rows.append([case.title, case.source, count, f"`{own.quantity}`", *_cells(own)])
    return _table(["Case", "Source", "Values", "The worst", *HEADS], rows)


def _study(case: Outcome) -> str:
    rows = []
    for own in case.comparisons:
        ours, right, *gap = _cells(own)
        rows.append([own.quantity, figure(own.printed), right, ours, *gap, own.cause or ""])
    heads = ["Quantity", "Author", "Corrected", "Kuyuy", *HEADS[2:], "Why the author's differs"]
    return f"### {case.title}\n\n{case.source}.\n\n{_table(heads, rows)}"


def _families(samples: Sequence[Sample]) -> dict[str, list[Sample]]:
    return {own.family: [s for s in samples if s.family == own.family] for own in samples}


def _refinement(samples: Sequence[Sample]) -> str:
    rows = []
    for family, members in _families(samples).items():
        if gaps := {own.refined: own for own in members if own.refined is not None}:
            gap = min(gaps)
            shares = (median(gaps), gap, gaps[gap].allowed_for)
            rows.append([family, *(percent(own, 1) for own in shares), gaps[gap].seed])
    return _table(["Family", "Median", "Worst", "Allowed for", "Seed"], rows)
