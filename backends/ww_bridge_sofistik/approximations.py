"""Where a deck differs from its model, and by how much."""

from collections.abc import Iterator

import numpy as np

from ww_bridge.backend import MeshedPart, Problem, key_text, say, weighed_too_stiff
from ww_bridge_sofistik.fits import WARMING, native_laws
from ww_bridge_sofistik.layout import Layout, by_parts, in_order_of_casting
from ww_bridge_sofistik.maturity import worst_by_material
from ww_bridge_sofistik.settings import ASSUMED_ENERGY, KEY, settings_of
from ww_bridge_sofistik.shrinkage import shrinking_parts
from ww_bridge_sofistik.supports import RIGID, supports_of


def approximations(problem: Problem) -> list[str]:
    """All that is known without solving."""
    settings, found = settings_of(problem), list[str]()
    if settings.is_native:
        for part in problem.parts:
            found += _fits(problem, part)
        found += _maturity(problem)
        found += [*_shrinkage(problem), *_joints(problem), *_air(problem), *too_large(by_parts(problem, settings))]
    else:
        found.append(
            say(
                "Temperatures and effective ages come from backend '{source}', so SOFiSTiK does not confirm them. "
                "Its elements are grouped by maturity; the export and the results state the error of that.",
                source=settings.source,
            )
        )
    if supports_of(problem).has_stiff_springs:
        found.append(
            say(
                "Supports that are inclined, or that change at a casting, are springs {rigid:,.0f} times as stiff "
                "as the concrete beside them. They yield by about {share:g} % of its deformation.",
                rigid=RIGID,
                share=100 / RIGID,
            )
        )
    return list(dict.fromkeys([*found, *weighed_too_stiff(problem)]))


def too_large(layout: Layout) -> Iterator[str]:
    """A warning if the results are not written as text."""
    if not layout.writes_text:
        yield say(
            "As text the results would take {text_mb:.0f} MB, which is over {key}.text_limit_mb, so the deck "
            "writes none. ww collect then reads model.cdb, for which it needs Python 3.12 and the extra "
            "'sofistik'.",
            text_mb=layout.text_mb,
            key=KEY,
        )


def strain_text(part: MeshedPart, strain: float) -> str:
    """A strain, with the change of temperature that equals it."""
    text, expansion = say("{strain:.1f}e-6", strain=strain * 1e6), part.material.thermal_expansion
    return text + say(" (as much as {kelvin:.1f} K)", kelvin=strain / expansion) if expansion else text


def _fits(problem: Problem, part: MeshedPart) -> Iterator[str]:
    laws, material = native_laws(problem, part), part.material
    key = key_text(["materials", problem.model.parts[part.name].material])
    if miss := laws.heat_misfit:
        yield say(
            "{key}.heat is fitted by the law of Jonasson for HYDRA. Up to an effective age of {last_age:g} h "
            "the heat is off by at most {heat:.0f} kJ/m³, or {kelvin:.2g} K.",
            key=key,
            last_age=miss.last_age,
            heat=miss.size,
            kelvin=miss.size / material.heat_capacity,
        )
    if miss := laws.stiffness_misfit:
        worst, later = (100 * size / (material.e_modulus or 1) for size in (miss.size, miss.once_warming))
        rest = (
            say(", and by {later:.1f} % once {warming:g} % of the heat is released", later=later, warming=100 * WARMING)
            if later < worst
            else ""
        )
        yield say(
            "{key}.hardening is fitted by a power of the degree of hydration for ASE. Up to an effective age "
            "of {last_age:g} h the modulus is off by at most {worst:.1f} % of e_modulus (at {age:.3g} "
            'h){rest}. Set {settings}.route = "stress-only" to keep the law.',
            key=key,
            last_age=miss.last_age,
            worst=worst,
            age=miss.age,
            rest=rest,
            settings=KEY,
        )


def _maturity(problem: Problem) -> Iterator[str]:
    energy = settings_of(problem).activation_energy
    if energy != ASSUMED_ENERGY and any(part.cast is not None and part.material.heat for part in problem.parts):
        yield say(
            "{key}.activation_energy says that HYDRA's maturity has {energy:.0f} J/mol. It does not change HYDRA, so "
            "the temperatures are right only if the probe 'maturity' has passed with that value.",
            key=KEY,
            energy=energy,
        )
    for material, (part, other) in worst_by_material(problem, matched=True).items():
        yield say(
            "{key}.activation_energy is {own:.0f} J/mol, but HYDRA is taken to have {energy:.0f}. The time of the heat "
            "law is scaled in each part to make up for it. '{part}', which is furthest off, hardens at the right rate "
            "at {matched:.0f} °C, at {cold:.0f} % of it at {coldest:.0f} °C, and at {warm:.0f} % at {peak:.0f} °C. By "
            "an estimate, its mean temperature is off by {at_peak:+.1f} K at its peak and by up to {largest:.1f} K, "
            "and its adiabatic curve by up to {adiabatic:.1f} K. The stresses are off too: compare with the bundled "
            "solver.",
            key=key_text(["materials", material]),
            own=problem.model.materials[material].activation_energy,
            energy=energy,
            part=part,
            matched=other.matched_at,
            cold=100 * other.matched.rates[0],
            coldest=other.span[0],
            warm=100 * other.matched.rates[1],
            peak=other.span[1],
            at_peak=other.matched.at_peak,
            largest=other.matched.largest,
            adiabatic=other.matched.adiabatic,
        )


def _shrinkage(problem: Problem) -> Iterator[str]:
    for index, shrinkage in shrinking_parts(problem).items():
        part = problem.parts[index]
        yield say(
            "In SOFiSTiK '{name}' shrinks as a whole, by an estimate of its mean effective age. The coldest "
            "or the warmest place may be off by up to {strain} for a time.",
            name=part.name,
            strain=strain_text(part, shrinkage.error),
        )


def _joints(problem: Problem) -> Iterator[str]:
    mesh, shares = problem.mesh, {}
    taken = np.zeros(len(mesh.nodes), dtype=bool)
    is_uniform = len({(part.first_step, part.temperature) for part in problem.parts}) == 1
    for part in in_order_of_casting(problem).values():
        nodes, volumes = mesh.point_node[part.points], mesh.point_volumes[part.points]
        shares[part.name] = volumes[taken[nodes]].sum() / volumes.sum()
        taken[nodes] = True
    name = max(shares, key=lambda name: shares[name])
    if shares[name] and not is_uniform:
        yield say(
            "In HYDRA a joint is taken to start at the temperature of the older part, which does not conserve "
            "heat. Each 10 K between the parts moves the mean of the newer one by up to {kelvin:.2f} K, in "
            "'{name}'.",
            kelvin=10 * shares[name],
            name=name,
        )


def _air(problem: Problem) -> Iterator[str]:
    rises = [np.abs(np.diff(b.ambient)[b.transfer > 0]).max(initial=0) for b in problem.boundaries]
    if (off := max(rises, default=0) / 2) >= 0.05:
        yield say(
            "In HYDRA the air keeps its mean through each step, and so is off by up to {off:.1f} K at the "
            "ends of a step. Shorter steps lessen that.",
            off=off,
        )
