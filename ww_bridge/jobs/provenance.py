"""Of which model a results folder is. Its `model.toml` alone does not say: it can be edited, and presets change."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ww_bridge.errors import InputError, SolverError
from ww_bridge.frozen import problems as frozen
from ww_bridge.jobs.amend import amended
from ww_bridge.jobs.exports import EXPORT_FILE, read_export
from ww_bridge.jobs.inputs import MODEL_FILE
from ww_bridge.jobs.load import expand, tables_of
from ww_bridge.model import Model
from ww_bridge.model.project import without_project
from ww_bridge.problem.duration import ending_at
from ww_bridge.problem.inputs import fingerprint
from ww_bridge.problem.timegrid import stated_end


def model_as_run(folder: Path, saved: Model, input_hash: str, end: float | None) -> Model | None:
    """The saved model with the materials' values that the run had; None if it does not give the run's hash."""
    if (plain := plain_as_run(folder, saved, input_hash, end)) is None:
        return None
    own = {name: material for name, material in plain.materials.items() if name in saved.materials}
    return saved.model_copy(update={"materials": own})


def plain_as_run(folder: Path, saved: Model, input_hash: str, end: float | None) -> Model | None:
    """The plain model that was run; None if the saved one does not give the run's hash."""
    return next((plain for plain, found in _readings(folder, saved, end) if found == input_hash), None)


def plain_ending_at(saved: Model, end: float | None) -> Model:
    """The plain model of a run that ended then. Without `time.end`, that sets the pauses of its daily cycles."""
    plain = expand(saved)
    return ending_at(plain, end) if end and not stated_end(saved) else plain


def _readings(folder: Path, saved: Model, end: float | None) -> Iterator[tuple[Model, str]]:
    """The plain model and its hash: as of today, as an export recorded it, and as release 0.1.0 made it."""
    source = folder / MODEL_FILE
    with suppress(InputError, OSError):
        plain = plain_ending_at(saved, end)
        yield plain, fingerprint(plain)
    if (folder / EXPORT_FILE).is_file():
        with suppress(InputError, SolverError, OSError):
            record = amended(read_export(folder), source, {})[1][""]
            yield record.model(source), record.fingerprint
    with suppress(InputError, LookupError, TypeError, ValueError, OSError, StopIteration):  # it would have refused it
        tables = frozen.plain_models(without_project(tables_of(source, None)[0]), saved)[""]
        yield frozen.resolved(tables, saved)[0], frozen.fingerprint(tables, saved)
