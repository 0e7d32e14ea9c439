"""Transient heat with hydration. Units: kJ, h, m, K.

With lumped capacity C, conduction K and transfer H:

    d/dt [C·T − V·Q(age)] = H·(ambient − T) − K·T,     d age/dt = rate(T)

The heat comes from the increment of Q, so its total is right at any step. Steps use the two-stage, L-stable
Runge-Kutta method of Alexander 1977, which is of second order. After a casting, a stripping or a kink in a climate,
where that would overshoot, steps are made of eight backward Euler steps until one step's length has passed.
"""

import numpy as np
from scipy.sparse import csr_array

from ww_bridge.backend import Hexahedron, MeshedPart, Problem, SolverError, first_frame
from ww_bridge_reference.arrays import Floats, Ints, Mask
from ww_bridge_reference.drifting import DriftingSolver
from ww_bridge_reference.pipes import Pipes
from ww_bridge_reference.shapes import distinct, in_chunks

_WATT = 3.6  # kJ/h
_GAMMA = 1 - 0.5**0.5
_EULER_STEPS = 8
_BATH = 1e12  # kJ/(h m³ K)
_TOLERANCE = 1e-3  # K; the residual over the diagonal bounds the error
_FEEDBACK = 0.2  # of the heat comes more for each kelvin, at most: 100 kJ/mol at 0 °C gives 0.16
_EXACT = 1e-3  # of a correction, at most, is left by solving
_FEW = 12_000  # nodes, up to which finding the spare ones takes longer than it saves


class Heat:
    """Temperatures and effective ages on the mesh's points, step by step."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._mesh = problem, problem.mesh
        start = first_frame(problem)
        self.temperatures, self.ages = start.temperature, start.effective_age
        self._conduction, self._assembly = self._pattern()
        self._pipes = Pipes(problem) if problem.pipes else None
        pattern = self._conduction + self._pipes.pattern if self._pipes else self._conduction
        basis = problem.heat_basis() if len(self._mesh.nodes) > _FEW else None
        self._solver = DriftingSolver(pattern, self._mesh.nodes, basis)
        areas = [
            self._on_nodes(self._mesh.face_nodes(b.faces), self._mesh.face_areas(b.faces)) for b in problem.boundaries
        ]
        self._areas = csr_array(np.array(areas).reshape(-1, len(self._mesh.nodes))).T
        self._transfers = np.array([b.transfer for b in problem.boundaries]).reshape(-1, problem.steps) * _WATT
        self._ambients = np.array([b.ambient for b in problem.boundaries]).reshape(-1, problem.steps, 2)
        self._shocks = problem.sudden_changes
        self._varies = any(p.material.fresh_conductivity or p.material.fresh_heat_capacity for p in problem.parts)
        self._last_shock, self._slope = 0.0, np.zeros(len(self._mesh.nodes))

    def advance(self, step: int) -> None:
        """Go from the start of that step to its end."""
        start, end = self._problem.times[step : step + 2]
        self._step, self._young = step, [part for part in self._problem.parts if part.ages_in(step)]
        present = self._problem.stage_at(step).present[self._mesh.point_part]
        if step in self._shocks or self._varies:
            self._update_properties(present, (end - start) / 2)
            self._matrix = self._conduction + self._pipes.switched(step, self.ages) if self._pipes else self._conduction
        self._transfer = self._areas @ self._transfers[:, step]
        self._gain = self._areas @ (self._transfers[:, step, None] * self._ambients[:, step])
        self._prescribe(step)
        if step in self._shocks:
            self._last_shock = start
            held = self._on_nodes(self._mesh.point_node, self._capacities * self.temperatures)
            self._nodal = self._solver.interpolated(held / self._capacity)
            self._slope[:], self._heat = 0, self._released(self.ages)
        if end - start > 1.001 * (start - self._last_shock):
            for n in range(_EULER_STEPS):
                self._euler((end - start) / _EULER_STEPS, (n + 1) / _EULER_STEPS)
        else:
            self._runge_kutta(end - start)
        self.temperatures = np.where(present, self._nodal[self._mesh.point_node], self.temperatures)

    def _prescribe(self, step: int) -> None:
        """A part that follows a climate exchanges heat with it throughout its volume, all but without resistance."""
        model, mesh = self._problem.model, self._mesh
        for part in self._problem.parts:
            if (name := model.parts[part.name].follows) is not None and part.first_step <= step:
                nodes, transfer = mesh.point_node[part.points], _BATH * mesh.point_volumes[part.points]
                self._transfer[nodes] += transfer
                self._gain[nodes] += np.outer(transfer, model.climates[name].air(self._problem.times[step : step + 2]))

    def _euler(self, length: float, share: float) -> None:
        self._solver.use(length, self._matrix, self._capacity + length * self._transfer)
        guess = self._nodal + length * self._slope
        nodal, self.ages, self._heat = self._stage(length, share, guess, 0.0, self.ages)
        self._nodal, self._slope = nodal, (nodal - self._nodal) / length

    def _runge_kutta(self, length: float) -> None:
        tau, carry = _GAMMA * length, (1 - _GAMMA) / _GAMMA
        self._solver.use(tau, self._matrix, self._capacity + tau * self._transfer)
        first, ages, heat = self._stage(tau, _GAMMA, self._nodal + tau * self._slope, 0.0, self.ages)
        inflow = carry * (self._capacity * (first - self._nodal) - (heat - self._heat))
        known = self._nodal + carry * (first - self._nodal)
        guess, ages = known + (first - self._nodal), self.ages + carry * (ages - self.ages)
        self._nodal, self.ages, self._heat = self._stage(tau, 1.0, guess, inflow, ages)
        self._slope = (self._nodal - known) / tau

    def _stage(
        self, tau: float, share: float, nodal: Floats, inflow: Floats | float, known_ages: Floats
    ) -> tuple[Floats, Floats, Floats]:
        """Solve C·(T − T₀) = ΔQ(known_ages + τ·rate(T)) + inflow + τ·flux(T), at that share of the step.

        With T come the ages whose heat it holds, so that no energy is lost, and that heat.
        """
        known = self._capacity * self._nodal - self._heat + inflow + tau * (self._gain @ (1 - share, share))
        ages, heat, change = known_ages, self._heat, np.inf
        for passes in range(200):
            trial = known_ages.copy()
            for part in self._young:
                trial[part.points] += tau * self._rate(part, nodal[self._mesh.point_node[part.points]])
            released = self._released(trial)
            residual = known + released - self._solver.times(nodal)
            if self._pipes:
                residual += tau * self._pipes.gain(self._step, share, nodal)
            if passes and min(change, self._solver.error(residual)) < _TOLERANCE:
                return nodal, ages, heat
            correction = self._solver.solve(residual)
            nodal, ages, heat, change = nodal + correction, trial, released, np.abs(correction).max()
            if (
                not self._pipes
                and change * (_FEEDBACK * ((heat - self._heat) / self._capacity).max() + _EXACT) < _TOLERANCE
            ):
                return nodal, ages, heat  # so little heat comes that another pass would find nothing
        raise SolverError(f"The heat does not converge at {self._problem.times[self._step]:g} h. Shorten time.step.")

    @staticmethod
    def _rate(part: MeshedPart, temperatures: Floats) -> Floats:
        return part.material.maturity_rate(np.minimum(np.maximum(temperatures, -100), 300))

    def _released(self, ages: Floats) -> Floats:
        heat = np.zeros(len(self._mesh.nodes))
        for part in self._young:
            own = part.points
            heat[self._mesh.point_node[own]] += self._mesh.point_volumes[own] * part.material.released_heat(ages[own])
        return heat

    def _update_properties(self, present: Mask, ahead: float) -> None:
        """Capacity and conduction for the middle of the step. Turner 2011, 2.5."""
        capacity, conductivity = np.zeros((2, len(self.ages)))
        for part in self._problem.parts:
            own, material = part.points, part.material
            ages = self.ages[own] + ahead * self._rate(part, self.temperatures[own])
            fresh = 0.0 if part.cast is None else 1 - material.degree(ages)
            for field, key in ((capacity, "heat_capacity"), (conductivity, "conductivity")):
                final = getattr(material, key)
                field[own] = final + fresh * ((getattr(material, f"fresh_{key}") or final) - final)
        self._capacities = capacity * present * self._mesh.point_volumes
        self._capacity = self._on_nodes(self._mesh.point_node, self._capacities)
        self._capacity[self._capacity == 0] = 1  # nodes that are not there yet
        by_cell = (conductivity * present)[self._mesh.cell_points].mean(axis=1)
        self._conduction = self._conduction.copy()
        self._conduction.data = self._assembly @ by_cell * _WATT

    def _pattern(self) -> tuple[csr_array, csr_array]:
        """The conduction matrix's sparsity, and the matrix that turns the cells' conductivities into its entries."""
        cells, size = self._mesh.cells, len(self._mesh.nodes)
        is_quarter = np.bincount(self._mesh.quarters[0], minlength=len(cells)).astype(float)
        first, shape = distinct(self._mesh.nodes[cells], is_quarter)
        (matrices,) = in_chunks(
            lambda *some: (Hexahedron.conduction(*some),), self._mesh.nodes[cells[first]], is_quarter[first]
        )
        cell, a, b = np.nonzero((np.abs(matrices) > 1e-11 * matrices.max(axis=(1, 2), keepdims=True))[shape])
        keys, entry = np.unique(cells[cell, a].astype(np.int64) * size + cells[cell, b], return_inverse=True)
        pattern = csr_array((np.ones(len(keys)), np.divmod(keys, size)), shape=(size, size))
        return pattern, csr_array((matrices[shape[cell], a, b], (entry, cell)), shape=(len(keys), len(cells)))

    def _on_nodes(self, nodes: Ints, values: Floats) -> Floats:
        return np.bincount(nodes.ravel(), values.ravel(), len(self._mesh.nodes))
