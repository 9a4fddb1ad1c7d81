"""The tower's whole analysis, against peers that only find its floors' flexibility."""

import statistics
from typing import Any

import numpy as np

from benchmarks import pynite
from benchmarks.measuring import Race, Watched, analysed, median, row
from benchmarks.opensees import OpenSeesModel
from benchmarks.peer_mesh import peer_mesh
from benchmarks.tower import tower, varied
from formats.request.document import EntrySchema, read_request
from solver.arrays import Floats
from solver.building import LIVE_LOAD_USES
from solver.modes import solve_modes
from solver.structure import Structure

PEER_SHELL_SIZE, _RUNS = 1.5, 15
_TOLERANCE, _PYNITE_TOLERANCE = 0.02, 0.06
"""On the first period. Pynite's members do not deform in shear."""
_FOUR_EDITIONS: list[dict[str, Any]] = [
    {"id": "e030-2006", "site": {"zone": 3, "soil": "S2"}},
    {"id": "e030-2016"},
    {"id": "e030-2018"},
    {"id": "e030-2026", "site": {"zone": 4, "soil": "S2"}},
]


def race(ops: Any, walls: bool) -> Race:
    """The sides take turns, so that a busy spell on the machine slows them alike."""
    one, four = tower(walls, [{"id": "e030-2018"}]), tower(walls, _FOUR_EDITIONS)
    analysed(four)  # so that imports are not timed
    costs, editions, peer_times = [], [], []
    for number in range(1, _RUNS + 1):
        request = varied(one, number)
        costs.append(analysed(request)[0])
        editions.append(analysed(varied(four, _RUNS + number))[0])
        (block,) = read_request(request, {"e030-2018": EntrySchema}, {}).blocks
        mesh, peer = peer_mesh(block.building, PEER_SHELL_SIZE), Watched(ops)
        flexibility = OpenSeesModel(peer, mesh).flexibility()
        peer_times.append(peer.seconds)
        ops.wipe()
    row("four editions in one request", f"{median(editions).seconds:.3f} s")
    structure, pynite_time = Structure(block.building), None
    agrees = _period_error("OpenSeesPy", structure, flexibility) <= _TOLERANCE
    if pynite.is_installed():
        flexibility, pynite_time = pynite.flexibility(mesh)
        agrees &= _period_error("Pynite", structure, flexibility) <= _PYNITE_TOLERANCE
    else:
        row("Pynite", "skipped: install the `pynite` extra")
    return Race(median(costs), statistics.median(peer_times), agrees, pynite_time)


def _period_error(name: str, structure: Structure, flexibility: Floats) -> float:
    masses = structure.masses(dict.fromkeys(LIVE_LOAD_USES, 0.0))
    own, peer = (
        float(solve_modes(np.linalg.inv(matrix).astype(float), masses, twists=True).period[0])
        for matrix in (structure.flexibility, flexibility)
    )
    row("first period, with no live load", f"{own:.4f} s; {name} {peer:.4f} s")
    return abs(peer / own - 1)
