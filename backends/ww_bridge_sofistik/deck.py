"""Writing the deck: a short main file, and the bulk in files that it includes."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from ww_bridge.backend import Problem, render
from ww_bridge_sofistik import handed, steps
from ww_bridge_sofistik.approximations import approximations, too_large
from ww_bridge_sofistik.assumptions import ASSUMPTIONS
from ww_bridge_sofistik.files import DECK, TEMPLATES, TEXT, TEXT_SCRIPT
from ww_bridge_sofistik.grouping import Grouping
from ww_bridge_sofistik.layout import STAMP_MATERIAL, Layout, by_parts, heat_case, stamp, strain_case, stress_case
from ww_bridge_sofistik.settings import settings_of
from ww_bridge_sofistik.system import System
from ww_bridge_sofistik.text import TITLE_LENGTH, inert, paragraph

_FIRST_BLOCKS = 4  # variables, materials, mesh and loads are numbered in the main file


def write_deck(problem: Problem, folder: Path) -> list[str]:
    """Write all files. Returns the warnings that only the writing brings to light."""
    settings = settings_of(problem)
    if settings.is_native:
        _Writer(by_parts(problem, settings), folder).write(None, [])
        return []
    thermal = handed.solve_elsewhere(problem, settings.source, folder)
    grouping = Grouping(problem, thermal.fields, settings.groups)
    layout = Layout(problem, settings, grouping.cell_group)
    measured = [grouping.warning(), *thermal.warnings, *too_large(layout)]
    handed.keep(problem, folder, replace(thermal, warnings=measured), grouping.cell_group)
    _Writer(layout, folder).write(grouping, measured)
    return measured


class _Writer:
    def __init__(self, layout: Layout, folder: Path) -> None:
        self._layout, self._system, self._folder = layout, System(layout), folder
        self._written: set[str] = set()
        self._assumed: set[str] = set()
        self._common = {
            "urs": count(_FIRST_BLOCKS + 1).__next__,
            "inert": inert,
            "stamp": stamp(layout.problem),
            "text": TEXT,
            "names": self._system.names(),
            "title_length": TITLE_LENGTH,
            "written": self._written,
        }

    def write(self, grouping: Grouping | None, measured: list[str]) -> None:
        layout, system = self._layout, self._system
        mesh = system.mesh()
        self._file("mesh.inc", [mesh])
        shrinkage = {} if grouping else steps.shrinkage_cases(system)
        self._file("strains.inc", steps.strain_cases(system, grouping) if grouping else shrinkage.values())
        self._file("heat.inc", steps.heat_blocks(system))
        loaded = set(layout.stress_steps if grouping else shrinkage)
        self._file("stress.inc", steps.stress_blocks(system, loaded, grouping))
        if layout.writes_text:
            self._file(TEXT_SCRIPT, [{"steps": list(steps.text_steps(system)), "nodes": len(mesh["nodes"])}])
            self._file("text-heat.inc", [{"nodes": len(mesh["nodes"])}] if layout.heat_steps else [])
            self._file("text-stress.inc", [{"records": len(layout.group_nodes[0])}] if layout.stress_steps else [])
        self._file("cuts.inc", steps.cut_blocks(system))
        materials = system.materials()
        self._main(materials, measured)
        kinds = (strain_case, loaded), (heat_case, layout.heat_steps), (stress_case, layout.stress_steps)
        cases = [
            (hour, *(case(step) if step in among else "-" for case, among in kinds))
            for step, hour in enumerate(layout.problem.times[1:])
        ]
        self._file("names.txt", [{"layout": layout, "materials": materials, "cases": cases, "system": system}])

    def _main(self, materials: list[dict[str, Any]], measured: list[str]) -> None:
        problem = self._layout.problem
        values = {
            "problem": problem,
            "route": self._layout.settings.route,
            "warnings": [paragraph(text) for text in (*approximations(problem), *measured)],
            "materials": materials,
            "stamp_material": STAMP_MATERIAL,
            "divisor": self._system.divisor,
        }
        self._file(DECK, [values | {"assumptions": {}}])  # once to find the marks in the main file itself
        used = {name: paragraph(f"{name}: {a.statement}") for name, a in ASSUMPTIONS.items() if name in self._assumed}
        self._file(DECK, [values | {"assumptions": used}])

    def _file(self, name: str, pieces: Iterable[dict[str, Any]]) -> None:
        """Fill the template of that name once for each piece; without any there is no file."""
        path = self._folder / name
        with path.open("w", encoding="ascii", newline="\n") as file:
            for piece in pieces:
                text = render(TEMPLATES / name, **self._common, **piece)
                for marks in set(re.findall(r"\$ ASSUMED (.*)", text)):
                    self._assumed.update(marks.split(", "))
                file.write(text)
                self._written.add(name)
        if name not in self._written:
            path.unlink()
