"""The report of a sweep."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ww_bridge.errors import InputError
from ww_bridge.rendering.inputs import input_rows
from ww_bridge.rendering.page import render
from ww_bridge.sweeps.plan import Plan
from ww_bridge.sweeps.plots import figures
from ww_bridge.sweeps.runs import Run, by_variant
from ww_bridge.sweeps.sampling import SCRAMBLES
from ww_bridge.sweeps.shorthands import SHORTHANDS, keys_of
from ww_bridge.sweeps.table import RESULTS, value_in
from ww_bridge.sweeps.values import in_words, shown, value_of

_MOST_ROWS = 200
_MOST_FAILURES = 20
_BESIDE_RESULTS, _APART = 3, 5
"""How many parameters a printed table has room for."""


def sweep_report(plan: Plan, runs: Sequence[Run], content: dict[str, Any]) -> str:
    """One page that needs no network."""
    base, listed = plan.parameters.base, [] if plan.draws else runs[:_MOST_ROWS]
    shorthands = [name for name in plan.names if name in SHORTHANDS]
    named = any(row.name for row in plan.table.rows)
    searched = [plan.search.parameter] if plan.search else []
    beside = plan.names if len(plan.names) + named <= _BESIDE_RESULTS else searched
    apart = [name for name in plan.names if name not in beside]
    return render(
        "sweep/report.html",
        title=base.title,
        content=content,
        results=RESULTS,
        named=named,
        rows=listed,
        beside=beside,
        apart=[apart[n : n + _APART] for n in range(0, len(apart), _APART)],
        variants=[own[0] for own in by_variant(listed).values()],
        value=lambda run, name: _cell(value_in(plan, run, name)),
        failures=[(run, _settings(plan, run)) for run in runs if run.error][:_MOST_FAILURES],
        figures=figures(plan, runs, content),
        shorthands={name: (SHORTHANDS[name].meaning, keys_of(name, base)) for name in shorthands},
        scrambles=SCRAMBLES,
        assumptions=next((run.result("assumptions") for run in runs if not run.error), []),
        inputs=input_rows(base.to_tables()),
        project=base.project,
    )


def _cell(value: Any) -> str:
    is_list = isinstance(value, str) and value.startswith("[")
    return "" if value is None else in_words(value_of(value) if is_list else value)


def _settings(plan: Plan, run: Run) -> list[str]:
    """What `ww run --set` needs to repeat a run."""
    changes = run.values
    with suppress(InputError):
        changes = plan.parameters.changes(run.values)
    return [f"{key}={shown(value)}" for key, value in changes.items()]
