"""Numbers in a language."""

import math
import re

from ww_bridge.messages.catalogue import catalogue

DECIMAL_MARK = ("decimal mark", ".")


def digits(value: float) -> str:
    """Four significant digits, but every digit before the point."""
    if math.isinf(value):
        return "∞"
    return f"{value:.0f}" if abs(value) >= 1e4 else f"{value + 0.0:.4g}"


def localised(numbers: str, language: str) -> str:
    """With the language's decimal mark. Only for text that holds no name, key or citation."""
    mark = catalogue(language).get(DECIMAL_MARK, ".")
    return numbers if mark == "." else re.sub(r"(?<=\d)\.(?=\d)", mark, numbers)


def shown(value: float, spec: str, language: str) -> str:
    """By a format such as `.2f`; without one, to four digits. Outside English, spaces part thousands and "%"."""
    text = format(value, spec) if spec else digits(value)
    if spec.endswith("g") and "e+" in text and abs(value) < 1e9:
        text = format(float(text), "+.0f" if "+" in spec else ".0f")
    return localised(text.replace(",", "\u202f").replace("%", "\u00a0%") if catalogue(language) else text, language)
