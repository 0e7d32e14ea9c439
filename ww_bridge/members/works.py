"""What the generators share that stand on `[ground]` and describe a structure member by member."""

from abc import abstractmethod
from itertools import pairwise
from typing import Any, Self

import numpy as np
from pydantic import Field, model_validator

from ww_bridge.members.dimensions import Overhang, Thickness
from ww_bridge.members.mirror import halved, pieces_of
from ww_bridge.members.pour import Pour, Tables, entries_of, poured
from ww_bridge.model import Cooling, Curing, Model, ServiceClimate
from ww_bridge.model.fresh import Fresh
from ww_bridge.schema import Hours, Table, refuse, validated
from ww_bridge.site.plan import Span


class Concreted(Table):
    """A member, which takes from its generator what it does not state itself."""

    material: str | None = Field(default=None, description="Its own concrete.")
    fresh_temperature: Fresh | None = Field(default=None, description="Its own.")
    curing: Curing | None = Field(default=None, description="Its own: the keys that differ from the generator's.")
    cooling: Cooling | None = Field(default=None, description="Its own: a spacing, and the other keys that differ.")


class BaseSlab(Concreted):
    """A slab on the ground."""

    thickness: Thickness = Field(description="Of the slab.")
    overhang: Overhang = Field(default=0.0, description="Beyond the walls' outer faces.")
    cast: Hours = Field(default=0.0, description="When it is cast.")


class TaperedWall(Concreted):
    """A wall that may grow thinner towards its top."""

    thickness: Thickness = Field(description="At its foot.")
    top_thickness: Thickness | None = Field(default=None, description="Makes it taper.")

    @model_validator(mode="after")
    def _tapers_upwards(self) -> Self:
        if self.least_thickness > self.thickness:
            raise refuse(
                "is more than the thickness at the foot", f"Give {self.thickness:g} m or less.", "top_thickness"
            )
        return self

    @property
    def least_thickness(self) -> float:
        """At its top."""
        return self.top_thickness or self.thickness

    def taper(self, side: str, height: float) -> Tables:
        """The key of its parts that moves that side, if it tapers."""
        add = round(self.thickness - self.least_thickness, 9)
        return {"taper": {side: {"z": (0.0, round(height, 9)), "add": (add, 0.0)}}} if add else {}


class Works(Pour):
    """A structure on the model's `[ground]`. The top of its slab or footing is at z = 0."""

    service: ServiceClimate | None = Field(default=None, description="Adds service life with late restraint.")

    @abstractmethod
    def _built(self, key: str, site: "Site") -> Tables:
        """The tables of the whole structure. Under `ground` stands its level."""

    def _completed(self, tables: Tables) -> Tables:
        """With whatever names the parts that symmetry has left."""
        return tables

    def tables(self, key: str, model: Model) -> Tables:
        """The plain tables, of a half or a quarter where all that the model states is symmetric."""
        climate, fresh = self.surroundings(key, model)
        tables = self._built(key, Site(self, key, model, climate, fresh))
        tables = self._completed(tables if "angle" in tables.get("symmetry", ()) else halved(tables, model))
        stated = model.ground.model_fields_set if model.ground else set()
        air = {"climate": climate, "transfer": self.curing.bare}
        tables["ground"] |= {name: value for name, value in air.items() if name not in stated}
        tables["probes"] = {
            f"{name}_core": _core(part, tables["symmetry"]) for name, part in tables["parts"].items() if "cast" in part
        }
        tables["assumed"] = self.defaults_taken(key) | tables.get("assumed", {})
        return tables | ({"service": self.service.model_dump()} if self.service else {})


class Site:
    """Makes the parts of a generator's members."""

    def __init__(self, works: Works, key: str, model: Model, climate: str, fresh: float) -> None:
        self._works, self._key, self._model, self._climate, self._fresh = works, key, model, climate, fresh

    def _curing(self, member: Concreted, more: Tables) -> Curing:
        """The member's own keys over the generator's. Each table is in order alone, but they may not fit together."""
        tables = (self._works.curing, member.curing or Curing())
        stated = {key: getattr(table, key) for table in tables for key in table.model_fields_set}
        steps = next(steps for steps, entry in entries_of(self._works, (self._key,)) if entry is member)
        return validated(Curing, stated | more, prefix=[*steps, "curing"])

    def part(self, member: Concreted, cast: float | None, spans: dict[str, Span], **curing: Any) -> Tables:
        """A box or a ring. One that is not cast has hardened, and is as warm as the air.

        A member's loops serve its own pour, so a hardened part has them only if the member itself is never cast.
        """
        fresh = self._fresh if member.fresh_temperature is None else member.fresh_temperature
        shape = {axis: (round(low, 9) + 0.0, round(high, 9) + 0.0) for axis, (low, high) in spans.items()}
        part: Tables = {"material": member.material or self._works.material, "ring" if "r" in spans else "box": shape}
        part |= {"temperature": self.hardened_temperature} if cast is None else {"cast": cast, "temperature": fresh}
        if member.cooling and (cast is not None or getattr(member, "cast", None) is None):
            part["cooling"] = member.cooling.model_dump(exclude_unset=True, exclude_none=True)
        return part | poured(self._curing(member, curing), self._climate)

    @property
    def hardened_temperature(self) -> float:
        """The air's daily mean at the start. Under weather from a file, that of the ground."""
        climate, ground = self._model.climates[self._climate], self._model.ground
        if climate.file is None:
            return round(float(climate.daily_mean(np.zeros(1))[0]), 3)
        return self._fresh if ground is None or ground.temperature is None else ground.temperature


def stacked(lengths: tuple[float, ...], start: float = 0.0) -> list[Span]:
    """From where to where each reaches, one after the other."""
    ends = (start + np.cumsum([0, *lengths])).round(9).tolist()
    return list(pairwise(ends))


def check_lifts(lifts: tuple[float, ...], casts: tuple[float, ...], what: str = "", key: str = "cast") -> None:
    """Refuse hours that do not fit those lifts."""
    if len(casts) != len(lifts):
        raise refuse(f"does not have {len(lifts)} hours", "Give one for each lift, from the bottom up.", key)
    for n in range(1, len(casts)):
        if casts[n] < casts[n - 1]:
            message = f"casts lift {n + 1}{what} at {casts[n]:g} h with nothing under it"
            raise refuse(message, f"Cast it at {casts[n - 1]:g} h or later, after lift {n}.", key)


def check_stands_on(name: str, cast: float, below: str, ready: float | None) -> None:
    """Refuse a member that is cast before the one that carries it. Both are keys of their generator."""
    if ready is not None and cast < ready:
        message = f"is cast at {cast:g} h with nothing under it: {below} follows at {ready:g} h"
        raise refuse(message, f"Give {name}.cast = {ready:g} or later.", name)


def _core(part: Tables, symmetry: Tables) -> list[float]:
    """The middle of the part's largest piece, with its mirror image."""
    pieces = pieces_of(part)
    spans = pieces[np.diff(pieces)[..., 0].prod(axis=1).argmax()]
    if "ring" in part:
        return [round(float(spans[0].mean()), 9) if spans[0, 0] else 0.0, 0.0, round(float(spans[2].mean()), 9)]
    planes: list[Any] = [symmetry.get(axis) for axis in "xyz"]
    return [at if at in span else round(sum(span) / 2, 9) for at, span in zip(planes, spans.tolist(), strict=True)]
