"""What the places, directions and faces of zones are called."""

import math

from ww_bridge.design.words import Text, say
from ww_bridge.design.zones import Found, Steel

PLACES = {
    "whole": say("all over"),
    "foot": say("foot"),
    "top": say("top"),
    "height": say("full height"),
    "opening": say("corner of an opening"),
    "rim": say("rim"),
    "middle": say("inner area"),
}


def shown(steel: Steel) -> Text:
    """As in "9.52 cm²/m, Ø16/150"."""
    if steel.bars is None:
        return say("no bars are enough")
    return say("{area} cm²/m, {bars}", area=round(steel.required, 2), bars=str(steel.bars))


def direction(member: Found, axis: int) -> Text:
    """Of the bars along one of a member's axes."""
    if not member["lies"]:
        return (say("horizontal"), say("vertical"))[axis]
    if (radial := _radial(member, member["axes"][axis])) is not None and not 0.3 < abs(radial) < 0.95:
        return say("radial") if abs(radial) > 0.5 else say("in rings")
    return say("along {way}", way=_way(member["axes"][axis]).lstrip("+"))


def faces(member: Found) -> list[Text]:
    """The side and the opposite one."""
    if member["lies"]:
        return [say("top", "face"), say("bottom", "face")][:: 1 if member["side"][2] > 0 else -1]
    if abs(radial := _radial(member, member["side"]) or 0.0) > 0.95:
        return [say("outside"), say("inside")][:: 1 if radial > 0 else -1]
    return [say("face {way}", way=_way([sign * x for x in member["side"]])) for sign in (1, -1)]


def size(member: Found, zone: Found) -> Text:
    """In m. In a round slab a zone is a ring."""
    if "radii_m" in zone:
        return say("r = {inner:.2f} to {outer:.2f}", inner=zone["radii_m"][0], outer=zone["radii_m"][1])
    length, height = zone["size_m"]
    return say("{length:.2f} × {height:.2f}", length="∞" if member["is_endless"] else length, height=height)


def _radial(member: Found, vector: list[float]) -> float | None:
    outwards = member.get("outwards")
    return sum(a * b for a, b in zip(outwards, vector, strict=True)) if outwards else None


def _way(vector: list[float]) -> str:
    """In plan, so a battered face is named as an upright one."""
    for name, component in zip("xy", vector, strict=False):
        if abs(component) > 0.999 * math.hypot(*vector[:2]):
            return ("+" if component > 0 else "−") + name
    return f"{math.degrees(math.atan2(vector[1], vector[0])) % 360:.0f}°"
