"""The contour plots, and what the viewer is given. Expected values are those of a field that is known everywhere."""

import json
import re
import shutil

import h5py
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ww_bridge
from building import COARSE, SOLID, YOUNG, box, model, problem
from drawn import BASEMENT, inside, nearest_faces
from released.stored import stored, unpacked
from shaped import FRESH, SHAPES, on_footing, ring, tables
from unstructured import from_file
from ww_bridge.jobs.load import expand
from ww_bridge.mesh import hexahedron
from ww_bridge.mesh.images import images_of
from ww_bridge.rendering.page import render
from ww_bridge.report.contours import Contours
from ww_bridge.report.fields import fields_of
from ww_bridge.report.picture import View, view_of
from ww_bridge.report.scale import Scale, scale_for
from ww_bridge.report.structure import skin
from ww_bridge.report.thinning import solid, thinned

QUICK = {"mesh": {"size": 0.4, "surface": 0.2}, "time": {"end": 48.0, "step": 6.0}}


def painted(pieces, facets, pixels):
    found = np.full(len(pixels), None)
    for piece in pieces:
        own = np.flatnonzero(inside(piece.area, pixels))
        found[own] = facets[piece.facet].fill
        for colour, path in facets[piece.facet].bands if len(own) else ():
            found[own[inside(path, pixels[own])]] = colour
    return found


def fields_in(folder):
    plain = expand(ww_bridge.load_model(folder / "model.toml"))
    return fields_of(folder, plain, ww_bridge.open_results(folder).summary)


def words(fields):
    return " ".join(re.sub("<[^>]*>", " ", render("report/fields/whole.html", fields=fields)).split())


@pytest.mark.parametrize("structure", [BASEMENT, SHAPES["tank"]], ids=["basement", "tank"])
def test_each_visible_place_has_the_colour_of_its_value(structure):
    found = problem(structure, mesh={"size": 0.4})
    mesh, faces = found.mesh, skin(found, np.ones(len(found.parts), dtype=bool))
    images = images_of(mesh, found.model.symmetry.by_key())
    quads = images.of(mesh.nodes[mesh.face_nodes(faces[~mesh.on_planes(faces, list(images.planes.values()))])])
    view, slope = view_of(quads.reshape(-1, 3)), np.array([0.3, -0.5, 1.0])
    pixels = np.random.default_rng(0).uniform(0, (720, view.height), (400, 2))
    met = nearest_faces(quads, view, pixels)
    pixels, met = pixels[met >= 0], quads[met[met >= 0]]
    normals = np.cross(met[:, 2] - met[:, 0], met[:, 3] - met[:, 1])
    places = (pixels - view.shift) / view.scale @ view.axes
    places += (np.vecdot(met[:, 0] - places, normals) / (normals @ view.towards))[:, None] * view.towards
    scale, contours = Scale(list(range(-5, 6)), list(range(10))), Contours(view, quads, np.zeros(len(quads), int))
    shown = painted(contours.pieces, contours.banded(quads @ slope, scale), pixels)
    assert len(pixels) > 100
    assert (shown == np.floor(places @ slope) + 5).mean() > 0.99


@given(st.lists(st.integers(0, 3), min_size=20, max_size=20))
def test_any_field_keeps_its_band_around_each_node_saddles_and_holes_included(bands):
    grid = np.array([(x, y, 0.0) for y in range(4) for x in range(5)])
    corners = np.array([n + np.array([0, 1, 6, 5]) for n in range(14) if n % 5 < 4 and n != 6])
    view = View(np.array([0, 0, 1.0]), np.array([[1.0, 0, 0], [0, -1, 0]]), 100, np.array([0, 300]), 300)
    quads, values = grid[corners], np.array(bands)[corners]
    contours = Contours(view, quads, np.zeros(len(quads), dtype=int))
    facets = contours.banded(values + 0.5, Scale([0, 1, 2, 3, 4], [0, 1, 2, 3]))
    near = view.screen(0.95 * quads + 0.05 * quads.mean(axis=1, keepdims=True)).reshape(-1, 2)
    assert painted(contours.pieces, facets, near).tolist() == values.ravel().tolist()


def test_a_singular_value_gets_a_band_of_its_own_and_is_named():
    scale = scale_for(np.append(np.linspace(0, 0.6, 200), 7.314), 0, 0.7)
    assert scale.levels[-2:] == pytest.approx([0.7, 7.32]) and len(scale.colours) == len(scale.levels) - 1


@pytest.fixture(scope="module")
def wall(tmp_path_factory):
    return ww_bridge.run("wall-on-slab", tmp_path_factory.mktemp("wall"), changes=COARSE)


def test_the_ring_lies_in_the_band_of_the_verdicts_value_though_that_is_in_the_core(wall):
    plots = fields_in(wall.path).plots
    for plot in (plots.whole[0], plots.unfolded[0]):
        band = np.searchsorted(plot.scale.levels, wall.summary["peak_temperature_C"]) - 1
        assert painted(plot.pieces, plot.facets, np.array([plot.mark]) + 0.01) == [plot.scale.colours[band]]
    assert [plot.governing.value for plot in plots.whole] == [
        wall.summary[key] for key in ("peak_temperature_C", "crack_index", "macro_crack_index")
    ]
    sizes = [np.ptp(plots.members.quads[plots.members.numbers == n], axis=(0, 1))[:2] for n in (0, 1)]
    assert np.array(sizes) == pytest.approx(np.array([each["size_m"] for each in wall.summary["members"]]))


def test_the_stored_peak_temperature_is_that_of_every_step(tmp_path):
    found = ww_bridge.run("two-lifts", tmp_path, changes={"time.step": 1.0, "time.end": 120.0, "mesh.size": 0.8})
    with h5py.File(tmp_path / "fields.h5") as file:
        (core,) = np.flatnonzero(np.abs(file["points"][:] - (0, 0.2, 1.5)).max(axis=1) < 1e-9)
        peak = file["largest_temperature_C"][core]
    assert peak == pytest.approx(found.probes().query("probe == 'upper_face'").temperature_C.max(), abs=1e-4)


def test_a_round_wall_is_unrolled_to_its_true_length(tmp_path):
    """Four sectors of 10° at a radius of 2.8 m. Seen in elevation they would be 3 % shorter."""
    tank = tables({"wall": ring((2.4, 2.8), (0, 3.0), **FRESH)}, "wall.z-", {"angle": (0.0, 10.0)})
    members = fields_in(ww_bridge.run(model(tank, **QUICK), tmp_path).path).plots.members
    assert np.ptp(members.quads[..., 0]) == pytest.approx(2.8 * np.radians(40), rel=0.005)


def test_each_name_stands_over_its_own_member_though_a_taper_is_searched_twice(tmp_path):
    tapered = box((0, 2.4), (0.1, 0.4), (0, 2.0), taper={"y+": {"z": (0, 2.0), "add": (0.2, -0.1)}}, **FRESH)
    shape = on_footing(wall=tapered, top=box((0, 2.4), (0.1, 0.3), (2.0, 2.8), cast=24.0))
    found = ww_bridge.run(model(shape, **QUICK), tmp_path)
    members = fields_in(found.path).plots.members
    heights = {each.parts: np.ptp(members.quads[members.numbers == n, :, 1]) for n, each in enumerate(members.labels)}
    assert heights == pytest.approx({"footing": 1.2, "wall": 2.0, "top": 0.8}, abs=0.03)
    assert found.summary["members"][-1]["number"] == 3


def test_a_part_that_the_search_missed_is_grey_and_not_free_of_cracks(tmp_path, monkeypatch):
    monkeypatch.setattr("ww_bridge.section_search.layout.Layout.missed", lambda _: ["wall"])
    fields = fields_in(ww_bridge.run(model(SHAPES["window"], **QUICK), tmp_path).path)
    grey = {plot.field: any(facet.fill is None for facet in plot.facets) for plot in fields.plots.whole}
    assert grey == {"temperature_C": True, "crack_index": False, "through_crack_index": True}
    assert fields.viewer.data["fields"]["through_crack_index"]["known"] == [True, False]


@pytest.mark.parametrize("axis", "xyz")
def test_a_block_shows_its_worst_direction(axis, tmp_path):
    """A cube is searched three ways. Held along one axis and cooled by 10 K, it has 3 MPa, which is its strength."""
    cube = {"materials": {"c": SOLID}, "parts": {"p": box((0, 1), (0, 1), (0, 1))}, "self_weight": False}
    cube |= {"climates": {"air": {"mean": 10.0}}, "exposures": [{"faces": ["p"], "climate": "air", "transfer": 1e4}]}
    cube |= {"supports": [{"faces": [f"p.{side}"], "fix": [side[0]]} for side in ("x-", "y-", "z-", f"{axis}+")]}
    ww_bridge.run(model(cube, mesh={"size": 0.5}, time={"end": 480.0, "step": 48.0}), tmp_path)
    with h5py.File(tmp_path / "fields.h5") as file:
        assert file["largest_through_crack_index"][:] == pytest.approx(1, abs=0.1)


def test_a_ring_behind_other_concrete_is_dashed(tmp_path):
    """The footing is seen from -y, so its far edge lies behind the wall."""
    held = [{"faces": ["footing.z-"], "fix": ["y", "z"]}]
    halved = model(SHAPES["window"], symmetry={"x": 0.0}, parts__footing__box__y=(-0.6, 0.6), supports=held, **QUICK)
    summary = ww_bridge.run(halved, tmp_path).summary
    for place, is_hidden in (((1, -0.6, 0), False), ((1, -0.45, -0.2), False), ((1, 0.6, 0), True)):
        summary["crack_index_at"] |= {"part": "footing", "position_m": place}
        assert fields_of(tmp_path, None, summary).plots.whole[1].is_hidden == is_hidden


def test_the_viewer_gives_way_to_the_rest_of_the_page(wall, tmp_path, monkeypatch):
    folder = shutil.copytree(wall.path, tmp_path / "copy")
    most = (folder / "report.html").stat().st_size - fields_in(folder).viewer.size // 3
    monkeypatch.setattr("ww_bridge.report.run_report.MOST_BYTES", most)
    assert ww_bridge.write_report(folder).stat().st_size <= most


def test_heat_alone_gives_one_plot_and_names_stay_text(tmp_path):
    name, heat = "</script><b>", {key: YOUNG[key] for key in ("conductivity", "heat_capacity")}
    block = {"materials": {"c": heat}, "parts": {"p": box((0, 1), (0, 1), (0, 1))}}
    fields = fields_in(ww_bridge.run(model(block, **QUICK), tmp_path).path)
    assert [plot.field for plot in fields.plots.whole] == list(fields.viewer.choices) == ["temperature_C"]
    assert "those of the surface" in words(fields) and "left out" not in words(fields)
    fields.viewer.names[0] = name
    assert name not in render("report/fields/viewer.html", fields=fields)


@pytest.mark.parametrize("name", stored("results"))
def test_a_released_folder_is_drawn_and_says_what_it_lacks(name, tmp_path):
    fields = fields_in(unpacked(name, tmp_path))
    assert [plot.field for plot in fields.plots.whole] == ["temperature_C", "crack_index"]
    for text in ("no through-crack index", "no unfolded members", "stored times alone", "those of the surface"):
        assert text in words(fields)
    assert "through_crack_index" not in render("report/fields/viewer.html", fields=fields)


@pytest.mark.parametrize("name", ["fields.h5", "fields.xdmf"])
def test_missing_or_damaged_fields_are_said_to_be_left_out(wall, name, tmp_path):
    file = shutil.copytree(wall.path, tmp_path / "copy") / name
    file.write_bytes(file.read_bytes()[:5000])
    assert "are left out" in words(fields_in(file.parent))
    file.unlink()
    assert fields_in(file.parent) is None


def test_noise_that_does_not_pack_costs_times_and_not_room(wall, tmp_path, monkeypatch):
    monkeypatch.setattr("ww_bridge.report.viewer.MOST_BYTES", 6000)
    folder, noise = shutil.copytree(wall.path, tmp_path / "copy"), np.random.default_rng(0)
    with h5py.File(folder / "fields.h5", "r+") as file:
        for field in (file[f"{name}/temperature_C"] for name in file if name.startswith("frame")):
            field[:] = noise.uniform(0, 60, field.shape)
    viewer = fields_in(folder).viewer
    assert viewer.times[0] < viewer.times[1] and len(json.dumps(viewer.data["fields"])) < 8000
    assert {wall.summary[f"{key}_at"]["time_h"] for key in ("peak_temperature", "crack_index")} <= {
        *viewer.data["periods"][0]["times"]
    }


@pytest.mark.parametrize(("kind", "within"), [("boxes", 1e-9), ("tank", 0.01), ("tetra", 0.02)])
def test_thinning_keeps_each_parts_volume_and_the_governing_place(kind, within, tmp_path):
    fine = {"mesh": {"size": 0.1}}
    if kind == "tetra":
        mesh = problem(from_file(SHAPES["window"], tmp_path, 0.5)).mesh
    else:
        mesh = problem(SHAPES["tank"] if kind == "tank" else SHAPES["window"], **fine).mesh
    places = mesh.nodes[mesh.point_node]
    kept = len(places) // 3
    onto = thinned(mesh, len(places) // 4, [places[kept]])
    cells = solid(onto[mesh.cell_points])
    volumes = np.bincount(mesh.point_part[cells[:, 0]], hexahedron.corner_volumes(places[cells]).sum(axis=1))
    assert len(places) // 12 < len(np.unique(onto)) <= len(places) // 4 and onto[kept] == kept
    assert volumes == pytest.approx(np.bincount(mesh.point_part, mesh.point_volumes), rel=within)
