"""The content of `sweep.json`: what the runs show together."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from ww_bridge.messages import joined, said, say
from ww_bridge.results.folder import RESULTS_FORMAT
from ww_bridge.sweeps.cautions import cautions
from ww_bridge.sweeps.plan import Plan
from ww_bridge.sweeps.probability import CONFIDENCE, EVENTS, drivers, probability
from ww_bridge.sweeps.runs import Run, by_variant, judged, margins
from ww_bridge.sweeps.search import Search, gaps
from ww_bridge.sweeps.surrogate import POINTS, estimate
from ww_bridge.sweeps.table import RESULTS
from ww_bridge.sweeps.values import shown
from ww_bridge.version import __version__

_UNCOOLED = say("the concrete had not cooled by the end")


def findings(plan: Plan, runs: Sequence[Run], backend: str) -> dict[str, Any]:
    """Plain data."""
    content = {
        "format": RESULTS_FORMAT,
        "title": plan.parameters.base.title,
        "parameters": plan.names,
        "links": {link.key: link.text for link in plan.parameters.links},
        "runs": len(runs),
        "failed": sum(bool(run.error) for run in runs),
        "variants": [_variant(plan, own) for own in by_variant(runs).values()],
        "warnings": cautions(plan, runs),
        "backend": backend,
        "versions": next((run.result("versions") for run in runs if not run.error), {"ww_bridge": __version__}),
    }
    if plan.search:
        steps = plan.search.steps
        extent = {"from": steps.at(0), "to": steps.at(steps.last), "step": float(steps.step)}
        content["search"] = {"parameter": plan.search.parameter, "verdict": plan.search.verdict} | extent
    if plan.draws:
        scatter = {name: {"distribution": each.text, "basis": each.basis} for name, each in plan.scatter.items()}
        content |= {"samples": len(plan.draws) + plan.placed, "seed": plan.seed}
        content |= {"confidence": CONFIDENCE, "scatter": scatter}
    if plan.placed:
        content["surrogate"] = {"plain_samples": len(plan.draws), "points": POINTS}
    return content


def _variant(plan: Plan, runs: Sequence[Run]) -> dict[str, Any]:
    variant = runs[0].variant
    head = {"variant": variant.number, "label": variant.label()}
    head["cooled"] = all(run.result("cooled") is not False for run in runs)
    if plan.search:
        return head | _search(plan.search, runs)
    if plan.draws:
        return head | {"probabilities": _probabilities(plan, runs), "drivers": _drivers(plan, runs[: len(plan.draws)])}
    [run] = runs
    passed = {key: verdict["passed"] for key, verdict in (run.result("verdicts") or {}).items()}
    head["reservations"] = run.result("reservations") or []
    return head | {key: run.result(key) for key in RESULTS} | {"passed": passed, "error": run.error or None}


def _search(search: Search, runs: Sequence[Run]) -> dict[str, Any]:
    found, at = margins(search, runs), search.steps.at
    turns = [
        {"met": at(low if below >= 0 else high), "exceeded": at(high if below >= 0 else low)}
        for (low, below), (high, _) in gaps(found)
    ]
    return {
        "turns": turns,
        "finding": joined([_turn_sentence(search, runs, turns), *_search_doubts(search, runs)], " "),
    }


def _turn_sentence(search: Search, runs: Sequence[Run], turns: list[dict[str, float]]) -> str:
    valued = [run for run in runs if run.result("verdicts", search.verdict, "margin") is not None]
    if not valued:
        return say("No run gave this verdict.")
    verdict, name = valued[0].result("verdicts", search.verdict), search.parameter
    subject = say("{label}: the limit is", label=said(verdict["label"]))
    if not turns:
        first, last = (shown(run.values[name]) for run in (valued[0], valued[-1]))
        outcome = say("met", "limit") if verdict["margin"] >= 0 else say("EXCEEDED")
        return say(
            "{subject} {outcome} at all {count} values tried, from {name} = {first!n} to {last!n}.",
            subject=subject,
            outcome=outcome,
            count=len(valued),
            name=name,
            first=first,
            last=last,
        )
    clauses = [
        say(
            "met {side} {name} = {met!n} and exceeded at {exceeded!n}",
            side=say("up to") if turn["met"] < turn["exceeded"] else say("from"),
            name=name,
            met=shown(turn["met"]),
            exceeded=shown(turn["exceeded"]),
        )
        for turn in turns
    ]
    return say("{subject} {clauses}.", subject=subject, clauses=joined(clauses, "; ")) + say(
        " The verdict turns more than once."
    ) * (len(turns) > 1)


def _search_doubts(search: Search, runs: Sequence[Run]) -> list[str]:
    lost = [shown(search.steps.at(index)) for index, margin in margins(search, runs).items() if margin is None]
    doubts: list[str] = (
        [say("There is no result at {lost}.", lost=joined(say("{value!n}", value=value) for value in lost))]
        if lost
        else []
    )
    met = [run for run in runs if _exceeds(run.result("verdicts", search.verdict), None) is False]
    if "crack" in search.verdict and any(run.result("cooled") is False for run in met):
        doubts.append(say("In runs that meet it, {uncooled}, so it may yet be exceeded there.", uncooled=_UNCOOLED))
    elif outcomes := _without_all_clear(search.verdict, met):
        doubts.append(say("Not every run that meets it gives an all-clear: {outcomes}.", outcomes=outcomes))
    verdicts = [run.result("verdicts", search.verdict) for run in met]
    if any(verdict["passed"] and verdict.get("reservations") for verdict in verdicts):
        doubts.append(say("Where it is met, there are reservations."))
    return doubts


def _probabilities(plan: Plan, runs: Sequence[Run]) -> dict[str, Any]:
    found = {}
    for key, (words, name, fixed) in EVENTS.items():
        verdicts, results = [run.result("verdicts", name) for run in runs], judged(runs, name, fixed)
        if limits := {each[1] for each in results if each}:
            unit = next(verdict["unit"] for verdict in verdicts if verdict)
            limit = (
                say("{limit:g}{unit}", limit=limits.pop(), unit=unit and f" {unit}")
                if len(limits) == 1
                else say("its limit")
            )
            if plan.placed:
                entry = estimate(plan.population, plan.population.places([run.values for run in runs]), results)
            else:
                entry = probability([_exceeds(verdict, fixed) for verdict in verdicts])
            found[key] = {
                "label": say("{event} above {limit}", event=words, limit=limit),
                **entry,
                "caveat": _caveat(name, entry, runs),
            }
    return found


def _exceeds(verdict: dict[str, Any] | None, limit: float | None) -> bool | None:
    """By its value alone: the samples' scatter takes the place of the margin that an estimate needs."""
    if not verdict or verdict["margin"] is None:
        return None
    return verdict["margin"] < 0 if limit is None else verdict["value"] > limit


def _caveat(verdict: str, entry: dict[str, Any], runs: Sequence[Run]) -> str:
    notes = []
    if entry["unknown"]:
        notes.append(
            say("{unknown} failed runs count as exceeding, except in the lower bound.", unknown=entry["unknown"])
        )
        notes += [say("So do the surrogate's samples that lie nearest to them.")] * ("surrogate_error" in entry)
    if "surrogate_error" in entry and entry["exceeded"] in (0, entry["samples"] - entry["unknown"]):
        notes.append(say("All runs lie on one side of the limit, so the surrogate extrapolates."))
    if "crack" in verdict and (warm := sum(run.result("cooled") is False for run in runs)):
        notes.append(say("It may be too low: in {warm} runs {uncooled}.", warm=warm, uncooled=_UNCOOLED))
    elif outcomes := _without_all_clear(verdict, runs, but="too close to call"):
        notes.append(
            say(
                "It may be too low, as runs that count as meeting the limit give no all-clear: {outcomes}.",
                outcomes=outcomes,
            )
        )
    return joined(notes, " ")


def _without_all_clear(verdict: str, runs: Sequence[Run], but: str = "") -> str:
    found = [run.result("verdicts", verdict) or {} for run in runs]
    counts = Counter(each["outcome"] for each in found if each.get("margin") is not None and each["passed"] is None)
    return joined(
        say('"{outcome}" in {count}', outcome=said(outcome), count=count)
        for outcome, count in counts.items()
        if outcome != but
    )


def _drivers(plan: Plan, runs: Sequence[Run]) -> dict[str, Any]:
    found = {}
    for key in ("macro_crack_index", "crack_index"):
        solved = [run for run in runs if run.result(key) is not None]
        inputs = {name: [run.values[name] for run in solved] for name in plan.scatter}
        found[key] = drivers(inputs, [run.result(key) for run in solved])
    return found
