"""Text as editors and instruments save it."""

import codecs
import re
from pathlib import Path

from ww_bridge.errors import Fault, InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY = re.compile("[\udc80-\udcff]")  # what surrogateescape makes of a byte that is not UTF-8


def read_bytes(path: Path, limit: int) -> bytes:
    """The file's content, if it can be read and has at most `limit` bytes."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1) if path.stat().st_size <= limit else None
    except OSError as error:
        raise InputError(Fault("", f"cannot be read ({error.strerror})", "Check the path."), path) from None
    if data is None or len(data) > limit:
        raise InputError(Fault("", f"is larger than the limit of {limit / 1e6:g} MB", "Give a smaller file."), path)
    return data


def encoding_of(data: bytes) -> str:
    """The encoding that a byte-order mark or the zero bytes show; else UTF-8 if it fits, else Windows-1252."""
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:4096]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def decode(data: bytes, file: str | Path) -> str:
    """Text with plain line feeds, free of byte-order marks and of DOS's end-of-file mark."""
    encoding = encoding_of(data)
    try:
        text = _mended(data) if encoding == "cp1252" and stray_bytes(data) else data.decode(encoding)
    except UnicodeDecodeError:
        text = "\0"
    text = text.rstrip("\x1a\0") if text.strip("\0") else text
    if "\0" in text:
        raise InputError(Fault("", "is not text in UTF-8, UTF-16 or Windows-1252", "Save it as UTF-8 text."), file)
    return text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def stray_bytes(data: bytes) -> tuple[int, int] | None:
    """If it is UTF-8 into which a few Windows-1252 characters were pasted: how many, and the line of the first."""
    text = data.decode("utf-8", "surrogateescape")
    count, first = len(_STRAY.findall(text)), _STRAY.search(text)
    if first is None or len(text) - len(text.encode("ascii", "ignore")) <= 2 * count:
        return None
    return count, text.count("\n", 0, first.start()) + 1


def _mended(data: bytes) -> str:
    text = data.decode("utf-8", "surrogateescape")
    return _STRAY.sub(lambda found: bytes([ord(found[0]) - 0xDC00]).decode("cp1252", "replace"), text)
