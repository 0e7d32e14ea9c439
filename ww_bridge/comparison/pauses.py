"""Two long runs may follow the daily cycle on different days, and then do not have the same air."""

from collections.abc import Iterator
from itertools import chain, pairwise

from ww_bridge.messages import say
from ww_bridge.messages.dates import rounded_hours
from ww_bridge.model import DailyCycle, Model
from ww_bridge.problem.timegrid import climates_in_use, stated_end


def different_pauses(one: Model, other: Model, both: str) -> Iterator[str]:
    """A warning for each climate that pauses differently in the hours of both. The models are plain, and as run."""
    end = min(stated_end(model) or 0.0 for model in (one, other))
    for name in (name for name in climates_in_use(one) if name in climates_in_use(other)):
        first, second = one.climates[name].daily, other.climates[name].daily
        if first and second and (hour := _first_apart(first, second, end)) is not None:
            yield say(
                "{both} pause the daily cycle of climate '{name}' on different days, from {hour:g} h on. Their air "
                "differs by up to {amplitude:g} K then, so later differences may come from that alone. To compare "
                "those hours, give both the same time.end and no pauses.",
                both=both,
                name=name,
                hour=rounded_hours(hour),
                amplitude=max(first.amplitude, second.amplitude),
            )


def _first_apart(first: DailyCycle, second: DailyCycle, end: float) -> float | None:
    switches = sorted({end, *(hour for hour in chain(*first.pauses, *second.pauses) if hour < end)})
    return next((hour for hour, _ in pairwise(switches) if _rests(first, hour) != _rests(second, hour)), None)


def _rests(daily: DailyCycle, hour: float) -> bool:
    return any(start <= hour < stop for start, stop in daily.pauses)
