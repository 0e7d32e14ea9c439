"""The largest value of something, with where and when."""

from dataclasses import dataclass
from typing import Any

from ww_bridge.arrays import Floats
from ww_bridge.messages import say
from ww_bridge.messages.dates import in_hours


@dataclass(frozen=True)
class Peak:
    """A value at a place and a time."""

    value: float
    time: float
    part: str
    position: tuple[float, ...]
    section: str | None = None
    case: str | None = None
    """The service case, whose hours `time` then counts."""

    @property
    def where(self) -> str:
        """The place in words."""
        x, y, z = (round(x, 2) + 0.0 for x in self.position)
        place = say("{part} at ({x:.2f}, {y:.2f}, {z:.2f})", part=self.part, x=x, y=y, z=z)
        return say("section {section}, {place}", section=self.section, place=place) if self.section else place

    @property
    def when(self) -> str:
        """The time in words."""
        hours = in_hours(self.time)
        return say("{hours} of service case {case}", hours=hours, case=self.case) if self.case else hours

    def at(self) -> dict[str, Any]:
        """Where and when, for `summary.json`."""
        extra = {key: value for key in ("section", "case") if (value := getattr(self, key))}
        return {
            "part": self.part,
            "position_m": [round(x, 6) + 0.0 for x in self.position],
            "time_h": self.time,
        } | extra


def peak_of(values: Floats, places: Floats, time: float, part: str, section: str | None = None) -> Peak:
    """The largest of the values."""
    index = values.argmax()
    return Peak(float(values[index]), time, part, tuple(places[index].tolist()), section)


def highest(*peaks: Peak | None) -> Peak | None:
    """The largest; of equal ones, the first."""
    return max((peak for peak in peaks if peak), key=lambda peak: peak.value, default=None)
