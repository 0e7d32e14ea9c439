"""The decks: their keywords, their text, what they say of themselves, and what they refuse."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from backends.sofistik.cadinp import lines_of, parse
from backends.sofistik.helpers import BACKEND, EVERYTHING, OWN_KEYWORDS, STRESS_ONLY, small
from backends.sofistik.lint import faults
from ww_bridge import expand, export, load_model
from ww_bridge.conformance import models
from ww_bridge.plugins.backend import unsupported
from ww_bridge.resources import shipped_models
from ww_bridge_sofistik.assumptions import ASSUMPTIONS
from ww_bridge_sofistik.layout import heat_case, strain_case, stress_case
from ww_bridge_sofistik.probes import PROBES
from ww_bridge_sofistik.text import inert, number

STRUCTURES = [name for name, path in shipped_models().items() if "[specimen]" not in path.read_text(encoding="utf-8")]


@pytest.fixture(scope="module", params=STRUCTURES)
def shipped(request, tmp_path_factory):
    """Coarse, which changes how many records there are and not which. Less what this backend refuses."""
    folder = tmp_path_factory.mktemp("deck")
    plain = expand(load_model(request.param))
    changes = {"mesh.refine": 0.25, "time.refine": 0.25}
    changes |= {f"materials.{name}.creep": None for name, material in plain.materials.items() if material.creep}
    hardening = (name for name, material in plain.materials.items() if material.heat)
    changes |= {f"materials.{name}.activation_energy": 33500.0 for name in hardening}
    for n, support in enumerate(plain.supports):
        changes |= {f"supports[{n}].during": None} if support.during else {}
        changes |= {f"supports[{n}].friction": None} if support.friction else {}
    export(plain, folder, backend="sofistik", changes=changes)
    return folder


def written(folder, *changes):
    BACKEND.write(small(*changes), folder)
    return folder / "model.dat"


def test_shipped_models_use_known_names_and_sound_numbers(shipped, keywords):
    for deck in shipped.rglob("model.dat"):
        assert faults(deck, keywords) == []


def test_the_main_file_is_short_and_says_that_it_is_untried(shipped):
    lines = (shipped / "model.dat").read_text().splitlines()
    assert len(lines) < 250
    assert "not yet been run in SOFiSTiK" in " ".join(lines[:6])
    cuts = {"SIR"} if expand(load_model(shipped / "model.toml")).sections else set()
    assert {"AQUA", "SOFIMSHA", "HYDRA", "ASE", *cuts} <= {block.module for block in parse(shipped / "model.dat")}


@pytest.mark.parametrize("route", ["native", "stress-only"])
def test_both_routes_use_known_names(tmp_path, keywords, route):
    ground = {"materials.soil": models.CONCRETE | {"ground": True}, "supports[0].faces": ["soil.z-"]}
    for changes in (
        EVERYTHING,
        (models.RING,),
        (models.SOIL, ground, {"sections.flat": {"parts": ["wall"], "z": 0.1}}),
    ):
        assert faults(written(tmp_path, *changes, {"backends.sofistik.route": route}), keywords) == []


def test_our_sample_holds_nothing_that_the_schema_lacks(schema):
    for module, records in OWN_KEYWORDS.items():
        for record, items in records.items():
            for item, literals in items.items():
                assert set(literals) <= set(schema[module][record][item] or ())


@pytest.mark.parametrize(
    ("file", "old", "new", "fault"),
    [
        ("heat.inc", "+PROG HYDRA", "+PROG HYDRO", "no module HYDRO"),
        ("mesh.inc", "SPRI NO", "FEDE NO", "no record FEDE"),
        ("stress.inc", " FACS ", " FAKS ", "no item FAKS"),
        ("model.dat", "TYPE JONA", "TYPE JONS", "no literal JONS"),
        ("model.dat", "HEAD Materials", "HEAD " + "x" * 251, "too long"),
        ("model.dat", "HEAD Materials", "HEAD Weiße Wanne", "ascii"),
        ("model.dat", "TITL 'slab'", f"TITL '{'x' * 33}'", "title too long"),
        ("model.dat", "HEAD Materials", "HEAD a; +SYS b", "two records"),
        ("model.dat", "STO#EC_1 ", "STO#EX_1 ", "#EC_1 is not defined"),
        ("model.dat", "CONC NO 1 ", "CONC NO 1000 ", "out of range"),
        ("model.dat", "mesh.inc", "mash.inc", "mash.inc"),
        ("mesh.inc", "NODE NO 2 ", "NODE NO 1 ", "no node 2"),
        ("mesh.inc", " MNO 1", " MNO 77", "no material 77"),
        ("heat.inc", "PLC NO 3001", "PLC NO 3004", "no HYDRA case 3004"),
        ("stress.inc", "LC NO 6004", "LC NO 10000", "out of range"),
        ("stress.inc", "LCC NO 1 ", "LCC NO 77 ", "no SOFILOAD case 77"),
        ("stress.inc", "GRP NO 1 ", "GRP NO 77 ", "no group 77"),
    ],
)
def test_the_check_can_fail(tmp_path, keywords, file, old, new, fault):
    deck = written(tmp_path, *EVERYTHING)
    (tmp_path / file).write_bytes((tmp_path / file).read_bytes().replace(old.encode(), new.encode(), 1))
    assert fault in " ".join(faults(deck, keywords))


def test_each_assumption_is_marked_explained_and_probed(tmp_path):
    marked = set()
    for changes in ({}, STRESS_ONLY):
        deck = written(tmp_path, *EVERYTHING, changes)
        own = {name for line in lines_of(deck) for name in line.partition("$ ASSUMED ")[2].split(", ") if name}
        assert own == set(re.findall(r"^\$ - ([a-z-]+): ", deck.read_text(), re.MULTILINE))
        marked |= own
    assert marked == set(ASSUMPTIONS) == set(PROBES)


def test_the_stress_only_route_has_neither_hydra_nor_its_link(tmp_path):
    blocks = parse(written(tmp_path, *EVERYTHING, STRESS_ONLY))
    assert "HYDRA" not in {block.module for block in blocks}
    assert not {"HMAT", "TEMP", "GRP2", "QUAD"} & {record for block in blocks for record, _ in block.records}


@pytest.mark.parametrize(
    "text", ["a\n+SYS del *\r\n#INCLUDE x", 'a\'; +SYS "b" $(c) #d ! e $$', "\nEND\n+PROG ASE", "=1"]
)
def test_hostile_text_changes_no_record(tmp_path, text):
    def records(*changes):
        blocks = parse(written(tmp_path, *changes))
        return [(name, items | {"TITL": ""}) for block in blocks for name, items in block.records]

    def named(name):
        part = models.box_part("c", 0.2, (0.4, 0.8), cast=8.0)
        parts = small().model.to_tables()["parts"] | {name: part}
        return models.SHRINKAGE | {"title": name, "parts": parts, "sections": {name: {"parts": [name], "x": 0.0}}}

    assert records(named("plain")) == records(named(text))
    assert not any("+SYS" in line for line in lines_of(tmp_path / "model.dat"))


def test_umlauts_are_transliterated():
    assert (
        inert("Weiße Wanne Süd, Öffnung é")
        == inert("Weiße Wanne Su\u0308d, Öffnung é")
        == "Weisse Wanne Sued, Oeffnung e"
    )


@given(st.text())
def test_any_text_becomes_inert(text):
    assert re.fullmatch(r"[ -~]{1,32}", inert(text, 32))
    assert not set(inert(text)) & set("'\";$#!+@<>=[]")


@given(st.floats(-1e12, 1e12))
def test_numbers_keep_nine_digits(value):
    assert float(number(value)) == pytest.approx(value, rel=1e-8)


def test_weather_that_changes_in_every_step_reaches_the_deck(tmp_path):
    hours = np.arange(0.0, 17.0)
    weather = {
        "time.step": 1.0,
        "climates.air.mean": [[hour, 2 * hour] for hour in hours.tolist()],
        "exposures[0].transfer": [[hour, 5 + hour] for hour in hours[:-1].tolist()],
    }
    surfaces = [block.one("SURF") for block in parse(written(tmp_path, weather)) if block.module == "HYDRA"]
    assert [each["VAL"] for each in surfaces] == pytest.approx(2 * hours[:-1] + 1)
    assert [1000 * each["VP"] for each in surfaces] == pytest.approx(5 + hours[:-1])


def test_the_most_steps_stay_within_the_load_cases():
    assert unsupported(BACKEND, "sofistik", small({"time": {"end": 3000.0, "step": 1.0}})) == []
    numbers = {case(step) for case in (strain_case, heat_case, stress_case) for step in range(3000)}
    assert len(numbers) == 9000 and numbers <= set(range(1, 10_000))


def test_large_results_are_not_written_as_text(tmp_path):
    limit = {"backends.sofistik.text_limit_mb": 0.001}
    assert "results.txt" not in "".join(lines_of(written(tmp_path, limit)))
    assert any("model.cdb" in warning for warning in BACKEND.warnings(small(limit)))


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        (models.CREEP, "materials.c.creep"),
        (models.CREEP | STRESS_ONLY, "materials.c.creep"),
        ({"materials.c.fresh_conductivity": 3.0}, "materials.c.fresh_conductivity"),
        ({"materials.c.activation_energy": 40000.0}, "materials.c.activation_energy"),
        ({"materials.c.heat": None}, "materials.c.hardening"),
        ({"time": {"end": 3001.0, "step": 1.0}}, "time"),
        ({"backends.sofistik.rout": "native"}, "backends.sofistik.rout"),
        ({"backends.sofistik.groups": 4}, "backends.sofistik.groups"),
        (STRESS_ONLY | {"backends.sofistik.source": "sofistik"}, "backends.sofistik.source"),
        (STRESS_ONLY | {"mesh.size": 0.05, "time.step": 0.01}, "backends.sofistik.route"),
        (models.LIFT_OFF | {"backends.sofistik.steps": "independent"}, "supports[0].tension"),
    ],
)
def test_what_cannot_be_expressed_is_refused_by_name(changes, key):
    assert [fault.key for fault in unsupported(BACKEND, "sofistik", small(changes))] == [key]


def test_the_head_of_the_deck_has_every_approximation_that_the_output_has(tmp_path):
    changes = models.SHRINKAGE, models.WEIGHT, {"time.step": 8.0}
    head = " ".join(line.strip("$- ") for line in written(tmp_path, *changes).read_text().splitlines())
    _, *approximations = BACKEND.warnings(small(*changes))
    assert any("The weight of 'wall'" in text for text in approximations)
    assert [text for text in approximations if inert(text, 60) not in head] == []


def test_the_error_of_the_shrinkage_has_the_german_decimal_mark():
    (warning,) = (text for text in BACKEND.warnings(small(models.SHRINKAGE)) if "shrinks as a whole" in text)
    assert re.search(r"\d,\de-6 \(entspricht \d+,\d K\)", warning.to("de"))
