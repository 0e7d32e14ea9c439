"""Comparing runs with each other, or with a measured log."""

import datetime
import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from pathlib import Path

from ww_bridge.comparison import Comparison, LogComparison, inputs
from ww_bridge.comparison.gauges import GaugeOverlay, gauge_names, gauge_overlays
from ww_bridge.comparison.histories import read_run
from ww_bridge.comparison.log import Overlay, hours_ahead, overlays
from ww_bridge.comparison.page import log_page, runs_page
from ww_bridge.comparison.pauses import different_pauses
from ww_bridge.comparison.runs import Tolerances, compare_pair, left_out
from ww_bridge.errors import Fault, InputError
from ww_bridge.jobs.inputs import MODEL_FILE
from ww_bridge.jobs.load import expand, load_model
from ww_bridge.jobs.provenance import plain_ending_at
from ww_bridge.messages import joined, listed, say
from ww_bridge.model import Model
from ww_bridge.output_folders.whole import output_folder
from ww_bridge.rendering.page import speaks
from ww_bridge.results.folder import open_results
from ww_bridge.tables import DataFile
from ww_bridge.tables.logs import read_with_gauges

__all__ = ["compare", "compare_log"]

_PAGE = "compare.html"
_MOST_KEYS = 12


@speaks
def compare(
    folders: Sequence[str | Path],
    out: str | Path | None = None,
    *,
    temperature: float = 0.5,
    stress: float = 5.0,
    index: float = 0.05,
    language: str = "en",
) -> Comparison:
    """Compare each of the results folders with each other. With `out`, that folder gets `compare.html`.

    The tolerances are in K, in per cent of the peak stress, and as an index. Raises `InputError`, also if two runs
    have no probe or section in common.
    """
    paths = _checked(folders, 2, out, {"--temperature": temperature, "--stress": stress, "--index": index})
    runs, tolerances = [read_run(open_results(path)) for path in paths], Tolerances(temperature, stress, index)
    models = [_model_in(path) for path in paths]
    pairs, warnings = [], list[str]()
    for (first, one), (second, other) in combinations(zip(runs, models, strict=True), 2):
        both = listed([first.label, second.label])
        keys = _different_keys(one, other, both, warnings)
        pairs.append(compare_pair(first, second, tolerances, keys))
        warnings += left_out(first, second)
        if one and other:
            with suppress(OSError, InputError):  # of which the keys have warned
                ends = [run.summary.get("end_h") for run in (first, second)]
                warnings += different_pauses(plain_ending_at(one, ends[0]), plain_ending_at(other, ends[1]), both)
    if len({path.resolve() for path in paths}) < len(paths):
        warnings.append(say("A folder is given twice, and so is compared with itself."))
    found = Comparison(tuple(pairs), tuple(warnings))
    return found if out is None else replace(found, page=_write(Path(out), runs_page(found, runs, tolerances)))


@speaks
def compare_log(
    folders: str | Path | Sequence[str | Path],
    log: str | Path | DataFile,
    out: str | Path | None = None,
    *,
    temperature: float = 0.5,
    start: datetime.datetime | None = None,
    shift: float = 0.0,
    stress: float | None = None,
    strain: float | None = None,
    compression_positive: bool = False,
    language: str = "en",
) -> LogComparison:
    """Lay a log over the probes of the same names. With `out`, that folder gets `compare.html`.

    `temperature` is the tolerance in K on the error of the peak and on the RMS. A log with dates needs `start`, the
    date of the model's hour 0, unless the model has `time.start`. `shift` is added to the log's hours.

    Sensors such as `core_sxx` and `core_exx` are stresses and strains. Their tolerances, `stress` and `strain`, are per
    cent of the largest reading, and 5 if left out.
    """
    shares = {"stress": 5.0 if stress is None else stress, "strain": 5.0 if strain is None else strain}
    limits = {"--temperature": temperature} | {f"--{kind}": share for kind, share in shares.items()}
    paths = _checked([folders] if isinstance(folders, str | Path) else folders, 1, out, limits)
    if not math.isfinite(shift):
        raise InputError(Fault("--shift", "is not a finite number", "Give it in hours.", shift))
    runs = [read_run(open_results(path)) for path in paths]
    series = read_with_gauges(log, names := gauge_names(runs))
    thermal, gauges = (
        replace(series, values={name: each for name, each in series.values.items() if (name in names) == is_gauge})
        for is_gauge in (False, True)
    )
    _refuse_idle({names[name].name for name in gauges.values}, stress, strain, compression_positive, series.file)
    sign, gauged = -1 if compression_positive else 1, list[GaugeOverlay]()
    notes, warnings, laid = list(series.notes), list(series.warnings), list[Overlay]()
    for path, run in zip(paths, runs, strict=True):
        model = _model_in(path)
        ahead, note = hours_ahead(series, start, model.time.start if model and model.time else None)
        notes += [note, *([say("The log is shifted by {shift:+g} h.", shift=shift)] if shift else [])]
        own = gauge_overlays(run, gauges, ahead + shift, sign, shares, warnings)
        laid += overlays(run, thermal, ahead + shift, temperature, warnings, needed=not own)
        gauged += own
    fits, said = tuple(fit for fit, *_ in laid), tuple(dict.fromkeys(notes))
    if any("Not taken as temperatures" in text for text in warnings):
        warnings.append(say("A stress or a strain is compared if it is named as PROBE_sxx or PROBE_exx; see --read."))
    found = LogComparison(fits, said, tuple(warnings), gauges=tuple(fit for fit, *_ in gauged))
    if out is None:
        return found
    return replace(found, page=_write(Path(out), log_page(found, series.file.name, [*laid, *gauged])))


def _refuse_idle(kinds: set[str], stress: float | None, strain: float | None, flipped: bool, log: Path) -> None:
    idle = [
        f"--{kind}"
        for kind, share in (("stress", stress), ("strain", strain))
        if share is not None and kind not in kinds
    ]
    if idle := idle + ["--compression-positive"] * (flipped and not kinds):
        remedy = "Remove it, or pair a gauge with a probe: --read columns.PROBE_sxx=HEADER, or PROBE_exx for a strain."
        raise InputError((Fault(key, "has no effect with a log that has no such gauge", remedy) for key in idle), log)


def _checked(folders: Sequence[str | Path], least: int, out: str | Path | None, limits: dict[str, float]) -> list[Path]:
    paths = [Path(folder) for folder in ([folders] if isinstance(folders, str) else folders)]
    faults = [
        Fault(option, "is not a tolerance", "Give a number of 0 or more.", value)
        for option, value in limits.items()
        if not 0 <= value < math.inf
    ]
    faults += [
        Fault(str(path), "there is no such folder or file", "Check the path.") for path in paths if not path.exists()
    ]
    if len(paths) < least:
        faults.append(Fault("", "There is too little to compare", "Give two results folders, or one and a log."))
    for path in paths:
        if out is not None and Path(out).resolve().is_relative_to(path.resolve()):
            faults.append(Fault("--out", f"lies in {path}, which is only read", "Choose another folder.", str(out)))
    if faults:
        raise InputError(faults)
    return paths


def _model_in(folder: Path) -> Model | None:
    try:
        return load_model(folder / MODEL_FILE)
    except InputError:
        return None


def _different_keys(one: Model | None, other: Model | None, both: str, warnings: list[str]) -> tuple[str, ...] | None:
    """By the keys that the user wrote; but a generator is the same as the plain model that it stands for."""
    try:
        if one is None or other is None:
            raise FileNotFoundError
        keys = inputs.different_keys(one, other)
        if keys and one.members.keys() != other.members.keys():
            keys = inputs.different_keys(expand(one), expand(other))
        if inputs.mesh_files_differ(one, other):
            warnings.append(
                say(
                    "{both} have different mesh files. Whether these hold the same structure is not checked.", both=both
                )
            )
    except (OSError, InputError):
        warnings.append(
            say(
                "Whether {both} come from one model is unknown: a {model_file} or its data cannot be read.",
                both=both,
                model_file=MODEL_FILE,
            )
        )
        return None
    if keys:
        more = say(" and {count} more", count=len(keys) - _MOST_KEYS) if len(keys) > _MOST_KEYS else ""
        warnings.append(
            say(
                "{both} come from different models. They differ in: {keys}{more}.",
                both=both,
                keys=joined(keys[:_MOST_KEYS]),
                more=more,
            )
        )
    return keys


def _write(out: Path, page: str) -> Path:
    """Whatever else the folder holds stays."""
    with output_folder(out, [_PAGE], job="compare") as folder:
        (folder / _PAGE).write_text(page, encoding="utf-8")
    return out / _PAGE
