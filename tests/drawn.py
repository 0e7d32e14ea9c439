"""A structure that hides parts of itself, and what a drawing of it must show."""

import numpy as np

from building import box
from shaped import FRESH, tables

BASEMENT = tables(
    {
        "slab": box((0, 3), (0, 2), (-1, 0), **FRESH, openings={"pit": {"x": (1, 2), "y": (0.4, 1), "z": (-0.6, 0)}}),
        "wall": box((0, 3), (1.7, 2), (0, 2), **FRESH, openings={"window": {"x": (1, 2), "z": (0.8, 1.5)}}),
        "end": box((2.7, 3), (0, 1.7), (0, 2), **FRESH, openings={"door": {"y": (0, 0.5), "z": (0, 1.6)}}),
    },
    "slab.z-",
)


def inside(path, pixels):
    """Which pixels an SVG path of closed loops covers."""
    found = np.zeros(len(pixels), dtype=bool)
    for loop in path.split("z")[:-1]:
        corners = np.array(loop[1:].split(), dtype=float).reshape(-1, 2) / 10
        for (x0, y0), (x1, y1) in zip(corners, np.roll(corners, 1, axis=0), strict=True):
            crosses = (y0 > pixels[:, 1]) != (y1 > pixels[:, 1])
            found ^= crosses & (pixels[:, 0] < x0 + (pixels[:, 1] - y0) * (x1 - x0) / ((y1 - y0) or 1))
    return found


def nearest_faces(quads, view, pixels):
    """By casting a ray through each pixel at both triangles of each face: the face that is met first, or −1."""
    found, depths = np.full(len(pixels), -1), np.full(len(pixels), -np.inf)
    for corners in ((0, 1, 2), (0, 2, 3)):
        flat, depth = quads[:, corners] @ view.axes.T * view.scale + view.shift, quads[:, corners] @ view.towards
        frames = np.concatenate([flat, np.ones((len(flat), 3, 1))], axis=2)
        usable = np.flatnonzero(np.abs(np.linalg.det(frames)) > 1e-6)
        weights = np.column_stack([pixels, np.ones(len(pixels))]) @ np.linalg.inv(frames[usable])
        met = np.where((weights >= 0).all(axis=2), np.sum(weights * depth[usable, None], axis=2), -np.inf)
        found = np.where(met.max(axis=0) > depths, usable[met.argmax(axis=0)], found)
        depths = np.maximum(depths, met.max(axis=0))
    return found
