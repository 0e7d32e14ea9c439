"""Peak temperature, the difference between core and face, frost, and the temperatures at the end."""

import numpy as np

from ww_bridge.arrays import Floats, Ints
from ww_bridge.checks.peak import Peak, highest, peak_of
from ww_bridge.checks.standing import last_day
from ww_bridge.mesh.surfaces import sides
from ww_bridge.problem.items import MeshedPart, Stage
from ww_bridge.problem.problem import Problem
from ww_bridge.results.results import Frame
from ww_bridge.section_search.members import Member

FROST_PROOF = 0.9
"""The tensile strength in MPa that goes with a compressive one of 5 MPa (EN 1992-1-1, table 3.1). From there on young
concrete is commonly taken to bear freezing."""
_FROST_PROOF_AGE = 48.0  # h of effective age; assumed, for a material whose strength has no law


class Thermal:
    """Follows each part but the soil.

    The core is a member's warmest point. On each side in the open, two points stand for the face: the one nearest the
    core, and the middle. Edges and corners are colder, but no limit is meant for them.
    """

    def __init__(self, problem: Problem, members: list[Member]) -> None:
        self._problem, self._places = problem, problem.mesh.nodes[problem.mesh.point_node]
        self._members, self._last_day = members, last_day(problem, problem.stages[-1])
        self.peaks: dict[str, Peak | None] = {}
        self.differences: dict[str, Peak | None] = {}
        self.history: dict[str, list[tuple[float, float]]] = {}
        self.frost: dict[str, Peak] = {}
        """Where and when each part first freezes too young, with the kelvins below 0 °C."""
        self.last = np.zeros(len(self._places))
        """On the points, at the end; under a daily cycle, the mean of the last day."""
        self.last_ages = self.last

    def enter(self, stage: Stage) -> None:
        """Begin a stage."""
        problem, mesh = self._problem, self._problem.mesh
        exposed = [boundary.faces for boundary in problem.boundaries if boundary.transfer.any()]
        faces = np.concatenate([np.zeros(0, dtype=int), *exposed])
        faces = faces[mesh.are_outer(faces, stage.present)]
        self._present = [part for part, there in zip(problem.parts, stage.present, strict=True) if there]
        self._followed = [problem.parts[n] for n in np.flatnonzero(stage.present & problem.is_followed)]
        self._sides = []
        for member in self._members:
            if len(own := faces[np.isin(faces // 6, member.cells)]):
                around = [(np.unique(mesh.face_points(own[s])), self._middle(own[s])) for s in sides(mesh, own)]
                points = np.unique(mesh.cell_points[member.cells])
                self._sides.append((points, around, self._parts_of(member), dict[int, list[int]]()))

    def observe(self, number: int, frame: Frame) -> None:
        """Take in a frame."""
        temperature, self.last_ages = frame.temperature, frame.effective_age
        if self._last_day[number]:
            self.last = self.last + self._last_day[number] * temperature
        for part in self._followed:
            core = peak_of(temperature[part.points], self._places[part.points], frame.time, part.name)
            self.peaks[part.name] = highest(self.peaks.get(part.name), core)
            self.history.setdefault(part.name, []).append((frame.time, core.value))
        for part in self._present:
            if part.cast is not None and part.name not in self.frost and temperature[part.points].min() < 0:
                self._note_frost(part, frame)
        for points, around, parts, known in self._sides:
            if (core := points[temperature[points].argmax()]) not in known:
                known[core] = [point for own, mid in around for point in (mid, self._nearest(own, self._places[core]))]
            faces = known[core]
            face = faces[temperature[faces].argmin()]
            part_name = self._problem.parts[self._problem.mesh.point_part[face]].name
            now = peak_of(temperature[[core]] - temperature[face], self._places[[face]], frame.time, part_name)
            for name in parts:
                self.differences[name] = highest(self.differences.get(name), now)

    def _note_frost(self, part: MeshedPart, frame: Frame) -> None:
        material, ages = part.material, frame.effective_age[part.points]
        if material.hardening and material.tensile_strength:
            is_young = material.strength(ages) < min(FROST_PROOF, material.tensile_strength / 2)
        else:
            is_young = (ages < _FROST_PROOF_AGE) & bool(material.heat or material.hardening)
        cold = np.where(is_young, -frame.temperature[part.points], -np.inf)
        if cold.max() > 0:
            self.frost[part.name] = peak_of(cold, self._places[part.points], frame.time, part.name)

    def _parts_of(self, member: Member) -> list[str]:
        """The parts that a member's difference counts for: not those that it only reaches in a junction."""
        problem, pour = self._problem, self._problem.pours[member.pour]
        apart = problem.mesh.cell_part[pour.cells[~pour.in_junction]]
        own = problem.mesh.cell_part[member.own_cells(problem)]
        reached = np.unique(problem.mesh.cell_part[member.cells]).tolist()
        return [problem.parts[n].name for n in reached if problem.is_followed[n] and (n in own or n not in apart)]

    def _nearest(self, points: Ints, place: Floats) -> int:
        return int(points[np.sum((self._places[points] - place) ** 2, axis=1).argmin()])

    def _middle(self, faces: Ints) -> int:
        mesh = self._problem.mesh
        points, areas = np.unique(mesh.face_points(faces)), mesh.face_areas(faces).sum(axis=1)
        middle = areas @ mesh.face_centres(faces) / areas.sum()
        for plane in self._problem.model.symmetry.by_key().values():
            if (mesh.distances(plane)[mesh.point_node[points]] == 0).any():
                normal = np.array(plane.unit_normal)
                middle = middle - (middle - plane.point) @ normal * normal
        return self._nearest(points, middle)
