"""The pours of a plain model: what is cast together, how it is protected, and what the run found in it."""

from collections.abc import Iterator, Mapping
from typing import Any

from ww_bridge.messages import Message, joined, say
from ww_bridge.model import Exposure, Model, Part, Surface

_FIGURES = {
    "peak_temperature": "peak_temperature_C",
    "temperature_difference": "temperature_difference_K",
    "crack_index": "crack_index",
}


def pours(model: Model, summary: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Parts of one material, hour and temperature count as one, in the order of casting."""
    alike: dict[tuple[float | None, str, float], list[str]] = {}
    for name, part in sorted(model.parts.items(), key=lambda entry: (entry[1].cast is not None, entry[1].cast)):
        alike.setdefault((part.cast, part.material, float(part.temperature)), []).append(name)
    steel = summary["minimum_steel"]["parts"]
    hardened = sum(cast is None for cast, *_ in alike)
    return [
        {
            "number": None if cast is None else n - hardened,
            "label": _label(None if cast is None else n - hardened, names),
            "parts": names,
            "material": material,
            "cast": cast,
            "temperature": temperature,
            "thickness": sorted({round(steel[name]["thickness_m"], 2) for name in names if name in steel}),
            "protection": [] if cast is None else _protection(model, names, cast),
            **_largest(summary, names),
        }
        for n, ((cast, material, temperature), names) in enumerate(alike.items(), 1)
    ]


def part_rows(model: Model) -> list[tuple[str, str, Message]]:
    """The name, the material and the extent of each part of a plain model."""
    return [
        (name, part.material, joined(_spans(part.spans), "; ") if part.spans else say("group {name}", name=part.group))
        for name, part in model.parts.items()
    ]


def _spans(spans: Mapping[str, tuple[float, float]]) -> Iterator[Message]:
    for axis, (low, high) in spans.items():
        yield say("{axis} {low:g} to {high:g}", axis=say("angle") if axis == "angle" else axis, low=low, high=high)


def _label(number: int | None, names: list[str]) -> str:
    short = ", ".join(names if len(names) < 3 else [names[0], "…"])
    return f"{number}: {short}" if number else short


def _largest(summary: Mapping[str, Any], names: list[str]) -> dict[str, Any]:
    """Each figure with its hour, or None."""
    parts = [summary["parts"][name] for name in names if name in summary["parts"]]
    found = {key: [(part[column], part[f"{key}_at"]) for part in parts] for key, column in _FIGURES.items()}
    cuts = [*summary.get("search", ()), *summary["sections"].values()]
    indices = [(cut["macro_crack_index"], cut["macro_crack_index_at"]) for cut in cuts]
    found["macro_crack_index"] = [(value, at) for value, at in indices if at and at["part"] in names]
    return {key: max(((value, at["time_h"]) for value, at in own if at), default=None) for key, own in found.items()}


def _protection(model: Model, names: list[str], cast: float) -> list[tuple[Message, Message]]:
    """Each course of the heat transfer, with its faces. Those unlike most of their kind come last, by name."""
    kinds: dict[str, dict[Message, list[str]]] = {}
    for exposure in model.exposures:
        for face in exposure.faces:
            if kind := _kind(face, {name: model.parts[name] for name in names}, model):
                kinds.setdefault(kind, {}).setdefault(joined(_steps(exposure, cast), "; "), []).append(face)
    usual: dict[Message, list[str]] = {}
    others = []
    for kind, courses in kinds.items():
        (course, _), *rest = sorted(courses.items(), key=lambda each: -len(each[1]))
        usual.setdefault(course, []).append(kind)
        others += [(say("but {faces}", faces=joined(faces)), own) for own, faces in rest]
    return [*((joined(own), course) for course, own in usual.items()), *others]


def _kind(face: str, parts: Mapping[str, Part], model: Model) -> str | None:
    """What a face is called, if it is of those parts. A group of a mesh file may be of any part."""
    if face in parts:
        return say("all faces")
    name, _, side = face.rpartition(".")
    if name in parts:
        return {"z+": say("top faces"), "z-": say("soffits")}.get(side, say("sides"))
    is_group = face not in model.parts and name not in model.parts
    return face if is_group and any(part.group for part in parts.values()) else None


def _steps(exposure: Exposure, cast: float) -> Iterator[Message]:
    periods = exposure.periods
    for (_, value), end in zip(periods, [*(hour for hour, _ in periods[1:]), None], strict=True):
        if end is None:
            is_only = len(periods) == 1 or periods[-1][0] <= cast
            yield (
                say("{transfer} throughout", transfer=_cover(value))
                if is_only
                else say("then {transfer}", transfer=_cover(value))
            )
        elif end > cast:
            yield say("{transfer} until {hours:g} h", transfer=_cover(value), hours=round(end - cast, 6))


def _cover(value: float | Surface) -> Message:
    if not isinstance(value, Surface):
        return say("{value:g}", value=value)
    layers = [say("{mm:g} mm with λ = {k:g}", mm=1000 * each.thickness, k=each.conductivity) for each in value.layers]
    cover = joined(layers, " + ") if layers else say("bare")
    if value.wind == "climate":
        return say("{cover} in the climate's wind", cover=cover)
    return say("{value:.3g} ({cover}, wind {wind:g} m/s)", value=value.coefficient, cover=cover, wind=value.wind)
