"""A log of temperatures against a run's probes."""

import datetime

import numpy as np

from ww_bridge.comparison.findings import SensorFit
from ww_bridge.comparison.histories import History, Run, common_span
from ww_bridge.errors import Fault, InputError
from ww_bridge.messages import joined, say
from ww_bridge.messages.dates import rounded_hours
from ww_bridge.tables import Series

_LONGEST_GAP = 6.0  # h
Overlay = tuple[SensorFit, History, History]
"""A fit, with what was computed and what was measured."""


def hours_ahead(log: Series, start: datetime.datetime | None, stated: datetime.datetime | None) -> tuple[float, str]:
    """What to add to the log's hours to get the model's, and a note on it. `stated` is the model's `time.start`."""
    if log.start is None:
        if start:
            remedy = "Remove it; --shift gives the model's hour at the log's zero."
            raise InputError(Fault("--start", "needs a log with dates, and this has elapsed times", remedy), log.file)
        return 0.0, say("The log's times are elapsed times, and count as the model's hours.")
    zero = start or stated
    if zero is None:
        remedy = "Give it, such as --start 2026-07-01T08:00, or as time.start in the model."
        raise InputError(Fault("--start", "is needed: the log has dates, so hour 0 needs one", remedy), log.file)
    return -log.hour_of(zero), say(
        "Hour 0 is {zero}, from {key}.",
        zero=zero.isoformat(" ", "minutes"),
        key="--start" if start else "time.start",
    )


def overlays(
    run: Run, log: Series, ahead: float, tolerance: float, warnings: list[str], *, needed: bool = True
) -> list[Overlay]:
    """For each sensor that has a probe's name. Raises `InputError` if one is `needed`, and none can be compared."""
    if needed and not log.values:
        remedy = "Check --start and --shift; a folder of an earlier release has no strains, so run it again."
        raise InputError(
            Fault("", f"has nothing to compare with {run.label}. {' '.join(warnings[-3:])}", remedy), log.file
        )
    probes = {p.name: run.places[p]["temperature_C"] for p in run.places if p.kind == "probe" and p.case is None}
    found = []
    for probe, sensor in paired(run.label, list(probes), log, warnings, needed=needed).items():
        hours, values = log.known(sensor)
        computed, measured = probes[probe], History(hours + ahead, values)
        if len(measured.between(computed.hours[0], computed.hours[-1]).hours) < 2:
            warnings.append(
                say(
                    "Not compared: {sensor} has under two readings in the hours of {label}.",
                    sensor=sensor,
                    label=run.label,
                )
            )
        else:
            found.append((_fit(run, probe, computed, measured, tolerance, warnings), computed, measured))
    if needed and not found:
        covers = f"covers the model's hours {log.hours[0] + ahead:g} to {log.hours[-1] + ahead:g}"
        message = f"{covers}, and has no readings while the probes of {run.label} exist"
        raise InputError(Fault("", message, "Check --start, --shift and the unit of time."), log.file)
    return found


def paired(label: str, probes: list[str], log: Series, warnings: list[str], *, needed: bool = True) -> dict[str, str]:
    """Each probe's sensor: of the same name, or else the only one whose name differs just in case."""
    matched = {probe: probe for probe in probes if probe in log.values}
    for probe in (probe for probe in probes if probe not in matched):
        alike = [name for name in log.values if name.casefold() == probe.casefold() and name not in matched.values()]
        if len(alike) == 1:
            matched[probe] = alike[0]
    if needed and not matched:
        message = f"no sensor ({', '.join(log.values)}) is named as a probe of {label} ({', '.join(probes) or 'none'})"
        remedy = (
            f'Pair them, such as --read "columns.{probes[0]}={next(iter(log.values))}".' if probes else "Add probes."
        )
        raise InputError(Fault("", message, remedy), log.file)
    if idle := [name for name in log.values if name not in matched.values()]:
        warnings.append(
            say("Not compared, as {label} has no probe of that name: {idle}.", label=label, idle=joined(idle))
        )
    return {probe: matched[probe] for probe in probes if probe in matched}


def _fit(run: Run, probe: str, computed: History, measured: History, tolerance: float, notes: list[str]) -> SensorFit:
    logged = measured.between(*common_span(computed, measured))
    start, end = float(logged.hours[0]), float(logged.hours[-1])
    hours = np.union1d(computed.between(start, end).hours, [start, end])
    (own_hour, own_peak), (hour, peak) = History(hours, computed.at(hours)).peak(), _measured_peak(logged)
    if computed.values.max() > own_peak + 0.05 or measured.between(start, np.inf).values.max() > peak:
        notes.append(
            say(
                "The peak at {probe} lies outside the hours that {label} and the log share.",
                probe=probe,
                label=run.label,
            )
        )
    elif (gap := _gap_at(logged, own_hour)) > _LONGEST_GAP:
        notes.append(
            say(
                "The log has no reading at {probe} for {gap:g} h around the peak of {label}, and may miss it.",
                probe=probe,
                gap=rounded_hours(gap),
                label=run.label,
            )
        )
    rms = float(np.sqrt(np.mean((computed.at(logged.hours) - logged.values) ** 2)))
    errors = own_peak - peak, own_hour - hour
    return SensorFit(run.label, probe, len(logged.hours), (start, end), peak, hour, *errors, rms, tolerance)


def _gap_at(logged: History, hour: float) -> float:
    return float(np.diff(logged.hours)[np.searchsorted(logged.hours[1:-1], hour)])


def _measured_peak(logged: History) -> tuple[float, float]:
    """A logger rounds, so its highest reading may stand for hours: the peak's time is the middle one of those."""
    highest = logged.values.max()
    hours = logged.hours[logged.values == highest]
    return float(np.median(hours)), float(highest)
