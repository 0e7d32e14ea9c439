"""The rows of `sections.csv`: a section's forces, and the parts of its stress and temperature.

The split into constant, linear and non-linear parts is that of Turner 2011, 4.2 to 4.8, integrated exactly in place of
her three-point rule. Linear parts are edge values (6/h² in 4.7, where 12/h² is printed).
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ww_bridge.arrays import Floats, Ints, Mask
from ww_bridge.checks.plane_fit import PlaneFit
from ww_bridge.checks.subjects import Subject
from ww_bridge.checks.tension import tension_band
from ww_bridge.mesh.locate import Sampler
from ww_bridge.problem.problem import Problem
from ww_bridge.problem.state import first_ages, free_strain
from ww_bridge.results.results import Frame
from ww_bridge.results.stress import index, normal_weights

COLUMNS = (
    "time_h", "section", "N_MN", "M1_MNm", "M2_MNm", "stress_mean_MPa", "stress_max_MPa", "stress_min_MPa",
    "macro_crack_index", "relaxation_factor", "f_ct_MPa", "centric_index", "stress_linear_u_MPa", "stress_linear_v_MPa",
    "eigenstress_max_MPa", "eigenstress_min_MPa", "temperature_mean_C", "temperature_linear_u_K",
    "temperature_linear_v_K", "temperature_nonlinear_max_K", "temperature_nonlinear_min_K", "degree_of_restraint",
    "tension_from_m", "tension_height_m",
)  # fmt: skip
Row = dict[str, float]
_LEAST_RESTRAINED = 0.05  # MPa
_AT_ONCE = 48  # frames; one at a time, calling numpy would take longer than its work


@dataclass(frozen=True, eq=False)
class Snapshot:
    """Fields on the vertices of a section's cut at one time; NaN where a part is not yet there."""

    time: float
    temperature: Floats
    stress: Floats
    linear_stress: Floats


class InStage(NamedTuple):
    """The section in one stage."""

    fit: PlaneFit
    there: Mask
    """Which of its vertices are."""
    basis: Floats
    """From a fit to the vertices."""
    operator: Floats
    """From a field on its points to the fit."""


class _Waiting(NamedTuple):
    number: int
    frame: Frame
    """On the section's points."""
    fit: Floats
    row: Row
    is_peak: bool


class SectionTable:
    """It completes the rows some at a time. Call `finish` before reading it."""

    def __init__(self, problem: Problem, subject: Subject, points: Ints) -> None:
        """`points` are all that the section reads, ascending."""
        self._problem, self._subject, self._points, vertices = problem, subject, points, subject.cut.vertices
        self._sample = Sampler(np.searchsorted(points, vertices.sample.points), vertices.sample.weights).matrix(
            len(points)
        )
        self._normal, parts = normal_weights(vertices.normals), problem.mesh.point_part[points]
        self._parts = [(problem.parts[n], slice(*np.searchsorted(parts, (n, n + 1)))) for n in np.unique(parts)]
        self._strain, self._ages = np.zeros(len(points)), first_ages(problem)[points]
        self._restrained = self._most_restrained = 0.0
        self._now: InStage | None = None
        self._waiting: list[_Waiting] = []
        self.rows: list[Row] = []
        self.at_peak: Snapshot | None = None
        self.warmest: Snapshot | None = None

    def enter(self, now: InStage) -> None:
        """Begin a stage."""
        self.finish()
        self._restrained *= self._now.fit.area / now.fit.area if self._now else 0.0
        self._now = now

    def add(self, number: int, frame: Frame, fit: Floats, row: Row, is_peak: bool) -> None:
        """Take in a frame, with the fit of its stress, and the row that has its macro-crack index."""
        fields = (each.take(self._points, axis=0) for each in (frame.temperature, frame.effective_age, frame.stress))
        self._waiting.append(_Waiting(number, Frame(frame.time, *fields), fit, row, is_peak))
        self.rows.append(row)
        if len(self._waiting) == _AT_ONCE:
            self.finish()

    def finish(self) -> None:
        """Complete the rows so far. Arrays have a column for each frame."""
        waiting, now, self._waiting = self._waiting, self._now, []
        if not (waiting and now):
            return
        temperature, ages, stress = (
            np.stack([getattr(each.frame, name) for each in waiting], axis=1)
            for name in ("temperature", "effective_age", "stress")
        )
        fit, thermal = np.array([each.fit for each in waiting]).T, now.operator @ temperature
        strength, added = now.operator[0] @ self._full_restraint(waiting, ages)
        stress = (self._sample @ stress.reshape(len(stress), -1)).reshape(len(self._normal), -1, 6)
        fields = np.array([self._sample @ temperature, np.vecdot(stress, self._normal[:, None]), now.basis @ fit])
        fields[:, ~now.there] = np.nan
        parts = (self._problem.parts[n] for n in np.unique(self._subject.cut.vertices.part[now.there]))
        columns = _split(now, fields, fit, thermal) | self._tension(fields[1])
        columns["centric_index"] = index(
            fit[0], strength, np.min([p.material.tensile_strength or np.nan for p in parts])
        )
        columns["degree_of_restraint"] = self._restraint(fit[0], added)
        for each, values in zip(waiting, np.array(list(columns.values())).T.tolist(), strict=True):
            each.row.update(zip(columns, values, strict=True))
        self._keep_snapshots(waiting, fields)

    def _full_restraint(self, waiting: list[_Waiting], ages: Floats) -> Floats:
        """On its points: the strength, and the stress that full restraint would have added in each step."""
        found, strains = np.zeros((2, *ages.shape)), np.column_stack([self._strain, ages])
        middles = (np.column_stack([self._ages, ages[:, :-1]]) + ages) / 2
        for part, own in self._parts:
            for n, (number, frame, *_) in enumerate(waiting, 1):
                strains[own, n] = free_strain(self._problem, part, number, frame.temperature[own], ages[own, n - 1])
            found[0, own] = part.material.strength(ages[own])
            found[1, own] = -part.material.modulus(middles[own]) * np.diff(strains[own])
        self._strain, self._ages = strains[:, -1], ages[:, -1]
        return found

    def _restraint(self, mean_stress: Floats, added: Floats) -> Floats:
        """R of Turner 2011, 4.1: the mean stress over that of full restraint. NaN while that passes through zero."""
        restrained = self._restrained + np.cumsum(added)
        most = np.maximum.accumulate(np.maximum(np.abs(restrained), self._most_restrained))
        self._restrained, self._most_restrained = restrained[-1], most[-1]
        return mean_stress / np.where(np.abs(restrained) > np.maximum(_LEAST_RESTRAINED, most / 3), restrained, np.nan)

    def _tension(self, stress: Floats) -> dict[str, Floats]:
        subject = self._subject
        bands = np.array(
            [tension_band(subject.cut, each) if subject.is_wall else (np.nan, np.nan) for each in stress.T]
        )
        return {"tension_from_m": bands[:, 0], "tension_height_m": bands[:, 1]}

    def _keep_snapshots(self, waiting: list[_Waiting], fields: Floats) -> None:
        def snapshot(n: int) -> Snapshot:
            return Snapshot(waiting[n].frame.time, *fields[..., n].copy())

        if peaks := [n for n, each in enumerate(waiting) if each.is_peak]:
            self.at_peak = snapshot(peaks[-1])
        warmest = np.nanmax(fields[0], axis=0)
        if self.warmest is None or warmest.max() > np.nanmax(self.warmest.temperature):
            self.warmest = snapshot(int(warmest.argmax()))


def _split(now: InStage, fields: Floats, fit: Floats, thermal: Floats) -> dict[str, Floats]:
    """`fields` are those of a `Snapshot`."""
    (temperature, stress, linear), half_size = fields[:, now.there], now.fit.half_size
    eigenstress, nonlinear = stress - linear, temperature - now.basis[now.there] @ thermal
    return dict(zip(("N_MN", "M1_MNm", "M2_MNm"), now.fit.forces(fit), strict=True)) | {
        "stress_mean_MPa": fit[0],
        "stress_max_MPa": linear.max(axis=0),
        "stress_min_MPa": linear.min(axis=0),
        "stress_linear_u_MPa": fit[1] * half_size[0],
        "stress_linear_v_MPa": fit[2] * half_size[1],
        "eigenstress_max_MPa": eigenstress.max(axis=0),
        "eigenstress_min_MPa": eigenstress.min(axis=0),
        "temperature_mean_C": thermal[0],
        "temperature_linear_u_K": thermal[1] * half_size[0],
        "temperature_linear_v_K": thermal[2] * half_size[1],
        "temperature_nonlinear_max_K": nonlinear.max(axis=0),
        "temperature_nonlinear_min_K": nonlinear.min(axis=0),
    }
