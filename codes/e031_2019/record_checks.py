"""Whether a time history's records are enough, and reach the spectrum."""

from collections.abc import Iterator

from codes.checks import Check, at_least
from codes.e031_2019 import clauses
from codes.e031_2019.clauses import ARTICLES
from codes.e031_2019.history import Records
from codes.formulas import Term, compared, lines, named
from codes.scaling import distinct_pairs

_LARGE_SCALE = 5.0


def record_checks(records: Records) -> Iterator[Check]:
    motions, clause = records.motions, ARTICLES["records"]
    pairs, simulated = distinct_pairs(motions), sum(motion.simulated for motion in motions)
    status = at_least(pairs, clauses.LEAST_PAIRS)
    message = f"The norm needs {clauses.LEAST_PAIRS} distinct pairs, and the set has {pairs}."
    advice = 'Add records, or fill the set with "simulated_records".' if status == "fail" else None
    formula = compared(named("n", pairs), "≥", clauses.LEAST_PAIRS)
    if pairs < len(motions):  # they would weigh on the mean that is designed for
        formula = lines(formula, compared(named("n", pairs), "≥", named("N", len(motions))))
        status = "fail"
        message += f" Another {len(motions) - pairs} lack a second component, or repeat one."
        advice = advice or "Leave those out."
    if simulated:
        status = "warning" if status == "pass" else status
        message += f" {simulated} are simulated, which it allows only where real ones are lacking."
    yield Check(
        "records",
        clause,
        status,
        message,
        value=pairs,
        limit=clauses.LEAST_PAIRS,
        advice=advice,
        formula=formula,
    )
    share = min(own for own in (records.share, records.matched_share) if own is not None)
    status, largest = at_least(share, 1.0), max(motion.scale or 1.0 for motion in motions)
    message = f"From {records.periods[0]:.2f} to {records.periods[1]:.2f} s the records reach "
    message += f"{share:.1%} of what the norm asks of their spectra."
    if status == "pass" and largest > _LARGE_SCALE:
        status = "warning"
        message += f" One is multiplied by {largest:.1f}, so it is unlike the site's earthquake."
    advice = (
        f"Multiply their scales by {1 / share:.3f}, or leave them out."
        if status == "fail"
        else None
    )
    first, last = (Term(period, "s") for period in records.periods[:2])
    reached = compared(named("min(Sa(T)/Sa,min(T))", share), "≥", 1.0)
    formula = lines(f"T = {first.text()} … {last.text()}", reached)
    yield Check(
        "record-scaling",
        clause,
        status,
        message,
        value=share,
        limit=1.0,
        advice=advice,
        formula=formula,
    )
