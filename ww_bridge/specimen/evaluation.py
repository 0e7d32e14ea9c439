"""All the models on one specimen."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.laws.standards import B4, EN1992, MC2010
from ww_bridge.laws.standards.standard import Standard
from ww_bridge.messages import say
from ww_bridge.specimen.load import Case
from ww_bridge.specimen.prediction import Prediction, Predictor
from ww_bridge.specimen.ranking import Fit

_MOST_DRAWN_JUMPS = 10
_UNCOVERED = 1.0  # d; a record of daily values may miss so much at either end


@dataclass(frozen=True)
class CreepResults:
    """What `ww creep` finds."""

    predictions: dict[str, Prediction]
    """By model, at the specimen's `ages_d` in ascending order."""
    ranking: dict[str, tuple[Fit, ...]]
    """For `shrinkage` and for `creep`, where measured; the best model first."""
    warnings: tuple[str, ...]
    notes: tuple[str, ...]
    """What was taken from the data files."""


@dataclass(frozen=True)
class Evaluation:
    """The results, and what a report needs besides."""

    results: CreepResults
    curves: dict[str, Prediction]
    predictors: dict[str, Predictor]


def evaluate(case: Case) -> Evaluation:
    """Run each model that has its inputs."""
    specimen, ages = case.file.specimen, _ages(case)
    kinds: list[type[Standard]] = [EN1992, MC2010, B4] if specimen.mix.cement else [EN1992, MC2010]
    concrete = (specimen.mean_strength, specimen.cement_class, specimen.notional_size, specimen.mix, specimen.e_modulus)
    predictors = {kind.name: Predictor(kind(*concrete), specimen, case.records, ages) for kind in kinds}
    curves = {name: predictor.predict() for name, predictor in predictors.items()}
    warnings = [*case.records.warnings, *_warnings(case, predictors), *_held_records(case, ages[-1])]
    warnings += [text for predictor in predictors.values() for text in predictor.cautions()]
    results = CreepResults(
        {name: curve._at(np.unique(specimen.ages_d)) for name, curve in curves.items()},
        {observed.subject: observed.ranking(curves) for observed in case.observed},
        tuple(dict.fromkeys(warnings)),
        tuple(dict.fromkeys(case.records.notes)),
    )
    return Evaluation(results, curves, predictors)


def _ages(case: Case) -> Floats:
    """The ages asked for, those of the readings, and enough between them to draw."""
    specimen = case.file.specimen
    asked = np.concatenate([specimen.ages_d, *([*o.readings.ages, o.since] for o in case.observed)])
    end, starts = asked.max(), [0.0, specimen.drying_from_d or 0.0, specimen.loaded_at_d or 0.0]
    if stress := case.records.stress:
        jumps = np.abs(np.diff(stress.values)) > 0.1 * np.abs(stress.values).max()
        starts += stress.ages[1:][jumps][:_MOST_DRAWN_JUMPS].tolist()
    after = np.concatenate([[-1e-6, 0], np.geomspace(1e-2, max(end, 1), 40)])
    ages = np.unique(np.concatenate([asked, np.linspace(0, end, 100), *(start + after for start in starts)]))
    return ages[(ages >= 0) & (ages <= end)]


def _warnings(case: Case, predictors: dict[str, Predictor]) -> Iterator[str]:
    specimen, stress = case.file.specimen, case.records.stress
    loaded_at, dries = specimen.loaded_at_d, specimen.humidity != "sealed"
    if B4.name not in predictors:
        yield say("RILEM B4 is left out: it needs cement, water_cement and aggregate_cement in [specimen.mix].")
    elif dries and "shape" not in specimen.mix.model_fields_set:
        yield say("RILEM B4: no shape is given in [specimen.mix], so the specimen dries as a slab.")
    tensile_strength = 0.3 * (specimen.mean_strength - 8) ** (2 / 3)
    if stress and stress.values.max() > tensile_strength:
        yield (
            say(
                "A tension of {stress:g} MPa would crack this concrete (f_ctm is about {tensile_strength:.1f} "
                'MPa). If it is meant as compression, set compression = "{sign}".',
                stress=stress.values.max(),
                tensile_strength=tensile_strength,
                sign="positive" if specimen.compression == "negative" else "negative",
            )
        )
    if dries and loaded_at is not None and loaded_at < (specimen.drying_from_d or 0):
        yield say("The load precedes drying, but EN 1992-1-1 and Model Code 2010 count drying creep from the load on.")
    if loaded_at is not None and loaded_at > max(specimen.ages_d):
        yield say("The load comes on day {loaded_at:g}, after the last of ages_d.", loaded_at=loaded_at)
    if any(o.subject == "shrinkage" and o.readings.values.mean() < 0 for o in case.observed):
        yield say("The unloaded specimen swells on average. If it did not, check specimen.measured.shortening.")


def _held_records(case: Case, end: float) -> Iterator[str]:
    specimen = case.file.specimen
    starts = [age for age in (specimen.drying_from_d, specimen.loaded_at_d) if age is not None]
    needed = {
        say("temperature", "column"): 0.0,
        say("humidity", "column"): min(starts, default=0.0),
        say("stress", "column"): specimen.loaded_at_d or 0.0,
    }
    for name, start in needed.items():
        record, given = getattr(case.records, name), getattr(specimen, name)
        if record is None or isinstance(given, float):
            continue
        typed_load = name == "stress" and isinstance(given, tuple)
        if record.ages[0] > start + (0 if typed_load else _UNCOVERED):
            yield say(
                "The {name} record starts on day {ages:.4g}; its first value is held from day {start:g}.",
                name=name,
                ages=record.ages[0],
                start=start,
            )
        if record.ages[-1] < end - _UNCOVERED and not typed_load:
            yield say(
                "The {name} record ends on day {ages:.4g}; its last value is held to day {end:g}.",
                name=name,
                ages=record.ages[-1],
                end=end,
            )
