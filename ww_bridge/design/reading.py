"""From a model to the case that the methods design."""

import math
from collections.abc import Iterator
from functools import partial
from typing import Any

from ww_bridge.design.case import INPUTS, MEMBERS, Case
from ww_bridge.design.outline import outline
from ww_bridge.design.panel import Base, Panel
from ww_bridge.design.sheet import Quantity
from ww_bridge.design.structure import Structure
from ww_bridge.design.water import by_class
from ww_bridge.design.widths import bars_of
from ww_bridge.design.words import Text, say
from ww_bridge.errors import Fault, InputError
from ww_bridge.members.pour import Pour
from ww_bridge.members.slab import Slab
from ww_bridge.members.walls import Trough, Wall
from ww_bridge.model import Model
from ww_bridge.model.design import Design
from ww_bridge.schema import key_text

_LONGEST = 1000.0  # m
_THINNEST_BAR = 8.0  # mm
_SHAPES = {
    Trough: ("width", "slab_thickness", 2),
    Wall: ("footing_width", "footing_thickness", 1),
    Slab: ("width", "thickness", 0),
}
_SHARED = {"fresh_temperature": "T_c", "curing": "t_NB"}
"""The inputs that a member can state as well, by their key in `[design]`."""
_ONLY = say("Only [{member}] is designed: the model's own parts and supports, and their restraint, are left out.")
_UNTOLD = say(
    "Not designed by hand, as they cannot be told as a wall or a slab: {parts}. A run and --results cover them."
)
_HARDENED = say("Not designed by hand, as they are hardened from the start: {parts}.")
_ESTIMATES = say("Values of '{name}' are estimates from a preset or the mix, not test results.")
_Read = tuple[str, dict[str, Panel], list[Text]]
"""The name of the first concrete, the panels, and what they leave out."""


def read_case(model: Model) -> Case:
    """The case, or an `InputError` with all that no method could work with."""
    if len(model.members) > 1:
        message = f"has several structures ({', '.join(model.members)})"
        raise InputError(Fault("", message, "Give each its own file."), model.source)
    key, member = next(iter(model.members.items()), ("parts", None))
    shape = next((shape for kind, shape in _SHAPES.items() if isinstance(member, kind)), None)
    width, thickness, walls = shape or ("", "", 0)
    concrete, panels, passed_over = _by_dimensions(model, key, *shape) if shape else _by_parts(model)
    design, material = model.design or Design(), model.materials[concrete]
    names = {"member": key, "material": key_text(["materials", concrete]), "width": width}
    keys = {name: entry.key.format(**names, thickness=thickness) for name, entry in INPUTS.items()}
    tables = {"{member}": shape and member, "{material}": material, "design": design}
    values = {name: _at(tables, entry.key, width, thickness) for name, entry in INPUTS.items()}
    values |= {"Q": material.heat.total} if material.heat else {"Q": None, "S_c": None}
    for shared, (twin, own) in (member.twins() if isinstance(member, Pour) else {}).items():
        if values[name := _SHARED[shared]] is None:
            values[name], keys[name] = own, f"{key}.{twin}"
    inputs = {
        name: Quantity(entry.symbol, entry.unit, entry.label, keys[name], values[name])
        for name, entry in INPUTS.items()
        if values[name] is not None
    }
    peaks = {} if design.peak_temperature is None else dict.fromkeys(MEMBERS, design.peak_temperature)
    pours = len(member.bays) if isinstance(member, Slab) else 1
    case = Case(model, material, design, key, walls, pours, inputs, keys, peaks, panels, passed_over)
    twins = member.contradictions(key, model) if isinstance(member, Pour) else []
    if faults := [*twins, *_impossible(case), *_against_the_panels(case)]:
        raise InputError(faults, model.source)
    return case


def model_warnings(case: Case) -> Iterator[Text]:
    """What the model holds and hand design passes over, or takes otherwise than a simulation does."""
    yield from case.passed_over
    if _has_pipes(case.model):
        yield say("The hand methods leave out cooling pipes and heating cables. A run and --results cover them.")
    for name in dict.fromkeys(panel.material for panel in case.panels.values()):
        if case.model.materials[name].estimates():
            yield _ESTIMATES.format(name=name)


def _has_pipes(model: Model) -> bool:
    def states_cooling(value: Any) -> bool:
        if isinstance(value, dict):
            return "spacing" in value.get("cooling", ()) or any(map(states_cooling, value.values()))
        return isinstance(value, list) and any(map(states_cooling, value))

    tables = model.to_tables()
    return bool(model.pipes) or states_cooling([tables.get(key) for key in ("parts", *model.members)])


def _by_dimensions(model: Model, key: str, width: str, thickness: str, walls: int) -> _Read:
    """These have dimensions that no parts can stand for, such as no joints at all."""
    member: Any = model.members[key]
    across, depth, concrete = getattr(member, width), getattr(member, thickness), member.material
    panels = {"slab": Panel(depth, across, member.length, True, "end", material=concrete)}
    if walls:
        overhang = member.overhang if isinstance(member, Trough) else (across - member.wall_thickness) / 2
        base = Base(depth, across / walls, at_edge=overhang < depth)
        size = member.wall_thickness, member.wall_height, member.length
        panels["wall"] = Panel(*size, False, "edge", base, walls, material=concrete)
    return concrete, panels, [_ONLY.format(member=key)] if model.parts or model.supports else []


def _by_parts(model: Model) -> _Read:
    try:
        structure = Structure(outline(model))
    except InputError as error:
        raise InputError(error.faults, model.source) from None
    if not structure.concrete:
        remedy = "Give a generator such as [trough] or [wall], or parts of a material with a strength_class."
        raise InputError(Fault("", "has no concrete to design", remedy), model.source)
    panels = structure.panels
    told = [name for panel in panels.values() for name in panel.parts]
    left_out = {_UNTOLD: [name for name in structure.concrete if name not in told], _HARDENED: structure.hardened}
    said = [why.format(parts=", ".join(names)) for why, names in left_out.items() if names and panels]
    return structure.model.parts[(told or structure.concrete)[0]].material, panels, said


def _at(tables: dict[str, Any], key: str, width: str, thickness: str) -> Any:
    table, *steps = key.split(".")
    value = tables[table]
    for step in steps:
        value = getattr(value, step.format(width=width, thickness=thickness), None)
    return value


def _impossible(case: Case) -> Iterator[Fault]:
    if "L_x" in case and _LONGEST < case["L_x"] < math.inf:
        remedy = "Give it in m, not in mm or cm; write inf for a structure without joints."
        yield Fault(case.keys["L_x"], f"is more than {_LONGEST:g} m", remedy, case["L_x"])
    for name, least, usual in (("alpha_T", 1e-6, "10e-6"), ("rho_c", 10.0, "25")):
        if name in case and case[name] < least:
            remedy = f"Give it in {INPUTS[name].unit}; concrete has about {usual}."
            yield Fault(case.keys[name], "is too small for concrete", remedy, case[name])
    for name, panel in case.panels.items():
        bar = getattr(case.design.bar_mm, panel.role) or _THINNEST_BAR
        if "c_nom" in case and 2 * (case["c_nom"] + 2 * bar / 1000) >= (thin := panel.least_thickness):
            message = f"leaves no room for a mesh of Ø{bar:g} on both faces of the {thin:g} m thick {panel.label.en}"
            thickness = case.keys[case.members[name]] if case.members else "the thickness"
            yield Fault("design.cover", message, f"Reduce it, or raise {thickness}.", case["c_nom"])


def _against_the_panels(case: Case) -> list[Fault]:
    """Given bars that do not fit, and a head that a stated class lacks or does not cover."""
    faults: list[Fault] = []
    for panel in case.panels.values():
        given = partial(bars_of, case.design, panel.parts, panel.role)
        for reading in (given, lambda h: list(by_class(case.design, h))):
            try:
                reading(panel.least_thickness)
            except InputError as error:
                faults += [fault for fault in error.faults if fault not in faults]
    return faults
