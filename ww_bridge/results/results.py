"""What every backend returns."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from ww_bridge.arrays import Floats, Ints, Mask
from ww_bridge.errors import SolverError
from ww_bridge.problem.problem import Problem
from ww_bridge.problem.state import first_ages, first_temperatures
from ww_bridge.problem.timegrid import SAME_TIME

COMPONENTS = ("xx", "yy", "zz", "xy", "yz", "xz")


@dataclass(frozen=True, eq=False)
class Frame:
    """The fields at one time, on the mesh's points."""

    time: float
    temperature: Floats
    """(points,) in °C."""
    effective_age: Floats
    """(points,) in hours."""
    stress: Floats
    """(points, 6) in MPa: xx, yy, zz, xy, yz, xz; zero where a part only conducts."""


def first_frame(problem: Problem) -> Frame:
    """Every part as it appears."""
    return Frame(0.0, first_temperatures(problem), first_ages(problem), np.zeros((len(problem.mesh.point_node), 6)))


@dataclass(frozen=True, eq=False)
class Results:
    """A solved problem."""

    problem: Problem
    frames: Iterable[Frame]
    """One for the end of each step. It is read once, so a generator keeps the memory flat. Values of parts that are
    not yet there do not matter."""
    solver: str = ""
    """The solver's name and version, for the report."""
    warnings: tuple[str, ...] = ()
    """What the solver approximated or complained of."""

    def checked_frames(self) -> Iterator[Frame]:
        """A frame for each of the problem's times. Raises `SolverError` if one is missing, misshapen or not finite."""
        problem, start, count = self.problem, first_frame(self.problem), 0
        kept, slanted = _mirrors(problem)
        yield start
        for count, frame in enumerate(self.frames, 1):
            due = float(problem.times[min(count, problem.steps)])
            if count > problem.steps or abs(frame.time - due) > SAME_TIME + 1e-6 * due:
                raise SolverError(f"The solver's frame {count} is for {frame.time:g} h, where {due:g} h was due.")
            unborn, fields = [part.points for part in problem.parts if part.first_step >= count], []
            for name in ("temperature", "effective_age", "stress"):
                given, first = np.array(getattr(frame, name), dtype=float), getattr(start, name)
                if given.shape != first.shape:
                    raise SolverError(f"The solver's {name} has the shape {given.shape}, not {first.shape}.")
                for own in unborn:
                    given[own] = first[own]
                fields.append(given)
                if not np.isfinite(given).all():
                    raise SolverError(f"The solver's {name} is not finite at {due:g} h.")
            temperature, age, stress = fields
            stress *= kept
            for points, mean in slanted:
                stress[points] = stress[points] @ mean
            yield Frame(due, temperature, age, stress)
        if count < problem.steps:
            raise SolverError(f"The solver's output ends after {count} of {problem.steps} steps.")


def _mirrors(problem: Problem) -> tuple[Mask, list[tuple[Ints, Floats]]]:
    """A node on a plane of symmetry has cells on one side only, and would show their shear, which cancels in the whole.

    Returns which components (points, 6) are left by the planes across an axis. For each other plane: its points, and
    the matrix that averages a stress with its mirror image.
    """
    rows, columns = np.array([["xyz".index(axis) for axis in component] for component in COMPONENTS]).T
    tensors = np.zeros((6, 3, 3))
    tensors[range(6), rows, columns] = tensors[range(6), columns, rows] = 1
    kept, slanted = np.ones((len(problem.mesh.point_node), 6), dtype=bool), []
    for plane in problem.model.symmetry.by_key().values():
        mirror = np.eye(3) - 2 * np.outer(plane.unit_normal, plane.unit_normal)
        points = np.flatnonzero(problem.mesh.distances(plane)[problem.mesh.point_node] == 0)
        mean = ((tensors + mirror @ tensors @ mirror) / 2)[:, rows, columns]
        if np.count_nonzero(plane.unit_normal) == 1:
            kept[points] &= np.diag(mean) > 0.5
        else:
            slanted.append((points, mean))
    return kept, slanted
