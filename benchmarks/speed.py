"""Time and peak memory of whole runs of `ww run`, each in a fresh process, start-up and report included.

Usage: python benchmarks/speed.py [GROUP ...]
       python benchmarks/speed.py --against RELEASE [--basement FILE]
Groups: main, creep, size, endless, shipped (all by default), and peers, which takes minutes for each installed solver.
With --against, this tree and a release, given as a folder or a commit, take turns on the same models. FILE is half a
house basement from boxes. Memory is the sum of the peaks of a run's processes. It needs Linux or macOS.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

TREE = Path(__file__).resolve().parent.parent
CREEP = 'materials.c25.creep={law="double-power",phi=1.2,m=0.3,n=0.2}'
ENDLESS = "--set", "trough.length=inf", "--set", "trough.restraint=straight"
SHIPPED = sorted(path.stem for path in (TREE / "models").glob("*.toml") if not path.stem.startswith("prism"))
GROUPS = {
    "main": [("wall-on-slab", ["wall-on-slab"])],
    "creep": [("  with creep", ["wall-on-slab", "--set", CREEP])],
    "size": [(f"  mesh.size = {size}", ["wall-on-slab", "--set", f"mesh.size={size}"]) for size in (0.168, 0.11)],
    "endless": [("underpass-15, endless", ["underpass-15", *ENDLESS])] * 5,
    "shipped": [(name, [name]) for name in SHIPPED if name != "wall-on-slab"],
}
_RUN = """
import atexit, json, resource, sys
import ww_bridge.cli

def note(path=sys.argv.pop(1)):
    used = [resource.getrusage(who) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)]
    used = [u for u in used if u.ru_utime > 0.1]  # a brief command has only inherited its peak
    homes = [sys.modules[name].__file__ for name in ("ww_bridge", "ww_bridge_reference")]
    with open(path, "w") as file:
        json.dump([[u.ru_utime + u.ru_stime for u in used], sum(u.ru_maxrss for u in used), homes], file)

atexit.register(note)
ww_bridge.cli.main()
"""


@dataclass(frozen=True)
class Timed:
    """One run."""

    seconds: float
    cpu: list[float]
    """Of the first process, and of those that it started."""
    megabytes: float
    summary: dict

    @property
    def size(self) -> str:
        """Cells and steps."""
        return f"{self.summary['cells']:,}, {self.summary['steps']}"


def measure(arguments: list[str], tree: Path = TREE, keep: str | None = None) -> Timed:
    """Run the command with the package in that tree."""
    paths = {"PYTHONPATH": os.pathsep.join([str(tree), str(tree / "backends")]), "PYTHONDONTWRITEBYTECODE": ""}
    with tempfile.TemporaryDirectory() as folder:
        used, out = Path(folder, "used.json"), Path(folder, "out")
        command = [sys.executable, "-P", "-c", _RUN, str(used), "run", *arguments, "--out", str(out)]
        start = time.perf_counter()
        subprocess.run(command, stdout=subprocess.DEVNULL, env=os.environ | paths, check=True)
        seconds = time.perf_counter() - start
        (cpu, memory, homes), summary = (json.loads(path.read_bytes()) for path in (used, out / "summary.json"))
        if not all(Path(home).is_relative_to(tree) for home in homes):
            sys.exit(f"The run imported {homes}, not the package in {tree}.")
        if keep:
            shutil.move(out, keep)
    return Timed(seconds, cpu, memory * (1 if sys.platform == "darwin" else 1024) / 1e6, summary)


def show(label: str, run: Timed) -> None:
    """One row."""
    cpu = " + ".join(f"{seconds:.1f}" for seconds in run.cpu)
    print(f"| {label} | {run.size} | {run.seconds:.1f} | {cpu} | {run.megabytes:,.0f} |", flush=True)


def against(release: Path, basement: Path | None) -> bool:
    """The table of both, and whether every aim is met. Short runs are repeated, and the fastest counts."""
    rows = [
        ("`wall-on-slab`", ["wall-on-slab"], 5, 1.4, 300),
        ("with `mesh.size = 0.11`", ["wall-on-slab", "--set", "mesh.size=0.11"], 1, 1.5, 1500),
        ("`underpass-15`", ["underpass-15"], 1, 4, 500),
        *([("half a basement", [str(basement.resolve())], 1, 8, 1000)] if basement else []),
    ]
    for tree in (release, TREE):  # so that neither has to compile its modules
        measure(["wall-on-slab", "--set", "mesh.size=0.5"], tree)
    print("| Model | Release: cells, steps | s | MB | Now: cells, steps | s | CPU s | MB | Faster by | Aim | Met |")
    print("|---" * 11 + "|")
    verdicts = []
    for label, arguments, repeats, factor, megabytes in rows:
        turns = [[measure(arguments, tree) for tree in (release, TREE)] for _ in range(repeats)]
        old, new = (min(runs, key=lambda run: run.seconds) for runs in zip(*turns, strict=True))
        verdicts.append(old.seconds / new.seconds >= factor and new.megabytes <= megabytes)
        cpu = " + ".join(f"{seconds:.1f}" for seconds in new.cpu)
        print(
            f"| {label} | {old.size} | {old.seconds:.1f} | {old.megabytes:,.0f} | {new.size} | {new.seconds:.1f} | "
            f"{cpu} | {new.megabytes:,.0f} | {old.seconds / new.seconds:.2f} | {factor}, {megabytes:,} MB | "
            f"{'yes' if verdicts[-1] else 'NO'} |",
            flush=True,
        )
    return all(verdicts)


def unpacked(release: str, scratch: Path) -> Path:
    """The folder of a release that is given as one, or as a commit."""
    if not Path(release).is_dir():
        subprocess.run(["git", "-C", TREE, "archive", "-o", scratch / "release.tar", release], check=True)
        shutil.unpack_archive(scratch / "release.tar", release := str(scratch / "release"))
    return Path(release).resolve()


def peers() -> None:
    """The bundled solver beside each installed one, on the same mesh and steps."""
    from ww_bridge import compare
    from ww_bridge.plugins.registry import registered

    with tempfile.TemporaryDirectory() as folder:
        show("reference", ours := measure(["wall-on-slab"], keep=f"{folder}/reference"))
        for name, backend in registered("ww_backends").items():
            if name != "reference" and backend.missing():
                print(f"| {name} | not installed |")
            elif name != "reference":
                show(name, theirs := measure(["wall-on-slab", "--backend", name], keep=f"{folder}/{name}"))
                (pair,) = compare([f"{folder}/reference", f"{folder}/{name}"]).pairs
                heat, stress = pair.largest("temperature"), pair.largest("stress")
                gaps = f"{abs(heat.size):.2f} K and {5 * abs(stress.size) / stress.tolerance:.1f} % of the peak stress"
                print(f"  ours is {theirs.seconds / ours.seconds:.0f} times as fast; they differ by {gaps}", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("groups", nargs="*")
    parser.add_argument("--against")
    parser.add_argument("--basement", type=Path)
    options = parser.parse_args()
    if unknown := set(options.groups) - {*GROUPS, "peers"}:
        parser.error(f"unknown group {unknown.pop()}")
    if options.basement and not options.basement.is_file():
        parser.error(f"{options.basement} is no file")
    if options.against:
        with tempfile.TemporaryDirectory() as scratch:
            sys.exit(0 if against(unpacked(options.against, Path(scratch)), options.basement) else 1)
    print("| Model | Cells, steps | Seconds | CPU seconds, by process | MB |\n|---|---|---|---|---|")
    for group in options.groups or GROUPS:
        for label, arguments in GROUPS.get(group, []):
            show(label, measure(arguments))
        if group == "peers":
            peers()
