"""Dates and hours in words."""

import datetime

from ww_bridge.messages.message import Message, say

_MONTHS = (
    *(say("Jan"), say("Feb"), say("Mar"), say("Apr"), say("May"), say("Jun")),
    *(say("Jul"), say("Aug"), say("Sep"), say("Oct"), say("Nov"), say("Dec")),
)


def month_name(month: int) -> Message:
    """In short; January is 1."""
    return _MONTHS[month - 1]


def rounded_hours(time: float) -> float:
    """A computed time or step, as it is shown: the "885,714 h" of a German page would read as thousands."""
    return float(f"{time:.2g}") if abs(time) < 0.1 else round(float(time), 2 if abs(time) < 10 else 1)


def in_hours(time: float) -> Message:
    """With its unit."""
    return say("{time:g} h", time=rounded_hours(time))


def day_in_words(date: datetime.date) -> Message:
    """As in "3 May 2026"."""
    return say("{day} {month} {year}", day=date.day, month=month_name(date.month), year=date.year)
