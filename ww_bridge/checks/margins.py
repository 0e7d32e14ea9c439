"""Why a figure that meets its limit may meet it too narrowly for an all-clear."""

from collections.abc import Iterator

from ww_bridge.checks.doubts import TOO_CLOSE, TOO_EARLY, Doubt
from ww_bridge.checks.outlook import Outlook
from ww_bridge.mesh.fineness import is_automatic
from ww_bridge.messages import quoted, say
from ww_bridge.model.estimated import estimated_concrete
from ww_bridge.problem.problem import Problem
from ww_bridge.problem.resolution import FIGURES

CLOSE = 0.8
"""On estimated concrete, an index above this share of its limit is too close to call."""
_OF_AN_INDEX, _OF_A_TEMPERATURE = 0.1, 0.5
"""On the automatic mesh, an index has been found too low by up to this share, and a temperature by so many K."""


def doubts_on_index(outlook: Outlook, key: str, value: float, limit: float) -> Iterator[Doubt]:
    """Those on an index that meets its limit."""
    problem = outlook.run.problem
    if value >= CLOSE * limit and (names := estimated_concrete(problem.model)):
        reason = say(
            "The {figure} is within 20 % of its limit on estimated concrete ({names}).",
            figure=FIGURES[key],
            names=quoted(names),
        )
        yield Doubt(
            (key,),
            reason,
            TOO_CLOSE,
            say("{reason} Test the concrete, or lower the index.", reason=reason),
        )
    goes_on = key == "macro_crack_index" and outlook.run.gathered.settles
    most = value if goes_on else outlook.may_reach(key)
    if limit > 1 and max(value, most) > 1:
        reason = say(
            "The limit of {limit:g} on the {figure} is above 1, and the stress may exceed the strength.",
            limit=limit,
            figure=FIGURES[key],
        )
        yield Doubt((key,), reason)
    if most > limit:
        shrinks = outlook.dries and key == "macro_crack_index"
        warning = say(
            "The {figure} may still rise after {end:g} h: to {most:.2f}, if the cooling and shrinkage still "
            "to come are fully restrained. Raise time.end, or leave it out{shrinks}.",
            figure=FIGURES[key],
            end=outlook.end,
            most=most,
            shrinks=say("; or add service cases") * shrinks,
        )
        yield Doubt(
            (key,),
            say("The {figure} may still pass its limit after the run's end.", figure=FIGURES[key]),
            TOO_EARLY,
            warning,
        )


def doubts_on_the_mesh(problem: Problem, key: str, value: float, limit: float) -> Iterator[Doubt]:
    """On a figure that meets its limit in a run whose convergence has not been checked."""
    mesh, is_index = problem.model.mesh, key.endswith("index")
    is_near = 0 <= limit - value < (_OF_AN_INDEX * limit if is_index else _OF_A_TEMPERATURE)
    if is_near and is_automatic(mesh) and mesh.refine < 2:
        reason = (
            say("The {figure} is within 10 % of its limit, and may be that much too low.", figure=FIGURES[key])
            if is_index
            else say("The {figure} is within 0.5 K of its limit, and may be that much too low.", figure=FIGURES[key])
        )
        yield Doubt((key,), reason, warning=say("{reason} Run it with --check-convergence.", reason=reason))
