"""Growth of modulus and strength, as shares of the material's stated values."""

from typing import Annotated, Literal

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field

from ww_bridge.arrays import Floats
from ww_bridge.laws.heat import HeatLaw
from ww_bridge.laws.maturity import AGE_28_DAYS, LATEST_SETTING
from ww_bridge.laws.tested import Property, TabulatedHardening
from ww_bridge.schema import Number, Table, Within

_Exponent = Annotated[Number, Within(0.05, 5)]
_Setting = Annotated[Number, Within(0, LATEST_SETTING, "h")]


class WescheHardening(Table):
    """f_β = exp(−a·water_binder·(t^−b − 28^−b)), t in days; E grows with f_β^(1/3), f_ct with f_β^(2/3).

    Gasser 2019, 3.4 to 3.6. With a `setting` t_s, each age t is replaced by (t⁴ − t_s⁴)^(1/4). That form is ours: it
    starts from nothing at t_s and is within 2 % of t from 2·t_s on, so `a` and `b` keep their meaning.
    """

    law: Literal["wesche"] = "wesche"
    a: Annotated[Number, Within(0.01, 50, "", "Make it positive: else young concrete is the strongest.")] = Field(
        description="Only its product with `water_binder` matters."
    )
    b: Annotated[Number, Within(0.05, 3, "", "Make it positive: the law has the minus sign.")] = Field(
        description="Exponent of the age."
    )
    water_binder: Annotated[Number, Within(0.15, 1.5)] = Field(description="Water-binder ratio.")
    setting: _Setting | None = Field(
        default=None, description="Effective age up to which it has no stiffness or strength. Left out, it is 0."
    )

    def share(self, of: Property, age: ArrayLike, heat: HeatLaw | None = None) -> Floats:
        """The property at an effective age in hours, over its value at 28 days."""
        power = {"modulus": 1 / 3, "tension": 2 / 3, "compression": 1.0}[of]
        growth = np.exp(-power * self.a * self.water_binder * (self._slowness(age) - self._slowness(AGE_28_DAYS)))
        return growth * np.greater(age, self.setting) if self.setting else growth

    def _slowness(self, age: ArrayLike) -> Floats:
        """t^−b"""
        if not self.setting:
            return (np.maximum(age, 1e-9) / 24) ** -self.b
        return (np.maximum(np.square(np.square(age, dtype=float)) - self.setting**4, 1e-36) / 24**4) ** (-self.b / 4)


class DegreeHardening(Table):
    """Each property grows with ((α − threshold)/(1 − threshold))^exponent of the degree of hydration α.

    Turner 2011, 2.6. Her 2.7 puts the threshold at 0.40 to 0.46 times the water-binder ratio.
    """

    law: Literal["degree"] = "degree"
    threshold: Annotated[Number, Within(0, 0.6)] = Field(description="α₀, at which the concrete sets.")
    modulus_exponent: _Exponent = Field(description="η_E.")
    tension_exponent: _Exponent = Field(description="η_ct.")
    compression_exponent: _Exponent | None = Field(default=None, description="For `effective-modulus` creep only.")
    values_at: Literal["28d", "complete"] = Field(
        default="28d", description="Whether the material's modulus and strength hold at 28 days or at α = 1."
    )
    setting: _Setting | None = Field(
        default=None, description="Effective age before which it does not set: `threshold` is raised to α at that age."
    )

    def threshold_for(self, heat: HeatLaw) -> float:
        """The degree of hydration at setting: `threshold`, or that at `setting` where this comes later."""
        return max(self.threshold, float(heat.degree(self.setting or 0.0)))

    def share(self, of: Property, age: ArrayLike, heat: HeatLaw | None = None) -> Floats:
        """The property at an effective age in hours, over the material's stated value."""
        power = getattr(self, f"{of}_exponent")
        if heat is None or power is None:
            raise ValueError(f"hardening by degree of hydration needs a heat law and {of}_exponent")
        stated = 1.0 if self.values_at == "complete" else heat.degree(AGE_28_DAYS)
        threshold = self.threshold_for(heat)
        return (np.maximum(heat.degree(age) - threshold, 0) / (stated - threshold)) ** power


HardeningLaw = Annotated[WescheHardening | DegreeHardening | TabulatedHardening, Field(discriminator="law")]
