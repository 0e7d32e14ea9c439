"""A specimen's numbers, lists and data files as histories."""

import datetime
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from ww_bridge.errors import Fault, InputError
from ww_bridge.messages import about, say
from ww_bridge.specimen.file import Rows, Specimen
from ww_bridge.specimen.history import History
from ww_bridge.tables import HUMIDITY, STRAIN, STRESS, TEMPERATURE, DataFile, Quantity, read_series

_UNLOADED = ("unloaded", "unbelastet", "companion", "shrinkage", "schwinden", "ohne")
_QUANTITIES = {
    "humidity": HUMIDITY,
    "temperature": TEMPERATURE,
    "stress": STRESS,
    "measured.unloaded": replace(STRAIN.called(say("unloaded", "column"), *_UNLOADED), unlike=("loaded",)),
    "measured.loaded": replace(STRAIN.called(say("loaded", "column"), "belastet", "mit vorspannung"), unlike=_UNLOADED),
    "measured.difference": replace(
        STRAIN.called(say("difference", "column"), "differenz"), unlike=("loaded", "belastet", *_UNLOADED)
    ),
}
_OLDEST = 100_000  # d
_STRESS_ROWS = 1000
_NOISE = 0.02  # of the largest stress


@dataclass
class Records:
    """Histories, None where the specimen has none. Tensile stress and shortening are positive."""

    humidity: History | None = None
    temperature: History | None = None
    stress: History | None = None
    unloaded: History | None = None
    loaded: History | None = None
    difference: History | None = None
    files: dict[str, DataFile] = field(default_factory=dict)
    """By key within `[specimen]`."""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_records(specimen: Specimen, folder: Path) -> Records:
    """All the histories, or an `InputError` with the faults of all."""
    records, faults = Records(), []
    for key, quantity in _QUANTITIES.items():
        table, _, name = key.rpartition(".")
        given = getattr(specimen.measured if table else specimen, name, None)
        try:
            if isinstance(given, DataFile):
                records.files[key] = given
                history = _from_file(given, quantity, specimen.cast, folder, records)
            elif given is None or isinstance(given, str):
                continue
            else:
                history = _from_rows(given) if isinstance(given, tuple) else History.constant(given)
            setattr(records, name, _in_convention(name, history, specimen, records))
        except InputError as error:
            place = f"{error.file}: " if error.file else ""
            faults += [Fault(f"specimen.{key}", place + str(replace(f, remedy="")), f.remedy) for f in error.faults]
    if faults:
        raise InputError(faults)
    return records


def _from_rows(rows: Rows) -> History:
    ages, values = np.array(rows, dtype=float).T
    return History(ages, values)


def _from_file(
    file: DataFile, quantity: Quantity, cast: datetime.datetime | None, folder: Path, records: Records
) -> History:
    series = read_series(file, [quantity], folder)
    taken = [text for text in series.notes if not text.startswith("Not used")]  # another key may use those columns
    records.notes += [about(series.file.name, text) for text in taken]
    records.warnings += [about(series.file.name, text) for text in series.warnings]
    hours, values = series.known(quantity.name)
    if series.start is not None:
        if cast is None:
            remedy = "Add the time of casting to [specimen], such as cast = 2018-02-01T09:00:00."
            raise InputError(Fault("", "has dates, so its ages are not known", remedy), series.file)
        hours = hours - series.hour_of(cast)
    ages = np.round(hours / 24, 9)  # so that 144 h is day 6 exactly
    if ages[-1] <= 0 or ages[-1] > _OLDEST or (series.start and ages[0] > 36_500):
        message = f"runs from day {ages[0]:g} to day {ages[-1]:g} of the specimen's age"
        raise InputError(Fault("", message, "Check `cast` and the unit of time."), series.file)
    return History(ages, values)


def _in_convention(name: str, history: History, specimen: Specimen, records: Records) -> History:
    if name == "stress":
        return _stress(_signed(history, specimen.compression == "negative"), specimen, records)
    if name == "humidity":
        if (over := int((history.values > 100).sum())) > 0:
            records.warnings.append(say("{over} readings of humidity above 100 % count as 100 %.", over=over))
        return History(history.ages, np.minimum(history.values, 100))
    if name == "temperature" or specimen.measured is None:
        return history
    if (history.ages >= 0).sum() < 2:
        raise InputError(Fault("", "has fewer than two readings after casting", "Add readings."))
    return _signed(history.part(history.ages >= 0), specimen.measured.shortening == "positive")


def _signed(history: History, as_it_is: bool) -> History:
    return history if as_it_is else History(history.ages, -history.values)


def _stress(stress: History, specimen: Specimen, records: Records) -> History:
    largest, loaded_at = float(np.abs(stress.values).max()), specimen.loaded_at_d or 0.0
    if largest > 1.5 * specimen.mean_strength:
        raise InputError(Fault("", f"reaches {largest:g} MPa, which this concrete cannot bear", "Give it in MPa."))
    if isinstance(specimen.stress, float):
        return stress
    acting = stress.ages[np.abs(stress.values) > _NOISE * largest]
    if acting.size and acting[0] < loaded_at:
        message = f"acts from day {acting[0]:g}, before loaded_at_d = {loaded_at:g}"
        raise InputError(Fault("", message, "Set loaded_at_d to the age at the first load."))
    if acting.size and abs(stress.at(loaded_at)) <= _NOISE * largest:
        records.warnings.append(
            say(
                "The stress is about zero at loaded_at_d = {loaded_at:g}, and first stands in a row on day "
                "{acting:g}. The creep coefficient and the compliance are those of linear creep from loaded_at_d.",
                loaded_at=loaded_at,
                acting=acting[0],
            )
        )
    if len(stress.ages) > _STRESS_ROWS:
        fewer = stress.simplified(_STRESS_ROWS)
        miss = np.abs(fewer.at(stress.ages) - stress.at(stress.ages)).max()
        records.notes.append(
            say(
                "{kept} of {count} stresses stand for all, within {miss:.2g} MPa.",
                kept=len(fewer.ages),
                count=len(stress.ages),
                miss=miss,
            )
        )
        return fewer
    return stress
