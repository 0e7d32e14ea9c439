"""A member with its zones, as the plain data of a drawing."""

from typing import Any

import numpy as np

from ww_bridge.design.zones import Found

_ROOM, _LEAST, _MARGIN = np.array([640, 160]), np.array([100, 70]), np.array([56, 14])
_THINNEST_ZONE = 5


def drawing(member: Found) -> dict[str, Any]:
    """Its rim, and for each zone a box or a ring."""
    return _round(member) if "radii_m" in member else _flat(member)


def _flat(member: Found) -> dict[str, Any]:
    """A slender member is drawn stouter than it is; its corners give the true size."""
    ends = np.array(member["outline"]).reshape(-1, 2)
    low, extent = ends.min(axis=0), np.ptp(ends, axis=0)
    size = np.maximum(extent * (_ROOM / extent).min(), _LEAST)

    def screen(places: Any) -> Any:
        return ((np.reshape(places, (-1, 2)) - low) / extent * size * (1, -1) + _MARGIN + (0, size[1])).round(1)

    def path(lines: list[list[float]]) -> str:
        return "".join("M{} {}L{} {}".format(*line) for line in screen(lines).reshape(-1, 4).tolist())

    boxes = []
    for zone in member["zones"]:
        corners = screen(zone["box"])
        sides = np.maximum(np.ptp(corners, axis=0), _THINNEST_ZONE)
        boxes.append((*(corners.mean(axis=0) - sides / 2).round(1), *sides.round(1), zone["axis"]))
    outline = member["outline"]
    steps = [line for line in outline if any(np.allclose(line, each[2:] + each[:2], atol=0.005) for each in outline)]
    return {
        "lines": path([line for line in outline if line not in steps]),
        "steps": path([line for line in steps if line[:2] < line[2:]]),
        "boxes": boxes,
        "size": size.round(1).tolist(),
        "low": low.tolist(),
        "high": (low + extent).tolist(),
        "axes": ["xyz"[int(np.abs(axis).argmax())] if np.abs(axis).max() > 0.99 else "" for axis in member["axes"]],
    }


def _round(member: Found) -> dict[str, Any]:
    """The whole slab, though only a sector is modelled."""
    radius, outer = _ROOM[1] / 2, member["radii_m"][1]
    x, y = (_MARGIN + radius).tolist()

    def circles(radii: list[float]) -> str:
        scaled = [round(each / outer * radius, 1) for each in radii if each]
        return "".join(f"M{x - r:.1f} {y}a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 {-2 * r} 0z" for r in scaled)

    rings = []
    for n, zone in enumerate(member["zones"]):
        at = np.mean(zone["radii_m"]) / outer * radius * np.exp(2j * np.pi * n / len(member["zones"]))
        rings.append((circles(zone["radii_m"]), round(x + at.real, 1), round(y - at.imag, 1), zone["axis"]))
    return {
        "lines": circles(member["radii_m"]),
        "boxes": [],
        "rings": rings,
        "size": [2 * radius] * 2,
        "low": [-outer] * 2,
        "high": [outer] * 2,
    }
