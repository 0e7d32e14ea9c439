"""What the faces in formwork go through, and how far each pour has matured."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ww_bridge.arrays import Floats, Ints
from ww_bridge.checks.faces import Face, Faces, thickness_at
from ww_bridge.laws.setting import SETTING
from ww_bridge.model import Exposure
from ww_bridge.problem.items import Boundary, MeshedPart
from ww_bridge.problem.problem import Problem
from ww_bridge.results.results import Frame
from ww_bridge.results.stress import component_weights

_STEEP = 0.7  # the upward share of a normal, beyond which a face is a top or a soffit


@dataclass(eq=False)
class Formed:
    """A side that the model strips. Its hours are the model's."""

    face: Face
    part: MeshedPart
    exposure: Exposure
    boundary: Boundary
    stripped: float
    depth: float
    """In m: to the middle of a member that cools on both sides, and else its thickness."""
    is_broad: bool
    """A narrow one, such as a wall's end, is free to contract across its width."""
    in_plane: Floats
    """(points, 3, 6): from a stress to the half sum, the half difference and the shear in the face."""
    rows: list[tuple[float, float, float]] = field(default_factory=list)
    """While it is open: the hour, and clear of its edges the highest temperature and in-plane stress over strength."""


@dataclass(eq=False)
class Maturing:
    """A pour that is cast."""

    parts: list[MeshedPart]
    points: Ints
    against_forms: Ints
    has_soffit: bool
    formed: list[Formed]
    rows: list[tuple[float, float, float]] = field(default_factory=list)
    """The hour, and the lowest effective age against the forms and anywhere."""

    @property
    def name(self) -> str:
        """That of its first part."""
        return self.parts[0].name

    @property
    def cast(self) -> float:
        """The model's hour."""
        return self.parts[0].cast or 0.0

    @property
    def stripped(self) -> float | None:
        """The hour after the pour at which its first side is stripped."""
        return min((side.stripped - self.cast for side in self.formed), default=None)


class Forms:
    """Follows each pour that is cast and checked."""

    def __init__(self, problem: Problem, faces: Faces) -> None:
        self._faces, self.pours, mesh = faces, list[Maturing](), problem.mesh
        exposure, boundary = np.full((2, 6 * len(mesh.cells)), -1)
        for n, each in enumerate(problem.model.exposures):
            exposure[mesh.faces_named(each.faces)] = n
        for n, one in enumerate(problem.boundaries):
            boundary[one.faces] = n
        for number, pour in enumerate(problem.pours):
            cells = pour.cells[problem.is_followed[mesh.cell_part[pour.cells]]]
            parts = [problem.parts[n] for n in np.unique(mesh.cell_part[cells])]
            if not parts or parts[0].cast is None or not parts[0].bears_load:
                continue
            own = {face: mesh.face_normals(face.faces)[:, 2] for face in faces.faces if face.pour == number}
            sides = [face for face, up in own.items() if np.median(np.abs(up)) < _STEEP]
            soffits = [face for face, up in own.items() if np.median(up) <= -_STEEP]
            points = np.unique(mesh.cell_points[cells])
            against = np.concatenate([face.points for face in sides + soffits] or [points])
            formed = [found for face in sides if (found := _formed(problem, face, exposure, boundary))]
            self._add(Maturing(parts, points, against, bool(soffits), formed))
        self.pours.sort(key=lambda pour: pour.parts[0].first_step)

    def _add(self, new: Maturing) -> None:
        """Pieces that a joint cuts a part into are stripped together, so they count as one."""
        names = {part.name for part in new.parts}
        pieces = [each for each in self.pours if names & {part.name for part in each.parts}] + [new]
        self.pours = [each for each in self.pours if each not in pieces]
        self.pours.append(
            Maturing(
                list({part.name: part for each in pieces for part in each.parts}.values()),
                np.concatenate([each.points for each in pieces]),
                np.concatenate([each.against_forms for each in pieces]),
                any(each.has_soffit for each in pieces),
                [side for each in pieces for side in each.formed],
            )
        )

    @property
    def sides(self) -> list[Formed]:
        """All that are stripped."""
        return [side for pour in self.pours for side in pour.formed]

    def observe(self, number: int, frame: Frame, strength: Floats) -> None:
        """Take in a frame, with each point's tensile strength."""
        for pour in (pour for pour in self.pours if pour.parts[0].first_step <= number):
            ages = frame.effective_age
            pour.rows.append((frame.time, ages[pour.against_forms].min(), ages[pour.points].min()))
            for side in (side for side in pour.formed if side.face in self._faces.now):
                clear, index = self._faces.now[side.face][1], np.nan
                if len(points := side.face.points[clear]):
                    mean, half, shear = np.einsum("pkc,pc->kp", side.in_plane[clear], frame.stress[points])
                    least = SETTING * (side.part.material.tensile_strength or 0)
                    index = ((mean + np.hypot(half, shear)) / np.maximum(strength[points], least)).max()
                side.rows.append((frame.time, frame.temperature[side.face.points[side.face.clear]].max(), index))


def _formed(problem: Problem, face: Face, exposure_of: Ints, boundary_of: Ints) -> Formed | None:
    """Of a side that is partly covered later, the part counts that stays open longest."""
    mesh, part, pour = problem.mesh, problem.parts[face.part], problem.pours[face.pour]
    numbers, counts = np.unique(boundary_of[face.faces], return_counts=True)
    best = max(
        range(len(numbers)), key=lambda n: (np.count_nonzero(problem.boundaries[numbers[n]].transfer), counts[n])
    )
    boundary = problem.boundaries[numbers[best]]
    exposure = problem.model.exposures[exposure_of[boundary.faces[0]]]
    stripped = stripping_hour(exposure, part.cast or 0.0)
    if stripped is None or not boundary.transfer[np.searchsorted(problem.times, stripped - 1e-6) :].any():
        return None
    at = np.flatnonzero(np.isin(pour.faces, face.faces))
    mirrored = mesh.on_planes(pour.opposite[at], list(problem.model.symmetry.by_key().values()))
    both_sides = np.mean(pour.through[at] & (mirrored | (boundary_of[pour.opposite[at]] >= 0))) > 0.5
    normals = mesh.face_normals(face.beside)
    u = np.cross(normals, np.eye(3)[np.abs(normals).argmin(axis=1)])
    u /= np.linalg.norm(u, axis=1, keepdims=True)
    v = np.cross(normals, u)
    uu, vv = component_weights(u, u), component_weights(v, v)
    in_plane = np.stack([(uu + vv) / 2, (uu - vv) / 2, component_weights(u, v)], axis=1)
    depth, is_broad = thickness_at(pour, face.faces) / (1 + both_sides), bool(pour.through[at].mean() > 0.5)
    return Formed(face, part, exposure, boundary, stripped, depth, is_broad, in_plane)


def stripping_hour(exposure: Exposure, cast: float) -> float | None:
    """Its `stripping`, or else the first change of its transfer after casting. None if it has no forms to lose."""
    changes = (hour for (_, before), (hour, after) in pairwise(exposure.periods) if hour > cast and before != after)
    hour = next(changes, None) if exposure.stripping is None else exposure.stripping
    return hour if hour is not None and hour > cast else None
