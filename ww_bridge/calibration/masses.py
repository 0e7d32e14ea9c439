"""How much binder a calorimeter's values are for."""

import re

import numpy as np

from ww_bridge.calibration.options import HeatTest
from ww_bridge.messages import say
from ww_bridge.tables.facts import stated_number
from ww_bridge.tables.layouts import TAM_AIR
from ww_bridge.tables.numbers import numbers
from ww_bridge.tables.sheet import Column, Sheet
from ww_bridge.tables.units import Unit

_OF_PASTE = re.compile(r"(/\s?g|per[ _]g(ram)?|pro[ _]g)[\W_]*(of[ _])?(paste|sample|leim|zementleim|probe)", re.I)
_BASIS = "Give --binder-mass in g, or --paste with the water-binder ratio if the sample is a paste."
_BINDERS = ("cement", "binder", *(f"suppl {number}" for number in range(1, 5)))


def grams_of_binder(sheet: Sheet, column: Column, unit: Unit, test: HeatTest) -> float:
    """How much binder the values are for."""
    content = sheet.content
    if unit.name.endswith("m³"):
        if test.paste or test.binder_mass:
            raise content.error(str(column), "is per m³ of concrete already", "Remove --paste and --binder-mass.")
        return test.binder
    if "g" not in unit.name:
        return _binder_in_sample(sheet, column, test)
    if test.binder_mass:
        raise content.error("--binder-mass", f"{column} is per gram already", "Remove it, or name a column in J or W.")
    if test.paste:
        content.notes.append(say("Values are per gram of paste, of which 1/{paste:g} is binder.", paste=1 + test.paste))
        return 1 / (1 + test.paste)
    if _OF_PASTE.search(f"{column.name} {column.unit}") or _OF_PASTE.search(sheet.preamble):
        raise content.error(str(column), "is per gram of paste", "Give --paste with its water-binder ratio.")
    if sheet.layout is TAM_AIR and (divisor := _divisor(sheet, column)):
        return _tam_air_basis(sheet, column, divisor)
    if re.search(r"binder|cement|zement|bindemittel", f"{column.name} {column.unit} {sheet.preamble}", re.I):
        content.notes.append(say("Values are taken per gram of binder."))
    else:
        content.warnings.append(
            say("Values are taken per gram of binder. If they are per gram of paste, give --paste.")
        )
    return 1.0


def _masses(sheet: Sheet) -> tuple[float | None, list[float]]:
    """The sample's mass and those of its components, in g, as a TAM Air states them."""
    found = re.findall(r"^(total |sample )?mass[\s:]+(\d+(?:[.,]\d+)?)\s*(m?)g\b", sheet.preamble, re.I | re.M)
    grams = [(bool(whole), float(mass.replace(",", ".")) / (1000 if milli else 1)) for whole, mass, milli in found]
    total = next((mass for whole, mass in grams if whole), None)
    for column in (c for c in sheet.columns if re.search(r"weight|einwaage|sample.mass", c.name, re.I) and c.sample()):
        total = total or float(np.nanmax(numbers(sheet, column)[0], initial=0))
    return total, [mass for whole, mass in grams if not whole]


def _from_mix(sheet: Sheet, test: HeatTest) -> float | None:
    """From lines such as `Cement Mass, g`. A Calmetrix states those of a batch, of which the sample is a share."""

    def grams(*names: str) -> float:
        return sum(found[0] for name in names if (found := stated_number(sheet, f"{name} mass, g")))

    binder, rest, sample = grams(*_BINDERS), grams("water", "aggr"), grams("sample")
    if binder <= 0 or rest <= 0 or sample <= 0:
        return None
    return sample / (1 + test.paste) if test.paste else sample * binder / (binder + rest)


def _binder_in_sample(sheet: Sheet, column: Column, test: HeatTest) -> float:
    total, _ = _masses(sheet)
    mass = test.binder_mass or (total / (1 + test.paste) if total and test.paste else _from_mix(sheet, test))
    if mass is None:
        weighed = f"; the sample weighs {total:g} g, but its binder is not stated" if total else ""
        remedy = _BASIS if total else "Give --binder-mass in g."
        raise sheet.content.error(str(column), f"is for the whole sample, not per gram{weighed}", remedy)
    sheet.content.notes.append(say("The sample holds {mass:.5g} g of binder.", mass=mass))
    return mass


def _divisor(sheet: Sheet, per_gram: Column) -> float | None:
    """The grams by which the column for the whole sample, if there is one, was divided."""
    for whole in (column for column in sheet.columns if f"normalized {column.name}".lower() == per_gram.name.lower()):
        above, below = numbers(sheet, whole)[0], numbers(sheet, per_gram)[0]
        if (known := ~np.isnan(above + below) & (below != 0)).any():
            return float(np.median(above[known] / below[known]))
    return None


def _tam_air_basis(sheet: Sheet, column: Column, divisor: float) -> float:
    """The instrument divides by the mass that its operator chose, which may be the binder's or the sample's."""
    total, parts = _masses(sheet)
    if total and np.isclose(divisor, total, rtol=0.01):
        if len(parts) != 1 or not 0 < parts[0] <= 0.99 * total:
            message = f"is per gram of the whole sample of {total:g} g"
            raise sheet.content.error(column.name, message, "Give --paste with its water-binder ratio.")
        sheet.content.notes.append(
            say(
                "Values are per gram of the {total:g} g sample, with {binder:g} g of binder.",
                total=total,
                binder=parts[0],
            )
        )
        return parts[0] / total
    if total and len(parts) == 1 and np.isclose(divisor, parts[0], rtol=0.01):
        sheet.content.notes.append(
            say(
                "Values are per gram of the {divisor:.4g} g of binder in the {total:g} g sample.",
                divisor=divisor,
                total=total,
            )
        )
    else:
        sheet.content.warnings.append(
            say("Values are per gram of {divisor:.4g} g, taken as binder. If not, give --paste.", divisor=divisor)
        )
    return 1.0
