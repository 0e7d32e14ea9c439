"""The verdicts of the rules for crack width, and what their reader must know."""

import math
from collections.abc import Iterator

from ww_bridge.design.case import Case
from ww_bridge.design.method import Width
from ww_bridge.design.panel import Panel
from ww_bridge.design.rules.check import Check
from ww_bridge.design.words import Text, capital, say

_NONE_FIT = say(
    "{member}: no bars that fit into one layer keep a crack within {allowed} mm. Thicken it, or lessen the restraint."
)
_YIELDS = say(
    "{member}: {bars} is below the minimum steel of {minimum} cm²/m, so it yields and limits no crack.{needed}"
)
_WITHIN = say("{member}: {bars} gives {w} mm.")
_TOO_WIDE = say("{member}: {bars} gives {w} mm, more than the allowed {allowed} mm.{needed}")
_NEEDED = say(" Of such bars it needs {steel} cm²/m.")
_SLAB = say(
    "The slab is taken as held at its ends, as pits or piles would hold it. design.restraint.kind changes that."
)
_WALL = say(
    "The wall's greatest horizontal steel is carried over its whole height. Openings and corners are not covered."
)
_INNER = say("Inner walls are designed as if the water stood against them too.")
_VARIES = say("Where the thickness varies, the steel is for the greatest, and the allowed width for the least.")
_DROP = say(
    "T_1 is CIRIA's for C30/37 of CEM I in plywood in summer, raised for more heat and extrapolated beyond 2 m. Give "
    "design.restraint.temperature_drop if it is known."
)
_EDITION = say(
    "Minimum steel and crack widths follow EN 1992-1-1:2023. The concrete's values and its shrinkage follow the "
    "edition of 2004."
)
_BY_FORCE = say(
    "Steel for the cracking force (end restraint, and all of din) depends on neither the degree nor the drop."
)
_SLOW = say("The 0.85 for slow hardening holds only if the drawings ask for f_cm2/f_cm28 ≤ 0.3.")


def verdict(panel: Panel, width: Width, check: Check, required: float) -> Text:
    """Of one panel, which needs `required` cm²/m of its bars."""
    values: dict[str, str | Text] = {"member": capital(panel.label), "bars": str(width.bars)}
    values["needed"] = _NEEDED.format(steel=required) if math.isfinite(required) else ""
    if width.bars is None:
        return _NONE_FIT.format(allowed=width.allowed, **values)
    if math.isinf(width.mm):
        return _YIELDS.format(minimum=check.minimum, **values)
    return (_WITHIN if width.holds else _TOO_WIDE).format(w=width.mm, allowed=width.allowed, **values)


def notes(rule: str, case: Case) -> Iterator[Text]:
    """Where a blanket figure stands in for the structure, or an input has no effect."""
    restraint = case.design.restraint
    kinds = {restraint.kind or panel.kind for panel in case.panels.values()}
    if (rule, case.design.edition) == ("en1992", 2023):
        yield _EDITION
    if any(panel.lies for panel in case.panels.values()) and restraint.kind is None and rule != "din":
        yield _SLAB
    if not all(panel.lies for panel in case.panels.values()):
        yield _WALL
    if any(panel.is_inner for panel in case.panels.values()):
        yield _INNER
    if any(panel.least_thickness < panel.thickness for panel in case.panels.values()):
        yield _VARIES
    if restraint.temperature_drop is None and (rule == "ciria" or (rule == "en1992" and "edge" in kinds)):
        yield _DROP
    if (restraint.degree, restraint.temperature_drop) != (None, None) and (rule == "din" or "end" in kinds):
        yield _BY_FORCE
    if rule == "din" and case.design.hardening_speed == "slow":
        yield _SLOW


def other_diameter(name: str) -> Text:
    """The bar that the model names is too thin."""
    return say("Bars of design.bar_mm.{name} are not enough at any spacing, so others are chosen.", name=name)
