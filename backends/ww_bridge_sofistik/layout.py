"""How a problem is numbered in SOFiSTiK. The writer and the readers both go by this."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from ww_bridge.backend import MeshedPart, Problem
from ww_bridge_sofistik.arrays import Ints
from ww_bridge_sofistik.settings import Settings

MAX_STEPS = 3000
"""Each step has three load cases, and those end at 9999."""
MAX_GROUPS = 999
STAMP_MATERIAL = 999
"""No element has this material. Its title tells which model a database belongs to."""
_NODE_LINE, _STRESS_LINE = 11, 68  # bytes in the text of the results


def strain_case(step: int) -> int:
    """The SOFILOAD case with a step's free strains."""
    return step + 1


def heat_case(step: int) -> int:
    """The HYDRA case of a step."""
    return MAX_STEPS + step + 1


def stress_case(step: int) -> int:
    """The ASE case of a step."""
    return 2 * MAX_STEPS + step + 1


def stamp(problem: Problem) -> str:
    """The problem's, short enough for a material's title."""
    return f"ww-{problem.stamp[:24]}"


def require_own(problem: Problem, path: Path, found: str) -> None:
    """Raise `SolverError` unless the stamp found in that file is this problem's, or was so in release 0.1.0."""
    earlier = hashlib.sha256(problem.fingerprint.encode())
    for values in (problem.mesh.cells, problem.mesh.nodes * 1e4, problem.times * 1e3):
        earlier.update(np.floor(values + 0.6180339).astype("<i8").tobytes())
    if found != f"ww-{earlier.hexdigest()[:24]}":
        problem.require_own(path, found.removeprefix("ww-"))


@dataclass(frozen=True, eq=False)
class Layout:
    """Node n of the mesh is n + 1, part p has the material p + 1, and volume groups come first, from 1."""

    problem: Problem
    settings: Settings
    cell_group: Ints
    """Each cell's group; 0 if the deck leaves it out."""

    @cached_property
    def group_parts(self) -> dict[int, int]:
        """The part of each volume group."""
        groups, first = np.unique(self.cell_group, return_index=True)
        return {
            g: part for g, part in zip(groups.tolist(), self.problem.mesh.cell_part[first].tolist(), strict=True) if g
        }

    @cached_property
    def heat_steps(self) -> range:
        """The steps that HYDRA solves."""
        first = min(part.first_step for part in self.problem.parts)
        return range(first, self.problem.steps) if self.settings.is_native else range(0)

    @cached_property
    def stress_steps(self) -> range:
        """The steps that ASE solves."""
        steps = self.problem.steps
        return range(min((part.first_step for part in self.problem.parts if part.bears_load), default=steps), steps)

    def clock(self, step: int) -> tuple[float, float]:
        """HYDRA's time in seconds at the start and at the end of a step."""
        times = self.problem.times
        zero = times[self.heat_steps.start if self.settings.clock == "running" else step]
        return float(times[step] - zero) * 3600, float(times[step + 1] - zero) * 3600

    @cached_property
    def group_nodes(self) -> tuple[Ints, Ints]:
        """The distinct keys group·nodes + node, and each cell corner's place among them."""
        mesh = self.problem.mesh
        keys, inverse = np.unique(self.cell_group[:, None] * len(mesh.nodes) + mesh.cells, return_inverse=True)
        return keys, inverse.reshape(-1, 8)

    @cached_property
    def text_mb(self) -> float:
        """About the size of the results as text."""
        problem, bearing = self.problem, self.problem.bears_load[self.problem.mesh.cell_part]
        lines = sum(
            len(stage.steps) * len(np.unique(self.group_nodes[1][bearing & stage.present[problem.mesh.cell_part]]))
            for stage in problem.stages
        )
        return (lines * _STRESS_LINE + len(self.heat_steps) * len(problem.mesh.nodes) * _NODE_LINE) / 1e6

    @property
    def writes_text(self) -> bool:
        """Whether the deck writes its results as text."""
        return self.text_mb < self.settings.text_limit_mb


def by_parts(problem: Problem, settings: Settings) -> Layout:
    """One group for each part."""
    return Layout(problem, settings, problem.mesh.cell_part.astype(np.int64) + 1)


def in_order_of_casting(problem: Problem) -> dict[int, MeshedPart]:
    """The parts by index, with the hardened ones first."""
    return dict(sorted(enumerate(problem.parts), key=lambda each: (each[1].first_step, each[1].cast is not None)))
