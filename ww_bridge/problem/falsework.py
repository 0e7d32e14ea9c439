"""Falsework whose hours do not fit the pours."""

from collections.abc import Iterator

import numpy as np

from ww_bridge.arrays import Ints
from ww_bridge.errors import Fault
from ww_bridge.mesh.mesh import Mesh
from ww_bridge.model import Model
from ww_bridge.problem.timegrid import SAME_TIME, WEIGHING, stated_end


def falsework_faults(model: Model, number: int, mesh: Mesh, faces: Ints) -> Iterator[Fault]:
    """Of the support with that number, which acts on those faces."""
    during, key, parts = model.supports[number].during, f"supports[{number}].during", list(model.parts.items())
    if during is None:
        return
    for name, part in (parts[n] for n in np.unique(mesh.cell_part[faces // 6])):
        if during[1] < (cast := part.cast or 0.0) + WEIGHING:
            remedy = f"Count the hours from the model's start, as in [{cast:g}, {cast + 168:g}]."
            yield Fault(key, f"is struck before part '{name}' is cast at {cast:g} h", remedy, list(during))
    for name, part in (parts[n] for n in np.unique(mesh.part_beyond[faces]) if n >= 0):
        if model.materials[part.material].e_modulus and (cast := part.cast or 0.0) < during[1] - SAME_TIME:
            message = f"still stands where part '{name}' is cast at {cast:g} h"
            yield Fault(key, message, "Strike it by then, or name other faces.", list(during))
    if model.service and (end := stated_end(model)) and during[1] + WEIGHING > end:
        message = f"is not struck before the end at {end:g} h, from which service life goes on"
        yield Fault(key, message, "Raise time.end, or leave it out.", list(during))
