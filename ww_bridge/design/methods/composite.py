"""A wall that shortens on a slab of the same concrete. Gasser 2019, 5.23 to 5.28, which 8.39 to 8.44 repeat.

Units are m, MN and MPa. z points down from a centroid. No weight is added beyond the wall's end: A_zus = 0.
"""

from ww_bridge.design.methods.common import GASSER
from ww_bridge.design.sheet import equation
from ww_bridge.design.terms import least

_FORCES, _WEIGHT = GASSER + "5.23, 8.39", GASSER + "5.25, 8.41"
_BASE, _TOP = GASSER + "5.27, 8.43", GASSER + "5.28, 8.44"


@equation(_FORCES, "A_{F}", "m²", "Area of the slab")
def A_F(b_F_eff: float, h_F: float) -> float:
    return b_F_eff * h_F


@equation(_FORCES, "I_{F}", "m⁴", "Second moment of the slab")
def I_F(b_F_eff: float, h_F: float) -> float:
    return b_F_eff * h_F**3 / 12


@equation(_FORCES, "A_{W}", "m²", "Area of the wall")
def A_W(b_W: float, h_W: float) -> float:
    return b_W * h_W


@equation(_FORCES, "I_{W}", "m⁴", "Second moment of the wall")
def I_W(b_W: float, h_W: float) -> float:
    return b_W * h_W**3 / 12


@equation(_FORCES, "y_{1}", "m", "Distance between their centroids")
def y_1(h_W: float, h_F: float) -> float:
    return (h_W + h_F) / 2


@equation(_WEIGHT, "A_{i}", "m²", "Area of both")
def A_i(A_F: float, A_W: float) -> float:
    return A_F + A_W


@equation(_WEIGHT, "z_{SG}", "m", "Their centroid, below the wall top")
def z_SG(h_W: float, A_F: float, y_1: float, A_i: float) -> float:
    return h_W / 2 + A_F * y_1 / A_i


@equation(_WEIGHT, "z_{i,eff}", "m", "The same, below the wall base")
def z_i_eff(z_SG: float, h_W: float) -> float:
    return z_SG - h_W


@equation(_WEIGHT, "I_{i}", "m⁴", "Second moment of both")
def I_i(I_F: float, I_W: float, A_F: float, A_W: float, A_i: float, y_1: float) -> float:
    return I_F + I_W + A_F * A_W / A_i * y_1**2


@equation(_BASE, "z_{i,u}", "m", "Level of the wall base")
def z_base(z_SG: float, h_W: float) -> float:
    return h_W - z_SG


@equation(_TOP, "z_{i,o}", "m", "Level of the wall top")
def z_top(z_SG: float) -> float:
    return -z_SG


@equation(_FORCES, "N_{W}", "MN", "Force in the wall")
def N_W(alpha_T: float, dT_N: float, E_cm: float, A_F: float, A_W: float, y_1: float, I_F: float, I_W: float) -> float:
    return -alpha_T * dT_N * E_cm / (1 / A_F + 1 / A_W + y_1**2 / (I_F + I_W))


@equation(GASSER + "5.24, 8.40", "M_{W}", "MNm", "Moment in the wall")
def M_W(N_W: float, y_1: float, I_F: float, I_W: float) -> float:
    return N_W * y_1 / (1 + I_F / I_W)


@equation(_WEIGHT, "M_{G,max}", "MNm", "Moment that undoes the curvature")
def M_G_cap(M_W: float, I_i: float, I_W: float) -> float:
    return M_W * I_i / I_W


@equation(GASSER + "5.26, 8.42", "L_{eff,max}", "m", "Length whose weight gives it")
def L_eff_max(M_G_cap: float, gamma_c: float, A_i: float) -> float:
    return (2 * M_G_cap / (gamma_c * A_i)) ** 0.5


@equation(GASSER + "5.26, 8.42", "L_{eff}", "m", "Length that can lift")
def L_eff(L_eff_max: float, L: float) -> float:
    return least(L_eff_max, L / 2)


@equation(_WEIGHT, "M_{G}", "MNm", "Moment of the self-weight")
def M_G(gamma_c: float, A_i: float, L_eff: float, M_G_cap: float) -> float:
    return least(gamma_c * A_i * L_eff**2 / 2, M_G_cap)


@equation(_BASE, "σ_{W,u}", "MPa", "Early stress at the base")
def sigma_base(
    N_W: float, A_W: float, M_W: float, I_W: float, h_W: float, M_G: float, I_i: float, z_base: float
) -> float:
    return N_W / A_W + M_W / I_W * h_W / 2 - M_G / I_i * z_base


@equation(_TOP, "σ_{W,o}", "MPa", "Early stress at the top")
def sigma_top(
    N_W: float, A_W: float, M_W: float, I_W: float, h_W: float, M_G: float, I_i: float, z_top: float
) -> float:
    return N_W / A_W - M_W / I_W * h_W / 2 - M_G / I_i * z_top


SECTION = (A_F, I_F, A_W, I_W, y_1, A_i, z_SG, z_i_eff, I_i, z_base, z_top)
FORCES = (N_W, M_W, M_G_cap, L_eff_max)
STRESSES = (L_eff, M_G, sigma_base, sigma_top)
