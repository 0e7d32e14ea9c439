"""What the report of a run shows beyond its summary and its fields, as plain data and messages."""

from collections.abc import Mapping
from typing import Any

from ww_bridge.arrays import Floats, Ints
from ww_bridge.checks.assessment import Assessment
from ww_bridge.checks.assumptions import assumptions, marked_inputs
from ww_bridge.checks.sections import SectionCheck
from ww_bridge.messages import say
from ww_bridge.messages.dates import rounded_hours
from ww_bridge.messages.recognition import recognised
from ww_bridge.model import Model
from ww_bridge.rendering.inputs import input_rows
from ww_bridge.report.concrete import concrete
from ww_bridge.report.histories import Histories
from ww_bridge.report.pipes import pipe_charts
from ww_bridge.report.pours import part_rows, pours
from ww_bridge.report.scale import levels_for
from ww_bridge.report.section_map import section_map
from ww_bridge.report.structure import extent_of, structure_picture

Content = dict[str, Any]


def content_of(assessment: Assessment, summary: Mapping[str, Any], written: Mapping[str, Any]) -> Content:
    """Of a run that was just made. `written` are the tables of its model file."""
    run, problem = assessment.hardening, assessment.hardening.problem
    governing = max(run.sections.values(), key=lambda section: section.governing["macro_crack_index"], default=None)
    worst = assessment.verdicts["macro_crack_index"].peak
    return {
        **of_model(problem.model, summary, written),
        **Histories.of(run).charts(),
        "structure": structure_picture(problem, _searched(assessment), worst, height=250),
        "extent": extent_of(problem),
        "pipe_charts": pipe_charts(problem, run.pipes) if run.pipes else [],
        "governing": governing and {"name": governing.name, "maps": _maps(governing)},
        "service": {case: Histories.of(each).macro_index() for case, each in assessment.service.items()},
        "assumptions": assumptions(problem),
        "marked": [(kind, key, note_in_words(note, written)) for kind, key, note in marked_inputs(problem)],
    }


def of_model(plain: Model, summary: Mapping[str, Any], written: Mapping[str, Any]) -> Content:
    """The share that needs neither a mesh nor a history."""
    return {
        "pours": pours(plain, summary),
        "concrete": concrete(plain, summary["assumptions"]),
        "parts": part_rows(plain),
        "inputs": input_rows(written),
    }


def note_in_words(note: str, written: Mapping[str, Any]) -> str:
    """The user's own stays as it is. Any other is a message, even if a plugin or an earlier release wrote it."""
    is_own = any(note in written.get(table, {}).values() for table in ("fitted", "assumed"))
    return str(note) if is_own else recognised(note)


def _searched(assessment: Assessment) -> list[tuple[Floats, Ints]]:
    """The polygons of the search's governing cut: in the service case that governs, or else in hardening."""
    worst = assessment.verdicts["macro_crack_index"].peak
    run = assessment.service[worst.case] if worst and worst.case else assessment.hardening
    cuts = [section.cut for section in run.sections.values() if section.subject.band]
    return [(cut.vertices.in_model(run.problem.mesh), cut.polygon) for cut in cuts]


def _maps(section: SectionCheck) -> list[dict[str, Any]]:
    (warm, worst), cut = section.snapshots, section.cut
    assert warm and worst
    levels = levels_for(worst.stress, worst.linear_stress)
    heat = say("Temperature, °C, {time:g} h", time=rounded_hours(warm.time))
    stresses = {
        say("Normal stress, MPa, {time:g} h", time=rounded_hours(worst.time)): worst.stress,
        say("Without eigenstress, MPa, {time:g} h", time=rounded_hours(worst.time)): worst.linear_stress,
    }
    return [
        section_map(cut, warm.temperature, levels_for(warm.temperature), heat, signed=False),
        *(section_map(cut, values, levels, title, signed=True) for title, values in stresses.items()),
    ]
