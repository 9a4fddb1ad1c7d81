"""Random designed buildings pushed to their end, with statics checked apart from the engine.

`python -m tests.pushover.random_pushes` runs a hundred of them; the test suite runs the first few.
"""

from collections import Counter
from unittest.mock import patch

import numpy as np
from scipy.sparse import csr_array

import kuyuy
from codes.atc_40.model import PushModel
from solver.arrays import sum_from_top
from solver.pushover.floors import floor_loads
from tests.design.random_requests import random_request

ENDINGS = ("target", "member-failure", "instability", "strength-lost")


def analysed(request):
    """Its last result, and its pushes in the order +X, −X, +Y, −Y."""
    found, push = [], PushModel.push

    def kept(*arguments):
        found.append(push(*arguments))
        return found[-1]

    with patch.object(PushModel, "push", kept):
        return kuyuy.analyze(request)["results"][-1], found


def pushes(seed):
    request = random_request(seed)
    request["codes"].append({"id": "atc-40", "spectrum": request["codes"][0]["seismic"]})
    return analysed(request)[1]


def errors(push):
    """Over every state, from the elements' own forces: how far a story's are from its shear, over
    the peak base shear, and how far any hinge is past its strength, over that."""
    model, states = push.model, [push.path.state(own) for own in range(len(push.path))]
    hinged, mesh, building = model.hinged, model.structure.mesh, model.structure.building
    statics, hinges, gauges = hinged.statics, model.hinges, model._gauges
    slips = np.zeros((len(gauges.at_rest) + 1, len(states)))
    np.add.at(slips, hinges.gauges.ravel(), np.array([own.slips.ravel() for own in states]).T)
    load = push.pattern @ floor_loads(model.structure, model.masses, push.direction)
    loads = np.vstack([np.outer(load, push.capacity.shear), np.zeros(len(states))])
    kinds = []
    for terms, elements, nodes in zip(
        gauges._terms,
        (statics.frames, statics.shells),
        (mesh.model.frames.nodes, mesh.model.shells.nodes),
        strict=True,
    ):
        if terms:
            rows, columns, values = map(np.concatenate, zip(*terms, strict=True))
            pattern = csr_array(
                (values, (rows, columns)), shape=(len(slips), elements.equations.size)
            )
            imposed = (pattern.T @ slips).reshape(*elements.equations.shape, -1)
            np.add.at(loads, elements.equations, elements.stiffness @ imposed)
            kinds.append((pattern, imposed, elements, nodes))
    moved = np.pad(statics.movements(loads[:-1]) + hinged.settled[:, None], ((0, 1), (0, 0)))

    read, pulls = np.append(gauges.at_rest, 0)[:, None], []
    for pattern, imposed, elements, nodes in kinds:
        forces = elements.stiffness @ (moved[elements.equations] - imposed)
        read = read + pattern @ forces.reshape(-1, len(states))
        pulls.append((nodes, forces))
    joints = (statics.reader(np.arange(len(mesh.model.xyz)), range(6)) @ moved[:-1]).reshape(
        -1, 6, len(states)
    )
    for nodes, leaning in model.leaning():
        pulls.append((nodes, leaning @ joints[nodes].reshape(-1, 12, len(states))))
    resisted = np.zeros((len(building.stories), len(states)))
    for story, level in enumerate(building.levels[:-1] + 0.01):
        for nodes, forces in pulls:
            above = mesh.model.xyz[nodes, 2] > level
            on_top = above & ~above.all(axis=1, keepdims=True)
            resisted[story] += push.direction @ forces.reshape(*nodes.shape, 6, -1)[on_top, :2].sum(
                axis=0
            )
    applied = np.outer(sum_from_top(push.pattern), push.capacity.shear)
    imbalance = np.abs(resisted - resisted[:, :1] - applied).max() / applied.max()

    excess, facets = 0.0, np.concatenate(hinges.surfaces)
    owner = np.repeat(np.arange(hinges.count), [len(own) for own in hinges.surfaces])
    # The gaps that infill is built with are not kept, so its building's forces cannot be rebuilt.
    for index, state in enumerate(() if model.members.block.panels else states):
        forces = read[hinges.gauges, index]
        passed = [
            (facets[:, :3] * own[owner]).sum(axis=1) - facets[:, 3]
            for own in (forces, forces - hinges.hardening * state.slips)
        ]
        excess = max(excess, np.minimum(*passed).max())
    return imbalance, excess


def assert_sound(push):
    imbalance, excess = errors(push)
    assert push.path.ending in ENDINGS
    assert push.path.ending in ("target", "strength-lost") or push.path.culprit is not None
    assert (np.diff(push.capacity.roof) > 0).all()
    assert imbalance < 1e-6
    assert excess < 1e-4


if __name__ == "__main__":
    endings = Counter()
    for seed in range(100):
        for own in pushes(seed):
            assert_sound(own)
            endings[own.path.ending] += 1
    print(dict(endings))
