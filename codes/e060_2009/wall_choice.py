"""Meshes, end bars and hoops for a pier, and the thickness that a failing one would need."""

from bisect import bisect_left
from dataclasses import replace
from functools import lru_cache

from codes.e060_2009.clauses import WALLS
from codes.e060_2009.detailing import (
    COMFORTABLE,
    larger,
    least_hoop,
    least_pitch,
    rounded_spacing,
    spaced,
)
from codes.e060_2009.ratings import passes
from codes.e060_2009.wall_ratings import wall_ratings
from codes.e060_2009.wall_sections import Blade
from codes.e060_2009.walls import (
    MOST_UNTIED,
    THICK_ENOUGH,
    Panel,
    widest_hoops,
    widest_mesh,
    widest_ties,
)
from formats.fields import Data
from formats.request.reinforcement import BARS, Bars, mesh_area
from formats.units import LENGTH, Units

_MESH_BARS = tuple(BARS[name] for name in ("8mm", "3/8", "1/2", "5/8", "3/4", "1"))
_END_BARS = tuple(BARS[name] for name in ("1/2", "5/8", "3/4", "1"))
_HEAVY_MESHES = (0.005, 0.0075, 0.01, 0.015, 0.02, 0.025)
_USUAL_SPACING, _STEP, _MOST_BARS, _MOST_GROWTH = 0.15, 1.2, 120, 12


def mesh_of(blade: Blade, ratio: float, layers: int) -> Data:
    is_thin = round(blade.thickness, 6) < THICK_ENOUGH
    layers = layers if is_thin else 2
    fitting = [bar for bar in _MESH_BARS[not is_thin :] if bar.diameter <= blade.thickness / 8]
    for bar in fitting or _MESH_BARS[:1]:
        spacing = min(layers * bar.area / (ratio * blade.thickness), widest_mesh(blade))
        if spacing >= _USUAL_SPACING:
            break
    return {"bar": bar, "spacing": max(rounded_spacing(spacing), COMFORTABLE), "layers": layers}


def choose_bars(panel: Panel, least_horizontal: float = 0.0) -> Data:
    """For the shear and the confinement that `panel` has. Its vertical steel never lessens."""
    blade, (horizontal, vertical), layers = panel.blade, panel.least_ratios, panel.least_layers
    before, vertical = panel.bars, max(vertical, panel.sliding_ratio)
    if before:
        vertical = max(vertical, mesh_area(before["vertical"]) / blade.thickness * (1 - 1e-9))
        layers = max(layers, before["vertical"]["layers"])
    across = mesh_of(blade, max(horizontal, least_horizontal / blade.thickness), layers)
    ladder = _ladder(blade)

    def trial(rung: int) -> Panel:
        ends, heavy = ladder[rung]
        bars = {"vertical": mesh_of(blade, max(vertical, heavy), layers), "horizontal": across}
        return replace(panel, bars=bars | ({"ends": ends} if ends else {}))

    def holds(rung: int) -> bool:
        return all(part.max() <= 1 for part in trial(rung).usage)

    placed = before["ends"].area if "ends" in before else 0.0
    last = len(ladder) - 1
    first = next(
        (i for i, (ends, _) in enumerate(ladder) if (ends.area if ends else 0.0) >= placed), last
    )
    chosen = trial(
        first if holds(first) else bisect_left(range(last), True, min(first + 1, last), key=holds)
    )
    return chosen.bars | _ties(chosen)


def wall_remedy(panel: Panel, given: bool, units: Units) -> str:
    for steps in range(not given, _MOST_GROWTH):
        thickness = (
            larger(panel.blade.thickness + 1e-6, steps - 1) if steps else panel.blade.thickness
        )
        trial = replace(panel, blade=replace(panel.blade, thickness=thickness), bars={})
        trial = replace(trial, bars=(bars := choose_bars(trial)))
        if passes(wall_ratings(trial, [])):
            steel = ", ".join(
                f"{way} bars of {spaced(bars[way], units)}" for way in ("vertical", "horizontal")
            )
            steel += f" and {bars['ends']} at each end" if "ends" in bars else ""
            if steps:
                size = units.show(thickness, LENGTH)
                return f"A thickness of {size} would do with {steel}, under the same forces."
            return f"The wall would do with {steel}."
    return "No wall of this length would do. Lengthen it, or add walls that relieve it."


def _ties(panel: Panel) -> Data:
    blade, (thin, thick) = panel.blade, panel.end_bars
    if not panel.confined and (not panel.tied_length or blade.bars_in_a_row == 1):
        return {}
    bar, reach = least_hoop(thick, WALLS), larger(max(panel.confined, panel.tied_length))
    spacing = widest_ties(blade, thin, bar.diameter)
    spacing = min(spacing, widest_hoops(blade.thickness, thin)) if panel.confined else spacing
    across, along = panel.fewest_legs(reach)
    hoops = {"bar": bar, "spacing": rounded_spacing(spacing), "legs": across, "cross_legs": along}
    return {"hoops": hoops, "confined_length": reach}


@lru_cache(maxsize=256)
def _ladder(blade: Blade) -> list[tuple[Bars | None, float]]:
    """End bars from the least to the most that fit, and then ever heavier vertical meshes."""
    options, across = [], blade.bars_in_a_row
    for bar in (
        bar
        for bar in _END_BARS
        if bar.diameter <= max(blade.thickness / 7.5, _END_BARS[0].diameter)
    ):
        for rows in range(2, _MOST_BARS // across):
            bars = Bars(((rows * across, bar),))
            can_be_held = across > 1 or blade.end_ratio(bars) <= MOST_UNTIED
            if can_be_held and blade.end_rows(bars)[1] >= least_pitch(bar.diameter):
                options.append((bars.area * (1 + 0.06 * rows), bars))
    found: list[Bars] = []
    for _, bars in sorted(options, key=lambda option: option[0]):
        if not found or bars.area >= _STEP * found[-1].area:
            found.append(bars)
    rungs: list[Bars | None] = [None, *found] if all(blade.end_columns) or not found else [*found]
    return [*((ends, 0.0) for ends in rungs), *((rungs[-1], ratio) for ratio in _HEAVY_MESHES)]
