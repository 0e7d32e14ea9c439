"""Writing `probes.csv`, `sections.csv` and `pipes.csv`."""

from pathlib import Path

from ww_bridge.checks import cooling, probes, section_table
from ww_bridge.checks.evaluation import Evaluation
from ww_bridge.text_files.csvfile import write_csv


def write_histories(run: Evaluation, folder: Path) -> None:
    """A row a time and probe, and a row a time and section, from when its part is cast."""
    columns = list(dict.fromkeys([*probes.COLUMNS, *(key for history in run.probes.values() for key in history)]))
    rows = [
        [time, name, *values]
        for name, history in run.probes.items()
        for time, *values in zip(*(history[key].tolist() for key in columns if key != "probe"), strict=True)
    ]
    write_csv(folder / "probes.csv", columns, sorted(rows, key=lambda row: row[0]))
    rows = [
        [name if key == "section" else row[key] for key in section_table.COLUMNS]
        for name, section in run.sections.items()
        for row in section.rows
    ]
    write_csv(folder / "sections.csv", section_table.COLUMNS, sorted(rows, key=lambda row: row[0]))
    if run.pipes:
        write_csv(folder / "pipes.csv", cooling.COLUMNS, run.pipes.rows())
