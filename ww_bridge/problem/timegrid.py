"""The time grid."""

import math
from bisect import bisect_right
from itertools import pairwise, product

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.errors import Fault, InputError
from ww_bridge.model import Model, Support, Time

MAX_STEPS = 20_000
ALWAYS = range(2**31 - 1)
SAME_TIME = 1e-6  # h
WEIGHING = 0.001
"""A first step this short, in hours, shows the stress from self-weight alone, where the checks need it apart.

A striking takes as long: the falsework lets go of its restraint in the first half, and of the weight in the second.
"""
_CHILL = 0.02  # h: fresh concrete chills a warm joint at once, and the stress there is largest in the first minute
_YOUNG = 48.0  # h after a casting; later, 2 h steps follow a daily cycle closely enough
_OF_THE_HEAT = 0.03  # that one step takes in at most, down to half an hour
_LATER = 1.5  # times as late as the rest may a cool face set
_HOURS = np.arange(0.0, 480.0, 0.25)
_LADDER = (*(2.0**power for power in range(-14, 4)), 12.0, 24.0, 48.0, 96.0, 192.0)


def time_grid(model: Model, time: Time, end: float) -> Floats:
    """Hours from 0 to the end that land on every casting, striking and change of an exposure, climate or pipe."""
    casts = sorted({0.0, *(part.cast for part in model.parts.values() if part.cast is not None)})
    changes = sorted({0.0, *(hour for each in model.exposures for hour, _ in each.periods), *pipe_hours(model)})
    climates = [model.climates[name] for name in climates_in_use(model)]
    kinks = [hour for climate in climates for hour in climate.kinks()]
    is_relaxed = any(section.is_relaxed for section in model.sections.values())
    weighings = [cast + WEIGHING for cast in casts if model.self_weight and (is_relaxed or model.service)]
    instants = weighings or ([] if time.step else [cast + _CHILL for cast in _chilling_casts(model)])
    events = (*casts, *changes, *kinks, *instants, *falsework_hours(model), *time.at)
    marks = sorted({hour for hour in events if hour < end - SAME_TIME} | {end})
    if time.step and end / time.step * time.refine > MAX_STEPS:
        raise _too_many(time)
    grid, hardens = [0.0], any(part.cast is not None for part in model.parts.values())
    paces = [] if time.step else _heat_paces(model)
    for mark in marks:
        while (now := grid[-1]) < mark - SAME_TIME:
            if time.step:
                step = time.step / time.refine
            else:
                since_casting, since_change = (now - h[bisect_right(h, now + SAME_TIME) - 1] for h in (casts, changes))
                longest = min((climate.longest_step(now) for climate in climates), default=math.inf)
                if hardens and since_casting >= _YOUNG:
                    longest = max(longest, 2.0)
                heating = (
                    np.interp((now - cast) / _LATER, _HOURS, steps) for cast, steps in paces if cast <= now + SAME_TIME
                )
                step = _automatic(since_casting, since_change, min(longest, end / 32, *heating)) / min(time.refine, 1)
            following = round((math.floor((now + SAME_TIME) / step) + 1) * step, 9)
            grid.append(mark if following > mark - SAME_TIME else following)
            if len(grid) > MAX_STEPS + 1:
                raise _too_many(time)
    pieces = 1 if time.step else math.ceil(time.refine)
    if (len(grid) - 1) * pieces > MAX_STEPS:
        raise _too_many(time)
    return np.array([a + (b - a) * n / pieces for a, b in pairwise(grid) for n in range(pieces)] + [end])


def stated_end(model: Model) -> float | None:
    """Its `time.end`. The model of a problem always has one."""
    return model.time.end if model.time else None


def climates_in_use(model: Model) -> list[str]:
    """Those of exposures and of the pipes' inlets, and those that parts follow."""
    inlets = [pipe.inlet for pipe in model.pipes.values() if isinstance(pipe.inlet, str)]
    followed = [part.follows for part in model.parts.values() if part.follows is not None]
    return list(dict.fromkeys([*(exposure.climate for exposure in model.exposures), *inlets, *followed]))


def pipe_hours(model: Model) -> list[float]:
    """When pipes and cables are switched on or off."""
    return [hour for pipe in model.pipes.values() for hour in pipe.during or ()]


def falsework_hours(model: Model) -> list[float]:
    """When falsework is put up, and the short steps in which it is struck."""
    periods = [support.during for support in model.supports if support.during]
    return [hour for start, end in periods for hour in (start, end, end + WEIGHING / 2, end + WEIGHING)]


def acting_steps(model: Model, support: Support, times: Floats) -> range:
    """The steps in which a support acts. Falsework that is not struck before `time.end` stays."""
    if support.during is None:
        return ALWAYS
    start, end = support.during
    stays = end + WEIGHING > (stated_end(model) or math.inf)
    return range(index_of(times, start), ALWAYS.stop if stays else index_of(times, end))


def index_of(times: Floats, hour: float) -> int:
    """Where that hour stands in the grid."""
    return int(np.searchsorted(times, hour - 2 * SAME_TIME))


def _chilling_casts(model: Model) -> set[float]:
    """The hours at which concrete is cast while other concrete may be warmer."""
    solid = [part for part in model.parts.values() if model.materials[part.material].tensile_strength]
    return {
        fresh.cast
        for fresh, other in product(model.parts.values(), solid)
        if fresh.cast is not None
        and (other.temperature > fresh.temperature if other.cast is None else other.cast < fresh.cast)
    }


def _heat_paces(model: Model) -> list[tuple[float, Floats]]:
    """For each casting: its hour, and the longest step at each hour after it. Concrete sets as its heat comes."""
    found = []
    for cast, name, fresh in {(p.cast, p.material, p.temperature) for p in model.parts.values()}:
        if cast is not None and (material := model.materials[name]).heat:
            ages = _HOURS * material.maturity_rate(fresh + 5)
            fastest = np.maximum.accumulate(np.gradient(material.degree(ages), _HOURS)[::-1])[::-1]
            found.append((cast, np.append(_OF_THE_HEAT / np.clip(fastest[:-1], 1e-9, 2 * _OF_THE_HEAT), 1e9)))
    return found


def _automatic(since_casting: float, since_change: float, longest: float) -> float:
    """Short after a casting or a stripping, then doubling. Few sizes, so that the heat matrix seldom changes."""
    wanted = min(max(1.0, since_casting / 12), max(0.5, since_change / 2), longest)
    return _LADDER[max(bisect_right(_LADDER, wanted * (1 + 1e-9)) - 1, 0)]


def _too_many(time: Time) -> InputError:
    key, value = ("time.step", time.step) if time.step else ("time.end", time.end)
    remedy = "Lengthen time.step or shorten time.end."
    return InputError(Fault(key, f"gives more steps than the limit of {MAX_STEPS:,}", remedy, value))
