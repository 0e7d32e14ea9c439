"""A table of tests on specimens: modulus and strengths by age, with any number of specimens at each."""

from dataclasses import replace

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.calibration.options import ASSUMED_ENERGY, HardeningTest
from ww_bridge.laws.hardening import Property
from ww_bridge.laws.maturity import maturity_rate
from ww_bridge.messages import joined, said, say
from ww_bridge.tables.numbers import numbers
from ww_bridge.tables.quantities import TEMPERATURE, Quantity, assign, match, measured, refuse_unused_options
from ww_bridge.tables.series import timed
from ww_bridge.tables.sheet import Column, Sheet

Tests = dict[Property, tuple[Floats, Floats]]
"""Effective ages in hours and values in MPa."""

SPLITTING_TO_AXIAL = 0.9
"""EN 1992-1-1:2004, 3.3."""

_SPLIT = ("split", "spaltzug", "spaltzugfestigkeit", "sp", "fctsp", "fsp")
_SCATTER = ("std", "sd", "stdev", "deviation", "standardabweichung", "cov")
_BENDING = ("flexural", "biegezug", "biegezugfestigkeit", "fl")
_MODULUS = ("e", "ec", "ecm", "emodul", "e modul", "modul", "elastizitaetsmodul", "young")
_TENSION = ("tensile", "zug", "zugfestigkeit", "fct", "fctm", "ft", "f ct", "f ctm", "f t")
_COMPRESSION = ("compressive", "druck", "druckfestigkeit", "fc", "fcm", "f c", "f cm", "cube", "cylinder")
_QUANTITIES = (
    Quantity(say("modulus", "column"), "stress", _MODULUS, 100, 80_000, "MPa", False, _SCATTER),
    Quantity(say("splitting", "column"), "stress", _SPLIT, 0.001, 15, "MPa", False, _SCATTER),
    Quantity(
        say("tension", "column"),
        "stress",
        _TENSION,
        0.001,
        15,
        "MPa",
        False,
        (*_SPLIT, "splitting", *_BENDING, *_SCATTER),
    ),
    Quantity(say("compression", "column"), "stress", _COMPRESSION, 0.01, 250, "MPa", False, _SCATTER),
)


def read_tests(sheet: Sheet, options: HardeningTest, key: str = "--temperature") -> Tests:
    """The tests by property. Splitting strengths are converted, and join the axial ones.

    `key` is how the user states the temperature of storage.
    """
    refuse_unused_options(sheet, ["time", "temperature", *(quantity.name for quantity in _QUANTITIES)])
    sheet, time = timed(sheet, None)
    content, free = sheet.content, [column for column in sheet.columns if column not in time.columns]
    if time.start is not None:
        raise content.error("columns.time", "holds dates, not ages", "Name a column with each specimen's age.")
    ages, used = time.hours * _rate(sheet, free, options, key), []
    found: Tests = {}
    for quantity in _QUANTITIES:
        of: Property = "tension" if quantity.name == "splitting" else quantity.name  # type: ignore[assignment]
        for column in _columns(sheet, free, quantity):
            values = _with_zeros(sheet, column, _in_gigapascal(sheet, column, quantity))
            values[(values == 0) & ~(ages > 0)] = np.nan  # every law starts from nothing
            if quantity.name == "splitting":
                content.notes.append(
                    say(
                        "Axial strength is {splitting_to_axial} times splitting (EN 1992-1-1, 3.3).",
                        splitting_to_axial=SPLITTING_TO_AXIAL,
                    )
                )
                values = SPLITTING_TO_AXIAL * values
            if (untimed := ~(ages > 0) & ~np.isnan(values)).any():
                raise content.error(f"line {sheet.lines[untimed][0]}", "has a value but no age above 0", "Correct it.")
            earlier, known = found.get(of, (np.zeros(0), np.zeros(0))), ~np.isnan(values)
            found[of] = np.r_[earlier[0], ages[known]], np.r_[earlier[1], values[known]]
            used.append(column)
    if not (found := _without_late_zeros(sheet, {of: pair for of, pair in found.items() if pair[1].any()})):
        remedy = f"Name one of {sheet.listed()} as modulus, tension, splitting or compression."
        raise content.error("columns", "no column holds a modulus or says which strength it is", remedy)
    if sum(len(ages) for ages, _ in found.values()) > 2000:
        raise content.error("", "has more than the limit of 2000 tests", "Give the means at each age.")
    if unused := [str(c) for c in free if c not in used and c.holds_numbers() and match(c, TEMPERATURE) < 2]:
        content.warnings.append(say("Not used: {unused}.", unused=joined(unused)))
    return found


def _with_zeros(sheet: Sheet, column: Column, quantity: Quantity) -> Floats:
    """Concrete that has not set has nothing to measure, so values below the least are 0, unless all of them are."""
    values = measured(sheet, column, replace(quantity, low=0))[0]
    if not (values >= quantity.low).any():
        return measured(sheet, column, quantity)[0]
    return np.where(values < quantity.low, 0.0, values)


def _without_late_zeros(sheet: Sheet, tests: Tests) -> Tests:
    """Once any property has a quarter of its largest value, a zero can only stand for a test that was not made."""
    hard = min((ages[values >= values.max() / 4].min() for ages, values in tests.values()), default=0)
    kept = {of: (values > 0) | (ages < hard) for of, (ages, values) in tests.items()}
    sheet.content.warnings += [
        say(
            "Left out of the {of}: next to nothing at {tests:.3g} h, when the concrete had set.",
            of=said(of),
            tests=tests[of][0][~keep].min(),
        )
        for of, keep in kept.items()
        if not keep.all()
    ]
    return {of: (ages[kept[of]], values[kept[of]]) for of, (ages, values) in tests.items()}


def _columns(sheet: Sheet, free: list[Column], quantity: Quantity) -> list[Column]:
    """Several columns of one property are several specimens."""
    named = {key: sheet.column(name, f"columns.{key}") for key, name in sheet.content.options.columns.items()}
    if quantity.name in named:
        return [named[quantity.name]]
    return [c for c in free if c not in named.values() and c.holds_numbers() and match(c, quantity) > 1]


def _in_gigapascal(sheet: Sheet, column: Column, quantity: Quantity) -> Quantity:
    small = quantity.name == "modulus" and np.nanmax(numbers(sheet, column)[0], initial=0) < 100
    return replace(quantity, assume="GPa") if small else quantity


def _rate(sheet: Sheet, free: list[Column], options: HardeningTest, key: str) -> Floats:
    """Effective age over real age, for each row."""
    content, energy = sheet.content, options.activation_energy or ASSUMED_ENERGY
    stored: Floats | float | None = options.temperature
    if column := assign(sheet, [TEMPERATURE], free).get("temperature"):
        stored = measured(sheet, column, TEMPERATURE)[0]
        content.warnings += [say("{key} is not used: the file has its own.", key=key)] if options.temperature else []
    if stored is None:
        content.notes.append(
            say("Ages are taken as effective ages, as after storage at 20 °C; else give {key}.", key=key)
        )
        stored = 20.0
    elif np.any(np.abs(np.subtract(stored, 20)) > 0.5):
        said = say(
            "Ages are converted to 20 °C with {an_assumed}{energy:g} J/mol.",
            an_assumed="" if options.activation_energy else say("an assumed "),
            energy=energy,
        )
        (content.notes if options.activation_energy else content.warnings).append(said)
    return maturity_rate(stored, energy)
