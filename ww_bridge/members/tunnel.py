"""One block of a cut-and-cover tunnel."""

from typing import Self

from pydantic import Field, model_validator

from ww_bridge.errors import Fault
from ww_bridge.members.dimensions import Height, Thickness
from ww_bridge.members.endless import MayBeEndless
from ww_bridge.members.pour import Tables
from ww_bridge.members.works import BaseSlab, Concreted, Site, Works, check_stands_on
from ww_bridge.messages import say
from ww_bridge.model import Model
from ww_bridge.schema import Flag, Hours, Length, Number, refuse
from ww_bridge.site.plan import Span


class TunnelWalls(Concreted):
    """The walls of a tunnel."""

    thickness: Thickness = Field(description="Of an outer wall.")
    middle: Thickness | None = Field(default=None, description="Adds a wall of this thickness between two tubes.")
    cast: Hours = Field(description="When they are cast.")


class TunnelRoof(Concreted):
    """The roof of a tunnel, on falsework."""

    thickness: Thickness = Field(description="Between the haunches.")
    cast: Hours = Field(description="When it is cast; the walls' hour makes one pour of both.")
    striking: Number = Field(description="Hours after its pour at which the falsework is struck.")
    haunch: tuple[Length, Length] | None = Field(default=None, description="Length and depth, at the outer walls.")

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        if self.striking < 0.01:
            raise refuse("does not come after casting", "Give hours after the roof's pour, such as 168.", "striking")
        if self.haunch and self.haunch[1] > self.haunch[0]:
            raise refuse("is deeper than it is long", "Write [length, depth], in m.", "haunch")
        return self


class Tunnel(MayBeEndless, Works):
    """A closed frame from x = 0 to its length, around y = 0: `slab`, `wall_1`, `wall_2`, `middle_wall` and `roof`."""

    width: Length = Field(description="Clear, between the outer walls.")
    height: Height = Field(description="Clear, between slab and roof.")
    slab: BaseSlab = Field(description="The slab.")
    walls: TunnelWalls = Field(description="The walls.")
    roof: TunnelRoof = Field(description="The roof.")
    previous_block: Flag = Field(
        default=True, description="It is bonded to a hardened block at x < 0. False for movement joints at both ends."
    )

    @model_validator(mode="after")
    def _stands(self) -> Self:
        check_stands_on("walls", self.walls.cast, "the slab", self.slab.cast)
        check_stands_on("roof", self.roof.cast, "the walls' pour", self.walls.cast)
        for key, curing in (("curing", self.curing), ("roof", self.roof.curing)):
            if curing and curing.striking is not None:
                raise refuse("has curing.striking, which roof.striking would overrule", "Keep only the latter.", key)
        reach, depth = self.roof.haunch or (0.0, 0.0)
        if (least := 2 * reach + (self.walls.middle or 0.0)) > self.width - 0.1:
            raise refuse("leaves no room between haunches and walls", f"Give more than {least + 0.1:g} m.", "width")
        if depth > self.height - 0.1:
            raise refuse("leaves no room under the haunches", f"Give more than {depth + 0.1:g} m.", "height")
        return self

    def missing(self, key: str, model: Model) -> list[Fault]:
        faults = self.faults_of_length(key)
        if self.is_endless and self.previous_block and "previous_block" in self.model_fields_set:
            faults.append(Fault(f"{key}.previous_block", "has no place in an endless tunnel", "Remove it.", True))
        return faults

    def _built(self, key: str, site: Site) -> Tables:
        tables: Tables = {"ground": {"level": -self.slab.thickness}}
        assumed = self.notes_on_length(key)
        if self.is_endless:
            x, along = self.half_length()
            return tables | {"parts": self._block(site, x, is_new=True), "symmetry": along, "assumed": assumed}
        parts = self._block(site, (0.0, self.length), is_new=True)
        if self.previous_block:
            before = self._block(site, (-self.length, 0.0), is_new=False)
            parts |= {f"previous_{name}": part for name, part in before.items()}
        note = say(
            "It starts at {hardened_temperature:g} °C and free of stress, and has no block behind it.",
            hardened_temperature=site.hardened_temperature,
        )
        assumed |= {f"{key}.previous_block": note} if self.previous_block else {}
        return tables | {"parts": parts, "assumed": assumed}

    def _block(self, site: Site, x: Span, *, is_new: bool) -> Tables:
        slab, walls, roof = self.slab, self.walls, self.roof
        inner, outer = self.width / 2, self.width / 2 + walls.thickness
        reach, depth = roof.haunch or (0.0, 0.0)
        members: dict[str, tuple[BaseSlab | TunnelWalls | TunnelRoof, Span, Span]] = {
            "slab": (slab, (-outer - slab.overhang, outer + slab.overhang), (-slab.thickness, 0.0)),
            "wall_1": (walls, (inner, outer), (0.0, self.height - depth)),
            "wall_2": (walls, (-outer, -inner), (0.0, self.height - depth)),
            "roof": (roof, (-outer, outer), (self.height, self.height + roof.thickness)),
        }
        if walls.middle:
            members["middle_wall"] = (walls, (-walls.middle / 2, walls.middle / 2), (0.0, self.height))
        parts = {}
        for name, (member, y, z) in members.items():
            striking, spans = {"striking": roof.striking} if member is roof else {}, {"x": x, "y": y, "z": z}
            parts[name] = site.part(member, member.cast if is_new else None, spans, **striking)
        if roof.haunch:
            places = [round(place, 9) for place in (-inner, reach - inner, inner - reach, inner)]
            parts["roof"]["taper"] = {"z-": {"y": places, "add": [depth, 0.0, 0.0, depth]}}
        return parts
