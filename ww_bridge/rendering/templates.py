"""How all templates are read, be they of pages or of decks."""

import sys
from contextlib import suppress
from functools import cache
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

from ww_bridge.version import __version__


@cache
def environment_in(folder: Path, **options: Any) -> Any:
    """The jinja2 environment of that folder."""
    import jinja2  # late, as `ww check` loads the backends but renders nothing

    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(folder),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        optimized=False,  # each template runs only a few times, and compiling takes longer than that
        **options,
    )


def compiled_templates() -> Any:
    """Compiling those of a report takes a quarter of a second, so they are kept where Python keeps its own modules."""
    import jinja2

    class Kept(jinja2.FileSystemBytecodeCache):
        def load_bytecode(self, bucket: Any) -> None:
            with suppress(Exception):  # a damaged one is compiled again
                super().load_bytecode(bucket)

        def dump_bytecode(self, bucket: Any) -> None:
            with suppress(OSError):
                if not sys.dont_write_bytecode:
                    super().dump_bytecode(bucket)

    return Kept(str(Path(cache_from_source(__file__)).parent), f"template-{__version__}-%s.cache")
