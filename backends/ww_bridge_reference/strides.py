"""Stress for each step of the heat. Where nothing happens, one stride of the mechanics takes several steps."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ww_bridge.backend import Problem, free_strains, moduli
from ww_bridge.model import EffectiveModulusCreep
from ww_bridge_reference.arrays import Floats
from ww_bridge_reference.mechanics import Mechanics

_ERROR = 1e-3
"""MPa. Under full restraint, no point's stress within a stride may lie further from the line between its ends."""
_LARGEST = 0.1  # MPa that a stride changes under full restraint, which bounds the error where a bed lifts off within it
_OF_THE_STAGE = 1 / 8  # the longest stride, of the time since the stage began: creep is then nearly linear within it
_MOST_STEPS = 6


@dataclass(frozen=True, eq=False)
class _State:
    """At `problem.times[index]`."""

    problem: Problem
    index: int
    temperatures: Floats
    ages: Floats

    @property
    def hour(self) -> float:
        return float(self.problem.times[self.index])

    @cached_property
    def strain(self) -> Floats:
        return free_strains(self.problem, self.index, self.temperatures, self.ages)

    @cached_property
    def modulus(self) -> Floats:
        return moduli(self.problem, self.ages)


def stresses(problem: Problem, heats: Iterable[tuple[Floats, Floats]]) -> Iterator[tuple[Floats, Floats, Floats]]:
    """Temperatures, ages and stress after each step."""
    mechanics, may_stride = Mechanics(problem), not _turns_suddenly(problem)
    start: _State | None = None
    waiting: list[_State] = []

    def solved() -> Iterator[tuple[Floats, Floats, Floats]]:
        nonlocal start, waiting
        *within, end = waiting
        before, first = mechanics.stress, waiting[0].index - 1
        mechanics.advance(range(first, end.index), end.strain, end.ages)
        for state in within:
            share = (state.hour - problem.times[first]) / (end.hour - problem.times[first])
            yield state.temperatures, state.ages, before + share * (mechanics.stress - before)
        start, waiting = end, []
        yield end.temperatures, end.ages, mechanics.stress

    for step, (temperatures, ages) in enumerate(heats):
        state = _State(problem, step + 1, temperatures, ages)
        if start and waiting and not _is_straight(start, waiting, state):
            yield from solved()
        waiting.append(state)
        if not (may_stride and not mechanics.is_exact and _has_room(problem, waiting[0].index - 1, step + 1)):
            yield from solved()


def _turns_suddenly(problem: Problem) -> bool:
    """Friction and the effective modulus do so, however smooth the strain."""
    has_friction = any(bed.layer and bed.layer.friction for bed in problem.beds)
    return has_friction or any(isinstance(part.material.creep, EffectiveModulusCreep) for part in problem.parts)


def _has_room(problem: Problem, first: int, last: int) -> bool:
    """Whether those steps may make one stride, by the calendar."""
    times, stage = problem.times, problem.stage_at(first).steps
    if last >= stage.stop or last - first >= _MOST_STEPS:
        return False
    is_loaded = any(step in problem.strikings or step in problem.weighings for step in range(first, last + 1))
    return not is_loaded and times[last + 1] - times[first] <= _OF_THE_STAGE * (times[first] - times[stage.start])


def _is_straight(start: _State, within: list[_State], end: _State) -> bool:
    """Whether the strain is linear in time, and the modulus all but constant."""
    change, modulus = end.strain - start.strain, end.modulus
    if np.abs(modulus * change).max() > _LARGEST:
        return False
    shares = ((state, (state.hour - start.hour) / (end.hour - start.hour)) for state in within)
    off = np.max([np.abs(state.strain - start.strain - share * change) for state, share in shares], axis=0)
    if (modulus * off).max() > _ERROR:
        return False
    return bool((modulus * off + np.abs((modulus - start.modulus) * change) / 4).max() <= _ERROR)
