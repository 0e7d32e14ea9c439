"""Rendering pages and pictures, in which all text is escaped."""

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from functools import cache, wraps
from typing import Any, ParamSpec, TypeVar

from markupsafe import Markup, escape

from ww_bridge.errors import require_language
from ww_bridge.messages import ENGLISH, Message, joined, listed, said, say
from ww_bridge.messages.dates import day_in_words, rounded_hours
from ww_bridge.messages.numbers import shown
from ww_bridge.rendering.templates import compiled_templates, environment_in
from ww_bridge.resources import TEMPLATES
from ww_bridge.version import __version__

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")
_HEAD_ROW = re.compile(r"(<table[^>]*>\s*)(<tr><th[ >].*?</tr>)", re.DOTALL)
"""A table's first row of headings, which a printed page repeats."""
_LONG_NAME = re.compile(r"\S{19,}")
_LANGUAGE = ContextVar("language", default=ENGLISH)


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Whatever is rendered meanwhile is in that language."""
    token = _LANGUAGE.set(require_language(language))
    try:
        yield
    finally:
        _LANGUAGE.reset(token)


def speaks(job: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """The pages of a job are in the `language` that it is given, which is checked before it starts."""

    @wraps(job)
    def speaking_job(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        with speaking(str(options.get("language", ENGLISH))):
            return job(*arguments, **options)

    return speaking_job


def spoken(value: Any) -> Any:
    """A message in the page's language; anything else as it is."""
    return value.to(_LANGUAGE.get()) if isinstance(value, Message) else value


def number(value: float | None, spec: str = ".2f") -> str:
    """A number in the page's language; a dash for none."""
    return "–" if value is None else shown(value, spec, _LANGUAGE.get())


def css(text: str) -> str:
    """For a string in a style sheet, with every character escaped."""
    return "".join(f"\\{ord(each):x}" for each in spoken(text))


def breakable(text: str) -> Markup:
    """Lets a long name or key break after its dots and underscores, so that it cannot widen a table beyond the page."""
    return Markup(_LONG_NAME.sub(lambda name: re.sub(r"(?<=[._])(?=\w)", "<wbr>", name[0]), escape(spoken(text))))


@cache
def _environment() -> Any:
    import jinja2

    environment = environment_in(
        TEMPLATES,
        autoescape=jinja2.select_autoescape(["html", "svg", "xdmf"]),
        bytecode_cache=compiled_templates(),
        finalize=jinja2.pass_context(lambda _, value: spoken(value)),  # with the context, it is never run in advance
    )
    environment.globals |= {
        "version": __version__,
        "say": say,
        "drawn": drawn,
        "day_in_words": day_in_words,
        "rounded_hours": rounded_hours,
        "page_language": _LANGUAGE.get,
    }
    late = (number, css, spoken, said, joined, listed, breakable)
    environment.filters |= {each.__name__: jinja2.pass_context(_without_context(each)) for each in late}
    return environment


def _without_context(function: Any) -> Any:
    return lambda _, *arguments: function(*arguments)


def load_templates(folder: str) -> None:
    """Compile those of that folder now, so that `render` need not."""
    for name in _environment().list_templates(filter_func=lambda name: name.startswith(f"{folder}/")):
        _environment().get_template(name)


def render(template: str, /, **values: Any) -> str:
    """Fill a file under `templates/`. Pages extend `report/base.html`."""
    is_page = template.endswith((".html", ".svg"))
    with nullcontext() if is_page else speaking(ENGLISH):
        text = str(_environment().get_template(template).render(**values))
    return _HEAD_ROW.sub(r"\1<thead>\2</thead>", text) if text.startswith("<!DOCTYPE html>") else text


def drawn(kind: str, data: Mapping[str, Any]) -> Markup:
    """A drawing from its plain data, by the template of that name under `templates/report/`."""
    return Markup(render(f"report/{kind}.html", **data))
