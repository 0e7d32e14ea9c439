"""What pipes and cables do: the water's temperature, the power, and how fast the concrete cools."""

from typing import Any

import numpy as np

from ww_bridge.arrays import Floats
from ww_bridge.mesh.images import images_of
from ww_bridge.messages import say
from ww_bridge.problem.circuits import Circuits
from ww_bridge.problem.problem import Problem
from ww_bridge.results.results import Frame

COLUMNS = ("time_h", "pipe", "inlet_C", "outlet_C", "power_kW")


class PipeLog:
    """Follows hardening. Its arrays are (frames, pipes); a frame belongs to the step that ends with it."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._circuits = problem, Circuits(problem)
        planes = problem.model.symmetry.by_key()
        self._images = images_of(problem.mesh, {k: p for k, p in planes.items() if not k.startswith("endless")})
        self.counts = len(self._images.maps) * np.array([pipe.share for pipe in problem.pipes])
        """How often each pipe is in the whole structure."""
        self.has_water = np.array([bool(pipe.stated.flow) for pipe in problem.pipes])
        self.inlet, self.outlet, self._below = np.full((3, problem.steps + 1, len(problem.pipes)), np.nan)
        self.power = np.zeros_like(self.inlet)
        """In kW: what the water of one pipe takes up, or what one cable gives."""
        self.energy = np.zeros(len(problem.pipes))
        """Its sum in kWh."""
        self._hosts = [np.unique(problem.mesh.cell_part[pipe.pieces.cells]).tolist() for pipe in problem.pipes]
        passed = sorted({n for hosts in self._hosts for n in hosts})
        self.means = {problem.parts[n].name: np.zeros(problem.steps + 1) for n in passed}
        """The mean temperature of each part that has pipes."""
        self._cores = {name: np.zeros(problem.steps + 1) for name in self.means}
        self._before: Frame | None = None

    def observe(self, number: int, frame: Frame) -> None:
        """Take in a frame, as it was solved."""
        problem, before, self._before = self._problem, self._before, frame
        if number > problem.steps:
            return
        for part in (part for part in problem.parts if part.name in self.means):
            own = frame.temperature[part.points]
            self.means[part.name][number] = np.average(own, weights=problem.mesh.point_volumes[part.points])
            self._cores[part.name][number] = own.max()
        runs = np.array([number - 1 in pipe.steps for pipe in problem.pipes])
        if before is None or not runs.any():
            return
        circuits, step, powers = self._circuits, number - 1, []
        setting = circuits.setting(step, before.effective_age)
        for share, each in enumerate((before, frame)):
            concrete, inlet = circuits.weights @ each.temperature, circuits.inlets(step, share)
            taken = setting.conductance * (concrete - circuits.water(setting.conductance, inlet, concrete))
            powers.append(np.bincount(circuits.pipe, taken + setting.power) / 1000)
        self.power[number] = powers[1]
        self.energy += (powers[0] + powers[1]) / 2 * (frame.time - before.time)
        self.inlet[number] = np.where(runs & self.has_water, inlet, np.nan)
        self.outlet[number] = self.inlet[number] + 1000 * powers[1] / circuits.rate
        cores = [
            self._cores[p.name][number] if p.name in self._cores and p.first_step <= step else -np.inf
            for p in problem.parts
        ]
        self._below[number] = [max(cores[n] for n in hosts) for hosts in self._hosts] - self.inlet[number]

    @property
    def chiller(self) -> Floats:
        """The kW (frames,) that the whole structure's water takes up. A loop that gives heat earns no credit."""
        return np.asarray(np.maximum(self.power, 0) @ (self.counts * self.has_water))

    @property
    def heating(self) -> Floats:
        """The kW (frames,) of the whole structure's cables, and of water that is warmer than the concrete."""
        return np.asarray(np.where(self.has_water, np.maximum(-self.power, 0), self.power) @ self.counts)

    def rows(self) -> list[list[Any]]:
        """Under `COLUMNS`, for each pipe while it runs."""
        return [
            [time, pipe.name, *(float(each[number, n]) for each in (self.inlet, self.outlet, self.power))]
            for number, time in enumerate(self._problem.times.tolist())
            for n, pipe in enumerate(self._problem.pipes)
            if number - 1 in pipe.steps
        ]

    def summary(self) -> dict[str, Any]:
        """For `summary.json`."""
        problem, times = self._problem, self._problem.times
        flows = np.array(
            [[(step in p.steps) * (p.stated.flow or 0.0) for p in problem.pipes] for step in range(problem.steps)]
        )
        parts = {
            part.name: {
                **_fastest("cooling_rate", times[part.first_step :], self.means[part.name][part.first_step :]),
                **_fastest("core_cooling_rate", times[part.first_step :], self._cores[part.name][part.first_step :]),
            }
            for part in problem.parts
            if part.name in self.means
        }
        fastest = max(parts.values(), key=lambda each: each["cooling_rate_K_per_day"])
        return {
            "covers": self._covers(),
            **_largest("chiller_power", "kW", times, self.chiller),
            "heat_removed_kWh": float(self.energy @ (self.counts * self.has_water)),
            "flow_l_per_min": float((flows @ self.counts).max()),
            **_largest("heating_power", "kW", times, self.heating),
            "cable_energy_kWh": float(self.energy @ (self.counts * ~self.has_water)),
            **_largest("outlet", "C", times, np.fmax.reduce(self.outlet, axis=1)),
            **{key: value for key, value in fastest.items() if key.startswith("cooling_rate")},
            "parts": parts,
            "loops": {pipe.name: self._loop(n) for n, pipe in enumerate(problem.pipes)},
        }

    def _covers(self) -> str:
        symmetry = self._problem.model.symmetry
        if symmetry.endless:
            return say("{x:g} m of the endless member", x=symmetry.endless.x[1] - symmetry.endless.x[0])
        if self._images.planes != symmetry.by_key():
            return say("{count} times the model, of a structure that repeats", count=len(self._images.maps))
        return say("the whole structure") + say(", mirror images included") * bool(self._images.planes)

    def _loop(self, n: int) -> dict[str, Any]:
        pipe, times = self._problem.pipes[n], self._problem.times
        return {
            "kind": "pipe" if self.has_water[n] else "cable",
            "count": float(self.counts[n]),
            "length_m": float(pipe.pieces.lengths.sum()),
            "during_h": times[[pipe.steps.start, pipe.steps.stop]].tolist(),
            **_largest("outlet", "C", times, self.outlet[:, n]),
            **_largest("warming", "K", times, self.outlet[:, n] - self.inlet[:, n]),
            **_largest("core_less_inlet", "K", times, self._below[:, n]),
            **_largest("power", "kW", times, self.power[:, n]),
            "energy_kWh": float(self.energy[n]),
            **self._supply(n),
        }

    def _supply(self, n: int) -> dict[str, Any]:
        """What the site has to provide, for a loop in which water runs."""
        stated, inlet = self._problem.pipes[n].stated, self.inlet[:, n]
        if np.isnan(inlet).all():
            return {}
        ends = [float(np.nanmin(inlet)), float(np.nanmax(inlet))]
        return {"inlet_C": ends, "flow_l_per_min": stated.flow, "diameter_m": stated.diameter}


def _largest(name: str, unit: str, times: Floats, values: Floats) -> dict[str, float | None]:
    at = None if np.isnan(values).all() else int(np.nanargmax(values))
    value, hour = (None, None) if at is None else (float(values[at]), float(times[at]))
    return {f"{name}_{unit}": value, f"{name}_at_h": hour}


def _fastest(name: str, times: Floats, celsius: Floats) -> dict[str, Any]:
    """The largest fall within any 24 h, and the hour at which it ends."""
    hours = np.union1d(times, np.minimum(times + 24, times[-1]))
    course = np.interp(hours, times, celsius)
    starts = np.searchsorted(hours, hours - 24 - 1e-9)
    falls = [course[start : n + 1].max() - course[n] for n, start in enumerate(starts)]
    return _largest(name, "K_per_day", hours, np.array(falls))
