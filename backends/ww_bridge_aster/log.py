"""What Code_Aster's log says: its version, its alarms, its errors, and whether it reached the end."""

import re
from dataclasses import dataclass
from pathlib import Path
from textwrap import shorten

from ww_bridge.backend import SolverError

LOG = "study.mess"
_BOX = re.compile(r"^ *[!║] *<(A|S|F|E|EXCEPTION)> *<?([\w.]*).*\n((?: *[!║](?!-{9}).*\n)*)", re.MULTILINE)
_TRACEBACK = re.compile(r"^Traceback \(most recent call last\):\n(?: .*\n)*(.+)", re.MULTILINE)
_VERSION = re.compile(r"Version (\d+\.\d+\.\d+)")
_END = "<I> <FIN> ARRET NORMAL"
_HARMLESS = {"SUPERVIS2_2", "CATAMESS_41", "CATAMESS_87"}
"""That this version is old, that an alarm is not shown again, and that one which the deck ignores never came."""
_LIMITS = {
    "<S>_CPU_LIMIT": "Its time ran out. Raise backends.code-aster.time_limit_s, or time_limit in study.export.",
    "<JEVEUX_62>": "Its memory ran out. Raise backends.code-aster.memory_mb, or memory_limit in study.export.",
}


@dataclass(frozen=True)
class Log:
    """The gist of a log."""

    version: str | None
    alarms: tuple[str, ...]
    is_whole: bool


def read_log(path: Path) -> Log:
    """The exit code alone does not prove a run whole."""
    text = _text(path)
    messages, version = _messages(text), _VERSION.search(text)
    alarms = {
        name: f"{name}: {body.partition(' This is a warning.')[0]}"
        for kind, name, body in messages
        if kind == "A" and name not in _HARMLESS
    }
    is_whole = _END in text and all(kind == "A" for kind, _, _ in messages) and not _TRACEBACK.search(text)
    return Log(version[1] if version else None, tuple(alarms.values()), is_whole)


def complaint(path: Path) -> list[str]:
    """The limit that stopped the solver, or else its first error in its own words, or else the last lines."""
    text = _text(path)
    if limits := [said for sign, said in _LIMITS.items() if sign in text]:
        return limits
    errors = [f"<{kind}> {name}: {body}" for kind, name, body in _messages(text) if kind != "A"]
    return errors[:1] or _TRACEBACK.findall(text)[:1] or [line for line in text.splitlines() if line.strip()][-8:]


def failure(what: str, path: Path) -> SolverError:
    """For a run that has failed though no exit code says so."""
    return SolverError(f"Code_Aster {what}. {path} says: {shorten(' '.join(complaint(path)), 800) or 'nothing'}")


def _text(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def _messages(text: str) -> list[tuple[str, str, str]]:
    return [
        (kind, name, " ".join(word for line in body.splitlines() for word in line.strip(" !║").split()))
        for kind, name, body in _BOX.findall(text)
    ]
