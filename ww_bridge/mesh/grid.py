"""The parts in their straight grid: how thick they are, and where they do not fit together."""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import combinations

import numpy as np

from ww_bridge.arrays import Floats, Mask
from ww_bridge.errors import Fault, InputError
from ww_bridge.mesh.mesh import TOLERANCE
from ww_bridge.mesh.solids import Joined, shared
from ww_bridge.mesh.tapers import straight_parts
from ww_bridge.model import Model
from ww_bridge.schema import key_text

MAX_PARTS = 200
_SLIVER = 1e-3  # m
_ENDLESS = 1000  # slices, so that the length never passes for a thickness


class Grid:
    """Axes count from 0 to 2: x, y and z, or r, angle and z. Raises `InputError` for parts that cannot be meshed."""

    def __init__(self, model: Model) -> None:
        if faults := _kind_faults(model):
            raise InputError(faults)
        self.model, self.axes = model, list(next(iter(model.parts.values())).spans)
        self.solids, self.bends = straight_parts(model)
        self.is_round = self.axes[0] == "r"
        radial = [end for solid in self.solids.values() for end in solid.spans.get("r", ())]
        self.reaches_axis = min(radial, default=1.0) < TOLERANCE
        self.metres = np.array([1.0, math.radians(max(radial)) if radial else 1.0, 1.0])
        """The length of one unit along each axis."""
        self.extents = {name: self.reach(solid.runs) for name, solid in self.solids.items()}
        """(pieces, 3): how far each part goes on through its pieces, in m and counting its mirror image."""
        if faults := [*self._thin_parts()] or [*self._misfits()]:
            raise InputError(faults)

    def thickness(self, name: str) -> float:
        """The part's smallest dimension in m."""
        return float(self.extents[name].min())

    def straightened(self, axis: int, position: float) -> float:
        """Where a plane of the model lies in the straight grid."""
        return next((bend.straightened(position) for bend in self.bends if bend.axis == self.axes[axis]), position)

    def mirrors(self, axis: int, positions: Floats | float) -> Mask:
        """Which positions lie on a plane of symmetry, or on the axis of a ring."""
        stated = [] if (name := self.axes[axis]) == "r" else self.model.symmetry.along(name)
        planes = [0.0] if name == "r" else [self.straightened(axis, plane) for plane in stated]
        return np.any(np.abs(np.subtract.outer(positions, planes)) < TOLERANCE, axis=-1)

    @cached_property
    def fine(self) -> list[str]:
        """The parts whose results matter: all but the soil."""
        materials = {name: self.model.materials[part.material] for name, part in self.model.parts.items()}
        return [name for name, material in materials.items() if material.e_modulus or material.heat] or list(materials)

    @cached_property
    def castings(self) -> list[Joined]:
        """Of those parts, what is cast at one time."""
        hours = {self.model.parts[name].cast for name in self.fine}
        return [Joined.of([self.solids[n] for n in self.fine if self.model.parts[n].cast == hour]) for hour in hours]

    def reach(self, runs: Floats) -> Floats:
        """From `Solid.runs` to `extents`."""
        mirrored = np.column_stack([self.mirrors(axis, runs[:, axis]).any(axis=1) for axis in range(3)])
        copies = np.where(mirrored, (_ENDLESS if self.model.symmetry.endless else 2, 2, 2), 1)
        return np.diff(runs)[..., 0] * self.metres * copies

    def _thin_parts(self) -> Iterator[Fault]:
        for name, solid in self.solids.items():
            key = key_text(["parts", name, "openings"] if solid.openings else ["parts", name])
            if not len(solid.pieces) and solid.openings:
                yield Fault(key, "leave nothing of the part", "Make them smaller, or remove the part.")
            elif solid.openings and self.thickness(name) < _SLIVER:
                yield Fault(key, "leave a piece thinner than 1 mm", "Let them end on the part's side, or further in.")
            elif not len(solid.pieces) or self.thickness(name) < _SLIVER:
                yield Fault(key, "is thinner than 1 mm", "Give its dimensions in m.")

    def _misfits(self) -> Iterator[Fault]:
        bent = [bend.axis for bend in self.bends]
        for (first, one), (second, other) in combinations(self.solids.items(), 2):
            if any(min(s[1], other.spans[a][1]) - max(s[0], other.spans[a][0]) < -1 for a, s in one.spans.items()):
                continue
            key = key_text(["parts", second, "ring" if self.is_round else "box"])
            spans = shared(one.boxes, other.boxes).reshape(-1, 3, 2)
            depths = (np.diff(spans)[..., 0] * self.metres).min(axis=1)
            if depths.max() > TOLERANCE:
                deepest = zip(self.axes, spans[depths.argmax()], strict=True)
                where = ", ".join(f"{axis} = {low:g} to {high:g}" for axis, (low, high) in deepest if axis not in bent)
                yield Fault(key, f"overlaps part '{first}' at {where}", "Let them touch, not overlap.")
            elif len(gaps := -depths[(depths > -_SLIVER) & (depths < -TOLERANCE)]):
                yield Fault(key, f"misses part '{first}' by {gaps.min():.2g} m", "Give both the same coordinate.")


def _kind_faults(model: Model) -> list[Fault]:
    if len(model.parts) > MAX_PARTS:
        return [Fault("parts", f"are more than the limit of {MAX_PARTS}", "Join those that are cast together.")]
    keys = [[name, "under" if part.under else "group"] for name, part in model.parts.items() if not part.spans]
    if keys:
        return [Fault(key_text(["parts", *key]), "needs a mesh file", "Add mesh.file.") for key in keys]
    if model.symmetry.endless and any(part.ring for part in model.parts.values()):
        return [Fault("symmetry.endless", "does not go with rings", "Model a sector between symmetry.angle.")]
    if len({part.ring is None for part in model.parts.values()}) > 1:
        return [Fault("parts", "mix boxes and rings", "Use one kind, or give your own mesh as mesh.file.")]
    return []
