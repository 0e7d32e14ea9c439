"""From a file to the text or the worksheet that holds its table."""

import gzip
import io
import re
import unicodedata
import zipfile
import zlib
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from ww_bridge.errors import Fault, InputError, suggest
from ww_bridge.messages import say
from ww_bridge.tables.options import DataFile, Source
from ww_bridge.tables.workbook import worksheet
from ww_bridge.text_files.decoding import decode, encoding_of, read_bytes, stray_bytes

SIZE_LIMIT = 100_000_000
"""Bytes of a file, and of what is unpacked from it."""

_NOT_DATA = re.compile(r"(^|/)(__MACOSX/|\.|metadaten_|readme|licen[cs]e)|\.(pdf|html?|png|jpe?g|md|docx?)$|/$", re.I)
_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


@dataclass
class Content:
    """A file's `text`, or its worksheet's `cells`. `stations` is the station history in an archive of the DWD."""

    options: DataFile
    path: Path
    text: str = ""
    cells: list[list[str]] | None = None
    stations: str = ""
    decimal: str = ""
    """The mark, where only one of the two has given possible values."""
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def error(self, key: str, message: str, remedy: str) -> InputError:
        """What to raise for a fault in this file."""
        return InputError(Fault(key, message, remedy), self.path)


def unpack(source: Source, folder: Path | None) -> Content:
    """Open a file by what it holds, whatever its name says."""
    options = source if isinstance(source, DataFile) else DataFile(file=str(source))
    content = Content(options, options.path(folder))
    data = read_bytes(content.path, SIZE_LIMIT)
    try:
        data = _from_archive(data, content)
        if _is_workbook(data):
            _within_limit(sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()), content)
            name, content.cells = worksheet(data, options.sheet, content.path)
            content.notes.append(say("Worksheet '{name}'.", name=name))
            return content
    except InputError:
        raise
    except _DAMAGED as error:
        raise content.error("", f"is a damaged or locked archive ({error})", "Unpack it, or fetch it again.") from None
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise content.error("", "is an old or password-protected Excel file", "Save it as plain xlsx or as CSV.")
    if data.startswith(b"PK\x03\x04"):
        raise content.error("", "is an archive within an archive", "Unpack it.")
    if options.sheet is not None:
        raise content.error("sheet", "is given, but the file is not a workbook", "Remove it.")
    content.text = _text(data, content)
    return content


def _is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK") and b"xl/workbook." in data and "[Content_Types].xml" in _names(data)


def _names(data: bytes) -> list[str]:
    return zipfile.ZipFile(io.BytesIO(data)).namelist()


def _within_limit(size: int, content: Content) -> None:
    if size > SIZE_LIMIT:
        message = f"unpacks to more than the limit of {SIZE_LIMIT / 1e6:g} MB"
        raise content.error("", message, "Export only the period and the columns that you need, as CSV.")


def _from_archive(data: bytes, content: Content) -> bytes:
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")) and not _is_workbook(data):
        archive = zipfile.ZipFile(io.BytesIO(data))
        name = _member(archive.namelist(), content)
        content.notes.append(say("Archive member '{name}'.", name=name))
        for other in archive.namelist():
            if re.search(r"Metadaten_Geographie_\d+\.txt$", other):
                content.stations = archive.open(other).read(100_000).decode("latin-1")
        _within_limit(archive.getinfo(name).file_size, content)
        return archive.open(name).read(SIZE_LIMIT)
    if content.options.member is not None:
        raise content.error("member", "is given, but the file is not a zip archive", "Remove it.")
    if data.startswith(b"\x1f\x8b"):
        data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(SIZE_LIMIT + 1)
        _within_limit(len(data), content)
    return data


def _member(names: list[str], content: Content) -> str:
    if "mimetype" in names and "content.xml" in names:
        raise content.error("", "is an OpenDocument file", "Save it as xlsx or as CSV.")
    if (wanted := content.options.member) is not None:
        found = [name for name in names if wanted in (name, PurePosixPath(name).name)]
        if not found:
            raise content.error("member", f"the archive has no '{wanted}'", suggest(wanted, names))
    else:
        found = [name for name in names if not _NOT_DATA.search(name)]
        found = [name for name in found if name.lower().endswith(".epw")] or found
    if len(found) != 1:
        listed = ", ".join(found[:12]) or "none"
        raise content.error("member", f"the archive has {len(found)} data files ({listed})", "Name one as `member`.")
    return found[0]


def _text(data: bytes, content: Content) -> str:
    if encoding := content.options.encoding:
        try:
            data = data.decode(encoding).encode("utf-8")
        except UnicodeError:
            raise content.error("encoding", f"the file is not in {encoding}", "Correct or remove it.") from None
    elif encoding_of(data) == "cp1252":
        if strays := stray_bytes(data):
            count, line = strays
            content.warnings.append(
                say("{strays} bytes are not UTF-8 like the rest, the first in line {line}.", strays=count, line=line)
            )
        else:
            content.notes.append(say("The text is not Unicode: taken as Windows-1252, unless `encoding` is given."))
    try:
        return unicodedata.normalize("NFC", decode(data, content.path))
    except InputError as error:
        raise content.error("", error.faults[0].message, "Save it as UTF-8 text, or give its `encoding`.") from None
