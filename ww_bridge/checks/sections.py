"""One section: its forces, its stress without eigenstress, and the macro-crack index. Gasser 2019, 3.4.2 and 3.13.

The split into constant, linear and non-linear parts is that of Turner 2011, 4.2 to 4.8, integrated exactly in place of
her three-point rule. Linear parts are edge values (6/h² in 4.7, where 12/h² is printed).
"""

from dataclasses import dataclass

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.checks.peak import Peak
from ww_bridge.checks.plane_fit import PlaneFit, plane_fit
from ww_bridge.checks.standing import Standing
from ww_bridge.checks.subjects import Subject
from ww_bridge.checks.tension import tension_band
from ww_bridge.problem.items import Stage
from ww_bridge.problem.problem import Problem
from ww_bridge.problem.state import first_ages, free_strain, strengths_in
from ww_bridge.results.results import Frame
from ww_bridge.results.stress import index, largest_principal, normal_weights, plane_index

COLUMNS = (
    "time_h", "section", "N_MN", "M1_MNm", "M2_MNm", "stress_mean_MPa", "stress_max_MPa", "stress_min_MPa",
    "macro_crack_index", "relaxation_factor", "f_ct_MPa", "centric_index", "stress_linear_u_MPa", "stress_linear_v_MPa",
    "eigenstress_max_MPa", "eigenstress_min_MPa", "temperature_mean_C", "temperature_linear_u_K",
    "temperature_linear_v_K", "temperature_nonlinear_max_K", "temperature_nonlinear_min_K", "degree_of_restraint",
    "tension_from_m", "tension_height_m",
)  # fmt: skip
_LEAST_RESTRAINED = 0.05  # MPa


@dataclass(frozen=True, eq=False)
class Snapshot:
    """Fields on the vertices of a section's cut at one time; NaN where a part is not yet there."""

    time: float
    temperature: Floats
    stress: Floats
    linear_stress: Floats


class SectionCheck:
    """Follows one section through the frames."""

    def __init__(self, problem: Problem, name: str, subject: Subject, before: "SectionCheck | None" = None) -> None:
        """In service, `before` is the same section in the mesh of hardening."""
        self._problem, self.name, self.subject, self.cut, self._before = problem, name, subject, subject.cut, before
        sample = self.cut.vertices.sample
        self._normal = sample.weights[:, :, None] * normal_weights(self.cut.vertices.normals)[:, None]
        self._stated = np.array([p.material.tensile_strength or np.nan for p in problem.parts])[self.cut.vertices.part]
        self._factor = subject.factor_at(self.cut.vertices.xyz)
        self._points, self._column = np.unique(self.cut.quadrature.sample.points, return_inverse=True)
        parts = problem.mesh.point_part[self._points]
        self._parts = [(problem.parts[n], slice(*np.searchsorted(parts, (n, n + 1)))) for n in np.unique(parts)]
        self._places = self.cut.vertices.in_model(problem.mesh).round(3) if subject.band else self.cut.vertices.xyz
        self._starts = {stage.steps.start: stage for stage in problem.stages}
        self._strain, self._ages = np.zeros(len(self._points)), first_ages(problem)[self._points]
        self._restrained = self._most_restrained = 0.0
        self._most_heat = -np.inf
        self.fit: PlaneFit | None = None
        self.rows: list[dict[str, float]] = []
        self.peak: Peak | None = None
        self.governing: dict[str, float] = {}
        self.at_peak: Snapshot | None = None
        self.warmest: Snapshot | None = None

    def _enter(self, stage: Stage) -> None:
        self._there = stage.present[self.cut.vertices.part]
        self._standing: Standing | None = None
        if self._there.any():
            earlier, self.fit = self.fit, plane_fit(self.cut, stage.present, self.subject.mirrors)
            self._basis = np.where(self._there[:, None], self.fit.basis(self.cut.vertices.xyz), np.nan)
            self._restrained *= earlier.area / self.fit.area if earlier else 0.0
            weights = self.fit.operator[:, :, None] * self.cut.quadrature.sample.weights
            self._operator = np.array([np.bincount(self._column.ravel(), row.ravel()) for row in weights])
            on_stress = np.zeros((len(self._points), 6, 3))
            np.add.at(
                on_stress, self._column, np.einsum("kqc,qs->qcsk", weights, normal_weights(self.cut.quadrature.normals))
            )
            self._on_stress = on_stress.reshape(-1, 3).T

    def _fitted(self, stress: Floats) -> Floats:
        return self._on_stress @ stress.take(self._points, axis=0).ravel()

    def _normal_stress(self, stress: Floats) -> Floats:
        around = stress.take(self.cut.vertices.sample.points, axis=0)
        return np.vecdot(around.reshape(-1, 48), self._normal.reshape(-1, 48))

    def _stand(self, standing: Standing) -> None:
        """Take the stress that stands beside the frames', in the mesh that it is on."""
        own, places = self._before or self, self.cut.vertices.xyz
        if own.fit is None:
            own._enter(own._problem.stages[-1])
        assert own.fit
        basis = own.fit.basis(places)
        factor, self._standing = own.subject.factor_at(places), standing
        self._scale, self._added = standing.terms(lambda field: basis @ own._fitted(field), factor)

    def _full_restraint(self, number: int, frame: Frame) -> tuple[Floats, Floats]:
        """On its points: the strength, and the stress that full restraint would have added in the last step."""
        ages, temperatures = frame.effective_age[self._points], frame.temperature[self._points]
        strength, added = np.zeros((2, len(ages)))
        for part, own in self._parts:
            strain = free_strain(self._problem, part, number, temperatures[own], ages[own])
            added[own] = part.material.modulus((self._ages[own] + ages[own]) / 2) * (self._strain[own] - strain)
            strength[own], self._strain[own] = part.material.strength(ages[own]), strain
        self._ages = ages
        return strength, added

    def observe(self, number: int, frame: Frame, standing: Standing) -> None:
        """Take in each frame in turn."""
        if number in self._starts:
            self._enter(self._starts[number])
        if self.fit is None:
            return
        if standing is not self._standing:
            self._stand(standing)
        vertices, points = self.cut.vertices, self._points
        fields = [frame.temperature[points], *self._full_restraint(number, frame)]
        fit = self._fitted(frame.stress)
        thermal, (mean_strength, _, _), (added, _, _) = np.array(fields) @ self._operator.T
        self._restrained += added
        now = Snapshot(
            frame.time,
            np.where(self._there, vertices.sample(frame.temperature), np.nan),
            np.where(self._there, self._normal_stress(frame.stress), np.nan),
            self._basis @ fit,
        )
        local = strengths_in(self._problem, vertices.part, vertices.sample(frame.effective_age))
        macro = plane_index(
            self._scale * now.linear_stress + sum(self._added.values()),
            local,
            self._stated,
            lambda: np.maximum(largest_principal(vertices.sample(frame.stress)), fit[0]),
        )
        worst = int(np.argmax(np.where(self._there, macro + 1e-12 * now.linear_stress, -np.inf)))
        band = tension_band(self.cut, now.stress) if self.subject.is_wall else (np.nan, np.nan)
        row = {
            "time_h": frame.time,
            **dict(zip(("N_MN", "M1_MNm", "M2_MNm"), self.fit.forces(fit), strict=True)),
            "macro_crack_index": macro[worst],
            "relaxation_factor": self._factor[worst],
            "f_ct_MPa": local[worst],
            "centric_index": float(index(fit[0], mean_strength, self._stated[self._there].min())),
            "degree_of_restraint": self._restraint(fit[0]),
            "tension_from_m": band[0],
            "tension_height_m": band[1],
        } | self._split(now, fit, thermal, self.fit.half_size)
        self.rows.append(row)
        if self.peak is None or macro[worst] > self.peak.value:
            part = self._problem.parts[vertices.part[worst]].name
            self.peak = Peak(float(macro[worst]), frame.time, part, tuple(self._places[worst].tolist()), self.name)
            terms = {key: values[worst] for key, values in self._added.items()}
            self.governing = row | terms | {"stress_MPa": now.linear_stress[worst]}
            self.at_peak = now
        if (heat := now.temperature[self._there].max()) > self._most_heat:
            self.warmest, self._most_heat = now, heat

    def _restraint(self, mean_stress: float) -> float:
        """R of Turner 2011, 4.1: the mean stress over that of full restraint. NaN while that passes through zero."""
        self._most_restrained = max(self._most_restrained, abs(self._restrained))
        is_telling = abs(self._restrained) > max(_LEAST_RESTRAINED, self._most_restrained / 3)
        return mean_stress / self._restrained if is_telling else np.nan

    def _split(self, now: Snapshot, fit: Floats, thermal: Floats, half_size: Floats) -> dict[str, float]:
        linear = now.linear_stress[self._there]
        eigenstress = now.stress[self._there] - linear
        nonlinear = (now.temperature - self._basis @ thermal)[self._there]
        return {
            "stress_mean_MPa": fit[0],
            "stress_max_MPa": linear.max(),
            "stress_min_MPa": linear.min(),
            "stress_linear_u_MPa": fit[1] * half_size[0],
            "stress_linear_v_MPa": fit[2] * half_size[1],
            "eigenstress_max_MPa": eigenstress.max(),
            "eigenstress_min_MPa": eigenstress.min(),
            "temperature_mean_C": thermal[0],
            "temperature_linear_u_K": thermal[1] * half_size[0],
            "temperature_linear_v_K": thermal[2] * half_size[1],
            "temperature_nonlinear_max_K": nonlinear.max(),
            "temperature_nonlinear_min_K": nonlinear.min(),
        }
