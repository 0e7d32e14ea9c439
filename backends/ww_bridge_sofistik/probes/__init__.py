"""The probes: one small model with an exact answer for each assumption, written by the same code as any other deck."""

from collections.abc import Callable

from ww_bridge_sofistik.probes.native import (
    ageing,
    casting,
    conduction,
    group_strain,
    hand_over,
    hydration,
    maturity,
    transfer,
)
from ww_bridge_sofistik.probes.probe import Probe
from ww_bridge_sofistik.probes.stress_only import brick, gradient, lift_off, primary_case, section_cut, springs, strain

PROBES: dict[str, Callable[[], Probe]] = {
    probe.__name__.replace("_", "-"): probe
    for probe in (
        *(brick, strain, gradient, primary_case, springs, lift_off, section_cut),
        *(transfer, conduction, hydration, maturity, casting, hand_over, ageing, group_strain),
    )
}
