"""The mirror images that make a model the whole structure again."""

from dataclasses import dataclass

import numpy as np

from ww_bridge.arrays import Floats, Ints
from ww_bridge.mesh.mesh import TOLERANCE, Mesh
from ww_bridge.model import Plane

_MOST = 720


@dataclass(frozen=True, eq=False)
class Images:
    """The model itself is the first."""

    maps: Floats
    """(images, 4, 4), on places with a 1 appended."""
    planes: dict[str, Plane]
    """Those that are used. Between parallel planes the images would have no end, so the second is not."""

    def of(self, quads: Floats) -> Floats:
        """All images of faces (n, 4, 3), one after another, each still looking outwards."""
        moved = [quads @ each[:3, :3].T + each[:3, 3] for each in self.maps]
        is_turned = np.linalg.det(self.maps) > 0
        return np.concatenate([q if same else q[:, ::-1] for q, same in zip(moved, is_turned, strict=True)])

    def copies(self, corners: Ints) -> Ints:
        """What belongs to the corners (n, 4) of faces, for each face that `of` gives."""
        return np.concatenate([corners if sign > 0 else corners[:, ::-1] for sign in np.linalg.det(self.maps)])


def images_of(mesh: Mesh, planes: dict[str, Plane]) -> Images:
    """In as many of those planes as give a structure that ends."""
    found, inside = Images(np.eye(4)[None], {}), np.append(mesh.nodes.mean(axis=0), 1)
    for key, plane in planes.items():
        tried = found.planes | {key: plane}
        is_opposite = any(_face_each_other(plane, other) for other in found.planes.values())
        if not is_opposite and len(maps := _reflections(list(tried.values()), inside)) <= _MOST:
            found = Images(maps, tried)
    return found


def _face_each_other(one: Plane, other: Plane) -> bool:
    normal = np.array(one.unit_normal)
    is_parallel = abs(normal @ other.unit_normal) > 1 - 1e-12
    return bool(is_parallel and abs(normal @ np.subtract(one.point, other.point)) > TOLERANCE)


def _reflections(planes: list[Plane], inside: Floats) -> Floats:
    """An image that lies where an earlier one does is dropped, so a sector of any angle closes after one turn."""
    mirrors = [_mirror(plane) for plane in planes]
    apart = 0.6 * min(np.linalg.norm(mirror @ inside - inside) for mirror in mirrors)
    maps, places = [np.eye(4)], inside[None]
    for known in maps:
        for new in (known @ mirror for mirror in mirrors):
            if len(maps) <= _MOST and np.linalg.norm(places - new @ inside, axis=1).min() > apart:
                maps.append(new)
                places = np.vstack([places, new @ inside])
    return np.array(maps)


def _mirror(plane: Plane) -> Floats:
    normal = np.array(plane.unit_normal)
    return np.eye(4) - 2 * np.outer([*normal, 0], [*normal, -normal @ plane.point])
