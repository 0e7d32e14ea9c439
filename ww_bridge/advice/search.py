"""The search for the mildest set of measures that passes."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ww_bridge.advice.measure import Choice, Measure, steps_of
from ww_bridge.checks.margins import CLOSE
from ww_bridge.sweeps.task import Outcome

_WEIGHTS = {"macro_crack_index": 3.0}
"""Of a check's excess, where no set passes: through cracks leak."""
_WORTH = 0.004
"""Where no set passes, a point of effort must lower the excess by this much."""
_UNDECIDED = 0.1
"""The excess of a value within its limit that is still not met, as after frost."""
_TOO_CLOSE = 0.25
"""The weight of an excess that only makes an index too close to call."""
_AT_ONCE = 3


@dataclass
class Search:
    """Screening runs, corrected by what full runs have shown."""

    measures: Sequence[Measure]
    limits: dict[str, float]
    """Of the checks that must be met."""
    screen: Callable[[list[Choice]], list[Outcome]]
    is_estimated: Callable[[Choice], bool]
    """Whether its concrete is, so that an index must keep clear of its limit."""
    runs_left: int
    screened: dict[Choice, Outcome] = field(default_factory=dict)
    confirmed: dict[Choice, dict[str, Any]] = field(default_factory=dict)
    is_cut_short: bool = False
    _factors: dict[str, float] = field(default_factory=dict)

    @property
    def nothing(self) -> Choice:
        """The model as it is."""
        return (0,) * len(self.measures)

    def singles(self) -> list[Choice]:
        """Each step of each measure, alone."""
        return [_with(self.nothing, n, k + 1) for n, each in enumerate(self.measures) for k in range(len(each.steps))]

    def effort(self, choice: Choice) -> int:
        """In points."""
        return sum(step.effort for step in steps_of(self.measures, choice))

    def run(self, choices: list[Choice]) -> None:
        """Screen those that are new."""
        new = [choice for choice in dict.fromkeys(choices) if choice not in self.screened]
        self.screened |= zip(new, self.screen(new), strict=True)

    def confirm(self, choice: Choice, summary: dict[str, Any]) -> None:
        """Take in a full run. From now on, the screening is scaled to agree with it."""
        self.confirmed[choice] = summary
        if rough := self._read(self.screened[choice]):
            self._factors = {key: full / rough[key] for key, full in self._read(summary).items() if rough[key] > 0.05}

    def values(self, choice: Choice) -> dict[str, float]:
        """By check, as a full run gave them or is expected to. Empty if its run failed."""
        if choice in self.confirmed:
            return self._read(self.confirmed[choice])
        return {key: value * self._factors.get(key, 1.0) for key, value in self._read(self.screened[choice]).items()}

    def excess(self, choice: Choice) -> float:
        """0 if it passes."""
        outcome, values = self.confirmed.get(choice) or self.screened[choice], self.values(choice)
        if isinstance(outcome, str) or not values:
            return math.inf
        verdicts, found = [outcome["verdicts"][key] for key in self.limits], self._over(choice, values)
        if choice in self.confirmed:
            return 0.0 if all(verdict["passed"] for verdict in verdicts) else found or _UNDECIDED
        return found + _UNDECIDED * any(each["outcome"] in ("not checked", "run ends too early") for each in verdicts)

    def best(self, among: Iterable[Choice] = ()) -> Choice:
        """The mildest that passes, or else the nearest."""
        return min(among or self.screened, key=lambda choice: self._rank(choice, self.excess(choice)))

    def improve(self) -> Choice:
        """Go on until neither a promising set nor a step up or down is better, or the runs are used up."""
        while True:
            best = self.best()
            for choices in (self._promising(best), self._neighbours(best), self._all_that_help(best)):
                new = [choice for choice in choices if choice not in self.screened]
                self.is_cut_short = len(new) > self.runs_left
                self.run(new := new[: self.runs_left])
                self.runs_left -= len(new)
                if self.best() != best or self.is_cut_short:
                    break
            if self.best() == best:
                return best

    def _read(self, outcome: Outcome) -> dict[str, float]:
        found = {} if isinstance(outcome, str) else {key: outcome["verdicts"][key]["value"] for key in self.limits}
        return {} if None in found.values() else found

    def _over(self, choice: Choice, values: dict[str, float]) -> float:
        is_estimated, found = self.is_estimated(choice), 0.0
        for key, limit in self.limits.items():
            clear = limit * CLOSE if is_estimated and key.endswith("index") else limit
            over = max(values[key] - limit, 0) + _TOO_CLOSE * max(min(values[key], limit) - clear, 0)
            found += _WEIGHTS.get(key, 1.0) * over / max(abs(limit), 0.01)
        return found

    def _rank(self, choice: Choice, excess: float) -> tuple[bool, float, int]:
        effort = self.effort(choice)
        return excess > 0, excess + _WORTH * effort if excess else effort, sum(map(bool, choice))

    def _promising(self, best: Choice) -> Iterator[Choice]:
        """Those that would beat it, if each measure acted on it by the factor that it has alone."""
        anchor, now = self.values(best), self._rank(best, self.excess(best))
        alone = [
            {k: own for k in range(len(each.steps) + 1) if (own := self.values(_with(self.nothing, n, k)))}
            for n, each in enumerate(self.measures)
        ]
        if not anchor or any(k not in own for k, own in zip(best, alone, strict=True)):
            return
        ranks = {}
        for choice in (choice for choice in itertools.product(*alone) if choice not in self.screened):
            pairs = [(own[k], own[was]) for own, k, was in zip(alone, choice, best, strict=True) if k != was]
            values = {
                key: value * math.prod(max(new[key], 0.01) / max(old[key], 0.01) for new, old in pairs)
                for key, value in anchor.items()
            }
            ranks[choice] = self._rank(choice, self._over(choice, values))
        yield from (choice for choice in sorted(ranks, key=ranks.__getitem__)[:_AT_ONCE] if ranks[choice] < now)

    def _neighbours(self, best: Choice) -> Iterator[Choice]:
        """A measure may help only once another has removed what governed."""
        for n, (measure, k) in enumerate(zip(self.measures, best, strict=True)):
            others = {0, k - 1} | ({k + 1} if self.excess(best) else set())
            yield from (_with(best, n, other) for other in sorted(others) if 0 <= other <= len(measure.steps))

    def _all_that_help(self, best: Choice) -> Iterator[Choice]:
        """Before giving up: every measure at the step that does most alone."""
        if self.excess(best):
            yield tuple(
                min(range(len(each.steps) + 1), key=lambda k: self.excess(_with(self.nothing, n, k)))
                for n, each in enumerate(self.measures)
            )


def _with(choice: Choice, measure: int, step: int) -> Choice:
    return (*choice[:measure], step, *choice[measure + 1 :])
