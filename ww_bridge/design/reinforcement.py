"""The reinforcement of a simulated structure: all its members, what that rests on, and how it is told."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ww_bridge.design import widths
from ww_bridge.design.panel import Panel
from ww_bridge.design.plain import finite
from ww_bridge.design.structure import Structure
from ww_bridge.design.words import Language, Text, joined, say
from ww_bridge.design.zone_doubts import of_a_member, of_the_run, without_zone
from ww_bridge.design.zone_words import PLACES, direction, faces, shown
from ww_bridge.design.zones import Found, MemberSteel, Steel, Zone, member_steel, saving
from ww_bridge.model import Model
from ww_bridge.model.design import Design


@dataclass(frozen=True)
class Reinforcement:
    """By `design.rule`."""

    design: Design
    members: list[MemberSteel]
    reservations: list[Text]
    """Why it may not be enough, without full stops."""

    def to_dict(self, language: Language = "en") -> dict[str, Any]:
        """Plain data."""
        return {
            "rule": self.design.rule,
            "reservations": [text.to(language) for text in self.reservations],
            "in_brief": [text.to(language) for text in self.in_brief()],
            "members": [_member(member) for member in self.members],
        }

    @property
    def is_whole(self) -> bool:
        """Whether it has bars for all that the run has checked, and those that are given hold."""
        return bool(self.members) and all(member.is_whole and member.given_bars_hold for member in self.members)

    @property
    def headline(self) -> Text:
        """What it is, and whether it is complete."""
        return (_BY_ZONE if self.is_whole else _NOT_WHOLE).format(rule=self.design.rule)

    def in_brief(self) -> Iterator[Text]:
        """For the terminal: each member's heaviest zone."""
        for member in self.members:
            faces = [(face, zone) for zone in member.zones for face in zone.faces]
            text = say("{name}: {bars}", name=member.name, bars=shown(member.elsewhere))
            if faces:
                face, zone = max(faces, key=lambda pair: pair[0].required)
                words = {"place": PLACES[zone.found["place"]], "way": direction(member.found, zone.found["axis"])}
                text = _HEAVIEST.format(text=text, count=len(member.zones), bars=shown(face), **words)
            yield joined(filter(None, [say("{text}.", text=text), saving(member)]), " ")


def reinforce(summary: Mapping[str, Any], model: Model, panels: Iterable[Panel] | None = None) -> Reinforcement:
    """From a run's summary, for the `[design]` of that model or of one that differs in nothing else.

    `panels` tell the hand method what each wall stands on. Left out, they are told from the model's parts.
    """
    design, in_service = model.design or Design(), bool(summary["service"])
    design = design.model_copy(update={"rule": design.governing_rule})
    reservations = list(of_the_run(summary, model))
    if keys := widths.lacking(design):
        return Reinforcement(design, [], [_LACKING.format(keys=", ".join(keys))])
    panels = Structure(model).panels.values() if panels is None else panels
    walls = {name: panel for panel in panels if not panel.lies for name in panel.parts or [panel.role]}
    none_is_cast = not any(found["is_cast"] for found in summary["members"])
    members = [
        member_steel(found, design, model.materials[found["material"]], _wall_of(found, walls), in_service=in_service)
        for found in summary["members"]
        if found["is_cast"] or found["zones"] or none_is_cast
    ]
    own = [text for member in members for text in of_a_member(member, design)]
    known = {"slab", "wall", *(name for found in summary["members"] for name in found["parts"])}
    own += [_UNUSED.format(name=name) for name in design.bars if name not in known]
    return Reinforcement(design, members, list(dict.fromkeys([*own, *without_zone(summary), *reservations])))


def _wall_of(found: Found, walls: Mapping[str, Panel]) -> Panel | None:
    return None if found["lies"] else next((walls[name] for name in found["parts"] if name in walls), None)


def _member(member: MemberSteel) -> dict[str, Any]:
    weights = member.kg_per_m2() or (None, None)
    return {
        "parts": member.found["parts"],
        "elsewhere": _steel(member.elsewhere),
        "zones": [_zone(member.found, zone) for zone in member.zones],
        "by_hand": member.by_hand and _steel(member.by_hand),
        "kg_per_m2": dict(zip(("by_zone", "by_hand"), weights, strict=True)),
    }


def _zone(member: Found, zone: Zone) -> dict[str, Any]:
    return {key: zone.found[key] for key in ("place", "kind", "box", "size_m", "radii_m") if key in zone.found} | {
        "direction": direction(member, zone.found["axis"]).en,
        "allowed_width_mm": zone.allowed,
        "faces": {name.en: _steel(face) for name, face in zip(faces(member), zone.faces, strict=False)},
    }


def _steel(steel: Steel) -> dict[str, Any]:
    given = {} if steel.given_width is None else {"width_with_given_bars_mm": finite(steel.given_width)}
    return {"required_cm2_per_m": finite(steel.required), "bars": steel.bars and str(steel.bars)} | given


_BY_ZONE = say("Steel by zone from the run, by {rule}.")
_NOT_WHOLE = say("The steel by zone from the run, by {rule}, is not complete, or not enough.")
_HEAVIEST = say("{text} outside the zones; of {count}, the heaviest has {bars} ({place}, {way})")
_LACKING = say("No bars can be given without {keys}")
_UNUSED = say("design.bars.{name} names no part that was checked")
