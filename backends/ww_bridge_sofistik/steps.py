"""The chapters with a block or a load case for each step: what their templates lay out."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ww_bridge.backend import Problem
from ww_bridge_sofistik.grouping import Grouping
from ww_bridge_sofistik.layout import heat_case, in_order_of_casting, strain_case, stress_case
from ww_bridge_sofistik.shrinkage import shrinking_parts
from ww_bridge_sofistik.system import System, thermal
from ww_bridge_sofistik.text import coordinates, number

Block = dict[str, Any]
_STRAIN_UNITS = {"per-mille": 1e3, "plain": 1.0}
_SLACK = 1e-12
"""The stiffness factor of a stiff spring that no longer acts. Switched off, it would give up its force."""


def _span(problem: Problem, step: int) -> str:
    return f"{problem.times[step]:g} to {problem.times[step + 1]:g} h"


def heat_blocks(system: System) -> Iterator[Block]:
    """One HYDRA block a step, with constant air and transfer, so that no time function is needed."""
    layout, problem, settings = system.layout, system.layout.problem, system.layout.settings
    parts, shocked = in_order_of_casting(problem), _shocked(problem)
    for step in layout.heat_steps:
        surfaces = {}
        for group, boundary in zip(system.face_groups, problem.boundaries, strict=True):
            if transfer := boundary.transfer[step]:
                pair = number(round(boundary.ambient[step].mean(), 6)), thermal(transfer, "W/K/m2", settings)
                surfaces[group] = pair if settings.surface == "air-first" else pair[::-1]
        yield {
            "span": _span(problem, step),
            "case": heat_case(step),
            "previous": heat_case(step - 1) if step > layout.heat_steps.start else None,
            "clock": "CONT" if settings.clock == "running" else "0",
            "seconds": number(3600 * (problem.times[step + 1] - problem.times[step])),
            "theta": 1 if step in shocked else 0.5,
            "volumes": [(n + 1, part.first_step == step) for n, part in parts.items() if part.first_step <= step],
            "surfaces": surfaces,
        }


def _shocked(problem: Problem) -> set[int]:
    """The two steps after a casting or a stripping, where the trapezoidal rule would oscillate."""
    shocks = {part.first_step for part in problem.parts}
    for boundary in problem.boundaries:
        shocks.update((np.flatnonzero(boundary.transfer[1:] > 2 * boundary.transfer[:-1]) + 1).tolist())
    return shocks | {step + 1 for step in shocks}


def shrinkage_cases(system: System) -> dict[int, Block]:
    """By step, the native route's load cases: one strain for each part."""
    problem, unit = system.layout.problem, _STRAIN_UNITS[system.layout.settings.strain_unit]
    increments = {index: -unit * np.diff(each.applied) for index, each in shrinking_parts(problem).items()}
    cases = {}
    for step in range(problem.steps):
        if loads := [(f"GRP TO {n + 1}", f"P {number(e[step], 6)}") for n, e in increments.items() if e[step]]:
            cases[step] = {
                "case": strain_case(step),
                "span": _span(problem, step),
                "loads": loads,
                "rests_on": "group-strain",
            }
    return cases


def strain_cases(system: System, grouping: Grouping) -> Iterator[Block]:
    """The stress-only route's load cases: a linear strain for each cell."""
    problem, unit = system.layout.problem, _STRAIN_UNITS[system.layout.settings.strain_unit]
    elements = (grouping.cell_group * system.divisor + np.arange(len(grouping.cell_group)) + 1).tolist()
    centroids = [coordinates(place) for place in grouping.centroids.round(6).tolist()]
    for increment in grouping.increments():
        rows = zip(increment.cells.tolist(), ((increment.values.round(13) + 0.0) * unit).tolist(), strict=True)
        loads = [
            (elements[cell], f"P {p:.5G} {centroids[cell]} DPX {x:.4G} DPY {y:.4G} DPZ {z:.4G}")
            for cell, (p, x, y, z) in rows
        ]
        yield {
            "case": strain_case(increment.step),
            "span": _span(problem, increment.step),
            "loads": loads,
            "rests_on": "gradient",
        }


def stress_blocks(system: System, loaded: set[int], grouping: Grouping | None) -> Iterator[Block]:
    """One ASE block a step. `loaded` are the steps that have a case of free strains."""
    layout, problem = system.layout, system.layout.problem
    is_chained = layout.settings.steps == "chained"
    parts = {g: problem.parts[index] for g, index in layout.group_parts.items() if problem.bears_load[index]}
    stated = {group: system.modulus(part) for group, part in parts.items()}
    ageing = {group for group, part in parts.items() if system.laws(part).stiffness}
    for step in layout.stress_steps:
        stage = problem.stages.index(problem.stage_at(step))
        springs = {group: each for group, each in system.spring_groups.items() if each.acting[0] <= stage}
        volumes = [
            {
                "no": group,
                "factor": number(grouping.moduli[group][step] / stated[group], 6) if grouping else 1,
                "weighs": int(problem.model.self_weight and (is_chained or part.first_step == step)),
                "ages": group in ageing,
            }
            for group, part in parts.items()
            if part.first_step <= step
        ]
        yield {
            "span": _span(problem, step),
            "case": stress_case(step),
            "previous": stress_case(step - 1) if is_chained and step > layout.stress_steps.start else None,
            "problem": "NONL" if any(each.lift_off for each in springs.values()) else "LINE",
            "volumes": volumes,
            "springs": {group: number(1 if stage in each.acting else _SLACK) for group, each in springs.items()},
            "strains": strain_case(step) if step in loaded else None,
            "heat": None if grouping else (heat_case(step), *(number(t, 12) for t in np.round(layout.clock(step), 4))),
        }


def cut_blocks(system: System) -> Iterator[Block]:
    """One SIR block a section. Its origin is the middle of the cut, so that the signs of its axes do not matter."""
    layout, problem = system.layout, system.layout.problem
    for no, (name, cut) in enumerate(problem.sections.items() if layout.settings.sections else (), 1):
        local, parts = cut.vertices.xyz @ cut.axes.T, set(cut.vertices.part.tolist())
        middle = (local.min(axis=0) + local.max(axis=0)) / 2 @ cut.axes
        first = max(problem.parts[index].first_step for index in parts)
        yield {
            "no": no,
            "name": name,
            "groups": [group for group, index in layout.group_parts.items() if index in parts],
            "cases": [stress_case(step) for step in layout.stress_steps if step >= first],
            "middle": [number(value) for value in middle.round(6)],
            "normal": [number(value) for value in cut.axes[2].round(9)],
            "upwards": "ZZ" if cut.axes[1, 2] else "YY",
            "half": [number(value) for value in (np.ptp(local, axis=0)[:2] / 2 + 1e-4).round(6)],
        }


def text_steps(system: System) -> Iterator[Block]:
    """The cases whose results are written as text."""
    layout = system.layout
    for step in range(layout.problem.steps):
        yield {
            "heat": heat_case(step) if step in layout.heat_steps else None,
            "after": number(round(sum(layout.clock(step)) / 2, 4), 12) if step in layout.heat_steps else None,
            "stress": stress_case(step) if step in layout.stress_steps else None,
        }
