"""When the forms may come off, and the crack index face by face."""

import math

import numpy as np
import pytest

from building import SOLID, YOUNG, assessed, box, faults, model
from support import ww
from ww_bridge import model_text, open_results, run
from ww_bridge.checks.summary import summary
from ww_bridge.model import Material

CONCRETE = {"preset": "C30/37 CEM I"}
SLICE = {  # of a free wall, 0.6 m thick
    "self_weight": False,
    "time": {"end": 288, "step": 1.5},
    "mesh": {"size": 0.6, "surface": 0.03},
    "materials": {"c": CONCRETE},
    "parts": {"wall": box((0, 1.8), (0, 0.3), (0, 1.8), cast=0)},
    "symmetry": {"x": 0, "y": 0, "z": 0},
    "climates": {"air": {"mean": 8}},
    "exposures": [{"faces": ["wall.y+"], "climate": "air", "transfer": [[0, 4], [36, 20]]}],
    "probes": {"face": (0, 0.3, 0)},
}
CURED = SLICE | {"exposures": [], "time": {"end": 120, "step": 6}, "mesh": {"size": 1}}


def found(tables, **changes):
    return summary(assessed(tables, **changes), "reference")


def stripped_at(hour):
    return {"exposures": [SLICE["exposures"][0] | {"transfer": [[0, 4], [hour, 20]]}]}


@pytest.fixture(scope="module")
def early():
    return found(SLICE, stripping={"thermal_shock": 15, "strength": 22})


@pytest.mark.parametrize("temperature", [5, 20])
def test_the_hour_for_a_strength_is_that_of_the_law_at_a_constant_temperature(temperature):
    """Wesche's law solved for the age, and Arrhenius' for the hour."""
    concrete = {key: value for key, value in YOUNG.items() if key != "heat"} | {"compressive_strength": 40}
    changes = {"materials__c": concrete, "parts__wall__temperature": temperature, "climates__air__mean": temperature}
    pour = found(SLICE, **changes, time__step=12, mesh={"size": 1}, stripping={"strength_of": {"wall": 12}})
    rate = math.exp(33500 / 8.3143 * (1 / 293 - 1 / (273 + temperature)))
    for key, strength in (("strength", 12), ("frost", 5)):
        days = (28**-0.55 - math.log(strength / 40) / 2.2) ** (-1 / 0.55)
        criterion = pour["stripping"][0][key]
        assert criterion["hour"] == math.ceil(24 * days / rate)
        assert (criterion["met"], criterion["limit_assumed"]) == (criterion["hour"] <= 36, key == "frost")


def test_the_compressive_strength_is_the_classes_or_follows_the_tensile_one():
    assert Material(**CONCRETE).compression(672) == pytest.approx(30)
    by_degree = {"law": "degree", "threshold": 0.2, "modulus_exponent": 0.5, "tension_exponent": 1.0}
    material = Material(**YOUNG | {"hardening": by_degree})
    assert 0.3 * material.compression(40) ** (2 / 3) == pytest.approx(material.strength(40))  # EN 1992-1-1, table 3.1
    assert np.isnan(Material(**SOLID).compression(40))


def test_tested_compressive_strengths_count_as_they_are():
    tests = {"age": [24, 72, 672], "modulus": [15e3, 25e3, 30e3], "tension": [1, 2, 3], "compression": [4, 20, 44]}
    material = Material(**YOUNG | {"strength_class": "C30/37", "hardening": tests | {"law": "table", "setting": 8}})
    assert material.compression([24, 48, 672]) == pytest.approx([4, 12, 44])


def test_tests_that_end_at_three_days_do_not_give_the_strength_of_the_class_by_then():
    tests = {"law": "table", "age": [24, 72], "modulus": [15e3, 25e3], "tension": [1.2, 1.8], "setting": 8}
    material = Material(**CONCRETE, hardening=tests)
    assert material.compression([24, 72]) == pytest.approx([8, 14.7], abs=0.01)  # f_ct = 0.3·f_ck^(2/3)


def test_the_estimated_hours_hold_in_runs_that_strip_then(early):
    pour = early["stripping"][0]
    assert all(pour[key]["estimate"] and not pour[key]["met"] for key in ("strength", "thermal_shock"))
    assert pour["earliest_h"] == pour[pour["governed_by"]]["hour"] >= pour["strength"]["hour"]
    assert (pour["surface_index"]["outcome"], pour["surface_index"]["met"]) == ("not stated", None)
    hour = pour["thermal_shock"]["hour"]
    face = assessed(SLICE, **stripped_at(hour)).hardening.probes["face"]
    assert 13 < np.interp(hour, face["time_h"], face["temperature_C"]) - 8 <= 15
    assert 22 <= np.interp(pour["strength"]["hour"], face["time_h"], face["f_c_MPa"]) < 25


def test_forms_that_are_colder_than_the_mats_after_them_still_give_the_strength_at_its_hour():
    steel = {"time": {"end": 200, "step": 4}, "mesh": {"size": 1}, "stripping": {"strength": 15}}

    def wall(hour):
        return steel | {"exposures": [SLICE["exposures"][0] | {"transfer": [[0, 25], [hour, 1]]}]}

    hour = found(SLICE, **wall(8))["stripping"][0]["strength"]["hour"]
    face = assessed(SLICE, **wall(hour)).hardening.probes["face"]
    assert 15 <= np.interp(hour, face["time_h"], face["f_c_MPa"]) < 21


TWO_WALLS = SLICE | {
    "time": {"step": 4},
    "mesh": {"size": 2, "surface": 0.08},
    "parts": {
        "thin": box((0, 1), (0, 0.25), (0, 1), cast=0),
        "thick": box((0, 1), (0, 0.4), (2, 3), cast=0),
    },
    "symmetry": {"x": 0, "y": 0},
    "supports": [{"faces": ["thin.z-", "thick.z-"], "fix": ["z"]}],
    "probes": {},
}


def sides_stripped_at(thin, thick):
    course = SLICE["exposures"][0]
    hours = {"thin.y+": thin, "thick.y+": thick}
    return {"exposures": [course | {"faces": [face], "transfer": [[0, 4], [at, 20]]} for face, at in hours.items()]}


def largest_after(tables, part, hour):
    """From the frames of a run of its own."""
    (pour,) = (pour for pour in assessed(tables).hardening.forms.pours if pour.name == part)
    return max(index for time, _, index in pour.formed[0].rows if time >= hour)


def test_each_pour_gets_an_hour_for_its_surface_index_that_a_run_confirms(tmp_path):
    """Both share an exposure, and the model's own run ends too soon to tell."""
    shared = {"exposures": [SLICE["exposures"][0] | {"faces": ["thin.y+", "thick.y+"]}], "time__end": 96}
    given = model(TWO_WALLS, **shared, stripping={"surface_index": 0.4})
    pours = {pour["parts"][0]: pour["surface_index"] for pour in run(given, tmp_path).summary["stripping"]}
    hours = {name: pour["hour"] for name, pour in pours.items()}
    assert 36 < hours["thin"] < hours["thick"] and not any(pour["met"] or pour["estimate"] for pour in pours.values())
    for name, hour in hours.items():
        assert largest_after(TWO_WALLS | sides_stripped_at(**hours), name, hour) <= 0.4
    sooner = round(0.7 * hours["thick"])
    assert largest_after(TWO_WALLS | sides_stripped_at(sooner, sooner), "thick", sooner) > 0.4
    assert not (tmp_path / "stripping").exists()


def test_an_hour_on_a_warm_afternoon_is_not_given_if_a_stripping_in_the_next_night_exceeds_the_index(tmp_path):
    def wall(hour):
        part = box((0, 2), (0, 0.3), (0, 2), temperature=18, cast=0, curing={"stripping": hour, "uncovering": 0})
        air = {"mean": [[at, 9 + 6 * math.sin(at * math.pi / 12)] for at in range(0, 400, 2)]}
        mesh = {"size": 1, "surface": 0.1}
        return CURED | {"parts": {"wall": part}, "climates": {"air": air}, "mesh": mesh, "time": {"step": 2}}

    afternoon, night = (largest_after(wall(hour), "wall", hour) for hour in (54, 62))
    assert afternoon < 0.95 * night
    limit = {"stripping": {"surface_index": (afternoon + night) / 2}}
    index = run(model(wall(54) | limit), tmp_path).summary["stripping"][0]["surface_index"]
    assert index["met"] and 62 < index["hour"] <= 86


def test_one_run_alone_gives_no_hour_but_its_own():
    tables = TWO_WALLS | sides_stripped_at(240, 36) | {"stripping": {"surface_index": 0.4}}
    thin, thick = found(tables)["stripping"]
    assert (thin["surface_index"]["hour"], thin["surface_index"]["met"], thin["earliest_h"]) == (240, True, 240)
    assert (thick["surface_index"]["outcome"], thick["earliest_h"]) == ("not confirmed", None)


def test_an_index_is_not_met_by_a_run_that_ends_while_the_wall_is_warm():
    index = found(SLICE, time={"end": 72, "step": 4}, stripping={"surface_index": 1.8})["stripping"][0]["surface_index"]
    assert index["solved"][0]["index"] < 1.8 and (index["met"], index["hour"]) == (None, None)


def test_a_lull_before_the_concrete_warms_is_no_hour():
    pour = found(SLICE, time__end=30, parts__wall__temperature=8, **stripped_at(24))["stripping"][0]
    assert pour["curves"]["thermal_shock_K"][0] < 20
    assert (pour["thermal_shock"]["outcome"], pour["earliest_h"]) == ("after the run", None)


def test_a_stripping_in_that_lull_meets_the_shock_though_a_later_one_would_not():
    shock = found(SLICE, time__step=3, **stripped_at(3))["stripping"][0]["thermal_shock"]
    assert shock["met"] and shock["hour"] > 48


def test_a_limit_that_restraint_exceeds_at_any_hour_gets_no_hour(tmp_path):
    held = {"supports": [{"faces": ["wall.x+"], "fix": ["x"]}], "stripping": {"surface_index": 0.7}}
    (pour,) = run(model(SLICE, **held, mesh={"size": 0.45}, time={"step": 6}), tmp_path).summary["stripping"]
    index = pour["surface_index"]
    assert (index["outcome"], index["met"], pour["earliest_h"]) == ("exceeded however late", False, None)


def test_the_depth_of_the_tension_is_that_of_a_cooling_plate():
    """Given the stress of a plate's slowest mode of cooling, 2/π − cos(πy/h), the depth is where that is zero."""
    cold = [{"faces": ["wall.y+"], "climate": "air", "transfer": 1e6}]
    changes = {"materials__c": SOLID, "parts__wall": box((0, 1.8), (0, 0.3), (0, 1.8)), "exposures": cold}
    run = assessed(SLICE, **changes, mesh={"size": 0.6, "surface": 0.01}, time={"end": 2, "step": 1}).hardening
    faces, frames = run.faces, [frame for frame, _ in run.key_frames.values()]
    assert faces.as_data()["wall.y+"]["tension_ends"] == "compression"
    (face,), y = faces.faces, run.problem.mesh.nodes[run.problem.mesh.point_node, 1]
    frames[0].stress[:] = np.outer(2 / np.pi - np.cos(np.pi * y / 0.6), [1, 0, 0.5, 0, 0, 0])
    faces.observe(frames[0], 100 + frames[0].stress[:, 0])
    depth = faces.as_data()[face.name]["tension_depth_m"]
    assert depth == pytest.approx(0.3 - 0.6 / np.pi * np.arccos(2 / np.pi), abs=0.01)


def test_a_bare_top_does_not_govern_the_sides():
    wall = {"parts__wall__curing": {"stripping": 96, "uncovering": 0}, "time": {"end": 200, "step": 3}}
    content = found(SLICE | {"exposures": []}, **wall)
    top, side = content["faces"]["wall.z+"], content["faces"]["wall.y+"]
    assert max(face["crack_index_with_edges"] for face in content["faces"].values()) == content["crack_index"]
    assert side["crack_index"] < 0.7 * top["crack_index"] and side["crack_index_at"]["position_m"][2] <= 1.2
    assert content["stripping"][0]["faces"] == ["wall.x+", "wall.y+"]


@pytest.mark.parametrize(
    ("curing", "hour"),
    [
        ({"stripping": 48}, 48),
        ({"formwork": [[0, 1], [24, 4]], "stripping": 60}, 60),
        ({"formwork": 18, "stripping": 12, "cover": 2, "uncovering": 90}, 12),
        ({"stripping": 0, "uncovering": 60}, None),
    ],
)
def test_the_stripping_of_a_curing_is_told_from_its_other_steps(curing, hour):
    pour = found(CURED, parts__wall__curing=curing, parts__wall__cast=6)["stripping"][0]
    assert pour["stripped_h"] == hour
    assert (pour["thermal_shock"]["outcome"] == "not checked") == (hour is None) and pour["strength"]["hour"]


def test_a_pour_that_freezes_gets_no_hour():
    pour = found(CURED, parts__wall__curing={}, climates__air__mean=-20, parts__wall__temperature=5)["stripping"][0]
    assert (pour["strength"]["outcome"], pour["earliest_h"]) == ("not checked", None) and "freezes" in pour["notes"][0]


def test_faults():
    assert "strength_of.wal: is not a part. Did you mean 'wall'?" in faults(
        model(SLICE), {"stripping.strength_of.wal": 9}
    )
    assert "stripping = 40: is not an hour of `transfer`. Give one of 0, 36" in faults(
        model(SLICE), {"exposures[0].stripping": 40}
    )


def test_the_terminal_and_the_report_show_it(tmp_path):
    (tmp_path / "m.toml").write_text(model_text(model(CURED, parts__wall__curing={})), encoding="utf-8")
    shown = ww("run", tmp_path / "m.toml", "--out", tmp_path / "out", "--set", "stripping.strength=12").stdout
    hour = open_results(tmp_path / "out").summary["stripping"][0]["strength"]["hour"]
    assert f"{hour:g} (12)" in shown and "wall.z+" in shown
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "When the forms may come off" in page and "12 MPa" in page and "wall.z+" in page


def test_a_pause_of_the_daily_cycle_hides_no_cold_night_from_the_shock():
    """By 200 h the wall is at the mean of 8 °C, and the night is 6 K colder."""
    daily = {"amplitude": 6, "pauses": [[100, 280]]}
    curves = found(SLICE, climates__air__daily=daily, mesh={"size": 1}, time__step=3)["stripping"][0]["curves"]
    assert np.interp(200, curves["hour"], curves["thermal_shock_K"]) > 6


def test_a_pour_that_a_joint_cuts_in_two_is_stripped_once_and_by_its_worse_piece():
    """The wall's mirror image has its pieces in the other order, and must give the same."""

    def pours(slot):
        wall = box((0, 3), (0, 0.3), (0, 1.8), cast=0, openings={"joint": {"x": slot}})
        held = {"supports": [{"faces": ["wall.z-"], "fix": ["x", "y", "z"]}], "symmetry": {"y": 0}}
        quick = {"time": {"end": 96, "step": 6}, "mesh": {"size": 0.6}, "probes": {}, "parts": {"wall": wall}}
        return found(SLICE | held | quick, stripping={"surface_index": 0.7})["stripping"]

    (one,), (mirrored,) = pours((0.6, 0.62)), pours((2.38, 2.4))
    assert one["parts"] == ["wall"] and one["faces"] == ["wall.y+"]
    indices = [each["surface_index"]["solved"][0]["index"] for each in (one, mirrored)]
    assert indices[0] == pytest.approx(indices[1], rel=1e-3)
