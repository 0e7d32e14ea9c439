"""Laws of hardening and shrinkage that name a `file`: its values take its place."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ww_bridge.calibration.options import ASSUMED_ENERGY, HardeningTest
from ww_bridge.calibration.specimens import read_tests
from ww_bridge.errors import Fault, InputError
from ww_bridge.laws.maturity import maturity_rate
from ww_bridge.messages import joined, said, say
from ww_bridge.schema import validated
from ww_bridge.tables import DataFile
from ww_bridge.tables.quantities import STRAIN, TEMPERATURE
from ww_bridge.tables.series import read_series
from ww_bridge.tables.sheet import read_sheet

_OWN = ("law", "setting", "shortening_is")
_LISTS = ("age", "modulus", "tension", "compression", "tension_age", "compression_age", "strain", "read")
_STRAIN = replace(STRAIN, headers=(*STRAIN.headers, "shrinkage", "autogenous", "schwinden", "schwinddehnung"))
_MOST_READINGS = 400
_KEY = "`temperature`"
_Read = tuple[dict[str, Any], list[str]]


def with_values(kind: str, law: Mapping[str, Any], energy: Any, folder: Path, key: str) -> dict[str, Any]:
    """The table of a law of `hardening` or `shrinkage`, with lists for its file. `energy` is the material's."""
    try:
        if "read" not in law and (twice := [name for name in _LISTS if name in law]):
            raise InputError(Fault(twice[0], "is given as well as a file", "Keep one of the two."))
        source = validated(
            DataFile, {name: value for name, value in law.items() if name not in (*_OWN, *_LISTS, "temperature")}
        )
        is_energy = isinstance(energy, int | float) and 10_000 <= energy <= 100_000  # the material refuses any other
        stored = {"temperature": law.get("temperature"), "activation_energy": energy if is_energy else None}
        if not source.path(folder).is_file():
            remedy = "Check the path, which starts from the model file's folder."
            raise InputError(Fault("file", "there is no such file", remedy, source.file))
        lists, told = _READERS[kind](source, folder, validated(HardeningTest, stored))
    except InputError as error:
        raise InputError(replace(fault, key=_place(key, error.file, fault.key)) for fault in error.faults) from None
    own = {"law": "table"} | {name: law[name] for name in _OWN if name in law}
    lines = (said(line) for line in dict.fromkeys(told))
    return (
        own
        | lists
        | {"read": [say("{kind} from {name}: {lines}", kind=kind, name=source.path().name, lines=joined(lines, " "))]}
    )


def _place(own: str, file: str | Path | None, inner: str) -> str:
    return ": ".join(filter(None, (own, str(file), inner))) if file else f"{own}.{inner}"


def _hardening(source: DataFile, folder: Path, stored: HardeningTest) -> _Read:
    sheet = read_sheet(source, folder)
    tests, lists = read_tests(sheet, stored, _KEY), dict[str, list[float]]()
    for name in ("modulus", "tension"):
        if name not in tests:
            raise sheet.content.error(
                f"columns.{name}", f"no column holds the {name}", f"Name one of {sheet.listed()}."
            )
    for of, (ages, values) in tests.items():
        distinct, which = np.unique(ages, return_inverse=True)
        lists[of] = _listed(np.bincount(which, values) / np.bincount(which))
        lists["age" if of == "modulus" else f"{of}_age"] = _listed(distinct)
        if len(distinct) < len(ages):
            sheet.content.notes.append(say("Specimens of one age are averaged."))
    lists = {name: each for name, each in lists.items() if not (name.endswith("_age") and each == lists["age"])}
    return lists, [*sheet.content.notes, *sheet.content.warnings]


def _shrinkage(source: DataFile, folder: Path, stored: HardeningTest) -> _Read:
    series = read_series(source, [_STRAIN, TEMPERATURE.optional()], folder)
    (hours, strain), said = series.known("strain"), [*series.notes, *series.warnings]
    if series.start is not None or not len(hours) or hours[0] < 0:
        message = "does not hold the specimen's ages"
        raise InputError(Fault("columns.time", message, "Name a column with the time since casting."), series.file)
    energy, temperature = stored.activation_energy or ASSUMED_ENERGY, np.full(len(hours), 20.0)
    if "temperature" in series.values and len(series.known("temperature")[0]):
        temperature = np.interp(hours, *series.known("temperature"))
        said += [say("{key} is not used: the file has its own.", key=_KEY)] * (stored.temperature is not None)
        if (swing := np.ptp(temperature)) > 1:
            said.append(
                say(
                    "The temperature varies by {swing:.1f} K. The strain is taken to be free of thermal strain.",
                    swing=swing,
                )
            )
    elif stored.temperature is not None:
        temperature[:] = stored.temperature
    else:
        said.append(say("Ages are taken as effective ages, as after storage at 20 °C; else give {key}.", key=_KEY))
    if np.abs(temperature - 20).max() > 0.5:
        said.append(
            say(
                "Ages are converted to 20 °C with {an_assumed}{energy:g} J/mol.",
                an_assumed="" if stored.activation_energy else say("an assumed "),
                energy=energy,
            )
        )
    rates = maturity_rate(temperature, energy)
    ages = np.cumsum(np.diff(hours, prepend=0) * (rates + np.append(rates[0], rates[:-1])) / 2)
    if len(ages) > _MOST_READINGS:
        kept = np.unique(np.searchsorted(ages, ages[0] + np.ptp(ages) * np.linspace(0, 1, _MOST_READINGS) ** 2 - 1e-9))
        said.append(
            say(
                "{kept} of its {count} readings are kept, closest where the concrete is young.",
                kept=len(kept),
                count=len(ages),
            )
        )
        ages, strain = ages[kept], strain[kept]
    return {"age": _listed(ages), "strain": _listed(strain)}, said


def _listed(values: Any) -> list[float]:
    return [float(f"{value:.8g}") for value in values]


_READERS: dict[str, Callable[[DataFile, Path, HardeningTest], _Read]] = {
    "hardening": _hardening,
    "shrinkage": _shrinkage,
}
