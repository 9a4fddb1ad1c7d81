"""Flat shells of four nodes or three, all at once.

The membrane has incompatible modes, so that a coarse mesh bends exactly, and a drilling rotation
tied to the displacement field (Hughes and Brezzi). The plate is Katili's DKMQ, which is exact for
beam-like bending, thick or thin. Triangles, which only fill in around irregular outlines, have
constant membrane strain and his DKMT plate.
"""

import numpy as np

from solver.arrays import Floats, Ints, distinct_rows
from solver.model import Shells

_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
_GAUSS_POINTS = _CORNERS / np.sqrt(3)
_MEMBRANE_DOFS = np.array([[0], [1], [5]])  # u, v, rz
_PLATE_DOFS = np.array([[2], [4], [3]])  # w, ry, rx
_PLATE_SIGNS = [1.0, 1.0, -1.0]  # the plate's slopes are ry and -rx
_THIN = 1e9
_BATCH = 2000
_DRILLING_STABILISER = 0.01
"""The drilling rotation follows the field on average, with a penalty of G. This share of G holds
its variation over the shell: enough to leave no free mode, too little to stiffen a coarse mesh."""


def distinct_shells(xyz: Floats, shells: Shells) -> tuple[Floats, Ints]:
    """One stiffness for all the shells that differ only in position, and which each shell has."""
    corners = xyz[shells.nodes] - xyz[shells.nodes[:, :1]]
    heading = corners[:, 1] if shells.heading is None else shells.heading
    thin = np.zeros(len(corners)) if shells.thin is None else shells.thin
    properties: Floats = np.column_stack([shells.properties, thin])
    distinct, which = distinct_rows(properties, heading.round(9), corners.round(9))
    is_triangle = shells.nodes[distinct, 2] == shells.nodes[distinct, 3]
    stiffness = np.zeros((len(distinct), 24, 24))
    for count, kind in ((4, np.flatnonzero(~is_triangle)), (3, np.flatnonzero(is_triangle))):
        for first in range(0, len(kind), _BATCH):
            batch = kind[first : first + _BATCH]
            own = distinct[batch]
            stiffness[batch] = _stiffness(corners[own], heading[own], properties[own], count)
    return stiffness, which


def _stiffness(corners: Floats, heading: Floats, properties: Floats, count: int) -> Floats:
    first = heading / np.linalg.norm(heading, axis=1, keepdims=True)
    normal = np.cross(corners[:, 2], corners[:, 3] - corners[:, 1])
    normal /= np.linalg.norm(normal, axis=1, keepdims=True)
    axes = np.stack([first, np.cross(normal, first), normal], axis=1)
    xy = corners[:, :count] @ axes[:, :2].mT

    thickness, E, G, poisson = properties[:, :4].T
    direct, zero = E / (1 - poisson**2), np.zeros(len(E))
    elasticity = np.array(
        [[direct, poisson * direct, zero], [poisson * direct, direct, zero], [zero, zero, G]]
    ).transpose(2, 0, 1)

    def modified(scale: Floats, modifiers: Floats) -> Floats:
        root = np.sqrt(modifiers * scale[:, None])
        return elasticity * root[:, :, None] * root[:, None, :]

    local = np.zeros((len(xy), 24, 24))
    membrane, plate = (_membrane, _plate) if count == 4 else (_triangle_membrane, _triangle_plate)
    shear = 5 / 6 * G * thickness * (1 + _THIN * properties[:, 10])
    signs = np.repeat(_PLATE_SIGNS, count)
    dofs = (6 * np.arange(count) + _MEMBRANE_DOFS).ravel()
    local[:, dofs[:, None], dofs] = membrane(xy, modified(thickness, properties[:, 4:7]))
    dofs = (6 * np.arange(count) + _PLATE_DOFS).ravel()
    bending = modified(thickness**3 / 12, properties[:, 7:10])
    local[:, dofs[:, None], dofs] = plate(xy, bending, shear) * np.outer(signs, signs)
    rotation = np.zeros_like(local)
    for start in range(0, 24, 3):
        rotation[:, start : start + 3, start : start + 3] = axes
    return rotation.mT @ local @ rotation


def _shape_functions(xi: float, eta: float) -> tuple[Floats, Floats]:
    """The bilinear functions (4,) and their natural derivatives (2, 4)."""
    along_xi, along_eta = 1 + xi * _CORNERS[:, 0], 1 + eta * _CORNERS[:, 1]
    derivatives = np.array([_CORNERS[:, 0] * along_eta, _CORNERS[:, 1] * along_xi]) / 4
    return along_xi * along_eta / 4, derivatives


def _mapping(xy: Floats, derivatives: Floats) -> tuple[Floats, Floats]:
    """The inverse Jacobian, and its determinant shaped to scale matrices."""
    jacobian = derivatives @ xy
    (a, b), (c, d) = jacobian.transpose(1, 2, 0)
    determinant = (a * d - b * c)[:, None, None]
    return np.array([[d, -b], [-c, a]]).transpose(2, 0, 1) / determinant, determinant


def _strains(u_gradient: Floats, v_gradient: Floats) -> Floats:
    """Rows xx, yy and xy from the (n, 2, dofs) gradients of a two-component field."""
    return np.stack([u_gradient[:, 0], v_gradient[:, 1], u_gradient[:, 1] + v_gradient[:, 0]], 1)


def _membrane(xy: Floats, rigidity: Floats) -> Floats:
    """(n, 12, 12) on u, v and the drilling rotation, after condensing four incompatible modes."""
    centre_inverse, centre_area = _mapping(xy, _shape_functions(0, 0)[1])
    stiffness = np.zeros((len(xy), 16, 16))
    mean_lag = np.zeros((len(xy), 1, 16))
    penalty = rigidity[:, 2:, 2:]
    for xi, eta in _GAUSS_POINTS:
        values, derivatives = _shape_functions(xi, eta)
        inverse, area = _mapping(xy, derivatives)
        # Taking the modes' gradients at the centre lets a distorted shell pass the patch test.
        modes = centre_inverse @ np.diag([-2 * xi, -2 * eta]) * centre_area / area
        du, dv = np.zeros((2, len(xy), 2, 16))
        du[:, :, 0:4] = dv[:, :, 4:8] = inverse @ derivatives
        du[:, :, 12:14] = dv[:, :, 14:16] = modes
        strains = _strains(du, dv)
        lag = (dv[:, :1] - du[:, 1:]) / 2
        lag[:, 0, 8:12] -= values
        mean_lag += lag * area / (4 * centre_area)
        stiffness += area * (strains.mT @ rigidity @ strains)
        stiffness += area * _DRILLING_STABILISER * penalty * lag.mT @ lag
    stiffness += 4 * centre_area * (1 - _DRILLING_STABILISER) * penalty * mean_lag.mT @ mean_lag
    coupling = stiffness[:, 12:, :12]
    return stiffness[:, :12, :12] - coupling.mT @ np.linalg.solve(stiffness[:, 12:, 12:], coupling)


def _sides(xy: Floats, rigidity: Floats, shear_rigidity: Floats) -> tuple[Floats, Floats, Floats]:
    """By side and freedom: the extra slopes x and y at mid-side, and half its length times its
    shear strain."""
    sides = np.roll(xy, -1, axis=1) - xy
    length = np.linalg.norm(sides, axis=2, keepdims=True)
    cos, sin = sides[:, :, :1] / length, sides[:, :, 1:] / length
    # Each side is a Timoshenko beam: its ends fix its mid-side slope and its shear strain.
    start, end = np.eye(xy.shape[1]), np.roll(np.eye(xy.shape[1]), 1, axis=1)
    mean_strain = np.concatenate(
        [(end - start) / length, cos * (start + end) / 2, sin * (start + end) / 2], axis=2
    )
    bending = rigidity[:, :1, :1] * cos**2 + rigidity[:, 1:2, 1:2] * sin**2
    shear_ratio = 12 * bending / (shear_rigidity[:, None, None] * length**2)
    mid_slope = -1.5 / (1 + shear_ratio) * mean_strain
    side_shear = shear_ratio / (1 + shear_ratio) * mean_strain * length / 2
    return cos * mid_slope, sin * mid_slope, side_shear


def _plate(xy: Floats, rigidity: Floats, shear_rigidity: Floats) -> Floats:
    """(n, 12, 12) on the deflection and the two slopes."""
    mid_x, mid_y, side_shear = _sides(xy, rigidity, shear_rigidity)
    stiffness = np.zeros((len(xy), 12, 12))
    for xi, eta in _GAUSS_POINTS:
        derivatives = _shape_functions(xi, eta)[1]
        inverse, area = _mapping(xy, derivatives)
        bubbles = inverse @ np.array(
            [
                [-xi * (1 - eta), (1 - eta**2) / 2, -xi * (1 + eta), -(1 - eta**2) / 2],
                [-(1 - xi**2) / 2, -eta * (1 + xi), (1 - xi**2) / 2, -eta * (1 - xi)],
            ]
        )
        slope_x, slope_y = bubbles @ mid_x, bubbles @ mid_y
        slope_x[:, :, 4:8] += inverse @ derivatives
        slope_y[:, :, 8:12] += inverse @ derivatives
        curvature = _strains(slope_x, slope_y)
        weights = np.array([[1 - eta, 0, -1 - eta, 0], [0, 1 + xi, 0, xi - 1]]) / 2
        shear = inverse @ weights @ side_shear
        stiffness += area * (
            curvature.mT @ rigidity @ curvature + shear_rigidity[:, None, None] * shear.mT @ shear
        )
    return stiffness


def _area_gradients(xy: Floats) -> tuple[Floats, Floats]:
    """The (n, 2, 3) gradients of a triangle's area coordinates, and its area."""
    derivatives = np.array([[-1.0, 1.0, 0.0], [-1.0, 0.0, 1.0]])
    inverse, determinant = _mapping(xy, derivatives)
    return inverse @ derivatives, determinant / 2


def _triangle_membrane(xy: Floats, rigidity: Floats) -> Floats:
    """(n, 9, 9). Triangles outnumber their nodes, so a full drilling penalty would lock them."""
    gradients, area = _area_gradients(xy)
    du, dv = np.zeros((2, len(xy), 2, 9))
    du[:, :, 0:3] = dv[:, :, 3:6] = gradients
    strains = _strains(du, dv)
    lag = (dv[:, :1] - du[:, 1:]) / 2 - np.eye(9)[6:]
    drilling = _DRILLING_STABILISER * rigidity[:, 2:, 2:] * lag.mT @ lag / 3
    return area * (strains.mT @ rigidity @ strains + drilling)


def _triangle_plate(xy: Floats, rigidity: Floats, shear_rigidity: Floats) -> Floats:
    """(n, 9, 9)"""
    mid_x, mid_y, side_shear = _sides(xy, rigidity, shear_rigidity)
    gradients, area = _area_gradients(xy)
    stiffness = np.zeros((len(xy), 9, 9))
    for position in (1 - np.eye(3)) / 2:
        forward = position * np.roll(gradients, -1, axis=2)
        backward = np.roll(position, -1) * gradients
        slope_x, slope_y = (4 * (forward + backward) @ mid for mid in (mid_x, mid_y))
        slope_x[:, :, 3:6] += gradients
        slope_y[:, :, 6:9] += gradients
        curvature = _strains(slope_x, slope_y)
        shear = 2 * (forward - backward) @ side_shear
        stiffness += (area / 3) * (
            curvature.mT @ rigidity @ curvature + shear_rigidity[:, None, None] * shear.mT @ shear
        )
    return stiffness
