"""Starting Code_Aster, or the user's command in its place."""

import os
import re
import shutil
from pathlib import Path

from ww_bridge.backend import Progress, SolverError, run_solver, stated_command
from ww_bridge_aster.deck import EXPORT
from ww_bridge_aster.log import LOG, complaint, failure
from ww_bridge_aster.med import MED
from ww_bridge_aster.output import FRAMES

VARIABLE = "WW_ASTER_COMMAND"
_CONSOLE = "console.log"
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
"""More cost CPU time and save little, unless the user has asked for them."""
_READ_BY_A_SHELL = re.compile(r'[$`"]|::')
_STEP = re.compile(r"ww step (\d+) of ([1-9]\d*)")


def command() -> list[str]:
    """The program, with its full path, and its arguments. Raises `SolverError` with the remedy."""
    if stated := stated_command(VARIABLE):
        return stated
    if program := shutil.which("run_aster"):
        return [str(Path(program).absolute())]
    raise SolverError(
        f"Put Code_Aster's run_aster on the PATH, or set {VARIABLE} to the command that starts it. "
        "Or use ww export, run the folder elsewhere, and ww collect it."
    )


def run_study(folder: Path, progress: Progress) -> None:
    """Run the command in the folder, with the export file as its last argument, and wait for it."""

    def follow(line: str) -> None:
        if step := _STEP.match(line):
            progress(min(int(step[1]) / int(step[2]), 1.0))

    stated = command()
    if (words := [word.replace("{folder}", str(folder.absolute())) for word in stated]) == stated:
        _require_inert(folder)  # else the solver may know the folder by another path, as in a container
    for name in (LOG, FRAMES, MED):
        (folder / name).unlink(missing_ok=True)
    console, environment = folder / _CONSOLE, _ONE_THREAD | os.environ
    _set_threads(folder / EXPORT, environment["OMP_NUM_THREADS"])
    run_solver("Code_Aster", [*words, EXPORT], console, follow, environment=environment, explain=_explained)
    if not (folder / LOG).is_file():
        raise failure(f"left no {LOG} (a queue's command must wait for the job)", console)
    console.unlink()


def _require_inert(folder: Path) -> None:
    if found := _READ_BY_A_SHELL.search(path := str(folder.resolve())):
        raise SolverError(
            f"Code_Aster cannot run in {path}: it hands the path to a shell, which would misread the {found[0]} in it. "
            "Choose another folder."
        )


def _set_threads(export: Path, threads: str) -> None:
    """Code_Aster overrides the environment with the export file's `ncpus`."""
    if count := re.match(r" *([1-9][0-9]*)", threads):
        text = re.sub(r"(?m)^P ncpus 1$", f"P ncpus {count[1]}", export.read_text(encoding="utf-8"))
        export.write_text(text, encoding="utf-8", newline="\n")


def _explained(console: Path) -> tuple[list[str], Path]:
    log = own if (own := console.with_name(LOG)).is_file() else console
    return complaint(log), log
