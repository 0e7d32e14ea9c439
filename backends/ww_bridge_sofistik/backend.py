"""The backend. Every `ww` command loads it, so it imports its work late."""

from collections.abc import Mapping
from pathlib import Path
from weakref import WeakKeyDictionary

from ww_bridge.backend import Backend, Fault, OwnCase, Problem, Progress, Results, say
from ww_bridge_sofistik import launch
from ww_bridge_sofistik.files import TEXT_SCRIPT

_UNPROVEN = say(
    "The SOFiSTiK backend has not yet been run in SOFiSTiK by its authors, and the meaning of several records "
    "is assumed. Before you rely on a result, pass ww verify --backend sofistik, and compare with the "
    "bundled solver."
)


class SofistikBackend(Backend):
    """Writes AQUA, SOFIMSHA, HYDRA, SOFILOAD, ASE and SIR input, and reads the database or the deck's own text."""

    description = "SOFiSTiK, through Teddy input; not yet run in SOFiSTiK"
    supports = frozenset(
        {"hydration", "varying-conduction", "conducting-parts", "staged-casting", "general-cells", "inclined-symmetry"}
        | {"stress", "ageing", "shrinkage", "self-weight", "bedding", "lift-off", "membrane"}
    )

    def __init__(self) -> None:
        self._measured: WeakKeyDictionary[Problem, list[str]] = WeakKeyDictionary()

    def missing(self) -> str | None:
        """How to do without SOFiSTiK on this machine."""
        return launch.missing()

    def refusals(self, problem: Problem) -> list[Fault]:
        """Faults in the settings, and what the chosen route cannot express."""
        from ww_bridge_sofistik.refusals import refusals

        return refusals(problem)

    def warnings(self, problem: Problem) -> list[str]:
        """What is fitted or approximated. The grouping error needs solved temperatures, so it follows `write`."""
        from ww_bridge_sofistik.approximations import approximations

        return [_UNPROVEN, *approximations(problem), *self._measured.get(problem, ())]

    def own_cases(self) -> Mapping[str, OwnCase]:
        """The probe kit."""
        from ww_bridge_sofistik.kit import kit

        return kit(self)

    def write(self, problem: Problem, folder: Path) -> None:
        """Write `model.dat` and the files that it includes."""
        from ww_bridge_sofistik.deck import write_deck

        self._measured[problem] = write_deck(problem, folder)

    def run(self, problem: Problem, folder: Path, progress: Progress) -> None:
        """Start SOFiSTiK, and raise its errors. If the results could not be read afterwards, that is raised first."""
        from ww_bridge_sofistik.database import reader

        if not (folder / TEXT_SCRIPT).exists():
            reader()
        launch.run(folder, progress)

    def read(self, problem: Problem, folder: Path) -> Results:
        """Read the text that the deck wrote, or else the database."""
        from ww_bridge_sofistik.reading import read_results

        return read_results(problem, folder)
