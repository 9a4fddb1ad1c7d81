"""How time and memory grow with the building, on rigid and on semi-rigid floors."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

import kuyuy
from benchmarks.measuring import Cost, in_fresh_process
from benchmarks.tower import semi_rigid_tower, tower

MEMORY_LIMIT_MIB = 2048
SIZES = ((5, (4, 3), 5), (20, (6, 6), 3), (60, (12, 12), 1))
"""Stories, bays, and how many runs. Each has about ten times the members of the one before."""
_CODES = [{"id": "e030-2018"}]
_ROW = "  {:<20}{:>8}{:>11}{:>11}{:>11}"

Maker = Callable[[int, tuple[int, int]], dict[str, Any]]


def main() -> int:
    """Fails if a building is refused, or needs more than the limit on memory."""
    rigid = _fits("Rigid floors", partial(tower, True, _CODES))
    semi_rigid = _fits("Semi-rigid floors", partial(semi_rigid_tower, _CODES))
    return int(not (rigid and semi_rigid))


def _fits(title: str, make: Maker) -> bool:
    print(title, _ROW.format("", "Members", "Time", "Factoring", "Peak"), sep="\n")
    measured = []
    for stories, (x, y), runs in SIZES:
        name, members = f"{stories} stories, {x} x {y}", stories * (3 * x * y + 2 * (x + y) + 1)
        try:
            cost, peak = in_fresh_process(make(stories, (x, y)), runs)
        except kuyuy.InputError as error:
            print(f"  {name:<20}{members:>8}  refused: {error.faults[0].detail.split('. ')[0]}")
            continue
        times = (f"{seconds:.4f} s" for seconds in (cost.seconds, cost.factoring))
        print(_ROW.format(name, members, *times, f"{peak:.0f} MiB"), flush=True)
        measured.append((cost, peak))
    for smaller, larger in pairwise(measured):
        print(f"  {_growth(*smaller, *larger)}")
    return len(measured) == len(SIZES) and max(peak for _, peak in measured) < MEMORY_LIMIT_MIB


def _growth(small: Cost, small_peak: float, large: Cost, large_peak: float) -> str:
    factoring = large.factoring / small.factoring
    others = {
        "the rest": (large.seconds - large.factoring) / (small.seconds - small.factoring),
        "memory": large_peak / small_peak,
    }
    figures = ", ".join(f"{name} {growth:.1f} x" for name, growth in others.items())
    faster = " and ".join(name for name, growth in others.items() if growth > factoring)
    return f"Factoring grows {factoring:.1f} x, {figures}: {faster or 'nothing'} grows faster"
