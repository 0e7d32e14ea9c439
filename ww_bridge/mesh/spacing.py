"""Where the grid is fine: towards open faces, joints and clamped faces of the concrete."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise, permutations

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.mesh.fineness import Automatic, Grading, Side, Stated, is_automatic
from ww_bridge.mesh.grading import Stretch
from ww_bridge.mesh.grid import Grid
from ww_bridge.mesh.mesh import TOLERANCE
from ww_bridge.mesh.pipe_spacing import pipe_limits
from ww_bridge.mesh.solids import distinct, shared
from ww_bridge.model.shapes import FACES_OF_OPENINGS

_WIDEST_ANGLE = 5.0  # degrees


@dataclass(frozen=True)
class _Face:
    """A plane that cells shrink towards: in one way within its own part, in another beyond, and a third in soil."""

    position: float
    own: Grading
    within: tuple[float, float] = (-math.inf, math.inf)
    beyond: Grading | None = None
    in_soil: Grading | None = None
    zone: float = 0.0
    """At this distance from it a line is to lie, in m."""

    def grading(self, place: float, is_soil: bool) -> Grading | None:
        if is_soil:
            return self.in_soil
        return self.own if self.within[0] < place < self.within[1] else self.beyond


def stretches(grid: Grid, axis: int, surplus: float = 1.0) -> list[Stretch]:
    """From each plane of a part, an opening or a kink to the next."""
    found = _graded(grid, axis)
    if grid.axes[axis] != "angle" or any(each.faces for each in found):  # else nothing changes along it
        found = [replace(each, surplus=surplus) for each in found]
    for start, end, longest in () if grid.model.mesh.size else pipe_limits(grid, axis):
        found = [replace(s, longest=min(s.longest, longest)) if s.start < end and start < s.end else s for s in found]
    if axis == 0 and grid.model.symmetry.endless:  # nothing changes along it
        return [Stretch(each.start, each.end, 2 * (each.end - each.start)) for each in found]
    if grid.reaches_axis and axis < 2:  # the cells at the axis are made from two by two
        return [replace(each, multiple=2) if axis == 1 or each is found[0] else each for each in found]
    return found


def _graded(grid: Grid, axis: int) -> list[Stretch]:
    settings, is_angle, metres = grid.model.mesh, grid.axes[axis] == "angle", float(grid.metres[axis])
    rule = Stated(settings.surface) if settings.surface else Automatic()
    kinks = list(_kinks(grid, axis, rule))
    ends = [end for solid in grid.solids.values() for end in solid.breaks[axis].tolist()]
    breaks = distinct(ends + [kink.position for kink in kinks])
    widest = min(_WIDEST_ANGLE if is_angle else math.inf, (settings.size or math.inf) / metres)
    if settings.size and not settings.surface:
        return [Stretch(start, end, widest, refine=settings.refine) for start, end in pairwise(breaks)]
    faces = [
        replace(face, position=min(breaks, key=lambda b: abs(b - face.position)))
        for face in {*_active_faces(grid, axis, rule), *kinks}
    ]
    if isinstance(rule, Automatic):
        faces += [*_risers(grid, axis, rule), *_section_planes(grid, axis, rule)]
    found = []
    for start, end in pairwise(breaks):
        inside = _across(grid, axis, middle := (start + end) / 2)
        gradings = ((face.position, face.grading(middle, not inside)) for face in faces)
        near = tuple(sorted({(position, each[0] / metres, each[1]) for position, each in gradings if each}))
        longest = widest
        if not inside:  # soil, or a gap
            longest = min(widest, (end - start) / 2)
        elif not settings.size and (not is_angle or faces):
            sizes = (rule.longest(float(grid.extents[name][:, axis].max()), grid.thickness(name)) for name in inside)
            longest = min(widest, min(sizes) / metres)
        zones = sorted((face.position, face.zone / metres) for face in faces if face.zone and inside)
        marks = (start + zone if at == start else end - zone for at, zone in zones if at in (start, end))
        within = tuple(mark for mark in marks if start < mark < end)
        found.append(Stretch(start, end, longest, near, refine=settings.refine, marks=within))
    return found


def lines_along(grid: Grid, axis: int, along: list[Stretch]) -> Floats:
    """All lines along the axis. Cells are alike on both sides of a joint of layers, which then starts at their mean."""
    found, joints = [each.lines() for each in along], _joints_of_layers(grid, axis)
    for below, above in pairwise(found):
        if min(len(below), len(above)) > 2 and any(abs(above[0] - joint) < TOLERANCE for joint in joints):
            depth = min(below[-1] - below[-2], above[1] - above[0])
            below[-2], above[1] = round(above[0] - depth, 9), round(above[0] + depth, 9)
    return np.concatenate([found[0][:1], *(each[1:] for each in found)])


def _joints_of_layers(grid: Grid, axis: int) -> list[float]:
    """Of the automatic mesh: where one flat part ends, and another that is cast at another time begins."""
    if not is_automatic(grid.model.mesh):
        return []
    names = (name for name in grid.fine if grid.extents[name][:, axis].max() < 2 * grid.thickness(name))
    pairs = permutations([(grid.model.parts[name].cast, grid.solids[name].breaks[axis]) for name in names], 2)
    return [one[-1] for (cast, one), (then, other) in pairs if cast != then and abs(one[-1] - other[0]) < TOLERANCE]


def _across(grid: Grid, axis: int, position: float) -> list[str]:
    """The parts but the soil that reach the plane."""
    return [name for name in grid.fine if (along := grid.solids[name].breaks[axis])[0] <= position <= along[-1]]


def _active_faces(grid: Grid, axis: int, rule: Automatic | Stated) -> Iterator[_Face]:
    """Those that heat or force crosses: they are exposed, or clamped, or touch another part."""
    model, every = grid.model, np.concatenate([solid.boxes for solid in grid.solids.values()])
    owners = np.repeat(list(grid.solids), [len(solid.boxes) for solid in grid.solids.values()])
    clamped = {face for each in model.supports if set(each.fix) - {grid.axes[axis]} for face in each.faces}
    exposed = {face for exposure in model.exposures for face in exposure.faces}
    for name, solid in grid.solids.items():
        for face, upper, position, pieces in solid.walls(axis):
            facing = np.abs(every[:, axis, 1 - upper] - position) < TOLERANCE
            overlaps = np.delete(np.diff(shared(solid.boxes[pieces], every[facing]))[..., 0], axis, axis=2)
            touched = set(owners[facing][(overlaps > 0).all(axis=2).any(axis=0)].tolist())
            label = f"{name}.{model.parts[name].face_names[face]}"
            names = {name, label, f"{label}.{FACES_OF_OPENINGS[1 + upper if axis == 2 else 0]}"}
            if grid.mirrors(axis, position) or not (touched or names & (exposed | clamped)):
                continue
            others = [other for other in touched if other in grid.fine]
            is_joint = bool(names & clamped) or any(model.parts[o].cast != model.parts[name].cast for o in others)
            on_a_side = any(grid.extents[other][:, axis].min() < 2 * grid.thickness(other) for other in others)
            for extents, run in zip(grid.extents[name][pieces], solid.runs[pieces, axis], strict=True):
                thickness = float(extents.min())
                is_across, is_on_soil = bool(extents[axis] < 2 * thickness), len(others) < len(touched)
                joins = is_joint or (on_a_side and not is_across)
                side = Side(thickness, is_across, name in grid.fine, bool(names & exposed), joins, is_on_soil)
                zone = rule.zone(min([thickness, *map(grid.thickness, others)])) * (joins and name in grid.fine)
                yield _Face(position, rule.own(side), tuple(run.tolist()), rule.beyond(side), rule.in_soil(side), zone)


def _kinks(grid: Grid, axis: int, rule: Automatic | Stated) -> Iterator[_Face]:
    """Where a taper changes its slope within its part."""
    for name, part in grid.model.parts.items():
        for taper in part.taper.values():
            if taper.along == grid.axes[axis]:
                grading = rule.kink(grid.thickness(name))
                for place in taper.within(part.spans[taper.along])[1:-1]:
                    yield _Face(place, grading, in_soil=(2 * grading[0], 0.6))


def _risers(grid: Grid, axis: int, rule: Automatic) -> Iterator[_Face]:
    """Where a recess, a pit or a step changes the thickness. The worst section lies right beside its inner corner.

    The sides of a deeper hollow are walls of their own.
    """
    for body in grid.castings:
        extents, number = grid.reach(body.runs), np.full(body.filling.shape, -1)
        number[tuple(body.pieces.T)] = np.arange(len(body.pieces))
        for upper in (0, 1):
            beyond = number[tuple((body.pieces + (2 * upper - 1) * np.eye(3, dtype=int)[axis]).T)]
            thin = np.flatnonzero(beyond >= 0)
            across, thick = extents[thin].argmin(axis=1), beyond[thin]
            less, more = extents[thin, across], extents[thick, across]
            jumps = (0.3 * more < less) & (less < more - TOLERANCE) & (more < 2 * extents[thick].min(axis=1))
            for position, thickness in set(zip(body.boxes[thin[jumps], axis, upper], less[jumps], strict=True)):
                yield _Face(float(position), rule.riser(float(thickness)))


def _section_planes(grid: Grid, axis: int, rule: Automatic) -> Iterator[_Face]:
    """Cells also shrink towards sections: where a member curls off its bed, the moment of its weight has a cusp.

    The force of friction has one on a plane of symmetry.
    """
    model = grid.model
    mirrors = [model.symmetry] if any(support.friction for support in model.supports) else []
    for section in (*model.sections.values(), *mirrors) if model.self_weight else ():
        if grid.axes[axis] in "xyz" and (stated := getattr(section, grid.axes[axis])) is not None:
            position = grid.straightened(axis, stated)
            if cut := _across(grid, axis, position):
                extent = max(float(grid.extents[name][:, axis].max()) for name in cut)
                yield _Face(position, rule.section(max(map(grid.thickness, cut)), 0.0 if mirrors else extent))
