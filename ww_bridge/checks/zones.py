"""The zones of each member that may crack right through, as plain data. Reinforcement is designed from them."""

from typing import Any

import numpy as np

from ww_bridge.arrays import Floats, Ints
from ww_bridge.checks.assessment import Assessment
from ww_bridge.checks.straining import Straining
from ww_bridge.messages import say
from ww_bridge.problem.problem import Problem
from ww_bridge.section_search.elevation import Elevation
from ww_bridge.section_search.members import Member

_SECTOR = 30.0  # degrees
_SPANS = 0.8
"""A zone that takes this share of its member's width leaves no concrete beside it that would spread its cracks."""


def members_with_zones(assessment: Assessment) -> list[dict[str, Any]]:
    """Every searched member: its outline, and its zones for bars along each of its two axes."""
    run, found, places = assessment.hardening, [], []
    problem = run.problem
    for n, searched in enumerate(run.search.layout.members):
        drawn, fibres = Elevation(problem, searched), searched.fibres
        runs = [each.search.strainings[n] for each in (run, *assessment.service.values())]
        own = np.unique(problem.mesh.cell_part[searched.member.own_cells(problem)])
        parts = [problem.parts[part].name for part in np.intersect1d(own, searched.parts).tolist() or searched.parts]
        found.append(
            {
                "parts": parts,
                "material": problem.model.parts[parts[0]].material,
                "is_cast": problem.parts[searched.parts[0]].cast is not None,
                "lies": searched.member.lies,
                **_thickness(drawn, fibres.quads),
                "size_m": drawn.size_of(drawn.box).round(3).tolist(),
                "area_m2": round(float(drawn.areas.sum()), 4),
                "is_endless": bool(drawn.mirrored[:, 0].all()),
                "axes": (drawn.axes.round(4) + 0.0).tolist(),
                "side": (searched.member.axes[2].round(4) + 0.0).tolist(),
                "outwards": _outwards(problem.model.symmetry.angle),
                "outline": drawn.outline(),
                **({"radii_m": _radii(drawn, fibres.quads).round(3).tolist()} if _is_round(drawn) else {}),
                "zones": [zone for axis in (0, 1) for zone in _zones(drawn, runs, axis)],
            }
        )
        places.append(problem.mesh.face_centres(searched.member.faces).mean(axis=0))
    members = [each.member for each in run.search.layout.members]
    kept = _once_each(members, found)
    names = [", ".join(found[n]["parts"]) for n in kept]
    for k, n in enumerate(kept):
        if any(_is_haunch(problem, members[n], members[other]) for other in kept):
            names[k] = say("{name}, haunch", name=names[k])
    return [
        {"name": name if names.count(name) == 1 else _placed(name, places[n]), "number": n} | found[n]
        for n, name in zip(kept, names, strict=True)
    ]


def _once_each(members: list[Member], found: list[dict[str, Any]]) -> list[int]:
    """A tapered member is searched from both its sides. The one that finds the higher index stands for it."""
    kept: list[int] = []
    for n in sorted(range(len(found)), key=lambda n: -max((zone["index"] for zone in found[n]["zones"]), default=0)):
        others = (members[k] for k in kept if members[k].axes[2] @ members[n].axes[2] < -0.7)
        if not any(np.isin(members[n].cells, other.cells).mean() > 0.95 for other in others):
            kept.append(n)
    return sorted(kept)


def _is_haunch(problem: Problem, member: Member, of: Member) -> bool:
    """Whether it is the end of a larger one, which a steep haunch makes so deep that it is searched across too."""
    areas = [problem.mesh.face_areas(each.faces).sum() for each in (member, of)]
    is_across = member.pour == of.pour and abs(member.axes[2] @ of.axes[2]) < 0.7 and areas[0] < areas[1] / 2
    is_slanted = member.depth.max() > 1.2 * member.depth.min()
    return bool(is_across and is_slanted and np.isin(member.own_cells(problem), of.cells).mean() > 0.25)


def _placed(name: str, point: Floats) -> str:
    x, y, z = point.round(1) + 0.0
    return say("{name} (x = {x:.1f}, y = {y:.1f}, z = {z:.1f})", name=name, x=x, y=y, z=z)


def doubts_on_zones(assessment: Assessment) -> list[str]:
    """Why the zones may be too few or too mild. Unlike the verdict's reservations, they outlast a crack."""
    found = [doubt.reason for doubt in assessment.doubts_on("macro_crack_index")]
    rises = assessment.outlook.rises and not assessment.service
    return list(dict.fromkeys(found)) + [say("An index still rises at the end of the run.")] * rises


def _outwards(angles: tuple[float, ...]) -> list[float] | None:
    """The radial direction, if the model is so narrow a sector of a round structure that it has one."""
    if len(angles) != 2 or abs(angles[1] - angles[0]) > _SECTOR:
        return None
    middle = np.radians(np.mean(angles))
    return [round(float(np.cos(middle)), 4), round(float(np.sin(middle)), 4), 0.0]


def _is_round(drawn: Elevation) -> bool:
    return drawn.searched.member.lies and _outwards(drawn.problem.model.symmetry.angle) is not None


def _radii(drawn: Elevation, fibres: Ints) -> Floats:
    radii = np.linalg.norm(drawn.searched.fibres.ends[fibres.ravel(), 0, :2], axis=1)
    return np.array([radii.min(), radii.max()])


def _ring(drawn: Elevation, quads: Ints, least: float) -> dict[str, Any]:
    """In a round slab, a zone runs all around."""
    own, whole = _radii(drawn, quads), _radii(drawn, drawn.searched.fibres.quads)
    inner, outer = np.isclose(own, whole, atol=0.01)
    place = "whole" if inner and outer else "rim" if outer or (inner and whole[0] > 0.01) else "middle"
    return {"place": place, "radii_m": (_widened(whole, own, least).round(3) + 0.0).tolist()}


def _thickness(drawn: Elevation, fibres: Ints) -> dict[str, float]:
    """The least is what water has to pass. A wedge runs out to nothing, but no water passes it alone."""
    depths = drawn.searched.fibres.depth[fibres]
    least = depths.max() if drawn.searched.member.is_wedge(drawn.problem) else depths.min()
    return {"thickness_m": round(float(depths.max()), 3), "least_thickness_m": round(float(least), 3)}


def _zones(drawn: Elevation, runs: list[Straining], axis: int) -> list[dict[str, Any]]:
    way = drawn.order[axis]
    indices = np.max([run.index[:, way] for run in runs], axis=0)
    patches, found = drawn.patches(indices > 0), []
    is_bonded, is_held = drawn.holds(axis) if patches else (False, False)
    for quads in patches:
        own, box = np.intersect1d(quads, np.flatnonzero(indices > 0)), drawn.box_of(quads)
        spans = np.diff(box, axis=0)[0, 1 - axis] > _SPANS * np.diff(drawn.box, axis=0)[0, 1 - axis]
        stages = [_stage(drawn, run, own, way) | {"early": run is runs[0]} for run in runs if run.index[own, way].any()]
        least = drawn.searched.fibres.depth[own].max()
        place, box = _place(drawn, own, box), _widened(drawn.box, box, least)
        found.append(
            {
                "place": place,
                "axis": axis,
                "kind": "end" if not is_bonded and (is_held or spans) else "edge",
                "box": (box.round(3) + 0.0).ravel().tolist(),
                "size_m": drawn.size_of(box).round(3).tolist(),
                **_thickness(drawn, own),
                "index": float(indices[_governing(drawn, own, indices)]),
                "stages": stages,
            }
            | (_ring(drawn, quads, least) if _is_round(drawn) else {})
        )
    return found


def _widened(member: Floats, box: Floats, least: float) -> Floats:
    """To at least that size within the member: fine cells at a rim can leave a sliver that no bar would lie in."""
    low, high = member
    size = np.minimum(np.maximum(box[1] - box[0], least), high - low)
    start = np.clip(box.mean(axis=0) - size / 2, low, high - size)
    return np.array([start, start + size])


def _governing(drawn: Elevation, fibres: Ints, values: Floats) -> int:
    """The fibre whose value is exceeded on a square of half the thickness. The largest may be singular.

    In an endless member, every fibre stands for more than that.
    """
    order = fibres[values[fibres] > 0]
    order = order[np.argsort(-values[order])]
    covered = np.cumsum(drawn.areas[order])
    square = 0.0 if drawn.problem.model.symmetry.endless else drawn.searched.fibres.depth[order].max() ** 2 / 4
    return int(order[np.searchsorted(covered, min(square, covered[-1] / 2))])


def _stage(drawn: Elevation, run: Straining, fibres: Ints, axis: int) -> dict[str, Any]:
    strain = run.strain[:, axis]
    worst = _governing(drawn, fibres, strain.max(axis=1))
    by_face = [float(face[_governing(drawn, fibres, face)]) if face[fibres].any() else 0.0 for face in strain.T]
    return {
        "strain": by_face,
        "strength_MPa": float(run.strength[worst, axis]),
        "modulus_MPa": float(run.modulus[worst, axis]),
        "by_weight": float(max(run.by_weight[worst, axis], 0)),
    }


def _place(drawn: Elevation, fibres: Ints, box: Floats) -> str:
    reached = drawn.touches(box)
    rims = reached & ~drawn.mirrored
    if drawn.areas[fibres].sum() > _SPANS * drawn.areas.sum():
        return "whole"
    if np.isin(drawn.inner_corners, fibres).any() and drawn.areas[fibres].sum() < drawn.areas.sum() / 4:
        return "opening"
    if not drawn.searched.member.lies and reached[:, 1].any():
        return "height" if reached[:, 1].all() else "foot" if reached[0, 1] else "top"
    return "rim" if rims.any() else "middle"
