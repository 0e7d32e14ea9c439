"""From SOFiSTiK's records to frames. Every load case and every node must be there."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ww_bridge.backend import Frame, Problem, Results, SolverError, aged, first_frame, say
from ww_bridge_sofistik import handed, messages
from ww_bridge_sofistik.approximations import strain_text
from ww_bridge_sofistik.arrays import Floats
from ww_bridge_sofistik.database import DatabaseOutput
from ww_bridge_sofistik.files import DATABASE, DECK, TEXT
from ww_bridge_sofistik.layout import Layout, by_parts, heat_case, require_own, stress_case
from ww_bridge_sofistik.settings import settings_of
from ww_bridge_sofistik.shrinkage import shrinking_parts
from ww_bridge_sofistik.textfile import TextOutput

Output = TextOutput | DatabaseOutput
Thermal = Iterator[tuple[Floats, Floats]]
_ZEROS = {10: 273.15, 11: 0.0}  # of the types of field that are temperatures: kelvin and Celsius
_COMPONENTS = [2, 3, 4, 5, 7, 6]  # SOFiSTiK has xz before yz
_POSSIBLE = (-100, 200)  # °C


def read_results(problem: Problem, folder: Path) -> Results:
    """Raises `SolverError` if the run failed, or its output is partial or another model's."""
    settings, warnings, solver = settings_of(problem), messages.complaints(folder), messages.release(folder)
    output = _opened(folder)
    require_own(problem, output.path, output.stamp)
    if settings.is_native:
        layout = by_parts(problem, settings)
        warnings += _shrinkage_errors(problem, _thermal(layout, output))
        thermal = _thermal(layout, output)
    else:
        given, cell_group = handed.kept(problem, folder)
        layout, thermal = Layout(problem, settings, cell_group), ((each[0], each[1]) for each in given.fields[1:])
        warnings += given.warnings
        solver = say("{solver}, with temperatures from {source}", solver=solver, source=given.solver)
    fields = zip(problem.times[1:], thermal, _stresses(layout, output), strict=True)
    return Results(problem, (Frame(time, *heat, stress) for time, heat, stress in fields), solver, tuple(warnings))


def _opened(folder: Path) -> Output:
    if (folder / TEXT).is_file():
        return TextOutput(folder / TEXT)
    if (folder / DATABASE).is_file():
        return DatabaseOutput(folder / DATABASE)
    raise SolverError(f"There is neither {TEXT} nor {DATABASE} beside {folder / DECK}. Calculate it in SOFiSTiK first.")


def _lacks(output: Output, what: str, problem: Problem, step: int, case: int) -> SolverError:
    when = f"{problem.times[step + 1]:g} h (load case {case})"
    return SolverError(f"{output.path} lacks {what} at {when}. The run is incomplete: calculate {DECK} again.")


def _thermal(layout: Layout, output: Output) -> Thermal:
    """Temperatures on the points after each step, and the effective ages that follow by the model's own law."""
    problem, mesh, start = layout.problem, layout.problem.mesh, first_frame(layout.problem)
    numbers, internal = output.nodes().astype(int), np.zeros(len(mesh.nodes), dtype=int)
    numbers = numbers[(numbers[:, 0] > 0) & (numbers[:, 0] <= len(internal))]
    internal[numbers[:, 0] - 1] = numbers[:, 1]
    temperatures, ages = start.temperature, start.effective_age
    for step in range(problem.steps):
        if step in layout.heat_steps:
            there = problem.stage_at(step).present[mesh.point_part]
            places, values = internal[mesh.point_node[there]], _field(layout, output, step)
            if places.min() < 1 or places.max() > len(values):
                raise _lacks(output, "temperatures of some nodes", problem, step, heat_case(step))
            before, temperatures = temperatures, temperatures.copy()
            temperatures[there] = values[places - 1]
            if not _POSSIBLE[0] < temperatures.min() <= temperatures.max() < _POSSIBLE[1]:
                span = f"{temperatures.min():.4g} to {temperatures.max():.4g} °C in load case {heat_case(step)}"
                raise SolverError(f"{output.path} has {span}, which cannot be. Run 'ww verify --backend sofistik'.")
            ages = aged(problem, step, ages, before, temperatures)
        yield temperatures, ages


def _field(layout: Layout, output: Output, step: int) -> Floats:
    start, end = layout.clock(step)
    for time, kind, values in reversed(output.scalars(heat_case(step))):
        if kind in _ZEROS and abs(time - end) <= min(0.1 + 1e-4 * end, (end - start) / 4):
            return values - _ZEROS[round(kind)]
    raise _lacks(output, f"temperatures for HYDRA's time {end:g} s", layout.problem, step, heat_case(step))


def _stresses(layout: Layout, output: Output) -> Iterator[Floats]:
    """In MPa on the points after each step. Where groups of one part meet, their values are weighted by volume."""
    problem, mesh, (keys, corners) = layout.problem, layout.problem.mesh, layout.group_nodes
    stress = np.zeros((len(mesh.point_node), 6))
    for step in range(problem.steps):
        if step in layout.stress_steps:
            rows = output.stresses(stress_case(step))
            rows = rows[(rows[:, 0] > 0) & (rows[:, 1] > 0) & (rows[:, 1] <= len(mesh.nodes))]
            given = rows[:, 0].astype(np.int64) * len(mesh.nodes) + rows[:, 1].astype(np.int64) - 1
            places = np.minimum(np.searchsorted(keys, given), len(keys) - 1)
            values, is_ours = np.full((len(keys), 6), np.nan), keys[places] == given
            values[places[is_ours]] = rows[is_ours][:, _COMPONENTS] / 1000
            there = (problem.stage_at(step).present & problem.bears_load)[mesh.cell_part]
            at_corners = np.where(there[:, None, None], values[corners], 0.0)
            if np.isnan(at_corners).any():
                raise _lacks(output, "stresses" + " of some nodes" * bool(len(rows)), problem, step, stress_case(step))
            stress = mesh.average(at_corners) + (stress if layout.settings.steps == "independent" else 0.0)
        yield stress


def _shrinkage_errors(problem: Problem, thermal: Thermal) -> list[str]:
    """How far the shrinkage in the deck was from the model's, now that the ages are known."""
    shrinking = shrinking_parts(problem)
    worst = dict.fromkeys(shrinking, 0.0)
    for number, (_, ages) in enumerate(thermal if shrinking else (), 1):
        for index in (index for index in shrinking if problem.parts[index].first_step < number):
            part = problem.parts[index]
            due = part.material.shortening(ages[part.points], problem.times[number] - (part.cast or 0.0))
            worst[index] = max(worst[index], np.abs(due - shrinking[index].applied[number]).max())
    return [
        say(
            "By HYDRA's temperatures, the shrinkage of '{name}' was in fact off by at most {strain}.",
            name=problem.parts[index].name,
            strain=strain_text(problem.parts[index], error),
        )
        for index, error in worst.items()
    ]
