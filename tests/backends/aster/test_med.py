"""The result for Salome, as the real solver wrote it. It is read with h5py, by the layout of MED 3."""

import h5py
import numpy as np
import pytest

from backends.aster.aster_recordings import RECORDED, problem_of
from ww_bridge.backend import InputError
from ww_bridge.jobs.study import prepare
from ww_bridge.results.results import COMPONENTS
from ww_bridge_aster import med
from ww_bridge_aster.output import read_output

STAGED = problem_of("staged")
FRAMES = {frame.time: frame for frame in read_output(STAGED, RECORDED / "staged").frames}
STRESSES = [f"SI{component.upper()}" for component in COMPONENTS]


def field(recording, name, components):
    """The values (places, components) by hour."""
    with h5py.File(RECORDED / recording / med.MED) as file:
        stored, found = file["CHA"][name].attrs["NOM"].decode().split(), {}
        for step in file["CHA"][name].values():
            (support,) = step.values()
            values = support["MED_NO_PROFILE_INTERNAL/CO"][:].reshape(len(stored), -1)
            found[float(step.attrs["PDT"])] = values[[stored.index(each) for each in components]].T
    return found


def mesh_of(recording):
    """The nodes, and the bricks with their corners in MED's order."""
    with h5py.File(RECORDED / recording / med.MED) as file:
        (mesh,) = (state for each in file["ENS_MAA"].values() for state in each.values())
        return mesh["NOE/COO"][:].reshape(3, -1).T, mesh["MAI/HE8/NOD"][:].reshape(8, -1).T - 1


def steps_with(**settings):
    changes = {"time.step": 0.1, "backends.code-aster": settings}
    return med.med_steps(prepare(RECORDED / "heat.toml", changes, "code-aster").hardening)


def test_it_has_the_stated_hours_and_those_of_the_peaks():
    hottest = max(FRAMES, key=lambda hour: FRAMES[hour].temperature.max())
    tensors = {hour: frame.stress[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]] for hour, frame in FRAMES.items()}
    tensest = max(FRAMES, key=lambda hour: np.linalg.eigvalsh(tensors[hour]).max())
    assert set(field("staged", "TEMP", ["TEMP"])) == set(field("staged", "DEPL", [])) == {8, 24, hottest, tensest}


def test_temperatures_are_those_of_the_frames():
    nodes, _ = mesh_of("staged")
    assert nodes == pytest.approx(STAGED.mesh.nodes)
    for hour, found in field("staged", "TEMP", ["TEMP"]).items():
        is_there = np.array([(part.cast or 0) < hour for part in STAGED.parts])[STAGED.mesh.point_part]
        assert found[STAGED.mesh.point_node[is_there], 0] == pytest.approx(FRAMES[hour].temperature[is_there], rel=1e-6)


def test_each_corner_has_the_total_stress_of_its_own_part():
    mesh, (_, cells) = STAGED.mesh, mesh_of("staged")
    point = {key: n for n, key in enumerate(zip(mesh.point_part, mesh.point_node, strict=True))}
    points = [point[part, node] for part, corners in zip(mesh.cell_part, cells, strict=True) for node in corners]
    for hour, found in field("staged", "SIEF_ELNO", STRESSES).items():
        assert np.abs(found).max() > 0.05
        assert found == pytest.approx(FRAMES[hour].stress[points], abs=1e-6)


def test_the_soil_does_not_dilute_the_stress_at_the_nodes():
    mesh, found = STAGED.mesh, field("staged", "SIEF_NOEU", STRESSES)[24]
    underside = (mesh.point_part == 1) & (mesh.nodes[mesh.point_node, 2] == -0.25)
    assert underside.any()
    assert found[mesh.point_node[underside]] == pytest.approx(FRAMES[24].stress[underside], abs=1e-6)


def test_principal_stresses_have_the_invariants_of_the_stress():
    stress = field("staged", "SIEF_NOEU", ["SIXX", "SIYY", "SIZZ", "SIXY", "SIXZ", "SIYZ"])[24]
    principal = field("staged", "SIEQ_NOEU", ["PRIN_1", "PRIN_2", "PRIN_3"])[24]
    xx, yy, zz, xy, xz, yz = stress.T
    assert (np.diff(principal) >= 0).all()
    assert principal.sum(axis=1) == pytest.approx(xx + yy + zz, abs=1e-9)
    determinant = xx * yy * zz + 2 * xy * xz * yz - xx * yz**2 - yy * xz**2 - zz * xy**2
    assert principal.prod(axis=1) == pytest.approx(determinant, abs=1e-9)


def test_a_column_shortens_by_its_cooling_and_its_weight_but_fresh_concrete_does_not_sag():
    (nodes, _), found = mesh_of("column"), field("column", "DEPL", ["DX", "DY", "DZ"])[24]
    due, z = -10 * 1e-5 * nodes, nodes[:, 2]
    due[:, 2] -= np.where(z <= 2, 0.025 / 3000 * (3 * z - z**2 / 2), 0)  # the integral of γ·(3 m − z)/E
    assert found == pytest.approx(due, abs=0.01 * np.abs(due).max())


def test_the_steps_are_spread_and_can_be_chosen():
    assert steps_with() == list(range(5, 120, 6))
    assert steps_with(med_count=2, med_at_h=[0.31, 500.0]) == [2, 59, 119]
    assert steps_with(med_count=1000) == list(range(120))
    assert steps_with(med_count=0) == []
    with pytest.raises(InputError, match="med_count"):
        steps_with(med_count=-1)


def test_a_large_mesh_gets_fewer_steps():
    problem = prepare("wall-on-slab", {"mesh.size": 0.1}).hardening
    assert 2 < len(med.med_steps(problem)) < 20
    assert med.med_size(problem) <= 200e6
