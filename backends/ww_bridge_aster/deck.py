"""The files that Code_Aster is given."""

from typing import Any

import numpy as np

from ww_bridge.backend import Hexahedron, Problem, render
from ww_bridge_aster import laws
from ww_bridge_aster.arrays import Ints
from ww_bridge_aster.holds import DISPLACEMENTS, Held, held_groups
from ww_bridge_aster.mail import MeshFile
from ww_bridge_aster.med import med_steps
from ww_bridge_aster.quadratic import QuadraticMesh
from ww_bridge_aster.settings import limits
from ww_bridge_aster.springs import Spring, springs
from ww_bridge_aster.text import TEMPLATES, json_lines, label, literal, part_group, rounded

EXPORT, COMMANDS = "study.export", "study.comm"
_SPRING = 1000.0  # MN/m
_SKEW = 0.1003  # no round figure, so that no cell lies on the limit


def deck(problem: Problem) -> dict[str, str]:
    """Each file's text by its name."""
    solid = QuadraticMesh(problem) if problem.bears_load.any() else None
    holds = [held_groups(solid, stage) if solid else [] for stage in problem.stages]
    sprung = springs(solid) if solid else []
    tables, skew = _tables(problem, sprung), _skew_cells(problem)
    files = {
        EXPORT: _job(problem),
        COMMANDS: _commands(problem, solid, holds, tables["laws"], skew),
        "tables.json": json_lines(tables),
        "heat.mail": _heat_mesh(problem, skew),
    }
    return files | ({"stress.mail": _stress_mesh(solid, holds, sprung)} if solid else {})


def _job(problem: Problem) -> str:
    """The export file."""
    has_stress, has_med = problem.bears_load.any(), bool(med_steps(problem))
    return render(TEMPLATES / EXPORT, has_stress=has_stress, has_med=has_med, **limits(problem))


def _commands(
    problem: Problem, solid: QuadraticMesh | None, holds: list[list[Held]], tabulated: list[dict], skew: dict[int, Ints]
) -> str:
    tabled = {name for each in tabulated for name in each}
    is_full = solid is not None and solid.needs_full_integration
    airs = _airs(problem)
    return render(
        TEMPLATES / COMMANDS,
        title=label(problem.model.title or "none"),
        stamp=problem.stamp,
        parts=[(label(part.name), _part(problem, n)) for n, part in enumerate(problem.parts)],
        boundaries=[
            (label(each.name), literal({"group": f"B{n + 1}", "part": problem.mesh.cell_part[each.faces[0] // 6],
                                        "air": airs.index(each.ambient.tolist())}))
            for n, each in enumerate(problem.boundaries)
        ],
        stages=[_stage(problem, n, held) for n, held in enumerate(holds)],
        has_stress=solid is not None,
        has_creep="kelvin" in tabled,
        has_effective_modulus="turner" in tabled,
        varies=bool(tabled & {"conductivity", "capacity"}),
        skew=literal({n: _skew_group(n) for n in skew}),
        brick="3D" if is_full else "3D_SI",
        gauss_order=3 if is_full else 2,
        bulge=round(solid.bulge, 9) if solid else 0.0,
        spring=_SPRING,
        med_steps=med_steps(problem),
    )  # fmt: skip


def _skew_cells(problem: Problem) -> dict[int, Ints]:
    """By part, the cells in which the Jacobian at a corner is far from that corner's share of the volume."""
    mesh, gauss = problem.mesh, Hexahedron.GAUSS_POINTS
    corners = mesh.nodes[mesh.cells]
    lumps, weights = (Hexahedron.determinants(Hexahedron.jacobians(corners, at)) for at in (np.sign(gauss), gauss))
    shares = weights @ Hexahedron.shape(gauss)
    cells = np.flatnonzero(np.abs(lumps / shares - 1).max(axis=1) > _SKEW)
    return {n: cells[mesh.cell_part[cells] == n] for n in np.unique(mesh.cell_part[cells]).tolist()}


def _skew_group(part: int) -> str:
    return f"SKEW{part + 1}"


def _part(problem: Problem, index: int) -> list[tuple[str, str]]:
    part = problem.parts[index]
    place = {"group": part_group(index, part.name), "cells": (part.cells.start, part.cells.stop)}
    return [(key, literal(value)) for key, value in (place | laws.constants(problem, part)).items()]


def _stage(problem: Problem, index: int, holds: list[Held]) -> dict[str, Any]:
    stage, named = problem.stages[index], [(_hold_group(index, n), held) for n, held in enumerate(holds)]
    return {
        "steps": literal((stage.steps.start, stage.steps.stop)),
        "parts": literal(np.flatnonzero(stage.present)),
        "fixed": [literal((group, held.axes)) for group, held in named if held.axes],
        "inclined": [literal((group, angles)) for group, held in named for angles in held.inclined],
    }


def _hold_group(stage: int, index: int) -> str:
    return f"STAGE{stage + 1}_HELD{index + 1}"


def _airs(problem: Problem) -> list[Any]:
    """The distinct histories of the air."""
    every = [boundary.ambient.tolist() for boundary in problem.boundaries]
    return [air for n, air in enumerate(every) if every.index(air) == n]


def _tables(problem: Problem, sprung: list[Spring]) -> dict[str, Any]:
    return {
        "times": rounded(problem.times, 15),
        "transfers": rounded([boundary.transfer * laws.WATT for boundary in problem.boundaries], 7),
        "air": rounded(_airs(problem), 7),
        "laws": rounded([laws.tables(problem, part) for part in problem.parts], 9),
        "springs": rounded([_spring(n, spring) for n, spring in enumerate(sprung)]),
        "cells": problem.mesh.cells.tolist(),
    }


def _spring(index: int, spring: Spring) -> dict[str, Any]:
    """Its own node moves by its compression times √(k/K), so that one stiffness K serves all springs."""
    scale = (spring.stiffness / _SPRING) ** 0.5
    return {
        "group": f"S{index + 1}",
        "part": spring.part,
        "lifts": spring.lifts,
        "scale": scale,
        "nodes": [f"S{index + 1}", *(f"AT{node + 1}" for node, _ in spring.terms)],
        "axes": ["DX", *(DISPLACEMENTS[axis] for _, axis in spring.terms)],
        "factors": [-1.0, *(scale * factor for factor in spring.terms.values())],
    }


def _heat_mesh(problem: Problem, skew: dict[int, Ints]) -> str:
    mesh = problem.mesh
    file = MeshFile("For the heat: all parts, and the faces that are ever in the open.", mesh.nodes)
    for n, part in enumerate(problem.parts):
        file.add_cells(part_group(n, part.name), "HEXA8", mesh.cells[part.cells])
    for n, boundary in enumerate(problem.boundaries):
        file.add_cells(f"B{n + 1}", "QUAD4", mesh.face_nodes(boundary.faces))
    for n, cells in skew.items():
        file.add_group(_skew_group(n), cells.tolist())
    return file.text()


def _stress_mesh(solid: QuadraticMesh, holds: list[list[Held]], sprung: list[Spring]) -> str:
    places = solid.nodes[[next(iter(spring.terms))[0] for spring in sprung]]
    file = MeshFile("For the stress: the parts that bear load, and springs S1, S2...", np.vstack([solid.nodes, places]))
    for n, part in enumerate(solid.problem.parts):
        if part.bears_load:
            file.add_cells(part_group(n, part.name), "HEXA20", solid.bricks(part.cells))
    for stage, groups in enumerate(holds):
        for n, held in enumerate(groups):
            file.add_nodes(_hold_group(stage, n), held.nodes.tolist())
    for n in range(len(sprung)):
        file.add_cells(f"S{n + 1}", "POI1", np.array([[len(solid.nodes) + n]]))
        file.add_nodes(f"S{n + 1}", [len(solid.nodes) + n])
    for node in sorted({node for spring in sprung for node, _ in spring.terms}):
        file.add_nodes(f"AT{node + 1}", [node])
    return file.text()
