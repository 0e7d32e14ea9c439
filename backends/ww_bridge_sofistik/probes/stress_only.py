"""The probes of ASE, SOFILOAD and SIR, which take the stress-only route."""

from ww_bridge.backend import Comparison
from ww_bridge_sofistik.probes.probe import (
    BY_DEGREE,
    EXPANSION,
    HELD,
    LUMPED,
    MODULUS,
    SHRINKING,
    SOLID,
    Probe,
    Seen,
    X,
    Y,
    Z,
    airs,
    cube,
    cube_part,
    relative,
)


def brick() -> Probe:
    """A cube of 100 kN on its base."""
    tables = cube(SOLID | {"unit_weight": 100.0}, "", 1.0, 1) | {"self_weight": True}
    return Probe(
        "stress-only", tables, lambda s: [relative("mean vertical stress, kPa", 1e3 * s.stress(1, Z), -50, 0.02)]
    )


def strain() -> Probe:
    """A cube that shrinks while it is held along x and y."""
    tables, exact = cube(SHRINKING | {"poisson": 0.2}, "xy", 1.0, 1, cast=0.0), HELD / (1 - 0.2)
    return Probe(
        "stress-only",
        tables,
        lambda s: [relative(f"MPa along {'xy'[n]}", s.stress(1, n), exact, 0.01) for n in (X, Y)],
    )


def gradient() -> Probe:
    """A cube that is held along x, warmed from above and cooled from below."""

    def judge(seen: Seen) -> list[Comparison]:
        exact = {z: -MODULUS * EXPANSION * (seen.temperature(1, z) - 20) for z in (0, 1)}
        return [relative(f"MPa at z = {z}", seen.stress(1, X, z), exact[z], 0.02) for z in exact]

    return Probe("stress-only", cube(SOLID, "x", 100.0, 1) | airs(100.0, bottom=10.0, top=40.0), judge)


def primary_case() -> Probe:
    """A cube shrinks at a quarter of its stiffness; then at three quarters, under a second cube whose top is held."""
    tables = cube(SHRINKING | {"hardening": BY_DEGREE}, "x", 2.0, 2, cast=0.0)
    tables["parts"]["second"] = cube_part("m", (1.0, 2.0), cast=1.0)
    tables["supports"] += [{"faces": ["second.z+"], "fix": ["z"]}, {"faces": ["second.x-", "second.x+"], "fix": ["x"]}]

    def judge(seen: Seen) -> list[Comparison]:
        return [
            relative("MPa along x after step 1", seen.stress(1, X), HELD / 4, 0.01),
            relative("MPa along x after step 2", seen.stress(2, X), HELD, 0.01),
            relative("MPa along z in the new cube", seen.stress(2, Z, part=1), 2 * HELD / (4 / 3 + 4), 0.01),
        ]

    return Probe("stress-only", tables, judge)


def springs() -> Probe:
    """A sector of a thin ring shrinks onto bedding that is as stiff as the ring itself."""
    ring = {"r": (10.0, 10.1), "angle": (30.0, 32.0), "z": (0.0, 1.0)}
    tables = cube(SHRINKING, "", 1.0, 1) | {
        "parts": {"ring": {"material": "m", "ring": ring, "temperature": 20.0, "cast": 0.0}},
        "symmetry": {"angle": (30.0, 32.0)},
        "supports": [{"faces": ["ring.z-"], "fix": ["z"]}, {"faces": ["ring.r-"], "bedding": MODULUS * 0.1 / 100}],
    }
    return Probe(
        "stress-only",
        tables,
        lambda s: [relative("hoop stress, MPa", s.stress(1, X) + s.stress(1, Y), HELD / 2, 0.02)],
    )


def lift_off() -> Probe:
    """A cube hangs above its bedding. It cools and lifts off, then warms and bears again."""
    tables = cube(SOLID | LUMPED, "", 3.0, 3) | airs(1e4, all=[[0.0, 10.0], [1.0, 10.0], [2.0, 30.0]])
    tables["supports"][2] = {"faces": ["cube.z+"], "fix": ["z"]}
    tables["supports"].append({"faces": ["cube.z-"], "bedding": MODULUS, "tension": False})

    def judge(seen: Seen) -> list[Comparison]:
        pressed = -MODULUS / 2 * EXPANSION * (seen.temperature(3) - 20)
        return [
            Comparison("MPa when cold", seen.stress(1, Z), 0.0, 0.02),
            relative("MPa when warm", seen.stress(3, Z), pressed, 0.02),
        ]

    return Probe("stress-only", tables, judge)


def section_cut() -> Probe:
    """The probe `strain` with a cut. It shows that SIR takes the input; its forces are not read."""
    plain = strain()
    return Probe(plain.route, plain.tables | {"sections": {"middle": {"parts": ["cube"], "x": 0.5}}}, plain.judge)
