"""What `ww show` draws: the whole structure, its mesh, its supports and its pours."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from ww_bridge.arrays import Floats, Ints, Mask
from ww_bridge.mesh.images import images_of
from ww_bridge.messages import joined, listed, say
from ww_bridge.model import Support
from ww_bridge.problem.problem import Problem
from ww_bridge.rendering.page import drawn, render
from ww_bridge.report.picture import Colour, Shape, View, hex_of, view_of
from ww_bridge.report.structure import CONCRETE, drawn_pipes, extent_of, is_concrete, open_side, skin, structure_picture

_OLD, _FRESH, _HELD, _FALSEWORK = (222, 222, 218), (110, 165, 220), (70, 170, 110), (235, 150, 50)
_MIRROR, _SEALED = (170, 130, 205), (225, 110, 110)


class Card(NamedTuple):
    """A small picture. `marked` lies over it, so that hidden faces show through."""

    title: str
    text: str
    view: View
    shapes: list[Shape]
    marked: list[Shape]


class Preview:
    """Of the hardening of a model."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._mesh, self._model = problem, problem.mesh, problem.model
        self._planes, self._concrete = problem.model.symmetry.by_key(), is_concrete(problem)
        self._images = images_of(problem.mesh, self._planes)
        self._supported = problem.supported_faces
        self._cast = np.array([-1.0 if part.cast is None else part.cast for part in problem.parts])
        self._hours: list[float] = np.unique(self._cast[self._concrete]).tolist()
        places = self._images.of(self._quads(self._real_skin(self._concrete))).reshape(-1, 3)
        self._view = view_of(places, (*open_side(problem), 1))
        self.description = extent_of(problem)

    @cached_property
    def picture(self) -> str:
        """An SVG file of the whole structure without its soil, with a colour for each hour of casting."""
        order = np.searchsorted(self._hours, self._cast)
        fresh = [colour for colour in CONCRETE if colour != CONCRETE[1]]
        palette = [_OLD if hour < 0 else fresh[n % len(fresh)] for n, hour in enumerate(self._hours)]
        return render(
            "show/structure.svg",
            title="".join(each if each.isprintable() else " " for each in self._model.title),  # XML has no others
            view=self._view,
            shapes=self._whole(self._concrete, order, palette),
            pipes=drawn_pipes(self._problem, self._view, self._images.maps),
            description=self.description,
            legend=[(_when(hour), hex_of(colour)) for hour, colour in zip(self._hours, palette, strict=True)],
        )

    def page(self, warnings: Sequence[str]) -> str:
        """One page that needs no network."""
        return render(
            "show/model.html",
            title=self._model.title,
            project=self._model.project,
            warnings=warnings,
            picture=Markup(self.picture),
            has_soil=not self._concrete.all(),
            structure=drawn("structure", structure_picture(self._problem)),
            cells=len(self._mesh.cells),
            supports=[*self._supports(), *self._mirrors(), *self._sealed()],
            pours=list(self._pours()),
        )

    def _quads(self, faces: Ints) -> Floats:
        return self._mesh.nodes[self._mesh.face_nodes(faces)]

    def _real_skin(self, present: Mask) -> Ints:
        faces = skin(self._problem, present)
        return faces[~self._mesh.on_planes(faces, list(self._images.planes.values()))]

    def _whole(self, present: Mask, colour_of_part: Ints, palette: Sequence[Colour]) -> list[Shape]:
        faces = self._real_skin(present)
        colours = np.tile(colour_of_part[self._mesh.cell_part[faces // 6]], len(self._images.maps))
        return self._view.painted(self._images.of(self._quads(faces)), colours, palette)

    def _card(self, title: str, text: str, faces: Ints, colour: Colour) -> Card:
        """Those faces on the model, from below if that is where most of them look."""
        mesh, area = self._mesh, self._mesh.face_areas(faces).sum(axis=1)
        present = self._concrete.copy()
        present[mesh.cell_part[faces // 6]] = True
        quads = self._quads(shown := skin(self._problem, present))
        from_below = area @ mesh.face_normals(faces)[:, 2] < -0.3 * area.sum()
        view = view_of(quads.reshape(-1, 3), (*open_side(self._problem), -1 if from_below else 1))
        shapes = view.painted(quads, np.isin(shown, faces).astype(int), [_OLD, colour])
        text = say(
            "{text} In the model that is {area:,.1f} m²{from_below}.",
            text=text,
            area=area.sum(),
            from_below=say(", seen from below") * bool(from_below),
        )
        return Card(title, text, view, shapes, view.seen_through(self._quads(faces), colour))

    def _supports(self) -> Iterator[Card]:
        for support, faces in zip(self._model.supports, self._supported, strict=True):
            title = support.during and say(
                "Falsework from {start:g} h, struck at {end:g} h", start=support.during[0], end=support.during[1]
            )
            text = say("{faces}: {support}.", faces=joined(support.faces), support=joined(_holds(support)))
            title = title or (
                say("Bedding") if support.bedding else say("Fixed faces") if support.fix else say("Soil membrane")
            )
            yield self._card(title, text, faces, _FALSEWORK if support.during else _HELD)

    def _mirrors(self) -> Iterator[Card]:
        if self._planes:
            faces, symmetry = skin(self._problem, self._concrete), self._model.symmetry
            named = [
                say("{axis} = {at:g}", axis=axis, at=at)
                for axis in "xyz"
                if (at := getattr(symmetry, axis)) is not None
            ]
            if endless := symmetry.endless:
                named += [
                    say(
                        "x = {start:g} and {end:g}, which end an endless member's slice",
                        start=endless.x[0],
                        end=endless.x[1],
                    )
                ]
            named += [say("angle = {angle:g}°", angle=angle) for angle in symmetry.angle]
            named += [
                say("through {point}, normal to {normal}", point=_triple(plane.point), normal=_triple(plane.normal))
                for plane in symmetry.planes
            ]
            own = faces[self._mesh.on_planes(faces, list(self._planes.values()))]
            yield self._card(say("Planes of symmetry"), say("{named}.", named=joined(named)), own, _MIRROR)

    def _sealed(self) -> Iterator[Card]:
        faces = skin(self._problem, self._concrete)
        exposed = np.concatenate([[], *(each.faces for each in self._problem.boundaries if each.transfer.any())])
        is_open = (self._mesh.neighbours[faces] < 0) & ~self._mesh.on_planes(faces, list(self._planes.values()))
        if len(sealed := faces[is_open & ~np.isin(faces, exposed)]):
            yield self._card(say("Faces that pass no heat"), say("They touch neither air nor soil."), sealed, _SEALED)

    def _pours(self) -> Iterator[Card]:
        volumes = np.bincount(self._mesh.cell_part, self._mesh.corner_volumes.sum(axis=1)) * len(self._images.maps)
        for hour in self._hours:
            is_new, kinds = self._concrete & (self._cast == hour), dict[str, list[str]]()
            for n in np.flatnonzero(is_new):
                name, part = list(self._model.parts.items())[n]
                kinds.setdefault(
                    say("{material}, {start:g} °C", material=part.material, start=part.temperature), []
                ).append(name)
            text = joined(
                (say("{names} ({kind})", names=joined(names), kind=kind) for kind, names in kinds.items()), "; "
            )
            present = self._concrete & (self._cast <= hour)
            propped = self._propped(max(hour, 0), present)
            text += say(
                ". {volumes:,.1f} m³ in all.{propped}",
                volumes=volumes[is_new].sum(),
                propped=say(" Falsework is orange.") * bool(len(propped)),
            )
            shapes = self._whole(present, (is_new & (hour >= 0)).astype(int), [_OLD, _FRESH])
            marked = self._view.seen_through(self._images.of(self._quads(propped)), _FALSEWORK)
            yield Card(say("{text!c}", text=_when(hour)), text, self._view, shapes, marked)

    def _propped(self, hour: float, present: Mask) -> Ints:
        """The faces that stand on falsework."""
        pairs = zip(self._model.supports, self._supported, strict=True)
        acting = [faces for each, faces in pairs if each.during and each.during[0] <= hour < each.during[1]]
        faces = np.unique(np.concatenate([np.zeros(0, dtype=int), *acting]))
        return faces[present[self._mesh.cell_part[faces // 6]]]


def _triple(xyz: Sequence[float]) -> str:
    return say("({x:g}, {y:g}, {z:g})", x=xyz[0], y=xyz[1], z=xyz[2])


def _when(hour: float) -> str:
    return say("hardened") if hour < 0 else say("cast at {hour:g} h", hour=hour)


def _holds(support: Support) -> Iterator[str]:
    if support.fix:
        yield say("held in {fix}", fix=listed(support.fix))
    if support.bedding:
        yield say(
            "bedding of {bedding:,.10g} MN/m³{tension}",
            bedding=support.bedding,
            tension=say(" without tension") * (not support.tension),
        )
    if support.friction is not None:
        yield say("friction {friction:g}", friction=support.friction)
    if support.surcharge:
        yield say("a surcharge of {surcharge:g} kN/m²", surcharge=support.surcharge)
    if support.membrane:
        yield say("a membrane of {x:.0f} MN/m along x and {y:.0f} along y", x=support.membrane.x, y=support.membrane.y)
    if support.anchor:
        yield say("anchored")
