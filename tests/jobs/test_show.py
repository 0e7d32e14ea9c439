"""`ww show`, and the drawing that it shares with the report."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest

import ww_bridge
from building import model, problem
from drawn import BASEMENT, inside, nearest_faces
from shaped import SHAPES
from support import ww
from unstructured import from_file
from ww_bridge.mesh.images import images_of
from ww_bridge.report.picture import view_of
from ww_bridge.report.preview import Preview
from ww_bridge.report.structure import skin

COARSE = {"mesh": {"size": 0.4}}


def last_painted(shapes, pixels):
    found = np.full(len(pixels), "", dtype=object)
    for shape in shapes:
        found[inside(shape.area, pixels)] = shape.fill
    return found


@pytest.mark.parametrize("corner", [(-1, -1, 1), (1, -1, -1)])
@pytest.mark.parametrize("name", ["basement", "tetrahedra", "haunch", "tank"])
def test_what_is_painted_last_is_what_a_ray_meets_first(tmp_path, name, corner):
    found = problem(from_file(BASEMENT, tmp_path, 0.4) if name == "tetrahedra" else SHAPES.get(name, BASEMENT) | COARSE)
    mesh, planes = found.mesh, found.model.symmetry.by_key()
    faces, images = skin(found, found.bears_load), images_of(mesh, planes)
    faces = faces[~mesh.on_planes(faces, list(planes.values()))]
    quads, part = images.of(mesh.nodes[mesh.face_nodes(faces)]), np.tile(mesh.cell_part[faces // 6], len(images.maps))
    view, palette = view_of(quads.reshape(-1, 3), corner), [(200, 0, 0), (0, 200, 0), (0, 0, 200)]
    pixels = np.random.default_rng(0).uniform((0, 0), (720, view.height), (400, 2))
    met = nearest_faces(quads, view, pixels)
    due = [view.painted(quads[[n]], part[[n]], palette)[0].fill if n >= 0 else "" for n in met]
    assert len(set(due)) > 3
    assert np.sum(last_painted(view.painted(quads, part, palette), pixels) != due) <= 1  # one may lie on an edge


@pytest.mark.parametrize(
    ("shape", "symmetry", "said"),
    [
        ("window", {"x": 0.0, "y": 0.0}, "4.8 × 1.2 × 2.4 m, of which 1/4 is modelled."),
        ("window", {"y": 0.0}, "2.4 × 1.2 × 2.4 m, of which 1/2 is modelled."),
        ("tank", {"angle": (0.0, 10.0)}, "6 × 6 × 2.1 m, of which 1/36 is modelled."),
        (
            "window",
            {"x": 0.0, "planes": [{"point": (2.4, 0, 0), "normal": (1, 0, 0)}]},
            "4.8 × 0.6 × 2.4 m, of which 1/2 is modelled. It repeats beyond what is drawn.",
        ),
    ],
)
def test_the_structure_is_mirrored_back(shape, symmetry, said):
    preview = Preview(problem(SHAPES[shape] | COARSE | {"symmetry": symmetry}, **{"supports[0].anchor": True}))
    assert preview.description == said
    assert said in "".join(ElementTree.fromstring(preview.picture).itertext())
    assert len(preview.picture) < 40_000


def test_the_page_tells_supports_and_pours_and_keeps_text_as_text(tmp_path):
    """The roof has 1.6 × (2.6 × 0.6 + 1.2 × 0.4 / 2 + 0.6 × 0.4) m³ in each quarter."""
    falsework = {"faces": ["roof.z-"], "bedding": 1000.0, "during": (0.0, 72.0)}
    source = SHAPES["haunch"] | COARSE | {"supports": [*SHAPES["haunch"]["supports"], falsework]}
    page = ww_bridge.show(model(source), tmp_path, changes={"title": "<b>\x0c&"}).read_text(encoding="utf-8")
    captions = [re.sub("<.*?>", "", each) for each in re.findall("<figcaption><b>(.*)</figcaption>", page)]
    assert [each.partition(".")[0] for each in captions] == [
        *("Fixed faces", "Falsework from 0 h, struck at 72 h", "Planes of symmetry", "Faces that pass no heat"),
        *("1", "2"),
    ]
    assert captions[-1] == "2. Cast at 0 h. roof (c, 22 °C). 13.1 m³ in all. Falsework is orange."
    assert "<b>\x0c&" not in page
    assert ElementTree.parse(tmp_path / "structure.svg").getroot()[0].text == "<b> &"


def test_the_command_takes_settings_and_leaves_others_files_alone(tmp_path):
    (tmp_path / "report.html").write_text("mine")
    done = ww("show", "wall-on-slab", "--out", tmp_path, "--set", "parts.wall.cast=7")
    assert (done.returncode, (tmp_path / "report.html").read_text()) == (0, "mine")
    assert "cast at 7 h" in (tmp_path / "structure.svg").read_text(encoding="utf-8")
    (tmp_path / ".ww-files.json").unlink()
    with pytest.raises(ww_bridge.InputError, match="which ww_bridge did not write"):
        ww_bridge.show("wall-on-slab", tmp_path)
