"""`ww fit site`, on logs that are made with known values. benchmarks/site_fit.py has the long check."""

from pathlib import Path

import numpy as np
import pytest
from scipy.signal import lfilter

import ww_bridge
from building import model
from support import ww
from ww_bridge import InputError, fit_site, load_model
from ww_bridge.calibration.inverse import half_widths
from ww_bridge.exact_cases import bar_cases, exact
from ww_bridge.jobs.load import expand
from ww_bridge.jobs.site_heat import HeatAlone
from ww_bridge.jobs.site_inputs import inputs_of

BLOCK = Path(__file__).parent / "samples/block.toml"
TOTAL, TAU, BETA = (f"materials.c.heat.{key}" for key in ("total", "tau", "beta"))
COVER, BARE = "exposures[0].transfer[0][1]", "exposures[0].transfer[1][1]"
TRUE = {TOTAL: 104000.0, TAU: 13.0, BETA: 1.2, COVER: 6.0, BARE: 14.0}


def drift(random, count, keep=0.95):
    return lfilter([np.sqrt(1 - keep**2)], [1, -keep], random.normal(size=count + 100))[100:]


def written(path, hours, columns):
    header = ",".join(["time [h]", *(f"{name} [degC]" for name in columns)])
    np.savetxt(path, np.column_stack([hours, *columns.values()]), "%.2f", ",", header=header, comments="")
    return path


def logged(folder, source, true, end, noise=0.3, only=None):
    hours, random = np.arange(0, end + 0.1, 0.5), np.random.default_rng(1)
    curves = HeatAlone(load_model(source), end).temperatures(true)
    columns = {name: curves[name].at(hours) + noise * drift(random, len(hours)) for name in only or curves}
    return written(folder / "log.csv", hours, columns)


def by_key(found):
    return {each.name: each for each in found.parameters}


def test_it_finds_the_values_of_an_exact_solution(tmp_path):
    """The log is the ordinary differential equation of a body of one temperature, so it owes nothing to the solver."""
    hours = np.arange(0, 72.1, 0.5)
    log = written(tmp_path / "log.csv", hours, {"core": exact.hydrating_body(bar_cases._cooling, 0.0, 72)(hours)[0]})
    wrong = {"law": "exponential", "total": 110000.0, "tau": 11.0, "beta": 1.3}
    changes = {"materials.concrete.heat": wrong, "exposures[0].transfer[1]": [24.0, 20.0], "time.step": 1.0}
    found = fit_site(model(bar_cases.restrained_bar().tables), log, changes=changes)
    assert [each.value for each in found.parameters] == pytest.approx([84000, 16, 0.9, 10], rel=0.02)
    assert all(each.determined for each in found.parameters)


def test_the_command_writes_a_model_that_follows_the_log(tmp_path):
    log, out, project = logged(tmp_path, BLOCK, TRUE, 120), tmp_path / "out", 'project={name="Lock at the weir"}'
    done = ww("fit", "site", BLOCK, log, "--out", out, "--set", f'assumed={{"{COVER}"="a guess"}}', "--set", project)
    fitted = load_model(out / "model.toml")
    assert (done.returncode, set(fitted.fitted), fitted.assumed) == (0, set(TRUE), {})
    for key, true in TRUE.items():
        low, high = (float(word.rstrip(";")) for word in fitted.fitted[key].split()[5:8:2])
        assert low < true < high < 1.4 * low
    assert ww_bridge.compare_log(ww_bridge.run(fitted, tmp_path / "run").path, log, temperature=0.6).passed
    comments = [line[line.index("#") :] for line in BLOCK.read_text(encoding="utf-8").splitlines() if "#" in line]
    assert comments and all(comment in (out / "model.toml").read_text(encoding="utf-8") for comment in comments)
    page = (out / "fit.html").read_text(encoding="utf-8")
    assert page.count("as fitted") == 3 and "<b>Lock at the weir</b>" in page


def test_what_the_log_leaves_open_is_neither_changed_nor_marked(tmp_path):
    """The core lies 1.2 m below the top, and the cover is still on."""
    found = fit_site(BLOCK, logged(tmp_path, BLOCK, TRUE, 120, only=["core"]), until=46)
    assert [by_key(found)[key].outcome for key in (TAU, COVER, BARE)] == ["fitted", "open", "unfelt"]
    assert not {COVER, BARE} & {*found.changes, *found.changes["fitted"]}
    assert by_key(found)[TOTAL].low < TRUE[TOTAL] < by_key(found)[TOTAL].high
    assert any("ends 46 h after casting" in text for text in found.warnings)
    assert any(f"cannot determine {COVER}" in text for text in found.warnings)


def test_a_log_of_a_few_hours_gives_no_model(tmp_path):
    found = fit_site(BLOCK, logged(tmp_path, BLOCK, {}, 4, only=["core"]), tmp_path / "out")
    assert (found.changes, (tmp_path / "out/model.toml").exists()) == ({}, False)
    assert "The log determines nothing, so no model is written." in found.warnings


def test_a_wrong_fresh_temperature_is_pointed_out(tmp_path):
    found = fit_site(BLOCK, logged(tmp_path, BLOCK, {"parts.block.temperature": 24.0}, 40), hold=["exposures"])
    assert any("give the measured one" in text for text in found.warnings)


@pytest.mark.parametrize("shared", [0.0, 1.0])
def test_the_intervals_hold_the_truth_under_drifting_noise(shared):
    """A linear model, whose truth is 0. Intervals for independent readings would hold it about half the time."""
    random, hours, sensors = np.random.default_rng(2), np.tile(np.arange(20.0), 2), np.repeat([0, 1], 20)
    slopes, held = 30 * np.column_stack([1 + sensors, hours / 20, np.sin(hours / 4)]), []
    for _ in range(40):
        noise = np.append(drift(random, 20, 0.8), drift(random, 20, 0.8)) + shared * np.tile(drift(random, 20, 0.8), 2)
        best = np.linalg.lstsq(slopes, noise)[0]
        held += list(np.abs(best) < half_widths(slopes, slopes @ best - noise, hours, sensors))
    assert 0.88 < np.mean(held) < 1


def test_a_generator_gets_its_values_under_its_own_keys(tmp_path):
    slab = {"length": 8.0, "width": 8.0, "thickness": 0.8, "fresh_temperature": 20.0, "ground_temperature": 12.0}
    tables = {
        "time": {"step": 4.0},
        "mesh": {"size": 2.5, "surface": 0.2},
        "materials": {
            "c": {"preset": "C30/37 CEM I 52.5 R", "from_mix": {"binder": 300.0}},
            "s": {"conductivity": 2, "heat_capacity": 2000},
        },
        "climates": {"air": {"mean": 10.0}},
        "slab": slab | {"material": "c", "soil": "s"},
    }
    true = {"materials.c.from_mix.binder_heat": 350.0, "slab.curing.cover": 8.0}
    log = logged(tmp_path, model(tables), true, 60, noise=0.1)
    found = fit_site(model(tables), log, tmp_path / "out", hold=["materials.c.heat", "slab.curing.formwork"])
    assert {key: found.changes[key] for key in true} == pytest.approx(true, rel=0.03)
    plain = expand(load_model(tmp_path / "out/model.toml"))
    assert (set(plain.fitted), "cover =" in plain.assumed["slab.curing"]) == (set(true), False)


def test_each_way_to_write_heat_and_transfer_has_its_key():
    sheets = [{"thickness": 0.02, "conductivity": 0.13}, {"thickness": 0.05, "conductivity": 0.04}]
    changes = {
        "materials.c.heat": {"law": "jonasson", "total": 9e4, "a": -1.0, "tk": 10.0, "c1": -1.5},
        "exposures[0].transfer": [[0, {"wind": 2.0, "layers": sheets}], [24, 0.0], [48, {"wind": 3.0}]],
        "parts.block.curing": {"formwork": [[0, 2.0], [24, 5.0]]},
    }
    block = load_model(BLOCK, changes)
    assert [each.key for each in inputs_of(block, expand(block), ["materials.c.conductivity"], [TOTAL])] == [
        *("materials.c.heat.tk", "materials.c.heat.c1", "materials.c.conductivity"),
        *("exposures[0].transfer[0][1].layers[1].conductivity", "exposures[0].transfer[2][1].wind"),
        *(f"parts.block.curing.{key}" for key in ("formwork[0][1]", "formwork[1][1]", "cover", "bare")),
    ]


def test_a_table_of_heat_is_scaled_and_stretched(tmp_path):
    table = {"law": "table", "age": [0.0, 8.0, 24.0, 200.0], "released": [0.0, 1e4, 5e4, 9e4]}
    true = {"materials.c.heat.age": [0.0, 10.0, 30.0, 250.0], "materials.c.heat.released": [0.0, 1.1e4, 5.5e4, 9.9e4]}
    block = load_model(BLOCK, {"materials.c.heat": table})
    found = fit_site(block, logged(tmp_path, block, true, 72, noise=0.02), hold=["exposures"])
    assert [found.changes[key] for key in true] == [pytest.approx(values, rel=0.02) for values in true.values()]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"hold": ["materials.c.heat.totl"]}, "Did you mean 'materials.c.heat.total'"),
        ({"fit": ["parts.block.cast"]}, "is no input that the log can be fitted by"),
        ({"hold": ["materials", "exposures"]}, "has nothing to fit"),
        ({"shift": -100.0}, "Check --start, --shift"),
        ({"shift": 1e5}, "must end between"),
        ({"until": float("nan")}, "--until"),
        ({"until": 2.0}, "has no sensor with 5 readings"),
        ({"changes": {"probes": {"other": [0, 0, 0]}}}, "columns.other=core"),
    ],
)
def test_bad_input_is_refused_before_any_fit(tmp_path, options, said):
    hours = np.arange(24.0)
    with pytest.raises(InputError, match=said):
        fit_site(BLOCK, written(tmp_path / "log.csv", hours, {"core": 18 + hours}), tmp_path / "out", **options)
    assert not (tmp_path / "out").exists()
