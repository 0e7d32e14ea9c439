"""The suite's small models, each as changes to one wall on a slab."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ww_bridge.conformance.data_files import DATA_FILES
from ww_bridge.jobs.load import from_tables
from ww_bridge.model import Model
from ww_bridge.problem.inputs import file_entries
from ww_bridge.text_files.toml import with_changes

Changes = Mapping[str, Any]
CONCRETE: dict[str, Any] = {
    "conductivity": 2.0,
    "heat_capacity": 2400.0,
    "e_modulus": 30000.0,
    "tensile_strength": 3.0,
    "poisson": 0.2,
    "thermal_expansion": 1e-5,
    "unit_weight": 25.0,
    "activation_energy": 33500.0,
    "heat": {"law": "exponential", "total": 90000.0, "tau": 12.0, "beta": 1.0},
    "hardening": {"law": "wesche", "a": 4.4, "b": 0.55, "water_binder": 0.5},
}


def box_part(material: str, y: float, z: tuple[float, float], **more: float) -> dict[str, Any]:
    """A part that starts on both planes of symmetry."""
    return {"material": material, "box": {"x": [0.0, 0.8], "y": [0.0, y], "z": list(z)}, "temperature": 20.0} | more


_BASE = {
    "title": "Conformance",
    "self_weight": False,
    "time": {"end": 16.0, "step": 4.0},
    "mesh": {"size": 0.4},
    "materials": {"c": CONCRETE},
    "parts": {"slab": box_part("c", 0.4, (-0.2, 0.0)), "wall": box_part("c", 0.2, (0.0, 0.4), cast=0.0)},
    "symmetry": {"x": 0.0, "y": 0.0},
    "climates": {"air": {"mean": 15.0}},
    "exposures": [{"faces": ["wall.y+"], "climate": "air", "transfer": 5.0}],
    "supports": [{"faces": ["slab.z-"], "fix": ["z"]}],
    "probes": {"core": [0.0, 0.0, 0.2], "face": [0.0, 0.2, 0.3]},
    "sections": {"middle": {"parts": ["wall"], "x": 0.0}},
}

SECOND_LIFT = {"parts.top": box_part("c", 0.2, (0.4, 0.8), cast=8.0), "exposures[0].faces": ["wall", "top"]}
SOIL = {
    "materials.soil": {"conductivity": 1.5, "heat_capacity": 2000.0},
    "parts.soil": box_part("soil", 0.4, (-0.6, -0.2), temperature=15.0),
}
BEDDING = {"supports[0]": {"faces": ["slab.z-"], "bedding": 1e5}}
_PATH = [[0.1, 0.05, 0.15], [0.8, 0.05, 0.15]]
PIPE = {"pipes.a": {"path": _PATH, "diameter": 0.032, "wall": 0.002, "conductivity": 0.4, "flow": 15.0, "inlet": 5.0}}
CABLE = {"pipes.a": {"path": _PATH, "power": 40.0}}
WEIGHT = {"self_weight": True}
LIFT_OFF = BEDDING | WEIGHT | {"supports[0].tension": False}
HEAVY = WEIGHT | {"materials.c.thermal_expansion": 1e-7}
"""So that the weight, which is slight on so small a model, is not lost beside the thermal stress."""
MEMBRANE = {"supports[0].membrane": {"x": 5000.0, "y": 5000.0}}
FRICTION = BEDDING | WEIGHT | {"supports[0].friction": 0.5, "supports[0].surcharge": 100.0}
FALSEWORK = HEAVY | {
    "supports": [{"faces": ["slab.x+"], "fix": ["z"]}, {"faces": ["slab.z-"], "fix": ["z"], "during": [0.0, 8.0]}]
}
CREEP = {"materials.c.creep": {"law": "double-power", "phi": 1.0, "m": 0.3, "n": 0.3}}
SHRINKAGE = {"materials.c.shrinkage": {"law": "hydration", "final": 1e-4}}
TESTED: dict[str, Any] = {
    "materials.c.hardening": {
        "law": "table",
        "age": [10.0, 24.0, 672.0],
        "modulus": [9000.0, 18000.0, 30000.0],
        "tension": [0.4, 1.2, 3.0],
        "setting": 3.0,
    },
    "materials.c.shrinkage": {"law": "table", "age": [2.0, 16.0, 672.0], "strain": [0.0, 6e-5, 1e-4]},
}
JONASSON = {"materials.c.heat": {"law": "jonasson", "total": 90000.0, "a": -1.0, "tk": 10.0, "c1": -1.5}}
FRESH = {"materials.c.fresh_conductivity": 3.0, "materials.c.fresh_heat_capacity": 3000.0}
ENDLESS = {"symmetry": {"endless": {"x": [0.0, 0.8], "restraint": "straight"}, "y": 0.0}}
RING = {
    "parts.slab.box": None,
    "parts.wall.box": None,
    "parts.slab.ring": {"r": [2.0, 2.4], "angle": [0.0, 10.0], "z": [-0.2, 0.0]},
    "parts.wall.ring": {"r": [2.0, 2.4], "angle": [0.0, 10.0], "z": [0.0, 0.4]},
    "symmetry": {"angle": [0.0, 10.0]},
    "exposures[0].faces": ["wall.r+"],
    "probes": {"core": [2.2, 0.0, 0.2]},
    "sections.middle": {"parts": ["wall"], "angle": 0.0},
}
ROUND = RING | {
    "parts.slab.ring": {"r": [0.0, 1.6], "angle": [0.0, 10.0], "z": [-0.2, 0.0]},
    "parts.wall.ring": {"r": [1.2, 1.6], "angle": [0.0, 10.0], "z": [0.0, 0.4]},
    "probes": {"core": [1.4, 0.0, 0.2], "axis": [0.0, 0.0, -0.1]},
}
TAPER = {"parts.wall.taper": {"y+": {"z": [0.0, 0.4], "add": [0.15, 0.0]}}}
WINDOW = {"parts.wall.openings": {"window": {"x": [0.4, 0.6], "z": [0.1, 0.3]}}}
MESH_FILE = {
    "mesh": {"file": "narrow.vtk"},
    "parts.slab.box": None,
    "parts.wall.box": None,
    "parts.slab.group": "part=0",
    "parts.wall.group": "part=1",
    "probes": {},
}
SUN_AND_WIND = {
    "time.start": "2026-06-21T06:00:00+00:00",
    "climates.air": {"file": "mild.csv", "latitude": 48.0, "longitude": 0.0, "north": 270.0, "cloud_cover": 0.0},
    "exposures[0].transfer": {"wind": "climate", "absorptivity": 0.6, "emissivity": 0.9},
}

_FINE = {"mesh.size": 0.1, "time": {"end": 24.0, "step": 1.0}}
_WEATHER = {
    "climates.air": {"mean": [[0.0, 18.0], [24.0, 12.0]], "daily": {"amplitude": 4.0}},
    "exposures[0].transfer": [[0.0, 3.0], [16.0, 8.0]],
}
_KINDS: dict[str, Changes] = {
    "wall": {},
    "weather": _WEATHER,
    "lifts": SECOND_LIFT | {"probes.upper": [0.0, 0.0, 0.6]},
    "shrinkage": SHRINKAGE,
    "tables": TESTED,
    "jonasson": JONASSON,
    "varying-conduction": FRESH,
    "soil": SOIL,
    "self-weight": HEAVY,
    "bedding": BEDDING,
    "lift-off": LIFT_OFF,
    "membrane": MEMBRANE,
    "falsework": FALSEWORK,
    "friction": FRICTION,
    "endless": ENDLESS | {"symmetry.endless.restraint": "free"} | BEDDING,
    "creep": CREEP,
    "ring": RING,
    "round-slab": ROUND,
    "taper-and-window": TAPER | WINDOW,
    "tetrahedra": MESH_FILE | {"mesh": {"file": "tetrahedra.vtk"}, "probes": _BASE["probes"]},
}
AGREEMENT = {name: {**_FINE, **changes} for name, changes in _KINDS.items()}


def small_model(folder: Path, *changes: Changes) -> Model:
    """The wall on its slab, with those changes made in turn. Its data files are written into the folder."""
    tables: dict[str, Any] = _BASE
    for each in changes:
        for key, value in each.items():  # one by one, each on a copy, so that no change reaches a shared table
            tables = with_changes(tables, {key: value})
    for entry in file_entries(tables):
        (folder / entry["file"]).write_text(DATA_FILES[entry["file"]], encoding="utf-8")
    return from_tables(tables, folder / "model.toml")
