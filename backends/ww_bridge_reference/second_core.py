"""Stress in a second process, while this one solves the heat ahead of it and then checks the frames behind it.

Threads would wait for each other's lock on the interpreter. Both processes do just the arithmetic of a run on one
core, so the results are the same to the last bit. They meet only in files, each with one writer.
"""

import os
import pickle
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from itertools import islice
from pathlib import Path

import numpy as np

from ww_bridge.backend import Frame, Problem, Progress, SolverError
from ww_bridge_reference import second
from ww_bridge_reference.frames import FRAMES, Heats, read_frames, records, write_frames

Placed = Sequence[tuple[Problem, Path]]
"""Problems, each with its folder."""
_FAILURE = "failure.txt"
_A_FILE = 2_000_000  # bytes
_A_REPORT = 8  # frames
_NAP = 0.004  # s
_OUT_OF_MEMORY = 4


class SecondCore:
    """The process that solves the stress. Where none can be started, or be told the problems, this one does it."""

    def __init__(self, problems: Placed, progress: Progress) -> None:
        self._problems, self._progress = problems, progress
        self._total = sum(problem.frames_size for problem, _ in problems)
        self._here: Iterator[int] | None = None
        self._process = second.start(__name__)
        try:
            threading.Thread(target=self._send, args=(pickle.dumps(problems),), daemon=True).start()
        except (pickle.PicklingError, AttributeError, TypeError):  # a plugin's law may be a local class
            self.close()

    def feed(self, heat: Callable[[Problem], Heats]) -> None:
        """Solve the heat of all problems."""
        for problem, folder in self._problems:
            heats = iter(heat(problem))
            for path, steps in _heat_files(problem, folder):
                with path.open("wb") as file:
                    for fields in islice(heats, steps):
                        file.write(np.concatenate(fields).data)
                        file.flush()
                self._is_running()
                self._report()

    def frames(self, problem: Problem, folder: Path) -> Iterator[Frame]:
        """Each as soon as it is solved."""
        for step, frame in enumerate(read_frames(problem, folder, self._wait), 1):
            if (problem.steps - step) % _A_REPORT == 0:
                self._report()
            yield frame

    def close(self) -> None:
        """End the process, whatever it is doing."""
        second.end(self._process)
        self._process = self._here = None

    def _send(self, data: bytes) -> None:
        if (process := self._process) and process.stdin:
            with suppress(OSError, ValueError):
                process.stdin.write(data)
                process.stdin.flush()

    def _report(self) -> None:
        paths = (folder / FRAMES for _, folder in self._problems)
        self._progress(sum(path.stat().st_size for path in paths if path.exists()) / self._total)

    def _wait(self) -> None:
        if self._is_running():
            time.sleep(_NAP)
        else:
            self._here = self._here or _solve(self._problems)
            next(self._here)

    def _is_running(self) -> bool:
        """Raises what the process has failed with. It stays until it is ended, so any exit is a failure."""
        if self._process is None or self._process.poll() is None:
            return self._process is not None
        folder = self._problems[0][1]
        if self._process.returncode == _OUT_OF_MEMORY:
            raise MemoryError
        if (folder / _FAILURE).exists():
            raise SolverError((folder / _FAILURE).read_text(encoding="utf-8"))
        if (folder / FRAMES).exists():
            raise SolverError("The process that solves the stress was ended. If memory ran out, use a coarser mesh.")
        self.close()
        return False


def _heat_files(problem: Problem, folder: Path) -> list[tuple[Path, int]]:
    """Each with its number of steps. Each is removed when it is read, so the heat takes no room beyond the frames'."""
    each = max(_A_FILE // (16 * len(problem.mesh.point_node)), 1)
    return [(folder / f"heat-{n}.bin", min(each, problem.steps - n)) for n in range(0, problem.steps, each)]


def _heats(problem: Problem, folder: Path) -> Heats:
    points = len(problem.mesh.point_node)
    for path, steps in _heat_files(problem, folder):
        with closing(records(path, np.float64, 2 * points, lambda: time.sleep(_NAP))) as found:
            yield from ((both[:points], both[points:]) for both in islice(found, steps))
        with suppress(OSError):  # on Windows, if its writer has yet to close it
            path.unlink()


def _solve(problems: Placed) -> Iterator[int]:
    for problem, folder in problems:
        yield from write_frames(problem, _heats(problem, folder), folder)


def serve() -> None:
    """The second process. It ends when its input does, however the first one ends."""
    import ww_bridge_reference.strides  # noqa: F401  # while the first one meshes

    problems: Placed = pickle.load(sys.stdin.buffer)
    source = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)  # on Windows, loading a library waits while standard input is read
    listener = threading.Thread(target=lambda: (os.read(source, 1), os._exit(0)), daemon=True)
    listener.start()
    try:
        for _ in _solve(problems):
            pass
    except MemoryError:
        os._exit(_OUT_OF_MEMORY)
    except Exception as error:
        known = isinstance(error, SolverError)
        message = str(error) if known else f"The stress could not be solved: {type(error).__name__}: {error}"
        (problems[0][1] / _FAILURE).write_text(message, encoding="utf-8")
        os._exit(1)
    listener.join()
