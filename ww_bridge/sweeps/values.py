"""The values of a parameter, as people write them: `10,15,20`, or `10:30:5` for from, to and step."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from typing import Any

from ww_bridge.errors import Fault, InputError
from ww_bridge.messages import joined, say
from ww_bridge.text_files.toml import parse_value
from ww_bridge.text_files.toml_writer import inline

MAX_RUNS = 10_000
_FINEST = 1_000_000
_TOKEN = re.compile(r""""(?:\\.|[^"\\])*"|'[^']*'|.""", re.S)


@dataclass(frozen=True)
class Steps:
    """Numbers from `low` to `high`, `step` apart; the last step may be shorter. They are free of binary noise."""

    low: Decimal
    high: Decimal
    step: Decimal

    @property
    def last(self) -> int:
        """The index of `high`."""
        return math.ceil((self.high - self.low) / self.step)

    def at(self, index: int) -> int | float:
        """Whole numbers stay whole, as a count needs."""
        value = min(self.low + index * self.step, self.high)
        return int(value) if value == int(value) else float(value)


def steps_of(name: str, given: str | Iterable[float], divisions: int | None = None) -> Steps:
    """From `from:to:step`. With `divisions` the step may be left out: it is then round, and gives at least so many."""
    try:
        numbers = [Decimal(str(part).strip()) for part in (given.split(":") if isinstance(given, str) else given)]
    except (InvalidOperation, TypeError):
        numbers = []
    usable = all(number.is_finite() and abs(number.adjusted()) < 30 for number in numbers)
    if not usable or len(numbers) not in ((2, 3) if divisions else (3,)):
        example = "from:to or from:to:step, such as 10:40" if divisions else "from:to:step, such as 10:30:2.5"
        raise InputError(Fault(name, "is not a range", f"Write {example}, with decimal points.", given))
    low, high, *step = numbers
    if high < low or (divisions and high == low) or (step and step[0] <= 0):
        raise InputError(Fault(name, "is an empty range", "Write the lower end first, and a step above 0.", given))
    if not step:
        rough = (high - low) / (divisions or 1)
        decade = Decimal(10) ** rough.adjusted()
        step = [next(factor * decade for factor in (5, 2, 1) if factor * decade <= rough)]
    if divisions and (high - low) / step[0] > _FINEST:
        raise InputError(Fault(name, f"has more steps than the limit of {_FINEST:,}", "Lengthen the step.", given))
    return Steps(low, high, step[0])


def values_of(name: str, given: str | Iterable[Any]) -> list[Any]:
    """The values of a text, or of any sequence. A value that is given twice counts once."""
    if isinstance(given, str):
        values = [value for item in _items(given) for value in _item_values(name, item, given)]
    elif isinstance(given, Iterable) and not isinstance(given, Mapping):
        values = [plain(value) for value, _ in zip(given, range(MAX_RUNS + 1), strict=False)]
    else:
        raise InputError(Fault(name, "is not a list of values", "Give a list, or a text such as '10:30:5'.", given))
    if not values:
        raise InputError(Fault(name, "has no values", "Give some, such as 10,15,20 or 10:30:5."))
    return list({repr(value): value for value in values}.values())


def value_of(text: str) -> Any:
    """As for `--set`, where `none` removes the key; also true and false as spreadsheets write them."""
    flags = {"true": True, "wahr": True, "false": False, "falsch": False}
    return None if text == "none" else flags.get(text.lower(), parse_value(text))


def plain(value: Any) -> Any:
    """Python's own numbers and lists in place of numpy's."""
    return value.tolist() if hasattr(value, "tolist") else value


def is_number(value: Any) -> bool:
    """True and false are not."""
    return isinstance(value, int | float) and not isinstance(value, bool)


def shown(value: Any) -> str:
    """A value as it would be typed."""
    if value is None:
        return "none"
    return value if isinstance(value, str) else f"{value:.9g}" if is_number(value) else inline(value)


def too_many(name: str, runs: int) -> Fault:
    """The refusal of a sweep that is too large."""
    return Fault(name, f"asks for {runs:,} runs, more than the limit of {MAX_RUNS:,}", "Take fewer values or samples.")


def _items(text: str) -> Iterator[str]:
    """What stands between the commas that are outside quotes and brackets."""
    depth, item = 0, ""
    for token in _TOKEN.findall(text):
        depth += (token in ("[", "{")) - (token in ("]", "}"))
        if token == "," and not depth:
            yield item.strip()
            item = ""
        else:
            item += token
    if item.strip():
        yield item.strip()


def _item_values(name: str, item: str, whole: str) -> list[Any]:
    if not item:
        raise InputError(Fault(name, "has an empty value", "Remove the surplus comma.", whole))
    if not re.fullmatch(r"[-+\d.eE\s]*(:[-+\d.eE\s]*)+", item):
        return [value_of(item)]
    steps = steps_of(name, item)
    count = math.floor((steps.high - steps.low) / steps.step) + 1
    if count > MAX_RUNS:
        raise InputError(too_many(name, count))
    return [steps.at(index) for index in range(count)]


def in_words(value: Any) -> str:
    """As `shown`, but a number takes the decimal mark of the page."""
    if isinstance(value, list | tuple):
        pieces = [piece for each in value for piece in (say(", ", "between values"), in_words(each))]
        return say("[{entries}]", entries=joined(pieces[1:], ""))
    return say("{value:.9g}", value=value) if is_number(value) else shown(value)
