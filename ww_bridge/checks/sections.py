"""One section: its stress without eigenstress, and the macro-crack index. Gasser 2019, 3.4.2 and 3.13."""

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.checks.peak import Peak
from ww_bridge.checks.plane_fit import plane_fit
from ww_bridge.checks.section_table import InStage, Row, SectionTable, Snapshot
from ww_bridge.checks.standing import Standing
from ww_bridge.checks.subjects import Subject
from ww_bridge.problem.items import Stage
from ww_bridge.problem.problem import Problem
from ww_bridge.problem.state import strengths_in
from ww_bridge.results.results import Frame
from ww_bridge.results.stress import largest_principal, normal_weights, plane_index


class SectionCheck:
    """Follows one section through the frames."""

    def __init__(self, problem: Problem, name: str, subject: Subject, before: "SectionCheck | None" = None) -> None:
        """In service, `before` is the same section in the mesh of hardening."""
        self._problem, self.name, self.subject, self.cut, self._before = problem, name, subject, subject.cut, before
        vertices, quadrature = self.cut.vertices, self.cut.quadrature
        self._stated = np.array([part.material.tensile_strength or np.nan for part in problem.parts])[vertices.part]
        self._factor = subject.factor_at(vertices.xyz)
        self._points = np.union1d(quadrature.sample.points, vertices.sample.points)
        self._column = np.searchsorted(self._points, quadrature.sample.points)
        self._places = vertices.in_model(problem.mesh).round(3) if subject.band else vertices.xyz
        self._starts = {stage.steps.start: stage for stage in problem.stages}
        self._table = SectionTable(problem, subject, self._points)
        self._now: InStage | None = None
        self._governing: tuple[Row, Row] = {}, {}
        self.peak: Peak | None = None

    @property
    def rows(self) -> list[Row]:
        """One for each frame in which it is there."""
        self._table.finish()
        return self._table.rows

    @property
    def governing(self) -> Row:
        """The row of the peak, with the terms of its stress."""
        self._table.finish()
        return self._governing[0] | self._governing[1]

    @property
    def snapshots(self) -> tuple[Snapshot | None, Snapshot | None]:
        """When it is warmest, and at the peak."""
        self._table.finish()
        return self._table.warmest, self._table.at_peak

    def _enter(self, stage: Stage) -> None:
        self._standing: Standing | None = None
        if (there := stage.present[self.cut.vertices.part]).any():
            fit, quadrature = plane_fit(self.cut, stage.present, self.subject.mirrors), self.cut.quadrature
            basis = np.where(there[:, None], fit.basis(self.cut.vertices.xyz), np.nan)
            weights, count = fit.operator[:, :, None] * quadrature.sample.weights, len(self._points)
            operator = np.array([np.bincount(self._column.ravel(), row.ravel(), count) for row in weights])
            on_stress = np.zeros((count, 6, 3))
            np.add.at(on_stress, self._column, np.einsum("kqc,qs->qcsk", weights, normal_weights(quadrature.normals)))
            self._on_stress, self._now = on_stress.reshape(-1, 3).T, InStage(fit, there, basis, operator)
            self._table.enter(self._now)

    def _fitted(self, stress: Floats) -> Floats:
        return self._on_stress @ stress.take(self._points, axis=0).ravel()

    def _stand(self, standing: Standing) -> None:
        """Take the stress that stands beside the frames', in the mesh that it is on."""
        own, places = self._before or self, self.cut.vertices.xyz
        if own._now is None:
            own._enter(own._problem.stages[-1])
        assert own._now
        basis = own._now.fit.basis(places)
        factor, self._standing = own.subject.factor_at(places), standing
        self._scale, self._added = standing.terms(lambda field: basis @ own._fitted(field), factor)

    def observe(self, number: int, frame: Frame, standing: Standing) -> None:
        """Take in each frame in turn."""
        if number in self._starts:
            self._enter(self._starts[number])
        if (now := self._now) is None:
            return
        if standing is not self._standing:
            self._stand(standing)
        vertices, fit = self.cut.vertices, self._fitted(frame.stress)
        linear, local = (
            now.basis @ fit,
            strengths_in(self._problem, vertices.part, vertices.sample(frame.effective_age)),
        )
        macro = plane_index(
            self._scale * linear + sum(self._added.values()),
            local,
            self._stated,
            lambda: np.maximum(largest_principal(vertices.sample(frame.stress)), fit[0]),
        )
        worst = np.where(now.there, macro + 1e-12 * linear, -np.inf).argmax()
        row = {
            "time_h": frame.time,
            "macro_crack_index": macro[worst],
            "relaxation_factor": self._factor[worst],
            "f_ct_MPa": local[worst],
        }
        if is_peak := self.peak is None or macro[worst] > self.peak.value:
            part = self._problem.parts[vertices.part[worst]].name
            self.peak = Peak(float(macro[worst]), frame.time, part, tuple(self._places[worst].tolist()), self.name)
            terms = {key: values[worst] for key, values in self._added.items()}
            self._governing = row, terms | {"stress_MPa": linear[worst]}
        self._table.add(number, frame, fit, row, is_peak)
