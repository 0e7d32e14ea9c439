"""From what the checks found to verdicts and warnings."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from ww_bridge.checks.cautions import barely_exceeded, overshoot, singular_places
from ww_bridge.checks.convergence import Convergence, could_turn
from ww_bridge.checks.doubts import TOO_EARLY, Doubt, doubts
from ww_bridge.checks.evaluation import Evaluation
from ww_bridge.checks.headline import headline, scope
from ww_bridge.checks.margins import doubts_on_index, doubts_on_the_mesh
from ww_bridge.checks.outlook import Outlook
from ww_bridge.checks.peak import Peak, highest
from ww_bridge.checks.verdicts import GUIDELINE_LIMIT, Verdict
from ww_bridge.messages import said, say


@dataclass(frozen=True, eq=False)
class Assessment:
    """Hardening and the service cases, judged together."""

    hardening: Evaluation
    service: Mapping[str, Evaluation]
    convergence: Convergence | None = None

    @cached_property
    def late(self) -> Peak | None:
        """The largest macro-crack index of early and late restraint together."""
        return highest(*(replace(run.macro, case=case) for case, run in self.service.items() if run.macro))

    @cached_property
    def outlook(self) -> Outlook:
        """Beyond the end of hardening."""
        return Outlook(self.hardening)

    @cached_property
    def verdicts(self) -> dict[str, Verdict]:
        """By their key in `summary.json`."""
        run, limits = self.hardening, self.hardening.problem.model.limits
        label = say("Macro-crack index") + (say(", early and late restraint") if self.service else "")
        peak, difference = highest(*run.thermal.peaks.values()), highest(*run.thermal.differences.values())
        found = {
            "macro_crack_index": self._index(
                label, "macro_crack_index", highest(run.macro, self.late), limits.macro_crack_index
            ),
            "crack_index": self._index(say("Crack index"), "crack_index", self._surface, limits.crack_index),
            "crack_index_guideline": self._index(
                say("Crack index, öbv guideline"), "crack_index", self._surface, GUIDELINE_LIMIT
            ),
            "peak_temperature": self._temperature(say("Peak temperature"), "peak_temperature", peak, "°C"),
            "temperature_difference": self._temperature(
                say("Core less face"), "temperature_difference", difference, "K"
            ),
        }
        return {key: self._with_error(key, verdict) for key, verdict in found.items()}

    def _with_error(self, key: str, verdict: Verdict) -> Verdict:
        if not (self.convergence and verdict.peak):
            return verdict
        error, figure = self.convergence.error(key, verdict.peak.value), key.removesuffix("_guideline")
        close = could_turn(figure, verdict.peak.value, verdict.limit, error) if error and verdict.limit else ()
        return replace(verdict, error=error, doubts=(*verdict.doubts, *close))

    def _temperature(self, label: str, key: str, peak: Peak | None, unit: str) -> Verdict:
        problem, doubts = self.hardening.problem, self.doubts_on(key)
        if (limit := getattr(problem.model.limits, key)) is not None and peak and not self.convergence:
            doubts += tuple(doubts_on_the_mesh(problem, key, peak.value, limit))
        return Verdict(label, peak, limit, unit, doubts)

    def _index(self, label: str, key: str, peak: Peak | None, limit: float) -> Verdict:
        """An index of 0 in concrete that has not set is no value."""
        if peak is None or (peak.value == 0 and self.outlook.unset):
            return Verdict(label, None, limit, doubts=self.doubts_on(key))
        more = list(doubts_on_index(self.outlook, key, peak.value, limit)) if peak.value <= limit else []
        if not (more or self.convergence):
            more += doubts_on_the_mesh(self.hardening.problem, key, peak.value, limit)
        return Verdict(label, peak, limit, doubts=(*self.doubts_on(key), *more))

    @cached_property
    def _doubts(self) -> list[Doubt]:
        unchecked = self.convergence.doubts() if self.convergence else ()
        return [*doubts(self.outlook, [case.problem for case in self.service.values()]), *unchecked]

    def doubts_on(self, key: str) -> tuple[Doubt, ...]:
        """Those on that figure that hold whatever its value."""
        return tuple(doubt for doubt in self._doubts if key in doubt.figures)

    @cached_property
    def reservations(self) -> list[Doubt]:
        """Why what meets its limit is not green. The guideline's limit on the crack index only informs."""
        judged = (verdict for key, verdict in self.verdicts.items() if key != "crack_index_guideline")
        return list(dict.fromkeys(doubt for verdict in judged for doubt in verdict.reservations))

    @property
    def all_clear(self) -> bool:
        """Whether both indices and every limit are met, without any reservation."""
        limited = [verdict for verdict in self.verdicts.values() if verdict.limit is not None]
        return all(verdict.passed for verdict in limited) and not self.reservations

    @property
    def ends_too_early(self) -> bool:
        """Whether a longer run could tell more."""
        outlook = self.outlook
        is_open = any(verdict.word == TOO_EARLY for verdict in self.verdicts.values())
        rises = outlook.rises and not (self.service and outlook.dries)  # the settling takes the drying in
        return bool(outlook.unset or outlook.still_warm or rises or is_open)

    @cached_property
    def _surface(self) -> Peak | None:
        """The largest crack index of the points and the probes outside the singular zones."""
        run, peaks = self.hardening, []
        for n, history in enumerate(run.probes.values()):
            part, worst = run.problem.parts[run.problem.probes.part[n]], history["crack_index"].argmax()
            place = tuple(run.problem.probes.xyz[n].tolist())
            peak = Peak(float(history["crack_index"][worst]), float(history["time_h"][worst]), part.name, place)
            if part.name in run.cracking.by_part and not run.cracking.is_near_singular(peak, 1):
                peaks.append(peak)
        return highest(run.cracking.peak, *peaks)

    @property
    def headline(self) -> str:
        """The verdict in a few sentences, with its reservations and what it covers."""
        return headline(self.verdicts, self._doubts, self.reservations, self.scope, is_unset=bool(self.outlook.unset))

    @property
    def scope(self) -> str:
        """The time that the verdict covers."""
        return scope(self.hardening, list(self.service))

    @cached_property
    def warnings(self) -> list[str]:
        """All that the reader must know, the weightiest first."""
        run, macro = self.hardening, self.verdicts["macro_crack_index"]
        found = [doubt.warning for doubt in (*self._doubts, *self.reservations) if doubt.warning]
        found += barely_exceeded(self.verdicts.values())
        found += overshoot(macro, self.service[macro.peak.case] if macro.peak and macro.peak.case else run)
        found += singular_places(run.cracking, self._surface)
        found += run.warnings
        found += [
            say("In service: {text}", text=said(text))
            for case in self.service.values()
            for text in case.warnings
            if text not in found
        ]
        return list(dict.fromkeys(found))
