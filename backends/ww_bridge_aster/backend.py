"""What Code_Aster supports, and the way from a problem to its results."""

from pathlib import Path

from ww_bridge.backend import Backend, Demand, Fault, InputError, Problem, Progress, Results, SolverError, key_text, say
from ww_bridge_aster.deck import deck
from ww_bridge_aster.edits import write_checksums
from ww_bridge_aster.med import med_size
from ww_bridge_aster.output import read_output
from ww_bridge_aster.process import command, run_study
from ww_bridge_aster.quadratic import QuadraticMesh
from ww_bridge_aster.settings import settings_of

_CHAIN_MISFIT = 0.02
_FACETED = say(
    "Code_Aster takes the edges of mesh.file as straight, so a curved shell bends as a polygon does. Its "
    "surface stress is then off by about 4·gap/thickness of the hoop stress, for a gap between chord and arc."
)


class AsterBackend(Backend):
    """Heat on bricks of 8 nodes, and incremental stress on bricks of 20."""

    description = "Code_Aster, through run_aster or the command in WW_ASTER_COMMAND"
    supports = frozenset(
        {
            "hydration",
            "varying-conduction",
            "conducting-parts",
            "staged-casting",
            "general-cells",
            "stress",
            "ageing",
            "shrinkage",
            "creep",
            "effective-modulus",
            "self-weight",
            "bedding",
            "lift-off",
            "membrane",
            "inclined-symmetry",
        }
    )

    def missing(self) -> str | None:
        """How to get at it, if that is needed."""
        try:
            command()
        except SolverError as error:
            return str(error)
        return None

    def refusals(self, problem: Problem) -> list[Fault]:
        """Faulty settings, and creep that no Kelvin chain fits."""
        faults: list[Fault] = []
        try:
            settings_of(problem)
        except InputError as refused:
            faults += refused.faults
        for name, _, error in _chains(problem):
            if not error < _CHAIN_MISFIT:
                message = f"is not matched within {_CHAIN_MISFIT:.0%} by the Kelvin chain of backend 'code-aster'"
                faults.append(Fault(key_text(["materials", name, "creep"]), message, "Use a smoother law."))
        return faults

    def warnings(self, problem: Problem) -> list[str]:
        """Curved surfaces from a mesh file, and the fit of each creep law."""
        is_faceted = problem.model.mesh.file and problem.bears_load.any() and QuadraticMesh(problem).is_faceted
        found: list[str] = [_FACETED] if is_faceted else []
        return found + [
            say(
                "The creep of '{name}' is a chain of {units} Kelvin units, within {error:.1%} of its law.",
                name=name,
                units=units,
                error=error,
            )
            for name, units, error in _chains(problem)
        ]

    def demand(self, problem: Problem) -> Demand:
        """The time is fitted to runs of up to 4,560 cells. Memory and scratch files follow its own `memory_limit`."""
        step = 0.2 + 1e-4 * len(problem.mesh.point_node) + 7e-9 * problem.stressed_points**2
        return Demand(disk=problem.frames_size + med_size(problem), seconds=problem.steps * step)

    def write(self, problem: Problem, folder: Path) -> None:
        """The command file, its tables, the meshes and the export file."""
        files = deck(problem)
        for name, text in files.items():
            (folder / name).write_text(text, encoding="ascii", newline="\n")
        write_checksums(files, folder)

    def run(self, problem: Problem, folder: Path, progress: Progress) -> None:
        """One job for heat and stress."""
        run_study(folder, progress)

    def read(self, problem: Problem, folder: Path) -> Results:
        """The frames, if they are whole and this problem's."""
        return read_output(problem, folder)


def _chains(problem: Problem) -> list[tuple[str, int, float]]:
    """For each material that is used and viscoelastic: its name, and its Kelvin chain's units and misfit."""
    used = {problem.model.parts[part.name].material: part.material for part in problem.parts}
    chains = {name: problem.kelvin_chain(material) for name, material in used.items()}
    return [(name, len(chain.times), chain.error) for name, chain in chains.items() if chain]
