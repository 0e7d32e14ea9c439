"""The material laws on whole fields. Backends share these, so that each law is written once."""

import numpy as np

from ww_bridge.arrays import Floats, Ints
from ww_bridge.messages import say
from ww_bridge.messages.dates import rounded_hours
from ww_bridge.problem.items import MeshedPart
from ww_bridge.problem.problem import Problem


def first_temperatures(problem: Problem) -> Floats:
    """Each point's temperature when its part appears."""
    return np.array([part.temperature for part in problem.parts])[problem.mesh.point_part]


def first_ages(problem: Problem) -> Floats:
    """Each point's effective age when its part appears."""
    return np.array([part.first_age for part in problem.parts])[problem.mesh.point_part]


def aged(problem: Problem, step: int, ages: Floats, before: Floats, after: Floats) -> Floats:
    """Effective ages (points,) after a step, from the temperatures at its start and end, by the trapezoidal rule."""
    ages = ages.copy()
    for part in (part for part in problem.parts if part.ages_in(step)):
        rates = [part.material.maturity_rate(field[part.points]) for field in (before, after)]
        ages[part.points] += (problem.times[step + 1] - problem.times[step]) * (rates[0] + rates[1]) / 2
    return ages


def moduli(problem: Problem, ages: Floats) -> Floats:
    """Each point's modulus in MPa at those effective ages; zero where it only conducts."""
    return np.concatenate([part.material.modulus(ages[part.points]) for part in problem.parts])


def strengths(problem: Problem, ages: Floats) -> Floats:
    """Each point's mean tensile strength in MPa; NaN where none is stated."""
    return np.concatenate([part.material.strength(ages[part.points]) for part in problem.parts])


def strengths_in(problem: Problem, parts: Ints, ages: Floats) -> Floats:
    """Likewise at any places, each in its given part."""
    found = np.empty(len(ages))
    for index in np.flatnonzero(np.bincount(parts)).tolist():
        own = parts == index
        found[own] = problem.parts[index].material.strength(ages[own])
    return found


def free_strains(problem: Problem, index: int, temperatures: Floats, ages: Floats) -> Floats:
    """Each point's thermal strain less its shrinkage at `times[index]`, counted from when its part appears.

    Supports that give way by a uniform strain are the same as fixed ones and so much less free strain. So under a
    `degree_of_restraint`, the share of the part's mean that they do not hold back is taken off.
    """
    found = []
    for part in problem.parts:
        strain = free_strain(problem, part, index, temperatures[part.points], ages[part.points])
        if (degree := problem.model.parts[part.name].degree_of_restraint) is not None:
            strain = strain - (1 - degree) * np.average(strain, weights=problem.mesh.point_volumes[part.points])
        found.append(strain)
    return np.concatenate(found)


def free_strain(problem: Problem, part: MeshedPart, index: int, temperatures: Floats, ages: Floats) -> Floats:
    """The thermal strain less the shrinkage at any places of one part."""
    if not part.bears_load or part.first_step >= index:
        return np.zeros(len(ages))
    strain = (part.material.thermal_expansion or 0.0) * (temperatures - part.temperature)
    return strain if part.cast is None else strain - part.material.shortening(ages, problem.times[index] - part.cast)


def weighed_too_stiff(problem: Problem) -> list[str]:
    """For a solver that puts a part's weight on with the modulus of its first step: where that is no longer soft."""
    steps = np.diff(problem.times)
    return [
        say(
            "The weight of '{name}' goes on with the modulus in the middle of its first step of {step:g} h, so "
            "it carries some of it itself. That matters where what is below it bends: then add time.at = "
            "[{cast:g}].",
            name=part.name,
            step=rounded_hours(steps[part.first_step]),
            cast=part.cast + 0.5,
        )
        for part in problem.parts
        if problem.model.self_weight
        and part.cast is not None
        and part.material.hardening
        and part.material.share("modulus", steps[part.first_step] / 2) > 0.005
    ]
