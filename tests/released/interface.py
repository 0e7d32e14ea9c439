"""The public interface of the ww_bridge that is imported, as plain data."""

import dataclasses
import importlib
import inspect
import typing

import pydantic
import typer

from ww_bridge.cli import build_app

_SUBMODULES = "model members backend plugins conformance comparison sweeps advice specimen calibration design tables"
MODULES = ["ww_bridge", "ww_bridge.laws.standards", *(f"ww_bridge.{name}" for name in _SUBMODULES.split())]


def interface():
    """Each public name, with its arguments if it takes any; each key of an input file; each command and flag."""
    return {"names": dict(_names()), "keys": dict(_keys()), "commands": dict(_commands())}


def _names():
    for home in MODULES:
        module = importlib.import_module(home)
        for name in module.__all__:
            value = getattr(module, name)
            yield f"{home}.{name}", None if _is_table(value) else _arguments(value)
            if inspect.isclass(value):
                yield from ((f"{home}.{name}.{member}", taken) for member, taken in _members(value))


def _members(kind):
    if dataclasses.is_dataclass(kind):
        yield from ((field.name, None) for field in dataclasses.fields(kind) if not field.name.startswith("_"))
    for base in reversed(kind.__mro__):
        for name, value in vars(base).items() if base.__module__.startswith("ww_bridge") else ():
            if not name.startswith(("_", "model_")):
                yield name, _arguments(value) if inspect.isfunction(value) else None


def _arguments(value):
    """As in a signature, with `name=` for one that may be left out and `*` before those taken by name alone."""
    if not (inspect.isfunction(value) or inspect.isclass(value)):
        return None
    try:
        parameters = inspect.signature(value).parameters.values()
    except ValueError:
        return None
    marks = {"KEYWORD_ONLY": "*", "VAR_KEYWORD": "*"}
    optional = [p.default is not p.empty or p.kind.name.startswith("VAR") for p in parameters]
    return " ".join(
        marks.get(p.kind.name, "") + p.name + "=" * may for p, may in zip(parameters, optional, strict=True)
    )


def _is_table(value):
    return inspect.isclass(value) and issubclass(value, pydantic.BaseModel)


def _keys():
    """Whether each key is required, by its path from a public table or from a backend's settings."""
    from ww_bridge import Model, members, specimen
    from ww_bridge_aster.settings import Settings as Aster
    from ww_bridge_sofistik.settings import Settings as Sofistik

    roots = {name: getattr(module, name) for module in (members, specimen) for name in module.__all__}
    for name, table in {"Model": Model, "code-aster": Aster, "sofistik": Sofistik, **roots}.items():
        yield from _keys_in(table, name)


def _keys_in(kind, path):
    if _is_table(kind):
        if law := kind.model_fields.get("law"):
            path += f"({'|'.join(map(str, typing.get_args(law.annotation)[:1]))})"
        for name, field in kind.model_fields.items():
            yield f"{path}.{name}", field.is_required()
            yield from _keys_in(field.annotation, f"{path}.{name}")
    elif typing.get_origin(kind) is typing.Literal:
        yield from ((f"{path}={choice}", False) for choice in typing.get_args(kind))
    else:
        for inner in typing.get_args(kind):
            yield from _keys_in(inner, path)


def _commands(command=None, path="ww"):
    """A command's arguments in order, and each flag as an optional or required argument taken by name."""
    command = command or typer.main.get_command(build_app())
    words = [
        "*" * flag.startswith("-") + flag + "=" * (not parameter.required)
        for parameter in command.params
        for flag in (*parameter.opts, *parameter.secondary_opts)
    ]
    yield path, " ".join(words)
    for name, inner in getattr(command, "commands", {}).items():
        yield from _commands(inner, f"{path} {name}")
