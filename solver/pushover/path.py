"""The states that a push went through, as a curve whose roof always moves on."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from solver.arrays import Floats, Ints

Ending = Literal["target", "member-failure", "instability", "strength-lost", "gravity", "stalled"]

_APART = 1e-6


class State(NamedTuple):
    roof: float
    """From where gravity left it."""
    load: float
    slips: Floats
    """(hinges, 3)"""
    compression: Floats
    """The most that each hinge has had."""

    def towards(self, other: "State", share: float) -> "State":
        return State(*(a + share * (b - a) for a, b in zip(self, other, strict=True)))  # type: ignore[operator]


class Path:
    """A drop in strength is two states a hair apart. Only the hinges that slip are kept."""

    def __init__(self, states: list[State], ending: Ending, culprit: int | None = None) -> None:
        """`culprit` is the hinge that ended it."""
        self.ending, self.culprit = ending, culprit
        states = list(_advancing(states))
        self.roof, self.load = np.array([state[:2] for state in states]).T.copy()
        has_slipped = np.zeros(states[0].slips.shape, bool)
        for state in states:
            has_slipped |= state.slips != 0
        self._count = len(has_slipped)
        self.slipping: Ints = np.flatnonzero(has_slipped.any(axis=1))
        self.slips: Floats = np.array([state.slips.take(self.slipping, 0) for state in states])
        """(states, slipping, 3)"""
        self._compression = np.array([state.compression[self.slipping] for state in states])

    def __len__(self) -> int:
        return len(self.roof)

    def state(self, index: int) -> State:
        slips, compression = np.zeros((self._count, 3)), np.zeros(self._count)
        slips[self.slipping] = self.slips[index]
        compression[self.slipping] = self._compression[index]
        return State(float(self.roof[index]), float(self.load[index]), slips, compression)


def _advancing(states: list[State]) -> Iterator[State]:
    """Where the roof springs back, the curve falls straight to where it regains that ground."""
    yield (last := states[0])
    for before, state in pairwise(states):
        resume = last.roof * (1 + _APART)
        if state.roof > resume * (1 + _APART):
            if before is not last:
                yield before.towards(
                    state, max(resume - before.roof, 0) / (state.roof - before.roof)
                )
            yield (last := state)
    if states[-1].load < last.load * (1 - _APART):
        yield states[-1]._replace(roof=last.roof * (1 + _APART))
