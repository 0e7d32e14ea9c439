"""Steel by zone, from runs whose strain is known."""

import re

import pytest

import ww_bridge as ww
from building import box, model
from design.helpers import held_wall
from shaped import FRESH, OLD
from shaped import tables as on_wall
from structures import imported, structure
from ww_bridge.design.bars import Bars
from ww_bridge.design.outline import outline
from ww_bridge.design.reinforcement import reinforce
from ww_bridge.design.structure import Structure
from ww_bridge.design.zone_words import direction, faces
from ww_bridge.design.zones import MemberSteel, Steel, Zone


def ran(tables, folder):
    return ww.run(model(tables), folder).summary


def test_edge_restraint_gives_the_width_of_cirias_first_example(tmp_path):
    """C766, example 1, early: 101.3 µε in 500 mm with Ø16/200 give 0.075 mm."""
    given = {"bars": {"w": {"diameter_mm": 16, "spacing_mm": 200}}, "restraint": {"kind": "edge"}}
    found = ran(held_wall(0.5, 1.73, 31000.0, 101.3e-6, **given), tmp_path)
    ((zone,),), (member,) = (each["zones"] for each in found["members"]), found["reinforcement"]["members"]
    assert (zone["place"], zone["axis"], zone["size_m"]) == ("whole", 0, [4, 4])
    assert zone["stages"][0]["strain"] == pytest.approx([101.3e-6] * 2, rel=1e-3)
    widths = [face["width_with_given_bars_mm"] for face in member["zones"][0]["faces"].values()]
    assert widths == pytest.approx([0.075] * 2, abs=0.001)


def test_end_restraint_is_recognised_and_gives_the_width_of_the_fourth(tmp_path):
    """C766, example 4: 350 mm with Ø16/150 under 50 mm of cover gives 0.49 mm, whatever the strain."""
    given = {"bars": {"wall": {"diameter_mm": 16, "spacing_mm": 150}}, "cover": 0.05}
    steel = ran(held_wall(0.35, 2.10, 30200.0, 90e-6, **given), tmp_path)["reinforcement"]
    (zone,) = steel["members"][0]["zones"]
    assert zone["kind"] == "end"
    assert zone["faces"]["face +y"]["width_with_given_bars_mm"] == pytest.approx(0.49, abs=0.005)
    assert zone["faces"]["face +y"]["required_cm2_per_m"] > 13.4
    assert any("cracks are wider than allowed" in text for text in steel["reservations"])


@pytest.mark.parametrize(("index", "zones"), [(0.69, 0), (0.71, 1)])
def test_a_zone_begins_at_the_lower_fractile(index, zones, tmp_path):
    assert len(ran(held_wall(0.4, 3.0, 30000.0, index * 1e-4), tmp_path)["members"][0]["zones"]) == zones


def test_service_adds_a_late_stage(tmp_path):
    """9 K while hardening, 4 K more to the yearly mean, and 5 K more in winter."""
    service = {"mean": 7.0, "annual_amplitude": 5.0, "daily_amplitude": 0.0, "faces": ["w.y+"], "cases": ["winter"]}
    found = ran(held_wall(0.4, 3.0, 30000.0, 90e-6) | {"service": service}, tmp_path)
    stages = found["members"][0]["zones"][0]["stages"]
    assert [(stage["early"], stage["strain"][0]) for stage in stages] == [
        (True, pytest.approx(90e-6, rel=0.01)),
        (False, pytest.approx(180e-6, rel=0.01)),
    ]
    assert not any("hardening only" in text for text in found["reinforcement"]["reservations"])


def test_a_wall_with_a_window_has_its_zones_however_it_is_drawn(tmp_path):
    tables = structure(5) | {"design": {"water_head": 2.0, "cover": 0.04}, "title": "<b>"}
    boxes, turned = ran(tables, tmp_path / "boxes"), ran(imported(tables, tmp_path, 30.0), tmp_path / "turned")
    walls = [next(each for each in found["members"] if not each["lies"]) for found in (boxes, turned)]
    assert {"opening", "foot"} & {zone["place"] for zone in walls[0]["zones"] if zone["axis"] == 0}
    assert {zone["kind"] for zone in walls[0]["zones"] if zone["axis"] == 0} == {"edge"}
    assert sorted(zone["size_m"] for zone in walls[0]["zones"]) == sorted(zone["size_m"] for zone in walls[1]["zones"])
    assert boxes["reinforcement"]["in_brief"] == turned["reinforcement"]["in_brief"]
    page = (tmp_path / "boxes/report.html").read_text(encoding="utf-8")
    assert re.search(r"<h2>Reinforcement</h2>.*hardening only.*<rect.*the run (saves|adds) \d+ %", page, re.DOTALL)


def test_a_zone_under_its_own_weight_gets_no_bars(tmp_path):
    """3·γ·L²/h is 3 MPa at the root of this cantilever."""
    tables = held_wall(0.4, 3.0, 30000.0, 0.0) | {"self_weight": True, "symmetry": {"y": 0.0}, "exposures": []}
    tables |= {"parts": {"w": box((0, 4), (0, 1), (0, 0.4))}, "mesh": {"size": 0.2}, "time": {"end": 1.0, "step": 1.0}}
    steel = ran(tables | {"supports": [{"faces": ["w.x-"], "fix": ["x", "y", "z"]}]}, tmp_path)["reinforcement"]
    assert [zone["faces"] for zone in steel["members"][0]["zones"]] == [{}]
    assert "design it for the load" in steel["reservations"][0]


@pytest.mark.parametrize(
    ("design", "said"),
    [({"tightness_class": 2}, "allows no through cracks, but 'w' may have them"), ({"cover": None}, "design.cover")],
)
def test_a_design_that_cannot_be_met_does_not_cost_the_run(design, said, tmp_path):
    found = ran(held_wall(0.4, 3.0, 30000.0, 120e-6, **design), tmp_path)
    assert found["macro_cracks"] and said in found["reinforcement"]["reservations"][0]
    assert not any(zone["faces"] for member in found["reinforcement"]["members"] for zone in member["zones"])


def test_a_round_structure_has_an_inside_and_bars_in_rings(tmp_path):
    rough = {"mesh.refine": 0.25, "time.refine": 0.25, "time.end": 400.0, "tank.service": None, "ground.backfill": None}
    slab, wall, *_ = sorted(
        ww.run("tank", tmp_path, changes=rough).summary["members"], key=lambda each: not each["lies"]
    )
    assert {direction(slab, axis).en: round(slab["axes"][axis][0]) for axis in (0, 1)} == {"radial": 1, "in rings": 0}
    assert [face.en for face in faces(wall)][:: round(wall["side"][0])] == ["outside", "inside"]


def test_the_allowed_width_of_a_tapered_wall_follows_from_its_thinnest(tmp_path):
    """From 0.6 m to 0.2 m under 4 m of water: 20 times the least thickness, for which EN 1992-3 allows 0.125 mm."""
    tables = held_wall(
        0.2, 3.0, 30000.0, 120e-6, water_head=4.0, tightness_class=1, wu={"use_class": "B", "principle": "c"}
    )
    tables["parts"]["w"]["taper"] = {"y+": {"z": (0, 2), "add": (0.2, 0)}}
    steel = ran(tables, tmp_path)["reinforcement"]
    assert min(zone["allowed_width_mm"] for zone in steel["members"][0]["zones"]) == pytest.approx(0.125, abs=1e-3)
    assert any("thinner than the 0.24 m" in text for text in steel["reservations"])


def test_a_zone_of_a_round_slab_is_a_ring(tmp_path):
    """A disc that is held at its rim and cools is stressed alike all over, so its zones are the whole circle."""
    tables = held_wall(0.4, 3.0, 30000.0, 120e-6)
    disc = {key: value for key, value in tables["parts"]["w"].items() if key != "box"}
    tables["parts"] = {"w": disc | {"ring": {"r": (0, 4), "angle": (0, 10), "z": (0, 0.4)}}}
    tables["symmetry"] = {"angle": (0, 10)}
    tables["supports"] = [{"faces": ["w.r+"], "fix": ["x", "y"]}, {"faces": ["w.z-"], "fix": ["z"]}]
    tables["exposures"] = [each | {"faces": ["w.z+", "w.z-"]} for each in tables["exposures"]]
    (member,) = ran(tables, tmp_path)["members"]
    assert [(zone["place"], zone["radii_m"]) for zone in member["zones"]] == [("whole", [0, 4])] * 2
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "r = 0.00 to 4.00" in page and "The whole slab, in m." in page
    assert "Winkel 0 bis 10" in ww.write_report(tmp_path, language="de").read_text(encoding="utf-8")


def test_a_ring_weighs_by_its_share_of_the_circle():
    """Out to half the radius it is a quarter."""
    least, more = Steel(3.0, Bars(8, 150)), Steel(10.0, Bars(14, 150))
    zone = Zone({"radii_m": [0, 2]}, (more, more), 0.2)
    steel = MemberSteel({"radii_m": [0, 4], "lies": True}, least, [zone], by_hand=more)
    assert steel.kg_per_m2()[0] == pytest.approx(0.785 * (4 * 3.351 + 2 * (10.263 - 3.351) / 4), rel=1e-3)


def test_the_deep_end_of_a_steep_haunch_is_named_as_such(tmp_path):
    roof = box((0, 1.6), (0, 3.6), (2.6, 3.0), **FRESH, taper={"z-": {"y": (2.6, 3.0), "add": (0, 0.8)}})
    shape = on_wall({"wall": box((0, 1.6), (3.0, 3.6), (0, 1.8), **OLD), "roof": roof}, "wall.z-")
    shape["exposures"][0]["faces"] += ["wall.y-", "wall.y+", "wall.x+"]
    found = ran(shape | {"mesh": {"refine": 0.6}, "time": {"end": 24, "step": 12}}, tmp_path)["members"]
    first, *others = (each["name"] for each in found if each["is_cast"])
    assert first == "roof" and others and all(name.startswith("roof, haunch") for name in others)


def test_a_battered_face_is_named_as_an_upright_one():
    assert [face.en for face in faces({"lies": False, "side": [0, 0.9988, 0.0499]})] == ["face +y", "face −y"]


def test_a_wall_without_a_base_has_the_same_steel_by_hand_beside_its_zones_as_on_the_sheet():
    source = ww.load_model("basement")
    pit = {"name": "lift", "parts": ["lift"], "material": "c30", "is_cast": True, "lies": False, "is_endless": False}
    pit |= {"thickness_m": 0.25, "size_m": [2.3, 1.05], "zones": []}
    summary = {"members": [pit], "service": {}, "doubts_on_zones": [], "search": []}
    (member,) = reinforce(summary, source, Structure(outline(source)).panels.values()).members
    sheet = ww.hand_design(source, method="en1992").methods["en1992"]
    (layer,) = (each for each in sheet.layers if each.title.en.startswith("Wall 3") and "top" in each.title.en)
    assert member.by_hand_for_life.required == pytest.approx(layer.required)
