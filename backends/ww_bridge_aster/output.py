"""Reading a folder that Code_Aster has run.

`frames.bin` holds the stamp, then for each step 8 little-endian floats a point, and last their CRC-32.
"""

import zlib
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ww_bridge.backend import Frame, Problem, Results, SolverError, say
from ww_bridge_aster.deck import EXPORT
from ww_bridge_aster.edits import changed_files
from ww_bridge_aster.log import LOG, Log, failure, read_log

FRAMES = "frames.bin"
_TESTED_VERSION = "15.2"


def read_output(problem: Problem, folder: Path) -> Results:
    """Raises `SolverError` unless the output is whole and this problem's."""
    if not (folder / LOG).is_file():
        raise SolverError(f"{folder / LOG} is missing. Run 'run_aster {EXPORT}' there, and keep all that it writes.")
    log = read_log(folder / LOG)
    if not log.is_whole:
        raise failure("did not finish", folder / LOG)
    _check_frames(problem, folder / FRAMES)
    solver = f"Code_Aster {log.version or 'of an unknown version'}"
    return Results(problem, _frames(problem, folder / FRAMES), solver, tuple(_warnings(problem, folder, log)))


def _check_frames(problem: Problem, path: Path) -> None:
    if not path.is_file():
        raise SolverError(f"{path} is missing. Copy it from where Code_Aster ran, or run again.")
    own, size, checksum = problem.stamp.encode(), _frame_size(problem), 0
    with path.open("rb") as file:
        if len(found := file.read(len(own))) == len(own):
            problem.require_own(path, found.decode("ascii", "replace"))
        for step in range(problem.steps):
            if len(frame := file.read(size)) < size:
                raise SolverError(f"{path} ends after {step} of {problem.steps} steps. Copy it whole, or run again.")
            checksum = zlib.crc32(frame, checksum)
        if file.read(5) != checksum.to_bytes(4, "little"):
            raise SolverError(f"{path} is damaged: its checksum is wrong. Copy it as a binary file, or run again.")


def _frames(problem: Problem, path: Path) -> Iterator[Frame]:
    with path.open("rb") as file:
        file.seek(len(problem.stamp))
        for time in problem.times[1:]:
            values = np.frombuffer(file.read(_frame_size(problem)), "<f4").reshape(-1, 8)
            yield Frame(time, values[:, 0], values[:, 1], values[:, 2:])


def _frame_size(problem: Problem) -> int:
    return 32 * len(problem.mesh.point_node)


def _warnings(problem: Problem, folder: Path, log: Log) -> Iterator[str]:
    yield from (say("Code_Aster raised the alarm {alarm}", alarm=alarm) for alarm in log.alarms)
    if (log.version or "").rpartition(".")[0] != _TESTED_VERSION:
        yield say(
            "The deck has been tested on Code_Aster {tested_version} only. Check this installation with: ww "
            "verify --backend code-aster",
            tested_version=_TESTED_VERSION,
        )
    if changed := changed_files(problem, folder):
        yield say(
            "The solver's input is not as ww_bridge writes it ({changed}), so it may be another model.",
            changed=", ".join(changed),
        )
