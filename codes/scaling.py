"""A set of records brought up to a target spectrum over a range of periods."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from formats.fields import Data
from formats.request.records import build_record
from solver.arrays import Floats
from solver.building import GRAVITY
from solver.records import Record, response_spectrum

Target = Callable[[Floats], Floats]
"""From periods to accelerations in m/s²."""
Pause = Callable[[], None]
"""Called between records, so that a long job can be cancelled."""

MATCHED_SHARE = 0.9
_SHOWN_PERIODS = np.geomspace(0.05, 6.0, 61).round(3)
_PERIOD_RATIO = 1.015
_SAME_MOTION, _WEAKEST_COMPONENT = 0.99, 0.1


@dataclass(frozen=True, eq=False)
class Motion:
    name: str
    record: Record
    """Unscaled."""
    scale: float | None
    matched: bool = False
    simulated: bool = False

    @property
    def scaled(self) -> Record:
        return replace(self.record, accelerations=self.record.accelerations * (self.scale or 1.0))

    @property
    def is_pair(self) -> bool:
        peaks = np.abs(self.record.accelerations).max(axis=1)
        return bool(peaks.min() > _WEAKEST_COMPONENT * peaks.max())

    def spectra(self, periods: Floats) -> Floats:
        """(2, periods), with its scale if it has one."""
        return response_spectrum(self.scaled.accelerations, self.record.dt, periods)


def motions_of(records: Sequence[Data]) -> list[Motion]:
    return [
        Motion(
            data.get("name") or f"record {number}",
            build_record(data),
            data.get("scale"),
            data.get("matched", False),
            data.get("simulated", False),
        )
        for number, data in enumerate(records, 1)
    ]


def periods_between(shortest: float, longest: float) -> Floats:
    count = int(np.log(longest / shortest) / np.log(_PERIOD_RATIO)) + 2
    return np.geomspace(shortest, longest, count)


def _spectra(motions: Sequence[Motion], periods: Floats, pause: Pause) -> Floats:
    spectra = []
    for motion in motions:
        pause()
        spectra.append(motion.spectra(periods))
    return np.array(spectra)


def scale_by_amplitude(
    motions: Sequence[Motion], target: Target, periods: Floats, pause: Pause
) -> tuple[list[Motion], float]:
    """Scale those with no factor of their own, and give the mean SRSS's least share of the target.

    Each is first fitted to the target on average, and then all are raised together.
    """
    shares = np.linalg.norm(_spectra(motions, periods, pause), axis=1) / target(periods)
    free = np.array([motion.scale is None for motion in motions])
    factors = np.where(free, np.exp(-np.log(shares).mean(axis=1)), 1.0)
    if free.any():
        needed = (len(motions) - shares[~free].sum(axis=0)) / (factors[free] @ shares[free])
        # Records that are scaled generously by hand do not excuse the others.
        factors[free] *= max(needed.max(), 0.0 if free.all() else 1.0)
    scaled = [replace(m, scale=m.scale or float(f)) for m, f in zip(motions, factors, strict=True)]
    return scaled, float((factors @ shares).min() / len(motions))


def scale_matched(
    motion: Motion, target: Target, periods: Floats, both: bool
) -> tuple[Motion, float]:
    """Raise it, unless it has a factor, until its better component or both reach 90 % of the
    target. Gives the least share that is reached."""
    shares = (motion.spectra(periods) / target(periods)).min(axis=1)
    share = float(shares.min() if both and motion.is_pair else shares.max())
    factor = 1.0 if motion.scale else max(MATCHED_SHARE / share, 1.0)
    return replace(motion, scale=motion.scale or factor), share * factor


def distinct_pairs(motions: Sequence[Motion]) -> int:
    """A record given twice, at any scale or with its components swapped, counts once. One whose
    two components are the same, or that shares one with another, is no pair."""

    def alike(first: Floats, second: Floats) -> bool:
        size = min(len(first), len(second))
        norms = np.linalg.norm(first) * np.linalg.norm(second)
        return bool(abs(first[:size] @ second[:size]) > _SAME_MOTION * norms)

    kept: list[Floats] = []
    for motion in motions:
        x, y = motion.record.accelerations
        repeats = any(alike(own, other) for own in (x, y) for other in kept)
        if motion.is_pair and not alike(x, y) and not repeats:
            kept += [x, y]
    return len(kept) // 2


def spectra_figures(motions: Sequence[Motion], target: Target, pause: Pause) -> dict[str, Any]:
    """In g, as scaled."""
    spectra = _spectra(motions, _SHOWN_PERIODS, pause) / GRAVITY
    return {
        "periods": _SHOWN_PERIODS.tolist(),
        "target": (target(_SHOWN_PERIODS) / GRAVITY).round(5).tolist(),
        "mean_srss": np.linalg.norm(spectra, axis=1).mean(axis=0).round(5).tolist(),
        "records": [
            {
                "name": motion.name,
                "simulated": motion.simulated,
                "matched": motion.matched,
                "scale": motion.scale,
                "duration": motion.record.duration,
                "pga": float(np.abs(motion.scaled.accelerations).max() / GRAVITY),
                **dict(zip("xy", own.round(5).tolist(), strict=True)),
            }
            for motion, own in zip(motions, spectra, strict=True)
        ],
    }
