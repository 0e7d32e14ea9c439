"""Cells and steps that are too coarse for a checked figure."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ww_bridge.arrays import Floats, Ints
from ww_bridge.mesh.pipe_spacing import CELLS_A_SPACING
from ww_bridge.messages import joined, listed, say
from ww_bridge.messages.dates import rounded_hours
from ww_bridge.problem.pours import cell_thicknesses, pour_numbers
from ww_bridge.problem.problem import Problem
from ww_bridge.problem.timegrid import climates_in_use, index_of, pipe_hours

FIGURES = {
    "macro_crack_index": say("macro-crack index"),
    "crack_index": say("crack index"),
    "peak_temperature": say("peak temperature"),
    "temperature_difference": say("core less face"),
}
_INDICES = ("macro_crack_index", "crack_index")
_GRADE = say("Grade the mesh towards faces and joints, as ww_bridge does when [mesh] is left out.")
_SHORTEN = say("Leave out time.step and time.refine, or shorten the steps.")


@dataclass(frozen=True)
class Coarse:
    """What is too coarse, and for which keys of `FIGURES`."""

    what: str
    figures: tuple[str, ...]
    remedy: str

    @property
    def warning(self) -> str:
        """With the remedy."""
        names = listed([FIGURES[key] for key in self.figures])
        return say(
            "{what}: too coarse for the {names}, which may come out too low. {remedy}",
            what=self.what,
            names=names,
            remedy=self.remedy,
        )


def too_coarse(problem: Problem) -> list[Coarse]:
    """In hardening."""
    found = [*_cells(problem.hardening), *_at_pipes(problem), *_steps(problem.hardening)]
    if not problem.is_judged.any():
        found = [replace(each, figures=tuple(key for key in each.figures if key not in _INDICES)) for each in found]
    return [each for each in found if each.figures]


def _cells(problem: Problem) -> Iterator[Coarse]:
    mesh, thickness = problem.mesh, cell_thicknesses(problem.mesh, problem.pours)
    faces = np.concatenate([np.zeros(0, dtype=int), *(b.faces for b in problem.boundaries if b.transfer.any())])
    own = thickness[faces // 6]
    if deep := _too_deep(problem, faces, np.minimum(0.1, own / 4)):
        figures = (*_INDICES, "temperature_difference")
        is_worse = _too_deep(problem, faces, own / 4)
        yield Coarse(
            say("Cells at open faces are too deep ({deep})", deep=deep), tuple(FIGURES) if is_worse else figures, _GRADE
        )
    pour, faces = pour_numbers(mesh, problem.pours), mesh.part_faces
    joints = faces[np.append(problem.bears_load, False)[mesh.part_beyond[faces]]]
    joints = joints[pour[joints // 6] != pour[mesh.neighbours[joints]]]
    clamped = [name for support in problem.model.supports if len(set(support.fix)) > 1 for name in support.faces]
    faces = np.concatenate([joints, mesh.faces_named(clamped)])
    if deep := _too_deep(problem, faces, thickness[faces // 6] / 2):
        yield Coarse(say("Cells at joints or rigid supports are too deep ({deep})", deep=deep), _INDICES, _GRADE)


def _at_pipes(problem: Problem) -> Iterator[Coarse]:
    """Bends do not count: a pipe's cells are as wide as they are along most of it."""
    widths = {
        pipe: np.quantile(pipe.pieces.widths(problem.mesh), 0.6, weights=pipe.pieces.lengths, method="inverted_cdf")
        for pipe in problem.pipes
        if pipe.stated.flow
    }
    if coarse := [pipe for pipe, width in widths.items() if width > max(1.3 * pipe.spacing / CELLS_A_SPACING, 0.05)]:
        worst = max(coarse, key=lambda pipe: widths[pipe] / pipe.spacing)
        what = say("Cells at pipes are too wide ({width:.2g} m at '{name}')", width=widths[worst], name=worst.name)
        yield Coarse(
            what,
            tuple(FIGURES),
            say("Make them at most {spacing:.2g} m across it.", spacing=worst.spacing / CELLS_A_SPACING),
        )


def _too_deep(problem: Problem, faces: Ints, limits: Floats) -> str:
    mesh = problem.mesh
    way = mesh.face_centres(faces) - mesh.face_centres(faces ^ 1)  # from the opposite side of the cell
    depth, part = np.sum(way * mesh.face_normals(faces), axis=1), mesh.cell_part[faces // 6]
    deep = (depth > limits + 1e-6) & problem.is_followed[part]
    return joined(
        say("{depth:.2g} m in '{name}'", depth=depth[deep & (part == n)].max(), name=problem.parts[n].name)
        for n in np.unique(part[deep])
    )


def _steps(problem: Problem) -> Iterator[Coarse]:
    steps, model = np.diff(problem.times), problem.model
    longest = {}
    for part in (part for part, followed in zip(problem.parts, problem.is_followed, strict=True) if followed):
        if part.cast is not None and part.material.heat:
            rate = part.material.maturity_rate(part.temperature + 5)
            shares = np.diff(part.material.degree(rate * np.maximum(problem.times - part.cast, 0)))
            if shares.max() > 0.12:
                longest[part.name] = steps[shares.argmax()], shares.max()
    for name, (step, share) in longest.items():
        what = say(
            "A step of {step:g} h takes in about {share:.0f} % of the heat of '{name}'",
            step=rounded_hours(step),
            share=100 * share,
            name=name,
        )
        yield Coarse(what, tuple(FIGURES), _SHORTEN)
    strippings = {hour for each in model.exposures for hour, _ in each.periods[1:] if hour < problem.times[-1] - 1e-3}
    if (step := max((steps[index_of(problem.times, hour)] for hour in strippings), default=0)) > 4:
        yield Coarse(
            say("A step of {step:g} h follows a change of cover", step=rounded_hours(step)),
            ("crack_index", "temperature_difference"),
            _SHORTEN,
        )
    switchings = [hour for hour in pipe_hours(model) if hour < problem.times[-1] - 1e-3]
    if (step := max((steps[index_of(problem.times, hour)] for hour in switchings), default=0)) > 4:
        yield Coarse(
            say("A step of {step:g} h follows the switching of a pipe", step=rounded_hours(step)),
            ("crack_index",),
            _SHORTEN,
        )
    for name in climates_in_use(model):
        climate = model.climates[name]
        periods, starts = climate.daily.periods if climate.daily else [(0, np.inf)], problem.times[:-1]
        within = steps[np.any([(starts >= start) & (starts < end) for start, end in periods], axis=0)]
        if climate.has_daily_cycle and (step := within.max(initial=0)) > 3:
            yield Coarse(
                say(
                    "Steps of {step:g} h blur the daily cycle of climate '{name}'", step=rounded_hours(step), name=name
                ),
                tuple(FIGURES),
                say("Use 2 h or less."),
            )
