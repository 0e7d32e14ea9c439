"""Why a run may give no all-clear, whatever its values are."""

from collections.abc import Iterator
from dataclasses import dataclass

from ww_bridge.checks.outlook import NOTABLE_SHRINKAGE, Outlook
from ww_bridge.checks.thermal import FROST_PROOF
from ww_bridge.laws.tested import TabulatedShrinkage
from ww_bridge.messages import listed, quoted, say
from ww_bridge.model import Service
from ww_bridge.problem.consistency import stiff_too_early
from ww_bridge.problem.outputs import relaxed_too_thin
from ww_bridge.problem.problem import Problem
from ww_bridge.problem.resolution import FIGURES, too_coarse

TOO_EARLY, TOO_CLOSE, NOT_CHECKED = say("run ends too early"), say("too close to call"), say("not checked")
_MACRO, _INDICES = ("macro_crack_index",), ("macro_crack_index", "crack_index")


@dataclass(frozen=True)
class Doubt:
    """A reason, and the keys of `FIGURES` that it bears on."""

    figures: tuple[str, ...]
    reason: str
    """A sentence for the verdict."""
    outcome: str | None = None
    """What stands in place of "met". Without one, the figure stays met, but not green."""
    warning: str | None = None
    """The details and the remedy, unless the problem's warnings have them."""


def doubts(outlook: Outlook, cases: list[Problem]) -> Iterator[Doubt]:
    """The weightiest first. `cases` are the problems of service."""
    yield from _frost(outlook)
    yield from _too_short(outlook)
    yield from _gaps(outlook)
    problem = outlook.run.problem
    if problem.model.service:
        yield from _in_service(outlook, problem.model.service)
    named = {key for each in too_coarse(problem) for key in each.figures}
    named |= {key for case in cases for each in too_coarse(case) for key in each.figures if key in _MACRO}
    if coarse := tuple(key for key in FIGURES if key in named):
        yield Doubt(
            coarse,
            say("Cells or steps are too coarse for the {coarse}.", coarse=listed([FIGURES[key] for key in coarse])),
        )
    yield from _flattering_laws(problem)
    if any(pipe.steps for pipe in problem.pipes):
        yield Doubt(("crack_index",), say("The local stress at pipes and cables is not checked."))
    yield from _beyond_the_tests(outlook)


def _flattering_laws(problem: Problem) -> Iterator[Doubt]:
    if thin := list(relaxed_too_thin(problem.model, problem.mesh, problem.parts, problem.pours, problem.sections)):
        yield Doubt(
            _MACRO, say("The relaxation factors were not made for a member as thin as {thin}.", thin=quoted(thin))
        )
    sliding = [problem.parts[bed.part].name for bed in problem.beds if bed.layer]
    relaxed = {name for section in problem.model.sections.values() if section.is_relaxed for name in section.parts}
    if both := [name for name in dict.fromkeys(sliding) if name in relaxed]:
        yield Doubt(
            _MACRO,
            say("The relaxation factors of {both} also reduce friction, which does not relax.", both=quoted(both)),
        )
    cast = {problem.model.parts[part.name].material: part.material for part in problem.parts if part.cast is not None}
    if stiff := [name for name, material in cast.items() if stiff_too_early(material)]:
        yield Doubt(
            _INDICES,
            say("The hardening law of {stiff} is stiff before it sets, which hides tension.", stiff=quoted(stiff)),
        )


def _beyond_the_tests(outlook: Outlook) -> Iterator[Doubt]:
    """A table ends where the tests did, and the concrete goes on shrinking."""
    problem, ages, outlived = outlook.run.problem, outlook.run.thermal.last_ages, []
    for part in (part for part in problem.parts if part.cast is not None):
        law = part.material.shrinkage
        if isinstance(law, TabulatedShrinkage) and (
            problem.model.service or (law.is_short and ages[part.points].mean() > law.age[-1])
        ):
            outlived.append(part.name)
    if outlived:
        yield Doubt(_MACRO, say("The table of shrinkage ends too early for {parts}.", parts=quoted(outlived)))


def _frost(outlook: Outlook) -> Iterator[Doubt]:
    for name, frost in outlook.run.thermal.frost.items():
        warning = say(
            "Frost: {where} freezes at {when}, before it has the {frost_proof:g} MPa of tensile strength "
            "(about 5 MPa in compression) that it needs to bear frost. That damages it, and the hardening law "
            "no longer holds. Cover or heat it, or cast it warmer.",
            where=frost.where,
            when=frost.when,
            frost_proof=FROST_PROOF,
        )
        yield Doubt(
            _INDICES,
            say("'{name}' freezes at {when}, before it can bear frost.", name=name, when=frost.when),
            NOT_CHECKED,
            warning,
        )


def _too_short(outlook: Outlook) -> Iterator[Doubt]:
    ends, remedy = say("The run ends at {end:g} h", end=outlook.end), say("Raise time.end, or leave it out.")
    if outlook.unset:
        reason = say("{ends}, when {unset} has not set.", ends=ends, unset=quoted(outlook.unset))
        yield Doubt(tuple(FIGURES), reason, NOT_CHECKED, reason + " " + remedy)
    for name, excess in outlook.still_warm.items():
        warning = say(
            "{ends}, before '{name}' has cooled: its core is {excess:.1f} K above its surroundings. Tension "
            "grows as it cools, so the indices may be too low. {remedy}",
            ends=ends,
            name=name,
            excess=excess,
            remedy=remedy,
        )
        peak = outlook.run.thermal.peaks[name]
        is_past_peak = peak and peak.time < outlook.end - 24 * outlook.run.problem.has_daily_cycle
        reason = say("{ends}, at which the concrete had not cooled.", ends=ends)
        yield Doubt(_INDICES if is_past_peak else tuple(FIGURES), reason, TOO_EARLY, warning)
    if outlook.pending:
        reason = say(
            "{ends}, too early to show what follows the change in {pending}.", ends=ends, pending=outlook.pending
        )
        yield Doubt((*_INDICES, "temperature_difference"), reason, TOO_EARLY, reason + " " + remedy)


def _gaps(outlook: Outlook) -> Iterator[Doubt]:
    problem = outlook.run.problem
    if missed := outlook.run.search.layout.missed():
        reason = say(
            "The search for the worst section could not make out a wall or a slab in {missed}.", missed=quoted(missed)
        )
        yield Doubt(
            _MACRO,
            reason,
            NOT_CHECKED,
            say("{reason} Through cracks are checked there in stated sections only.", reason=reason),
        )
    concrete = (problem.bears_load & ~problem.is_judged).nonzero()[0]
    if left_out := [problem.parts[n].name for n in concrete if not problem.parts[n].material.ground]:
        yield Doubt(_INDICES, say("Not checked: {left_out}.", left_out=quoted(left_out)))


def _in_service(outlook: Outlook, service: Service) -> Iterator[Doubt]:
    years = service.covered_years
    if not outlook.run.gathered.settles:
        reason = say("The fall to the yearly mean and the shrinkage after hardening were not solved.")
        yield Doubt(
            _MACRO,
            reason,
            NOT_CHECKED,
            say("{reason} The export is from release 0.1.0: export it again.", reason=reason),
        )
    elif (later := outlook.shrinkage_after(outlook.end + years * service.year)) > NOTABLE_SHRINKAGE:
        reason = say(
            "Shrinkage of {later:.0f}e-6 comes after the {years:g} years of service that are covered.",
            later=later * 1e6,
            years=years,
        )
        remedy = say("Give the design life as `years` in the service table.")
        yield Doubt(() if service.years else _MACRO, reason, warning=reason + " " + remedy)
