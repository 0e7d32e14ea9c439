"""The constant and linear parts of a field over a section: what N and both M amount to.

The plane that has the same integral and first moments as the field is its least-squares fit. A section that ends on a
plane of symmetry is half a section. Mirroring it cancels the slope across that plane, so that slope is left out.
"""

from dataclasses import dataclass

import numpy as np

from ww_bridge.arrays import Floats, Mask
from ww_bridge.mesh.cut import Cut
from ww_bridge.mesh.mesh import TOLERANCE
from ww_bridge.model import Plane


@dataclass(frozen=True, eq=False)
class PlaneFit:
    """For the parts of a section that are there. A fit is (mean, slope along u, slope along v)."""

    operator: Floats
    """(3, quadrature places)"""
    axes: Floats
    centroid: Floats
    area: float
    """Of the whole section, mirror images included; likewise `inertia` (2, 2)."""
    inertia: Floats
    half_size: Floats
    """Half the whole section's extent along u and v."""

    def basis(self, xyz: Floats) -> Floats:
        """The matrix (places, 3) that turns a fit into its values."""
        return np.column_stack([np.ones(len(xyz)), xyz @ self.axes[:2].T - self.centroid])

    def forces(self, fit: Floats) -> tuple[Floats, Floats, Floats]:
        """N = ∫σ dA, M1 = ∫σ·v dA and M2 = ∫σ·u dA, of fits (3, n)."""
        about_v, about_u = self.inertia @ fit[1:]
        return fit[0] * self.area, about_u, about_v


def plane_fit(cut: Cut, present: Mask, symmetry: list[Plane]) -> PlaneFit:
    """Set up the fit over the parts that are present."""
    weights = cut.weights * present[cut.quadrature.part]
    outline = cut.vertices.xyz[present[cut.vertices.part]]
    uv, area = cut.quadrature.xyz @ cut.axes[:2].T, weights.sum()
    centroid, half_size = weights @ uv / area, np.ptp(outline @ cut.axes[:2].T, axis=0) / 2
    mirrors = [
        cut.axes[:2] @ plane.unit_normal
        for plane in symmetry
        if abs(cut.axes[2] @ plane.unit_normal) < 1e-6
        and np.sum(np.abs((outline - plane.point) @ np.array(plane.unit_normal)) < 10 * TOLERANCE) >= 2
    ]
    across = np.array(mirrors).reshape(-1, 2)
    values, directions = np.linalg.eigh(across.T @ across)
    free = directions[:, values < 1e-9]
    arms = (uv - centroid) @ free
    inertia = (arms.T * weights) @ arms
    slopes = free @ np.linalg.inv(inertia) @ (arms.T * weights)
    closed = np.allclose(across @ across.T, np.eye(len(across)), atol=1e-6)  # else its mirror images do not end
    copies = 2 ** len(across) if closed else 1
    return PlaneFit(
        np.vstack([weights / area, slopes]),
        cut.axes,
        centroid,
        copies * area,
        copies * free @ inertia @ free.T,
        half_size,
    )
