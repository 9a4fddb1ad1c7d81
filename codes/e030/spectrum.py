"""The amplification factor C, and the elastic spectrum of a site."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats

PLATEAU = 2.5
VERTICAL_SHARE = 2 / 3


def amplification(periods: Floats, Tp: float, TL: float | None, rising: bool = False) -> Floats:
    factor = PLATEAU * Tp / np.maximum(periods, Tp)
    if TL is not None:
        factor = factor * TL / np.maximum(periods, TL)
    return np.minimum(factor, 1 + 7.5 * periods / Tp) if rising else factor


@dataclass(frozen=True)
class Spectrum:
    Z: float
    S: float
    Tp: float
    TL: float | None
    rising: bool
    study: tuple[tuple[float, float], ...] = ()
    """A site study's periods and accelerations in g. It counts where it is above the norm."""
    from_study: tuple[str, ...] = ()
    """Those of S, Tp and TL that a site study raised above the norm's."""

    def parameters(self, U: float) -> dict[str, float | None]:
        return {"Z": self.Z, "U": U, "S": self.S, "Tp": self.Tp, "TL": self.TL}

    def C(self, periods: Floats, rising: bool | None = None) -> Floats:
        rising = self.rising if rising is None else rising
        norm = amplification(periods, self.Tp, self.TL, rising)
        if not self.study:
            return norm
        known, accelerations = np.array(self.study).T
        # Past the study's last period, it falls as the norm's does.
        decay = amplification(np.maximum(periods, known[-1]), self.Tp, self.TL)
        decay /= amplification(known[-1:], self.Tp, self.TL)
        return np.maximum(norm, np.interp(periods, known, accelerations) * decay / self.Z / self.S)

    def static_C(self, period: float) -> float:
        """A static analysis takes no credit for a period shorter than the spectrum's peak."""
        longer = [known for known, _ in self.study if known > period]
        return float(self.C(np.array([period, *longer]), rising=False).max())

    def accelerations(self, periods: Floats | list[float]) -> Floats:
        """In g, with U = 1 and R = 1."""
        return self.Z * self.S * self.C(np.asarray(periods, float))
