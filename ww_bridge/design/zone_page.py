"""The steel by zone as a piece of a page, with each member drawn, and as lines of text."""

import math
from collections.abc import Iterator
from typing import Any

from ww_bridge.design import zone_words
from ww_bridge.design.reinforcement import Reinforcement
from ww_bridge.design.words import Language, Text, joined, say
from ww_bridge.design.zone_drawing import drawing
from ww_bridge.design.zones import MemberSteel, Steel, Zone, saving, thinnest

_OUTSIDE = say("{name}, {h} m: {bars} outside these zones")
_ALL_OVER = say("{name}, {h} m: no zone, so {bars} all over")
_FOR_LIFE = say("With the long term, which this run leaves out, the hand method gives {bars}.")


def zone_data(found: Reinforcement) -> dict[str, Any]:
    """What `templates/design/zones.html` shows, as plain data and messages."""
    return {
        "edition": found.design.edition if found.design.rule == "en1992" else None,
        "rule": found.design.rule,
        "yield_strength": found.design.yield_strength,
        "reservations": found.reservations,
        "members": [_member(member) for member in found.members],
    }


def _member(member: MemberSteel) -> dict[str, Any]:
    faces = [(face, n) for n, zone in enumerate(member.zones) for face in zone.faces]
    heaviest = max(faces, key=lambda pair: pair[0].required, default=None)
    allowed = member.allowed and say("Allowed width: {ground}.", ground=member.allowed.ground)
    return {
        "name": member.name,
        "thickness": member.found["thickness_m"],
        "least": thinnest(member.found),
        "plan": drawing(member.found),
        "directions": [zone_words.direction(member.found, axis) for axis in (0, 1)],
        "faces": zone_words.faces(member.found)[:: _order(member)],
        "zones": [_zone(member, zone) for zone in member.zones],
        "heaviest": heaviest and {"zone": heaviest[1], "steel": zone_words.shown(heaviest[0])},
        "is_whole": member.is_whole and member.given_bars_hold,
        "elsewhere": zone_words.shown(member.elsewhere),
        "notes": [text for text in (allowed, saving(member), for_life(member)) if text],
    }


def _order(member: MemberSteel) -> int:
    """Whichever side was searched, the top or the side that looks along an axis comes first."""
    return 1 if max(member.found["side"], key=abs) > 0 else -1


def _zone(member: MemberSteel, zone: Zone) -> dict[str, Any]:
    found = zone.found
    return {
        "place": zone_words.PLACES[found["place"]],
        "axis": found["axis"],
        "kind": say("end restraint") if found["kind"] == "end" else say("edge restraint"),
        "size": zone_words.size(member.found, found),
        "index": found["index"],
        "strain": 1e6 * max(max(stage["strain"]) for stage in found["stages"]),
        "strength": max(stage["strength_MPa"] for stage in found["stages"]),
        "is_loaded": zone.is_loaded,
        "faces": [
            {
                "steel": zone_words.shown(face),
                "has_bars": bool(face.bars),
                "given": _given(member, face),
                "too_wide": (face.given_width or 0) > zone.allowed,
            }
            for face in zone.faces[:: _order(member)]
        ],
    }


def zone_lines(found: Reinforcement, language: Language) -> Iterator[tuple[int, str]]:
    """The same for the terminal, each line with its depth."""
    for member in found.members:
        pattern = _OUTSIDE if member.zones else _ALL_OVER
        line = pattern.format(name=member.name, h=member.found["thickness_m"], bars=zone_words.shown(member.elsewhere))
        yield 0, line.to(language)
        for n, zone in enumerate(member.zones, 1):
            yield 1, f"{n} {_zone_line(member, zone).to(language)}"
        yield from ((1, text.to(language)) for text in (saving(member), for_life(member)) if text)


def for_life(member: MemberSteel) -> Text | None:
    """Where the run is shorter than the structure's life."""
    if member.by_hand_for_life is None or member.by_hand_for_life == member.by_hand:
        return None
    return _FOR_LIFE.format(bars=zone_words.shown(member.by_hand_for_life))


def _zone_line(member: MemberSteel, zone: Zone) -> Text:
    faces = [
        say("{side} {bars}{given}", side=side, bars=zone_words.shown(face), given=_given(member, face))
        for side, face in zip(zone_words.faces(member.found), zone.faces, strict=False)
    ]
    place, way = zone_words.PLACES[zone.found["place"]], zone_words.direction(member.found, zone.found["axis"])
    steel = joined(faces, "; ") if faces else say("not designed")
    size = zone_words.size(member.found, zone.found)
    return say("{place}, {way}, {size} m: {steel}", place=place, way=way, size=size, steel=steel)


def _given(member: MemberSteel, face: Steel) -> Text | str:
    if face.given_width is None:
        return ""
    if math.isinf(face.given_width):
        return say(" ({bars} yield)", bars=str(member.given))
    return say(" ({bars}: {w} mm)", bars=str(member.given), w=round(face.given_width, 3))
