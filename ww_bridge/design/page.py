"""The calculation sheet as one HTML page."""

import re

from markupsafe import Markup, escape

from ww_bridge.design.methods import analytical
from ww_bridge.design.overview import members, overview
from ww_bridge.design.results import DesignResults, status, tone
from ww_bridge.design.spacing import JointSpacing
from ww_bridge.design.terms import term
from ww_bridge.design.words import Language, cited, say
from ww_bridge.design.zone_page import zone_data
from ww_bridge.messages import localised
from ww_bridge.rendering.chart import Curve, chart
from ww_bridge.rendering.page import render, speaking, spoken

_SYMBOL = re.compile(r"(?<=\b\w)_([A-Za-z0-9]+)\b")
"""The index of a symbol in a label, as in f_ctm."""


def page(results: DesignResults, language: Language) -> str:
    """For every step the equation, the numbers put in, the result, its unit and its source."""
    with speaking(language):
        return _page(results, language)


def _page(results: DesignResults, language: Language) -> str:
    model = results.case.model
    keys = [quantity.source for quantity in results.case.inputs.values()]
    marked = [
        (kind, key, note)
        for kind, notes in ((say("fitted"), model.fitted), (say("assumed"), model.assumed))
        for key, note in notes.items()
        if any(f"{used}.".startswith(f"{key}.") or key.startswith(f"{used}.") for used in keys)
    ]
    return render(
        "design/sheet.html",
        title=model.title,
        project=model.project,
        results=results,
        file=model.source.name if model.source else "",
        overview=overview(results, language),
        marked=marked,
        status=status,
        tone=tone,
        zones=results.zones and zone_data(results.zones),
        members=members(results),
        plot=results.joint_spacing and _plot(results.joint_spacing),
        cite=cited,
        math=lambda text: _typeset(_localised(text, language)),
        label=lambda text: _typeset(_SYMBOL.sub(r"_{\1}", spoken(text))),
        number=lambda value: _typeset(localised(term(value).text, language)),
    )


def _localised(formula: str, language: Language) -> str:
    """An index is a name, even if it has a point."""
    pieces = re.split(r"(_\{[^{}]*\})", formula)
    return "".join(piece if n % 2 else localised(piece, language) for n, piece in enumerate(pieces))


def _typeset(text: str) -> Markup:
    tags = {"_": "sub", "^": "sup"}
    return Markup(re.sub(r"([_^])\{([^{}]*)\}", lambda m: f"<{tags[m[1]]}>{m[2]}</{tags[m[1]]}>", str(escape(text))))


def _plot(spacing: JointSpacing) -> Markup:
    curves = [Curve(analytical.PLACES[at], spacing.lengths, each) for at, each in spacing.indices.items()]
    return chart(curves, say("Joint spacing, m"), say("Macro-crack index"), limits={say("limit"): 1.0})
