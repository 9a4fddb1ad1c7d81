"""Which joints of a floor move together, and the rigid body that each such piece would be."""

import numpy as np
from scipy.linalg import block_diag
from scipy.spatial import KDTree

from solver.arrays import Floats, Ints, components, sum_by
from solver.building import GRAVITY
from solver.mesh import Mesh
from solver.model import Model
from solver.weights import LEAST_RADIUS


class Pieces:
    def __init__(self, xyz: Floats, weights: Floats, labels: Ints) -> None:
        """Each argument is by node."""
        heavy = np.flatnonzero(weights > 1e-12 * weights.sum())
        self.nodes = heavy[np.argsort(labels[heavy], kind="stable")]
        """Those with mass, piece after piece. `of_node` and `arms` follow them."""
        _, self._starts, self.of_node = np.unique(labels[self.nodes], True, return_inverse=True)
        self.first_nodes = self.nodes[self._starts]
        piece, mass, xy = self.of_node, weights[self.nodes] / GRAVITY, xyz[self.nodes, :2]
        self.mass = sum_by(piece, mass)
        sums = np.column_stack([sum_by(piece, mass * along) for along in xy.T])
        self.center = sums / self.mass[:, None]
        self.arms = xy - self.center[piece]
        polar = sum_by(piece, mass * ((self.arms**2).sum(axis=1) + LEAST_RADIUS**2))
        self.radius = np.sqrt(polar / self.mass)
        self.size = np.array([np.ptp(own, axis=0) for own in self._each(xy)])
        self.to_basis = block_diag(*rigid_coordinates(self.mass, self.center, self.radius))
        """From each piece's ux, uy and rz about the origin to factors on `rigid_vectors`."""

    def are_rigid(self, diaphragm: Ints) -> bool:
        """Whether each one's mass is all on one diaphragm."""
        holders, firsts = diaphragm[self.nodes], diaphragm[self.first_nodes]
        return bool((holders == firsts[self.of_node]).all() and (holders >= 0).all())

    def rigid_vectors(self, root: Floats) -> list[Floats]:
        """For each piece, on its own nodes, three orthonormal columns: it slides along X and Y, and
        turns. `root` is (nodes, freedoms): the root of the mass on ux, uy, rz and any others."""
        moves = np.tile(np.eye(root.shape[1], 3), (len(root), 1, 1))
        moves[:, :2, 2] = self.arms[:, ::-1] * (-1, 1)
        vectors = [own.reshape(-1, 3) for own in self._each(moves * root[:, :, None])]
        return [own / np.linalg.norm(own, axis=0) for own in vectors]

    def mass_ratios(self, shapes: Floats) -> Floats:
        """(2, modes), along X and Y, of unit shapes whose first rows are on `rigid_vectors`."""
        ground = self.to_basis.reshape(-1, len(self.mass), 3).sum(axis=1)[:, :2]
        return (ground.T @ shapes[: len(ground)]) ** 2 / self.mass.sum()

    def _each(self, by_node: Floats) -> list[Floats]:
        return np.split(by_node, self._starts[1:])


def rigid_coordinates(mass: Floats, center: Floats, radius: Floats) -> Floats:
    """(bodies, 3, 3): from ux, uy and rz about the origin to coordinates of unit mass."""
    blocks = np.zeros((len(mass), 3, 3))
    blocks[:, 0, 0] = blocks[:, 1, 1] = 1.0
    blocks[:, :, 2] = np.column_stack([-center[:, 1], center[:, 0], radius])
    return blocks * np.sqrt(mass)[:, None, None]


def floor_pieces(mesh: Mesh, floor: Ints) -> Ints:
    """A label for each node on a floor. Slabs and diaphragms make pieces, and the nodes of
    neither go with the nearest piece."""
    model = mesh.model
    label = joined_by(model, model.slabs.edges())
    joined = model.diaphragm >= 0
    joined[model.slabs.nodes] = True
    for story in range(floor.max() + 1):
        own, rest = (np.flatnonzero((floor == story) & part) for part in (joined, ~joined))
        if len(own):
            label[rest] = label[own[KDTree(model.xyz[own]).query(model.xyz[rest])[1]]]
        else:
            label[rest] = label[rest[0]]
    return label


def joined_by(model: Model, edges: Ints) -> Ints:
    """A label for each node, shared by those that these edges or a diaphragm join."""
    size, tied = len(model.xyz), np.flatnonzero(model.diaphragm >= 0)
    ties = np.column_stack([tied, size + model.diaphragm[tied]])
    return components(size + model.diaphragm_count, np.vstack([edges, ties]))[:size]
