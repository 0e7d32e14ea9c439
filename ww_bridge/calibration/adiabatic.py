"""A sample's own warming, as heat per gram of binder: Q = C·(T − T₀) + C·k·∫(T − T_ambient) dt."""

from dataclasses import replace

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ww_bridge.arrays import Floats
from ww_bridge.calibration.late import LateStart
from ww_bridge.calibration.mixing import since_mixing
from ww_bridge.calibration.options import ASSUMED_CAPACITY, HeatTest
from ww_bridge.calibration.records import Record
from ww_bridge.messages import say
from ww_bridge.tables.cells import words
from ww_bridge.tables.quantities import Quantity, measured, refuse_unused_options
from ww_bridge.tables.series import Series, columns_for, series_of, timed
from ww_bridge.tables.sheet import Sheet

_LATE = 2.0  # h; until then a sample is as warm as it was mixed
_AROUND = ("ambient", "umgebung", "umgebungstemperatur", "air", "luft", "lufttemperatur", "room", "raum", "amb")
_RISE = ("rise", "increase", "anstieg", "temperaturanstieg", "temperaturerhoehung", "delta", "δt", "dt")
_OWN = ("temperatur", "temp", "t", "concrete", "beton", "core", "kern", "sample", "probe", *_RISE)
_SAMPLE = Quantity(say("temperature", "column"), "temperature", _OWN, -5, 110, "°C", unlike=_AROUND)
_AMBIENT = Quantity(say("ambient", "column"), "temperature", _AROUND, -40, 60, "°C", required=False)


def read_adiabatic(sheet: Sheet, test: HeatTest, fresh: float | None) -> Record:
    """The record of an adiabatic or semi-adiabatic test. `fresh` is the user's temperature at mixing."""
    series, is_rise = _series(sheet, test)
    hours, temperature = series.known("temperature")
    hours, temperature, content = hours[hours >= 0], temperature[hours >= 0], sheet.content
    if len(hours) < 5:
        raise content.error("", "has fewer than 5 temperatures after mixing", "Give the whole record.")
    fresh, temperature = _from_fresh(sheet, hours, temperature, fresh, is_rise)
    capacity, excess = _capacity(sheet, test), np.zeros(len(hours))
    if test.test == "semi-adiabatic":
        excess = temperature - _ambient(sheet, series, test, hours, fresh)
    elif temperature[-1] < temperature.max() - max(1.0, 0.05 * np.ptp(temperature)):
        message = f"cools by {temperature.max() - temperature[-1]:.1f} K, so the test is not adiabatic"
        raise content.error("", message, "Give --test semi-adiabatic.")
    leak, late = capacity * cumulative_trapezoid(excess, hours, initial=0), None
    if hours[0] > _LATE:
        late = LateStart(hours[0], fresh, temperature[0], temperature[0] - excess[0], capacity)
        content.warnings.append(
            say("The first {hours:.3g} h are not recorded: their course is fitted with the law.", hours=hours[0])
        )
    else:
        leak += capacity * excess[0] * hours[0]
    label = say("{name} from {fresh:.3g} °C", name=content.path.name, fresh=fresh)
    return Record(label, hours, capacity * (temperature - fresh), temperature, leak, late=late)


def _series(sheet: Sheet, test: HeatTest) -> tuple[Series, bool]:
    sheet, time = timed(sheet, None)
    quantities = [_SAMPLE, _AMBIENT] if test.test == "semi-adiabatic" else [_SAMPLE]
    refuse_unused_options(sheet, ["time", "date", *(quantity.name for quantity in quantities)])
    found = columns_for(sheet, time, quantities)
    is_rise = bool(set(words(found["temperature"].name)) & set(_RISE))
    values = {
        q.name: measured(sheet, found[q.name], q, rise=is_rise and q is _SAMPLE)[0]
        for q in quantities
        if q.name in found
    }
    return series_of(sheet, replace(time, hours=since_mixing(sheet, time), start=None), values), is_rise


def _from_fresh(
    sheet: Sheet, hours: Floats, values: Floats, fresh: float | None, is_rise: bool
) -> tuple[float, Floats]:
    """The temperature at mixing, and the sample's throughout."""
    content, first = sheet.content, float(np.median(values[hours <= hours[0] + 0.25]))
    if is_rise or abs(first) < 1:
        if fresh is None:
            raise content.error("--temperature", "is needed, as the file holds the rise only", "Give it at mixing.")
        content.notes.append(say("The values are the rise above {fresh:g} °C.", fresh=fresh))
        return fresh, values + fresh
    if fresh is None and hours[0] > _LATE:
        raise content.error("--temperature", f"is needed, as the record starts at {hours[0]:g} h", "Give it at mixing.")
    if fresh is not None and hours[0] <= _LATE and abs(fresh - first) > 0.5:
        message = say(
            "The record starts at {first:.1f} °C: that is taken, not the given {fresh:g} °C.", first=first, fresh=fresh
        )
        content.warnings.append(say("{message} If it starts late, its hours must count from mixing.", message=message))
        return first, values
    return first if fresh is None else fresh, values


def _capacity(sheet: Sheet, test: HeatTest) -> float:
    """In J/K for each gram of binder."""
    if test.sample_capacity and test.binder_mass:
        return test.sample_capacity / test.binder_mass
    if test.heat_capacity is None:
        message = say(
            "A heat capacity of {assumed_capacity:g} kJ/(m³ K) is assumed; the heat is in proportion to it.",
            assumed_capacity=ASSUMED_CAPACITY,
        )
        sheet.content.warnings.append(
            say("{message} Use the same in the model, or give --heat-capacity.", message=message)
        )
    return (test.heat_capacity or ASSUMED_CAPACITY) / test.binder


def _ambient(sheet: Sheet, series: Series, test: HeatTest, hours: Floats, fresh: float) -> Floats | float:
    if test.ambient is not None:
        sheet.content.notes.append(say("The surroundings are at the given {ambient:g} °C.", ambient=test.ambient))
        return test.ambient
    if "ambient" in series.values:
        return np.interp(hours, *series.known("ambient"))
    sheet.content.warnings.append(
        say("The surroundings are assumed at {fresh:.3g} °C. If not, give --ambient.", fresh=fresh)
    )
    return fresh
