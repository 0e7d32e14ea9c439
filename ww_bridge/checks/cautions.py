"""Warnings on how to read a verdict's value. Unlike doubts, they leave its outcome as it is."""

from collections.abc import Iterable

from ww_bridge.checks.cracking import Cracking
from ww_bridge.checks.evaluation import Evaluation
from ww_bridge.checks.margins import CLOSE
from ww_bridge.checks.peak import Peak
from ww_bridge.checks.verdicts import Verdict
from ww_bridge.messages import say


def barely_exceeded(verdicts: Iterable[Verdict]) -> list[str]:
    """Limits that another mesh may meet."""
    return [
        say(
            "{label}: the limit is exceeded by less than the error of {error:.2g} from cells and steps. "
            "Raise mesh.refine and time.refine to decide.",
            label=each.label,
            error=each.error,
        )
        for each in verdicts
        if each.error and each.margin and 0 < -each.margin < each.error
    ]


def overshoot(macro: Verdict, run: Evaluation) -> list[str]:
    """Where the macro-crack index, which that run governs, is well above any local one."""
    if not (macro.peak and macro.limit and run.worst and macro.peak.value >= CLOSE * macro.limit):
        return []
    worst = run.worst[0]
    return [
        say(
            "The worst cut of the search, in {where}, has {value:.2f} only because its one plane of stress "
            "overshoots: through the thickness, no place in it has more than {local:.2f}. That errs on the "
            "safe side. The field through_crack_index shows where a crack would start.",
            where=worst.peak.where,
            value=worst.peak.value,
            local=worst.local,
        )
    ] * (worst.local < 0.7 * worst.peak.value)


def singular_places(cracking: Cracking, governing: Peak | None) -> list[str]:
    """Where the crack index depends on the mesh."""
    found: list[str] = []
    if governing and cracking.singular and cracking.singular.value > max(governing.value * 1.01, 0.05):
        found.append(
            say(
                "The crack index reaches {value:.2f} in {where}, at {when}. That is at a re-entrant corner, a "
                "joint or a rigid support, where elastic stress is singular and depends on the mesh. It is "
                "left out of the verdict: detail against local cracks there.",
                value=cracking.singular.value,
                where=cracking.singular.where,
                when=cracking.singular.when,
            )
        )
    if governing and cracking.at_pipes and cracking.at_pipes.value > max(governing.value * 1.01, 0.05):
        found.append(
            say(
                "The crack index reaches {value:.2f} in {where}, at {when}. That is beside a pipe or a cable, "
                "where it depends on the mesh and may be higher still. It is left out of the verdict.",
                value=cracking.at_pipes.value,
                where=cracking.at_pipes.where,
                when=cracking.at_pipes.when,
            )
        )
    if governing and governing.value > 0.05 and cracking.is_near_singular(governing, 2):
        found.append(
            say(
                "The governing crack index, in {where}, lies just outside such a singular zone (a corner, a "
                "joint or a support), so it changes somewhat with the mesh.",
                where=governing.where,
            )
        )
    return found + [
        say(
            "All of '{name}' lies close to singular corners or supports, so its crack index depends on the mesh.",
            name=name,
        )
        for name in sorted(cracking.wholly_singular)
    ]
