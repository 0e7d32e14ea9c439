"""The inputs of hand design. All are optional here: each method names those that it lacks."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ww_bridge.model.fresh import Fresh
from ww_bridge.schema import Celsius, Count, Flag, Hours, Number, Table, Within, refuse

_Bar = Annotated[Number, Within(6, 40, "mm")]
_Steel = Annotated[Number, Within(1, 200, "cm²/m")]
_Factor = Annotated[Number, Within(0.3, 2)]
_Share = Annotated[Number, Within(0.05, 1)]


def closest_spacing(diameter: float) -> float:
    """In mm: between two bars there is room for a third, and at least 20 mm."""
    return diameter + max(diameter, 20)


class BarDiameters(Table):
    """Bar diameters, by member."""

    slab: _Bar | None = Field(default=None, description="In the slab or footing.")
    wall: _Bar | None = Field(default=None, description="In a wall.")


class GivenBars(Table):
    """Bars on each face, whose crack width is asked for."""

    diameter_mm: _Bar = Field(description="Of a bar.")
    spacing_mm: Annotated[Number, Within(20, 500, "mm")] = Field(description="From centre to centre.")

    @model_validator(mode="after")
    def _fit(self) -> Self:
        if self.spacing_mm < (least := closest_spacing(self.diameter_mm)):
            message = f"is too close: bars of Ø{self.diameter_mm:g} do not fit, with room for the concrete between them"
            raise refuse(message, f"Give {least:g} mm or more.", "spacing_mm")
        return self


class Restraint(Table):
    """In place of the blanket figures of `en1992`, `din` and `ciria`, for every member."""

    kind: Literal["edge", "end"] | None = Field(
        default=None, description="Left out, a wall is held along its edge, and a slab at its ends."
    )
    degree: Annotated[Number, Within(0, 1, "", "Give a share such as 0.5.")] | None = Field(
        default=None, description="R of edge restraint. `ciria` adds its factors for creep; `en1992` adds none."
    )
    temperature_drop: Annotated[Number, Within(0, 100, "K")] | None = Field(
        default=None, description="T_1, from the peak of hydration to the mean of the air."
    )
    seasonal_drop: Annotated[Number, Within(0, 60, "K")] | None = Field(
        default=None, description="T_2, from there to the coldest in service. Left out, 20 K."
    )
    core_to_face: Annotated[Number, Within(0, 100, "K")] | None = Field(
        default=None, description="ΔT of internal restraint, for `ciria`. Left out, T_1, which is its upper bound."
    )
    drying_shrinkage: Annotated[Number, Within(0, 1e-3, "", "Give a plain strain, such as 150e-6.")] | None = Field(
        default=None, description="ε_cd, as a shortening. Left out, that of EN 1992-1-1 at 80 % humidity."
    )
    late: Flag = Field(default=True, description="False leaves the long term out, which is then listed as not checked.")


class WuClasses(Table):
    """The classes of the DAfStb's WU-Richtlinie."""

    exposure_class: Annotated[Count, Within(1, 2)] = Field(default=1, description="1 for water, 2 for damp soil.")
    use_class: Literal["A", "B"] = Field(description="A lets no liquid water through; B allows damp patches.")
    principle: Literal["a", "b", "c"] | None = Field(
        default=None,
        description="Through cracks are avoided (a), heal (b) or are sealed (c). Left out, a for A, b for B.",
    )

    @model_validator(mode="after")
    def _go_together(self) -> Self:
        if (self.use_class, self.principle) == ("A", "b"):
            message = "lets water through cracks until they heal, which use class A does not allow"
            raise refuse(message, 'Give "a" to avoid through cracks, or "c" to seal them.', "principle")
        return self


class ChartSteel(Table):
    """Readings of the öbv guideline's charts, on each face and in each direction."""

    slab: _Steel | None = Field(default=None, description="For the slab or footing.")
    wall: _Steel | None = Field(default=None, description="For a wall.")


class ClassFactors(Table):
    """The factor k_FK for the strength class (Gasser 2019, 8.2 and 8.37)."""

    slab: _Factor | None = Field(default=None, description="1.05 for C25/30; needed for any other class.")
    wall: _Factor | None = Field(default=None, description="0.95 for C25/30; needed for any other class.")


class LateGradient(Table):
    """ΔT_Mz,G,1: the linear temperature difference over slab and wall in service. It depends on the structure."""

    winter: Annotated[Number, Within(0, 50, "K", "Make it positive: the top is colder.")] = Field(
        description="Positive: the top is colder."
    )
    summer: Annotated[Number, Within(-50, 0, "K", "Make it negative: the top is warmer.")] = Field(
        description="Negative: the top is warmer."
    )


class Friction(Table):
    """A slab on a sliding bed, for the method `friction` (Lohmeyer and Ebeling 2013, 5.6.8.1)."""

    coefficient: Annotated[Number, Within(0.05, 5)] = Field(description="μ_0; their example has 1.1 on sand.")
    surcharge: Annotated[Number, Within(0, 200, "kN/m²")] = Field(description="q, on the slab while it cools.")
    kappa_class: _Factor | None = Field(default=None, description="κ_C: 1 for C30/37; needed for any other class.")
    kappa_cement: _Factor = Field(description="κ_CEM; their example has 0.85 for CEM III/B 32.5 L-LH.")
    beta_ct: _Share = Field(description="The share of the tensile strength when restraint acts; their example has 0.5.")
    chart_steel: _Steel | None = Field(
        default=None,
        description="A face's steel for full restraint, from their chart for this thickness, bar, cover and crack "
        "width. Left out, it is estimated.",
    )


class Design(Table):
    """What `ww design` needs beyond the structure."""

    crack_width_mm: Annotated[Number, Within(0.05, 0.5, "mm")] | None = Field(default=None, description="Allowed, w_k.")
    yield_strength: Annotated[Number, Within(200, 1000, "MPa")] | None = Field(
        default=None,
        description="Of the bars, f_yk; 500 is assumed. A run without `[design]` takes 550 for its minimum steel.",
    )
    steel_modulus: Annotated[Number, Within(150_000, 250_000, "MPa")] = Field(default=200_000.0, description="E_s.")
    cover: Annotated[Number, Within(0.01, 0.2, "m", "Give it in m, not in mm or cm.")] | None = Field(
        default=None, description="Of the outer bars."
    )
    bar_mm: BarDiameters = Field(
        default_factory=BarDiameters, description="`baw` and `friction` need it; the rules for crack width prefer it."
    )
    bars: dict[str, GivenBars] = Field(
        default={}, description="By a part's name, or for every `slab` or `wall`. A wall's are its horizontal bars."
    )
    rule: Literal["en1992", "din", "ciria"] = Field(
        default="en1992", description="The rule for crack width to go by. Left out with `wu`, it is `din`."
    )
    edition: Literal[2004, 2023] = Field(default=2004, description="Of EN 1992-1-1, for `en1992`.")
    k_w: Annotated[Number, Within(1, 2)] | None = Field(
        default=None,
        description="Widest over mean crack, in the edition of 2023. Sources give 1.3 or 1.7; left out, 1.7.",
    )
    poor_bond: Flag | None = Field(
        default=None,
        description="For `ciria` and 2023. Left out, true above 0.3 m of thickness with up to 5 cm of cover.",
    )
    hardening_speed: Literal["slow", "medium", "fast"] = Field(
        default="medium", description="For the rules' early strength. Slow is f_cm2/f_cm28 of 0.3 at most."
    )
    restraint: Restraint = Field(default_factory=Restraint, description="Your own figures for the restraint.")
    tightness_class: Annotated[Count, Within(0, 3)] | None = Field(
        default=None, description="Of EN 1992-3. In 1 through cracks heal; 2 and 3 allow none."
    )
    wu: WuClasses | None = Field(default=None, description="The German classes of watertightness.")
    concrete_standard: str | None = Field(default=None, description="Of the öbv guideline, such as `BS 1 PLUS`.")
    requirement_class: str | None = Field(default=None, description="Of the öbv guideline; only `A1` is checked.")
    construction_class: str | None = Field(default=None, description="Of the öbv guideline; only `Kon1` is checked.")
    water_head: Annotated[Number, Within(0, 200, "m")] | None = Field(
        default=None, description="For the allowed crack width, and for the least thickness of Kon1."
    )
    sliding_layer: Flag = Field(default=False, description="Under the slab; Kon1 then lets the slab reach 50 °C.")
    fresh_temperature: Fresh | None = Field(default=None, description="A member takes it if it states none itself.")
    peak_temperature: Celsius | None = Field(
        default=None, description="In the concrete, measured or computed elsewhere; else `--results` gives it."
    )
    heat_70h: Annotated[Number, Within(20, 600, "kJ/kg")] | None = Field(
        default=None, description="Of the binder after 70 h in the Langavant test."
    )
    binder: Annotated[Number, Within(100, 900, "kg/m³")] | None = Field(
        default=None, description="Without `heat_70h`, it turns the material's heat curve into that value."
    )
    curing: Hours | None = Field(default=None, description="Its duration; or the member's `curing.uncovering`.")
    cast_in_winter: Flag | None = Field(default=None, description="For `baw`; if true, `k_JZ` is needed.")
    temperature_allowance: Annotated[Number, Within(0, 30, "K")] | None = Field(
        default=None, description="ΔT_nom, for fresh concrete that is warmer than its surroundings; 5 is recommended."
    )
    daily_amplitude: Annotated[Number, Within(0, 30, "K")] | None = Field(
        default=None, description="ΔT_a,var, of the air; `oebv-analytical` asks for 10 or more."
    )
    chart_steel: ChartSteel = Field(default_factory=ChartSteel, description="Replaces the estimate of `oebv-classic`.")
    k_NB: _Share | None = Field(default=None, description="Replaces Gasser's 5.2; needed below 168 h of curing.")
    bottom_strength_ratio: _Share | None = Field(
        default=None, description="Strength at the slab's bottom over f_ctm (5.17); needed below 0.5 m of thickness."
    )
    adiabatic_rise: Annotated[Number, Within(1, 100, "K")] | None = Field(
        default=None, description="ΔT_adiab,7d, for `baw`. Left out, the rise from the whole heat is assumed (8.1)."
    )
    k_FK: ClassFactors = Field(default_factory=ClassFactors, description="For `baw`.")
    k_JZ: _Factor | None = Field(default=None, description="For `baw`: 1 outside winter; needed in winter.")
    k_BD: _Factor | None = Field(default=None, description="For `baw`; needed, and used, where stress reaches 2·f_ctm.")
    late_restraint: _Share | None = Field(default=None, description="The degree a_1, for a wall by `baw`.")
    late_gradient: LateGradient | None = Field(default=None, description="For a structure with walls by `baw`.")
    friction: Friction | None = Field(default=None, description="For `friction`.")

    @property
    def governing_rule(self) -> str:
        """`rule`; left out, the WU-Richtlinie's classes point to the German annex."""
        return "din" if self.wu and "rule" not in self.model_fields_set else self.rule
