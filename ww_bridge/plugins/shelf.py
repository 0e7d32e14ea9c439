"""Work that one run of a sweep leaves for the others: whole solutions, and the heat alone.

Each piece is a folder, named by what was read to make it and by the digest of that. Several processes may use one
shelf. It is only ever a saving: what is missing, or cannot be kept, is worked out again.
"""

import hashlib
import json
import os
import pickle
import shutil
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from ww_bridge.problem.problem import Problem
from ww_bridge.problem.reads import Reads, Route, digest, watch_of, watched

T = TypeVar("T")
_READS, _STEPS = "reads.json", "steps.bin"
_MOST_BYTES, _OF_FREE_DISK, _MOST_PIECES = 8e9, 0.25, 512


@dataclass(frozen=True)
class Shelf:
    """As one run sees it."""

    folder: Path
    taken: Counter[str] = field(default_factory=Counter)
    made: Counter[str] = field(default_factory=Counter)
    """The pieces that the run took, and those that it had to make, by kind."""

    def find(self, kind: str, problem: Problem) -> tuple[Path, set[Route]] | None:
        """The piece that holds for this problem, and what that rests on."""
        by_reads = {piece.name.split("-")[1]: piece for piece in self.folder.glob(f"{kind}-*")}
        for sample in by_reads.values():
            with suppress(OSError):
                routes = set(map(tuple, json.loads((sample / _READS).read_text(encoding="utf-8"))))
                os.utime(piece := self._place(kind, problem, routes))
                return piece, routes
        return None

    def draft(self) -> tempfile.TemporaryDirectory[str]:
        """A folder in which to make a piece."""
        return tempfile.TemporaryDirectory(prefix="draft", dir=self.folder, ignore_cleanup_errors=True)

    def keep(self, kind: str, problem: Problem, routes: set[Route], draft: Path) -> None:
        """Shelve a finished draft, and drop the pieces that have lain unused longest if room is short."""
        with suppress(OSError):
            (draft / _READS).write_text(json.dumps(list(routes)), encoding="utf-8")
            size = _size(draft.rename(self._place(kind, problem, routes)))
            pieces = list(self.folder.glob("*-*-*"))
            room = min(_MOST_BYTES, _OF_FREE_DISK * shutil.disk_usage(self.folder).free)
            if len(pieces) > _MOST_PIECES or size * len(pieces) > room / 4:  # else measuring them all is not worth it
                self._clear(pieces, room)

    def _clear(self, pieces: list[Path], room: float) -> None:
        for count, piece in enumerate(sorted(pieces, key=lambda piece: -piece.stat().st_mtime)):
            room -= _size(piece)
            if room < 0 or count >= _MOST_PIECES / 2:
                with self.draft() as away:  # at one stroke, so that nobody takes half of it
                    piece.rename(Path(away) / "dropped")

    def _place(self, kind: str, problem: Problem, routes: set[Route]) -> Path:
        if (found := digest(problem, routes)) is None:
            raise FileNotFoundError("a piece needs a digest, or it would serve every other problem without one")
        what = hashlib.sha256(repr(sorted(routes, key=repr)).encode()).hexdigest()[:12]
        return self.folder / f"{kind}-{what}-{found[:32]}"


def _size(piece: Path) -> int:
    return sum(file.stat().st_size for file in piece.rglob("*"))


@dataclass(eq=False)
class ShelvedReads(Reads):
    """The reads of a solution that is made for a shelf."""

    shelf: Shelf | None = None


def shared_heat(problem: Problem, solve: Callable[[Problem], Iterator[T]]) -> Iterator[T]:
    """What `solve(problem)` yields. In a sweep it comes from an earlier run, if that had the same thermal problem.

    `solve` must take all that it needs from the problem that it is handed.
    """
    watch = watch_of(problem)
    outer = watch.notes[0] if watch else None
    if watch is None or not isinstance(outer, ShelvedReads) or (shelf := outer.shelf) is None:
        yield from solve(problem)
        return
    file = None
    with suppress(OSError):
        if found := shelf.find("heat", watch.source):
            file = (found[0] / _STEPS).open("rb")
            outer.routes |= found[1]
    if file:
        shelf.taken["heat"] += 1
        with file:
            while file.peek(1):
                yield pickle.load(file)
        return
    shelf.made["heat"] += 1
    reads = Reads()
    with shelf.draft() as draft:
        with (Path(draft) / _STEPS).open("wb") as kept:
            for step in solve(watched(watch.source, (reads, outer))):
                pickle.dump(step, kept)
                yield step
        shelf.keep("heat", watch.source, reads.routes, Path(draft))
