"""Points for drawing, which need few figures."""

from typing import Any

import numpy as np

from solver.arrays import Floats

_FIGURES, _NOISE = 6, 1e-9
_POWERS = np.array([10**power for power in range(23)], float)


def rounded(values: Floats) -> list[Any]:
    """To six figures. What is left of rounding beside the largest of its column becomes zero."""
    size = np.abs(values)
    is_noise = size <= _NOISE * size.max(axis=0, initial=0.0)
    places = _FIGURES - 1 - np.floor(np.log10(np.where(is_noise, 1.0, size)))
    # Only whole powers of ten are exact, so that the result prints with no tail of digits.
    up, down = (_POWERS.take(own.astype(np.intp), mode="clip") for own in (places, -places))
    return (np.where(is_noise, 0.0, np.round(values * up / down) * down / up) + 0.0).tolist()
