"""Checks across the tables of a model that need no mesh."""

from ww_bridge.errors import Fault, suggest
from ww_bridge.laws.creep import EffectiveModulusCreep
from ww_bridge.laws.setting import age_at_degree, setting_by_heat
from ww_bridge.laws.tested import TabulatedHardening
from ww_bridge.messages import about, either, joined, say
from ww_bridge.messages.dates import rounded_hours
from ww_bridge.model import Material, Model, Part
from ww_bridge.problem.findings import Findings
from ww_bridge.problem.timegrid import SAME_TIME, stated_end
from ww_bridge.schema import key_text

_HARDLY_ANY_HEAT = 0.05  # half the degree of hydration at which the richest mixes set (Turner 2011, 2.7, at w/b = 0.25)
_STIFF = 0.1  # of the stated modulus


def check_tables(model: Model, findings: Findings) -> None:
    """Note what contradicts itself, and what the user should know. The weather files are read on the way."""
    for name, part in model.parts.items():
        _check_part(model, name, part, findings)
    for name in model.stripping.strength_of if model.stripping else ():
        if name not in model.parts:
            key = key_text(["stripping", "strength_of", name])
            findings.faults.append(Fault(key, "is not a part", suggest(name, model.parts)))
    used = {part.material: model.materials[part.material] for part in model.parts.values()}
    for name, material in used.items():
        findings.warnings += [about(key_text(["materials", name]), text) for text in _cautions(material)]
    for name in dict.fromkeys(part.material for part in model.parts.values() if part.cast is not None):
        findings.warnings += [about(key_text(["materials", name]), text) for text in stiff_too_early(used[name])]
    _check_creep(model, used, findings)
    if unchecked := [name for name, part in model.parts.items() if not part.checked]:
        findings.warnings.append(
            say("These parts count as neighbours only, and are not checked: {unchecked}.", unchecked=joined(unchecked))
        )


def _check_part(model: Model, name: str, part: Part, findings: Findings) -> None:
    material = model.materials[part.material]

    def lacks(key: str, why: str) -> None:
        if getattr(material, key) is None:
            findings.faults.append(
                Fault(key_text(["materials", part.material, key]), f"is missing, but {why}", "Add it.")
            )

    if part.cast is not None:
        if material.heat or material.hardening or material.shrinkage or material.creep:
            lacks("activation_energy", f"part '{name}' is cast")
        if (end := stated_end(model)) and part.cast >= end - 2 * SAME_TIME:
            message = f"is not before the end at {end:g} h"
            findings.faults.append(Fault(key_text(["parts", name, "cast"]), message, "Raise time.end.", part.cast))
        needed = ("hardening",) if part.follows else ("heat", "hardening")
        if material.e_modulus and (absent := [key for key in needed if not getattr(material, key)]):
            findings.warnings.append(
                say(
                    "Part '{name}' is cast, but its material has no law of {absent}.",
                    name=name,
                    absent=either(absent),
                )
            )
    if material.e_modulus and model.self_weight:
        lacks("unit_weight", "self_weight is true")
    if material.e_modulus and material.tensile_strength is None and not material.ground:
        findings.warnings.append(
            say("Part '{name}' is not checked for cracks: its material has no tensile_strength.", name=name)
        )


def _cautions(material: Material) -> list[str]:
    laws = material.creep, material.shrinkage, material.hardening
    found = [text for law in laws for text in getattr(law, "cautions", list)()]
    if isinstance(table := material.hardening, TabulatedHardening):
        for key, tested in table.mature_values().items():
            if abs((factor := getattr(material, key) / tested) - 1) > 0.005:
                found.append(
                    say(
                        "{key} is not the table's {tested:g} MPa at 28 days, so every tested value is multiplied by "
                        "{factor:.3g}. Leave it out to take the tests as they are.",
                        key=key,
                        tested=tested,
                        factor=factor,
                    )
                )
    if isinstance(material.creep, EffectiveModulusCreep):
        found.append(say("the effective modulus holds only for the case and the step size that it was calibrated to."))
    if material.heat and (rise := material.heat.total / material.heat_capacity) > 90:
        found.append(
            say("its heat would warm it by {rise:.0f} K. Check that heat_capacity is per m³, not per tonne.", rise=rise)
        )
    return found


def stiff_too_early(material: Material) -> list[str]:
    """A warning if it is."""
    if material.hardening is None or material.heat is None or not material.heat.total:
        return []
    age = age_at_degree(material.heat, _HARDLY_ANY_HEAT)
    if (share := float(material.share("modulus", age))) <= _STIFF:
        return []
    return [
        say(
            "it is stiff before it can have set, with {share:.0f} % of its modulus at {age:g} h, when only "
            "{hardly_any_heat:g} % of its heat is out. Warming then builds up compression that hides later "
            "tension, so the indices may be too low. Give hardening.setting, from a test or, by its heat, "
            "{setting:g} h.",
            share=100 * share,
            age=rounded_hours(age),
            hardly_any_heat=100 * _HARDLY_ANY_HEAT,
            setting=setting_by_heat(material.heat),
        )
    ]


def _check_creep(model: Model, used: dict[str, Material], findings: Findings) -> None:
    creeping = {name: material.creep for name, material in used.items() if material.creep}
    if not creeping:
        return
    first = key_text(["materials", next(iter(creeping)), "creep"])
    for name, section in model.sections.items():
        if section.is_relaxed:
            message = f"would count creep twice, together with {first}"
            remedy = "Keep one: remove the creep law, or the relaxation factors (in a generator, relaxation = false)."
            findings.faults.append(Fault(key_text(["sections", name, "relaxation"]), message, remedy))
    if len({isinstance(law, EffectiveModulusCreep) for law in creeping.values()}) > 1:
        remedy = "Use one of the two for all materials."
        findings.faults.append(Fault(first, "mixes the effective modulus with viscoelastic creep", remedy))
