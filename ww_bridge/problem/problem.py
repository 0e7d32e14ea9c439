"""The `Problem`: a model resolved once into a mesh, a time grid and histories. Every backend gets the same one."""

import hashlib
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ww_bridge.arrays import Floats, Ints, Mask
from ww_bridge.errors import SolverError
from ww_bridge.laws.kelvin import KelvinChain
from ww_bridge.mesh.cut import Cut, Places
from ww_bridge.mesh.mesh import Mesh
from ww_bridge.model import Material, Model
from ww_bridge.problem.chains import kelvin_chain
from ww_bridge.problem.items import Bed, Boundary, MeshedPart, PlacedPipe, Stage, Ties
from ww_bridge.problem.lines import hours_of_last_day
from ww_bridge.problem.pours import Pour
from ww_bridge.problem.timegrid import WEIGHING, acting_steps, climates_in_use, index_of, stated_end

if TYPE_CHECKING:
    from scipy.sparse import csr_array

    from ww_bridge.problem.circuits import Circuits


@dataclass(frozen=True, eq=False)
class Problem:
    """Step k leads from `times[k]` to `times[k + 1]`. Units: m, h, °C, MPa, MN, and the materials' own."""

    model: Model
    """The plain model, with its generators expanded."""
    mesh: Mesh
    times: Floats
    parts: tuple[MeshedPart, ...]
    stages: tuple[Stage, ...]
    boundaries: tuple[Boundary, ...]
    beds: tuple[Bed, ...]
    ties: tuple[Ties, ...]
    probes: Places
    """In the order of `model.probes`."""
    sections: dict[str, Cut]
    warnings: tuple[str, ...]
    fingerprint: str
    """A hash of the model and its data files."""
    pours: tuple[Pour, ...] = ()
    pipes: tuple[PlacedPipe, ...] = ()
    supported_faces: tuple[Ints, ...] = ()
    """For each of the model's supports, for a solver whose elements have more nodes than the holds and beds know."""

    @property
    def steps(self) -> int:
        """The number of steps."""
        return len(self.times) - 1

    @cached_property
    def bears_load(self) -> Mask:
        """By part."""
        return np.array([part.bears_load for part in self.parts])

    @property
    def stressed_points(self) -> int:
        """The number of points that carry load."""
        return int(self.bears_load[self.mesh.point_part].sum())

    @property
    def frames_size(self) -> int:
        """The bytes of all frames, at eight single-precision numbers a point."""
        return 32 * len(self.mesh.point_node) * self.steps

    @cached_property
    def is_judged(self) -> Mask:
        """By part: whether it is checked for cracks."""
        return np.array([self.model.parts[p.name].checked and bool(p.material.tensile_strength) for p in self.parts])

    @cached_property
    def is_followed(self) -> Mask:
        """By part: whether its temperatures are checked. The soil's are not, unless there is nothing else."""
        concrete = np.array([part.bears_load or bool(part.material.heat) for part in self.parts])
        return np.array([part.checked for part in self.model.parts.values()]) & (concrete | ~concrete.any())

    @cached_property
    def has_daily_cycle(self) -> bool:
        """Whether any air, or water, swings between day and night."""
        return any(self.model.climates[name].has_daily_cycle for name in climates_in_use(self.model))

    @cached_property
    def hardening(self) -> "Problem":
        """The problem up to `time.end`. With service cases, `times` go on beyond it while the structure settles."""
        end = stated_end(self.model)
        if not end or (steps := index_of(self.times, end)) >= self.steps:
            return self
        last = replace(self.stages[-1], steps=range(self.stages[-1].steps.start, steps))
        boundaries = tuple(replace(b, transfer=b.transfer[:steps], ambient=b.ambient[:steps]) for b in self.boundaries)
        return replace(self, times=self.times[: steps + 1], stages=(*self.stages[:-1], last), boundaries=boundaries)

    @cached_property
    def last_inlets(self) -> list[float]:
        """The mean °C over the last day of the water that still runs when hardening ends."""
        last_day = hours_of_last_day(self.hardening.times)
        running = [pipe for pipe in self.pipes if pipe.stated.flow and len(last_day) - 1 in pipe.steps]
        return [float(np.average(pipe.inlet.mean(axis=1), weights=last_day)) for pipe in running]

    def stage_at(self, index: int) -> Stage:
        """The stage of a step, or of the frame at `times[index]`."""
        return next(stage for stage in reversed(self.stages) if stage.steps.start <= index)

    @cached_property
    def strikings(self) -> dict[int, int]:
        """For each step that begins with a striking, the one just after it in which the weight is handed over."""
        ends = {acting_steps(self.model, support, self.times).stop for support in self.model.supports}
        return {end: index_of(self.times, self.times[end] + WEIGHING / 2) for end in ends if end < self.steps}

    @cached_property
    def weighings(self) -> set[int]:
        """The steps at whose start weight is put on the structure, by a casting or a striking."""
        starts = {0, *self.strikings, *(part.first_step for part in self.parts)}
        return {self.strikings.get(step, step) for step in starts}

    def weights(self, step: int) -> Floats:
        """The self-weight in MN (nodes,) that is added in that step: of the parts that have just appeared."""
        load = np.zeros(len(self.mesh.nodes))
        for part in self.parts:
            is_due = self.strikings.get(part.first_step, part.first_step) == step
            if self.model.self_weight and part.bears_load and is_due:
                volumes = self.mesh.point_volumes[part.points]
                load[self.mesh.point_node[part.points]] += (part.material.unit_weight or 0.0) / 1000 * volumes
        return load

    @cached_property
    def sudden_changes(self) -> set[int]:
        """The steps that begin with a casting, a change of cover, a kink in a climate, or a pipe's switching."""
        hours = [hour for exposure in self.model.exposures for hour, _ in exposure.periods]
        hours += [hour for name in climates_in_use(self.model) for hour in self.model.climates[name].kinks()]
        switchings = [step for pipe in self.pipes for step in (pipe.steps.start, pipe.steps.stop)]
        return {0, *(part.first_step for part in self.parts), *switchings, *(index_of(self.times, h) for h in hours)}

    def kelvin_chain(self, material: Material) -> KelvinChain | None:
        """The material's creep for these steps and durations; None if it is not viscoelastic."""
        return kelvin_chain(material, self.times)

    def circuits(self) -> "Circuits":
        """The heat that the pipes and cables exchange with the mesh. There must be some."""
        from ww_bridge.problem.circuits import Circuits  # late, as it loads scipy

        return Circuits(self)

    def heat_basis(self) -> "tuple[Ints, csr_array] | None":
        """The nodes that the heat needs, and the matrix that interpolates from those to all. None on a stated mesh."""
        from ww_bridge.problem.spare_nodes import heat_basis  # likewise

        return heat_basis(self, self.mesh.automatic) if self.mesh.automatic else None

    @cached_property
    def stamp(self) -> str:
        """64 hex digits for the solver to copy into its output: of the model, and also of its mesh and its steps."""
        digest = hashlib.sha256(self.fingerprint.encode())
        digest.update(self.mesh.cells.astype("<i8").tobytes())
        for lengths in (self.mesh.nodes, self.times):
            digest.update(np.floor(lengths * 1e4 + 0.318).astype("<i8").tobytes())  # no round figure lies on a limit
        return digest.hexdigest()

    def require_own(self, output: Path, stamp: str) -> None:
        """Raise `SolverError` unless the stamp found in that file is this problem's. Its first 24 digits suffice."""
        if len(stamp) < 24 or not self.stamp.startswith(stamp):
            raise SolverError(f"{output} belongs to another model, mesh or time grid. Export and run again.")
