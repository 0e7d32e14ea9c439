"""What the terminal shows of a run."""

import re
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

_MOST_FACES, _MOST_POURS = 4, 8


def plain(text: str) -> str:
    """Users' text without control characters."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[float], None] | None]:
    """A bar on standard error, if that is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, refresh_per_second=4) as bar:
        task = bar.add_task(label, total=1.0)
        yield lambda share: bar.update(task, completed=share)


def print_warnings(warnings: Iterable[str]) -> None:
    """Each as a paragraph."""
    for warning in warnings:
        print(textwrap.fill(f"Warning: {plain(warning)}", 118, subsequent_indent="  "))


def _on_pipes(pipes: dict[str, Any]) -> Iterator[str]:
    if pipes["flow_l_per_min"]:
        yield "Warmest outlet   {outlet_C:7.1f} °C at {outlet_at_h:.0f} h"
        yield "Chiller's power  {chiller_power_kW:7.1f} kW at {chiller_power_at_h:.0f} h, with {flow_l_per_min:g} l/min"
    if pipes["heating_power_kW"]:
        yield "Heating power    {heating_power_kW:7.1f} kW"
    yield (
        "Rate of cooling  {cooling_rate_K_per_day:7.1f} K in the day up to {cooling_rate_at_h:.0f} h, of a part's mean"
    )


def print_verdict(summary: dict[str, Any], folder: Path) -> None:
    """The verdicts of a run, its warnings, and where its report is."""
    print(plain("{title}: {cells:,} cells, {steps:,} steps, backend {backend}".format_map(summary)))
    print(f"\n{summary['verdict']}\n")
    width = max(len(verdict["label"]) for verdict in summary["verdicts"].values())
    for verdict in summary["verdicts"].values():
        line = f"  {verdict['label']:<{width}}"
        if verdict["value"] is not None:
            error = "" if verdict.get("error") is None else f" ± {verdict['error']:.3f}"
            line += f" {verdict['value']:6.2f}{error} {verdict['unit']:<2}"
        line += f"  {verdict['outcome']}" + ", with reservations" * bool(verdict["passed"] and verdict["reservations"])
        if verdict["margin"] is not None:
            line += f" (limit {verdict['limit']:g}, margin {verdict['margin']:+.2f})"
        print(plain(f"{line}; {verdict['where']}, {verdict['when']}" if verdict["where"] else line))
    if other := summary.get("convergence"):
        source = "cells and steps" if other["covers_cells"] else "the steps alone"
        print(
            f"  ± is the error from {source}, by a second run with {other['cells']:,} cells, {other['steps']:,} steps."
        )
    for name, section in summary["sections"].items():
        top, bottom = section["relaxation"]["top"], section["relaxation"]["bottom"]
        if (top, bottom) != (1, 1):
            factors = f"{top:g}" if top == bottom else f"{top:g} at the top and {bottom:g} at the bottom"
            print(
                plain(f"  Section {name}: index {section['macro_crack_index']:.2f}, with relaxation factor {factors}")
            )
    if pipes := summary.get("pipes"):
        print(f"\nPipes and cables, for {pipes['covers']}:")
        for line in _on_pipes(pipes):
            print(f"  {line.format_map(pipes)}")
    for line in (*_faces(summary), *_stripping(summary)):
        print(plain(line))
    if steel := summary.get("reinforcement"):
        print(f"\nReinforcement on each face, by {steel['rule']}:")
        for text in (*steel["in_brief"], *(f"Mind: {why}." for why in steel["reservations"])):
            print(textwrap.fill(plain(text), 118, initial_indent="  ", subsequent_indent="    "))
    print()
    print_warnings(summary["warnings"])
    print(f"Report: {folder / 'report.html'}")


def _faces(summary: dict[str, Any]) -> Iterator[str]:
    faces = {name: face for name, face in summary["faces"].items() if face["tension_depth_m"] is not None}
    worst = sorted(faces, key=lambda name: -faces[name]["crack_index"])[:_MOST_FACES]
    if worst:
        yield from ("", "Crack index of the worst faces, clear of their edges (and with them):")
    for name, face in ((name, faces[name]) for name in worst):
        depth = {"through": "right through", "deeper": "more than {:.2f} m deep", "compression": "{:.2f} m deep"}
        reach, hour = depth[face["tension_ends"]].format(face["tension_depth_m"]), face["crack_index_at"]["time_h"]
        indices = "{crack_index:5.2f} ({crack_index_with_edges:.2f})".format_map(face)
        yield f"  {name:<{max(map(len, worst))}} {indices} at {hour:.0f} h, tension {reach}"


def _stripping(summary: dict[str, Any]) -> Iterator[str]:
    heads = {
        "strength": "strength (MPa)",
        "frost": "frost (MPa)",
        "thermal_shock": "shock (K)",
        "surface_index": "surface index",
    }
    if not (pours := summary["stripping"][:_MOST_POURS]):
        return
    names = [textwrap.shorten(", ".join(pour["parts"]), 34, placeholder=" ...") for pour in pours]
    rows = [["in the model", *heads.values()]]
    rows += [["-" if p["stripped_h"] is None else f"{p['stripped_h']:g}", *(_hour(p[k]) for k in heads)] for p in pours]
    yield from ("", "Side forms may come off, in hours after each pour (and the criterion):")
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)]
    for name, row in zip(["", *names], rows, strict=True):
        yield f"  {name:<{max(map(len, names))}}" + "".join(map(str.rjust, row, widths))
    marks = {
        "~": "estimated, on the late side",
        "*": "assumed: state yours in [stripping]",
    }
    if used := [f"{mark} {meaning}" for mark, meaning in marks.items() if mark in str(rows)]:
        yield "  " + "   ".join(used)
    weak = [pour for pour in summary["stripping"] if pour["strength"]["met"] is False]
    if weak:
        yield f"  Stripped before it has that strength: {', '.join(name for pour in weak for name in pour['parts'])}."
    if pours[0]["surface_index"]["limit"] is None:
        yield "  Without stripping.surface_index, these hours do not guard against surface cracks."
    yield "  These hours do not release a soffit. The report has notes on them."
    if more := len(summary["stripping"]) - len(pours):
        yield f"  The report has {more} more."


def _hour(found: dict[str, Any]) -> str:
    if found["outcome"] in ("not checked", "not stated"):
        return str(found["outcome"])
    hour = found["outcome"] if found["hour"] is None else f"{'~' * found['estimate']}{found['hour']:g}"
    return f"{hour} ({found['limit']:g}{'*' * found['limit_assumed']})"
