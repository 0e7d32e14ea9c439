"""What OOFEM supports, and the way from a problem to its results."""

from importlib.util import find_spec
from pathlib import Path

from ww_bridge.backend import Backend, Demand, Fault, Problem, Progress, Results, key_text, say, weighed_too_stiff
from ww_bridge_oofem.deck import write_deck
from ww_bridge_oofem.output import read_output
from ww_bridge_oofem.process import run_driver
from ww_bridge_oofem.records import are_boxes

MAX_CELLS = 50_000
_INSTALL = (
    'Install it from the checkout of ww_bridge with: pip install ".[oofem]". '
    "Its package exists only for Python 3.11 and 3.12 on Linux, and for Python 3.11 on Windows."
)
_LOCKING = say(
    "OOFEM's bricks are too stiff in bending where they do not lie along the axes. Keep such cells "
    "well shorter than their member is thick, and check with a finer mesh."
)


class OofemBackend(Backend):
    """OOFEM's transient heat with its hydrating concrete, and one linear analysis for each increment of stress."""

    description = "OOFEM, from its Python package"
    supports = frozenset(
        {
            "hydration",
            "conducting-parts",
            "staged-casting",
            "general-cells",
            "stress",
            "ageing",
            "shrinkage",
            "creep",
            "self-weight",
            "bedding",
            "lift-off",
            "membrane",
            "inclined-symmetry",
        }
    )

    def missing(self) -> str | None:
        """How to install it, if that is needed."""
        return None if find_spec("oofem") else _INSTALL

    def refusals(self, problem: Problem) -> list[Fault]:
        """Other heat laws than the exponential one, any setting, and meshes too large for a skyline solver."""
        model = problem.model
        faults = [
            Fault(key_text(["backends", "oofem", key]), "is not a known key", "Remove it: OOFEM takes no settings.")
            for key in model.backends.get("oofem", {})
        ]
        for part in problem.parts:
            if part.cast is not None and part.material.heat and part.material.heat.law != "exponential":
                key = key_text(["materials", model.parts[part.name].material, "heat", "law"])
                remedy = "Use that law (ww fit heat --law exponential), or another backend."
                message = "backend 'oofem' supports only the exponential law of heat"
                faults.append(Fault(key, message, remedy, part.material.heat.law))
        if (cells := len(problem.mesh.cells)) > MAX_CELLS:
            message = f"has {cells:,} cells, and backend 'oofem' takes up to {MAX_CELLS:,}"
            faults.append(Fault("mesh", message, "Make it coarser, or use another backend."))
        return faults

    def warnings(self, problem: Problem) -> list[str]:
        """The weight of fresh concrete, and load-bearing cells that are no boxes."""
        all_boxes = are_boxes(problem.mesh)[problem.bears_load[problem.mesh.cell_part]].all()
        return weighed_too_stiff(problem) + ([] if all_boxes else [_LOCKING])

    def demand(self, problem: Problem) -> Demand:
        """The powers are those of a skyline solver on a solid; the factors are fitted to runs of up to 4,560 cells."""
        points, stressed = len(problem.mesh.point_node), problem.stressed_points
        seconds = problem.steps * (2.8e-4 * points + 5e-9 * stressed ** (7 / 3))
        return Demand(60e6 + 100 * points ** (5 / 3), problem.frames_size + 400 * points, seconds)

    def write(self, problem: Problem, folder: Path) -> None:
        """OOFEM's input files, and the driver that steps through them."""
        write_deck(problem, folder)

    def run(self, problem: Problem, folder: Path, progress: Progress) -> None:
        """In a child process, because OOFEM ends its process on an error."""
        run_driver(folder, progress)

    def read(self, problem: Problem, folder: Path) -> Results:
        """The frames, if they are whole and this problem's."""
        return read_output(problem, folder)
