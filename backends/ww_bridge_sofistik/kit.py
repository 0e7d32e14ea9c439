"""The probe kit of `ww verify`: exporting the probes, and judging them once they have run.

A probe has a twin for each setting that may turn its assumption. Twins are judged only if the probe fails, so that one
round of calculations tells which setting to change.
"""

import hashlib
import json
import tempfile
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from ww_bridge.backend import Backend, Fault, InputError, OwnCase, Problem, SolverError, Verified, problem_of
from ww_bridge_sofistik.assumptions import ASSUMPTIONS
from ww_bridge_sofistik.files import DECK, LOG, OUTPUT
from ww_bridge_sofistik.probes import PROBES
from ww_bridge_sofistik.probes.probe import Probe, Seen
from ww_bridge_sofistik.settings import KEY, Settings, settings_of

_FOR_MODELS = ("route", "source", "groups", "match_maturity")


def kit(backend: Backend) -> dict[str, OwnCase]:
    """The probes by name. Later ones rest on earlier ones."""
    return {name: partial(_case, backend, name) for name in PROBES}


def _case(backend: Backend, name: str, folder: Path, changes: Mapping[str, Any]) -> Verified:
    settings = settings_of(problem_of(PROBES[name]().tables, changes))
    stated = settings.model_dump(exclude_defaults=True, exclude=set(_FOR_MODELS))
    assumption, trial = ASSUMPTIONS[name], _Trial(backend, name, folder, stated)
    if reason := trial.refused():
        return Verified(name, skipped=reason)
    turned = {key: pair[getattr(settings, key) == pair[0]] for key, pair in assumption.turns.items()}
    twins = {key: _Trial(backend, name, folder, stated | {key: value}) for key, value in turned.items()}
    for each in (trial, *twins.values()):
        each.export()
    found = trial.judged()
    if found.outcome != "failed":
        return found
    outcomes = {f"{KEY}.{key} = {json.dumps(turned[key])}": twin.judged() for key, twin in twins.items()}
    advice = [f"Assumption '{name}' does not hold: {assumption.statement}", *found.advice]
    if cures := [setting for setting, twin in outcomes.items() if twin.outcome == "passed"]:
        advice.append(
            f"Set {cures[0]}: with that, the probe passes. Repeat the kit with --set, and put it in your models."
        )
    else:
        advice += [
            f"With {setting}: {twin.outcome}. {twin.waiting or twin.failure or ''}".strip()
            for setting, twin in outcomes.items()
        ]
        advice.append(f"If an earlier probe has failed, mend that first. Otherwise: {assumption.otherwise}.")
    return replace(found, advice=tuple(advice))


class _Trial:
    """A probe under one set of settings. Each set has a folder of its own, so that no results are overwritten."""

    def __init__(self, backend: Backend, name: str, kit_folder: Path, stated: dict[str, Any]) -> None:
        self._backend, self._name, self._probe = backend, name, PROBES[name]()
        stated = Settings(**stated).model_dump(exclude_defaults=True)
        self._problem = _problem(name, self._probe, stated)
        mark = "-" + hashlib.sha256(json.dumps(stated).encode()).hexdigest()[:6] if stated else ""
        self._folder = kit_folder / f"{list(PROBES).index(name) + 1:02}-{name}{mark}"

    def refused(self) -> str | None:
        """Why it cannot be written with these settings, if so."""
        return "; ".join(f"{f.key} {f.message}" for f in self._backend.refusals(self._problem)) or None

    def export(self) -> None:
        """Unless it is there. The main file comes last, so that a deck is whole if it has one."""
        if (self._folder / DECK).exists():
            return
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(prefix=".", dir=self._folder) as draft:
                self._backend.write(self._problem, Path(draft))
                for path in sorted(Path(draft).iterdir(), key=lambda path: path.name == DECK):
                    if (place := self._folder / path.name).exists() and place.read_bytes() != path.read_bytes():
                        raise FileExistsError(f"it holds another {path.name}")
                    path.replace(place)
        except OSError as error:
            message = f"cannot be written ({error.strerror or error})"
            raise InputError(Fault("--out", message, "Choose another folder.", str(self._folder))) from None

    def judged(self) -> Verified:
        """Output that is there is judged as it is, unless it is of a run of ours that failed."""
        output = [path for name in OUTPUT if (path := self._folder / name).exists()]
        if self._backend.missing():
            return self._judge() if output else Verified(self._name, waiting=f"calculate {self._folder / DECK}")
        if output and ((found := self._judge()).failure is None or self._folder / LOG not in output):
            return found
        try:
            for path in output:
                path.unlink()
            self._backend.run(self._problem, self._folder, lambda share: None)
        except (SolverError, OSError) as error:
            return Verified(self._name, failure=str(error))
        return self._judge()

    def _judge(self) -> Verified:
        try:
            seen = Seen(self._problem, list(self._backend.read(self._problem, self._folder).checked_frames()))
        except (SolverError, OSError) as error:
            return Verified(self._name, failure=str(error))
        found = Verified(self._name, tuple(self._probe.judge(seen)))
        return replace(found, advice=(self._probe.hint(seen),)) if found.missed and self._probe.hint else found


def _problem(name: str, probe: Probe, stated: dict[str, Any]) -> Problem:
    changes: dict[str, Any] = {"title": f"Probe {name}", KEY: stated | {"route": probe.route}}
    if probe.route == "native":
        changes["materials.m.activation_energy"] = Settings(**stated).activation_energy
    return problem_of(probe.tables, changes)
