"""Steel by zone and face, from the zones that a run has found, beside what the same rule asks for by hand."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, cast

from ww_bridge.design import widths
from ww_bridge.design.bars import KG_PER_CM2_M, Bars, mesh_for
from ww_bridge.design.minimum import a_s_surface, minimum_steel
from ww_bridge.design.panel import Panel
from ww_bridge.design.rules.check import YIELD_STRENGTH
from ww_bridge.design.words import Text, say
from ww_bridge.errors import Fault, InputError
from ww_bridge.model import Material
from ww_bridge.model.design import Design

_LOADED = 0.5
"""A zone that has this share of its stress from self-weight is under load, which a crack does not relieve."""

Found = Mapping[str, Any]
"""A member or a zone, as in `summary.json`."""


@dataclass(frozen=True)
class Steel:
    """In cm²/m on one face, in one direction."""

    required: float
    bars: Bars | None
    """None if no bars give it."""
    given_width: float | None = None
    """In mm, with the bars of `design.bars`; infinite if they yield."""


@dataclass(frozen=True)
class Zone:
    """Its steel on the member's side, and opposite; empty if the rules do not cover it."""

    found: Found
    faces: tuple[Steel, ...]
    allowed: float

    @property
    def is_loaded(self) -> bool:
        """Whether it cracks from its weight rather than from restraint."""
        return _is_loaded(self.found)


@dataclass(frozen=True)
class MemberSteel:
    """A wall or a slab."""

    found: Found
    elsewhere: Steel
    zones: list[Zone] = field(default_factory=list)
    allowed: widths.Allowed | None = None
    given: Bars | None = None
    by_hand: Steel | None = None
    """Over as long a time as the run covers: along a wall, or both ways in a slab."""
    by_hand_for_life: Steel | None = None
    fault: Fault | None = None
    """Why it has no steel for its zones."""

    @property
    def name(self) -> str:
        """Its parts, and its place if another member has the same."""
        return cast(str, self.found["name"])

    @property
    def index(self) -> float:
        """The highest stress over strength of its zones."""
        return max((zone.found["index"] for zone in self.zones), default=0.0)

    @property
    def is_whole(self) -> bool:
        """Whether every zone has bars on both faces."""
        designed = all(zone.faces and all(face.bars for face in zone.faces) for zone in self.zones)
        return designed and not self.fault

    @property
    def cracks_too_widely(self) -> bool:
        """With the given bars, in any zone."""
        return any((face.given_width or 0) > zone.allowed for zone in self.zones for face in zone.faces)

    @property
    def given_bars_hold(self) -> bool:
        """True without any."""
        return self.given is None or (self.given.area >= self.elsewhere.required and not self.cracks_too_widely)

    def kg_per_m2(self) -> tuple[float, float] | None:
        """Of the bars on both faces and in both directions, without laps: by zone, and by hand."""
        if not (self.by_hand and self.by_hand.bars and self.elsewhere.bars and self.is_whole):
            return None
        least = self.elsewhere.bars.area
        total, hand = 4 * least, max(self.by_hand.bars.area, least)
        for zone in self.zones:
            share = _share(zone.found, self.found)
            total += share * sum(max(face.bars.area - least, 0) for face in zone.faces if face.bars)
        return KG_PER_CM2_M * total, KG_PER_CM2_M * 2 * (hand + (hand if self.found["lies"] else least))


def member_steel(
    found: Found, design: Design, material: Material, wall: Panel | None, *, in_service: bool
) -> MemberSteel:
    """Input that does not suit this member is noted, not raised: it must not cost a finished run."""
    thickness = found["thickness_m"]
    strengths = material.tensile_strength or 0.0, design.yield_strength or YIELD_STRENGTH
    least = minimum_steel(thickness, *strengths) if found["lies"] else a_s_surface(1000 * thickness, *strengths)
    elsewhere = Steel(least, mesh_for(least))
    try:
        allowed = widths.allowed_width(design, thinnest(found))
        given = widths.bars_of(design, found["parts"], "slab" if found["lies"] else "wall", thinnest(found))
        if not allowed.through_cracks:
            zones = [Zone(zone, (), 0.0) for zone in found["zones"]]
            return MemberSteel(
                found, elsewhere, zones, allowed, given, fault=_no_cracks(found, allowed) if zones else None
            )
        diameter = _diameter(found, design)
        zones = [
            _zone(zone, design, elsewhere, diameter, given if found["lies"] or not zone["axis"] else None)
            for zone in found["zones"]
        ]
        alike, for_life = (_by_hand(found, design, material, wall, late=late) for late in (in_service, True))
        return MemberSteel(found, elsewhere, zones, allowed, given, alike, for_life)
    except InputError as error:
        return MemberSteel(found, elsewhere, [Zone(zone, (), 0.0) for zone in found["zones"]], fault=error.faults[0])


def thinnest(found: Found) -> float:
    """In m: what the water has to pass, and so what the allowed width follows from. The steel is for the thickest."""
    return float(found.get("least_thickness_m", found["thickness_m"]))


def _share(zone: Found, member: Found) -> float:
    """Of the member's area."""
    if "radii_m" in zone:
        own, whole = (outer**2 - inner**2 for inner, outer in (zone["radii_m"], member["radii_m"]))
        return float(own / whole)
    x0, y0, x1, y1 = zone["box"]
    return float(min((x1 - x0) * (y1 - y0) / member["area_m2"], 1))


def _is_loaded(zone: Found) -> bool:
    return any(stage["by_weight"] > _LOADED for stage in zone["stages"])


def _zone(found: Found, design: Design, least: Steel, diameter: float | None, given: Bars | None) -> Zone:
    allowed, faces = widths.allowed_width(design, thinnest(found)).mm, []
    for face in () if _is_loaded(found) else (0, 1):
        stages = tuple(
            widths.Stage(stage["strain"][face], stage["strength_MPa"], stage["modulus_MPa"], stage["early"])
            for stage in found["stages"]
            if stage["strain"][face] > 0
        )
        tension = widths.Tension(found["thickness_m"], design.restraint.kind or found["kind"], stages)
        required, bars = widths.bars_for(design.rule, design, tension, allowed, diameter, least.required)
        width = widths.crack_width(design.rule, design, tension, given) if given and stages else None
        faces.append(Steel(required, bars, width))
    return Zone(found, tuple(faces), allowed)


def _by_hand(found: Found, design: Design, material: Material, wall: Panel | None, *, late: bool) -> Steel | None:
    if not found["is_cast"]:
        return None
    design = design.model_copy(update={"restraint": design.restraint.model_copy(update={"late": late})})
    held = found["lies"] or any((zone["axis"], zone["kind"]) == (0, "end") for zone in found["zones"])
    held, base = (held or wall.kind == "end", wall.base) if wall else (held, None)
    length, height = (
        sorted(found["size_m"], reverse=True) if found["lies"] and not found["is_endless"] else found["size_m"]
    )
    size = found["thickness_m"], height, math.inf if found["is_endless"] else length
    kind: widths.Kind = "end" if held else "edge"
    how = {"lies": found["lies"], "diameter": _diameter(found, design), "base": base, "thinnest": thinnest(found)}
    return Steel(*widths.by_hand(design.rule, design, material, *size, kind=kind, **how))


def _diameter(found: Found, design: Design) -> float | None:
    return design.bar_mm.slab if found["lies"] else design.bar_mm.wall


def _no_cracks(found: Found, allowed: widths.Allowed) -> Fault:
    index = max(zone["index"] for zone in found["zones"])
    message = say(
        "{ground}, but '{name}' may have them: its stress is {index:.2f} of its strength",
        ground=allowed.ground,
        name=found["parts"][0],
        index=index,
    )
    return Fault(
        allowed.key, message, say("Lower the restraint, or choose a class that lets cracks heal or be sealed.")
    )


def saving(member: MemberSteel) -> Text | None:
    """What the run saves or adds against the hand method."""
    if (weights := member.kg_per_m2()) is None or member.by_hand is None:
        return None
    ours, theirs = weights
    share = round(100 * abs(ours / theirs - 1))
    change = (_SAVES if ours <= theirs else _ADDS).format(share=share) if share else say("the same")
    hand = round(max(member.by_hand.required, member.elsewhere.required), 2)
    return _COMPARED.format(hand=hand, ours=round(ours, 1), theirs=round(theirs, 1), change=change)


_COMPARED = say(
    "By hand the same rule asks for {hand} cm²/m all over. The bars weigh {ours} kg/m² in place of {theirs}: {change}."
)
_SAVES = say("the run saves {share} %")
_ADDS = say("the run adds {share} %")
