"""Reading the climates' files, and seeing that they hold what the exposures ask for."""

from collections.abc import Callable
from dataclasses import dataclass

from ww_bridge.errors import Fault, InputError
from ww_bridge.messages import about, joined, say
from ww_bridge.messages.dates import rounded_hours
from ww_bridge.model import Climate, Model, Surface
from ww_bridge.problem.findings import Findings
from ww_bridge.problem.timegrid import climates_in_use
from ww_bridge.schema import key_text
from ww_bridge.weather.placed import Curve, Placing
from ww_bridge.weather.record import Record
from ww_bridge.weather.sunshine import Sunshine


@dataclass
class Elements:
    """What a climate has besides the air, as far as an exposure asks for it."""

    wind: Curve | None = None
    wind_height: float = 0.0
    sunshine: Sunshine | None = None
    sky_emissivity: Curve | None = None


def place_climates(model: Model, findings: Findings) -> None:
    """Put each climate with a file on the model's hours. From then on it answers like any other."""
    used = climates_in_use(model)
    for name, climate in model.climates.items():
        key = key_text(["climates", name])
        climate._record, climate._rows = None, ()
        if name in used and climate.daily and climate.daily.pauses:
            findings.warnings.append(
                say(
                    "From {hour:g} h on, the daily cycle of climate '{name}' acts on some days only, which saves "
                    "steps. To follow every day, state time.end and no pauses.",
                    hour=rounded_hours(climate.daily.pauses[0][0]),
                    name=name,
                )
            )
        if absent := [source.file for source in climate._sources() if not model.path_of(source.file).is_file()]:
            remedy = "Check the path, which starts from the model file's folder."
            findings.faults += [Fault(f"{key}.file", "there is no such file", remedy, file) for file in absent]
        elif climate.file is not None and name in used and model.time and model.time.end:
            placing = Placing(key, model.time.start, model.time.end, climate.longest_gap, findings.warnings)
            with findings.gather():
                is_air = all(part.follows != name for part in model.parts.values())
                climate._record = Record(climate._sources(), model.path_of(""), placing, is_air=is_air)
                climate._rows = tuple(climate._record.kinks())
                if climate.daily and climate._record.air_holds_cycle:
                    raise placing.error("daily", "would count the file's daily cycle twice", "Remove it.")
    if len({climate.north % 360 for climate in model.climates.values() if climate.north is not None}) > 1:
        findings.faults.append(Fault("climates", "differ in north", "Give all the same: the model has one north."))


def elements_of(model: Model, name: str, findings: Findings) -> Elements:
    """What the exposures ask of that climate. What it cannot give is a fault that names who asked."""
    climate, elements, key = model.climates[name], Elements(), key_text(["climates", name])
    surfaces = [(n, s) for n, e in enumerate(model.exposures) if e.climate == name for s in e.weathered]
    askers = {wish: n for n, surface in reversed(surfaces) for wish in _wishes(surface)}
    for wish, n in sorted(askers.items()):
        if climate.file is None:
            message = f"asks for {wish}, which needs weather from a file, and {key} supplies none"
            findings.faults.append(Fault(f"exposures[{n}].transfer", message, "Give it a `file`, or remove this key."))
        elif climate._record:
            try:
                _take(elements, climate, wish, lambda text: findings.warnings.append(about(key, text)))
            except InputError as error:
                asked = f"It is needed for {wish} in exposures[{n}]."
                findings.faults += [Fault(f.key, f.message, f"{asked} {f.remedy}") for f in error.faults]
    if climate._record and (unused := [text for wish, text in _WISHES.items() if wish not in askers]):
        findings.warnings.append(
            say("{key}: No exposure takes from the file: {unused}.", key=key, unused=joined(unused))
        )
    return elements


_WIND = 'wind = "climate"'
_WISHES = {
    _WIND: say("wind ({key})", key=_WIND),
    "absorptivity": say("sun (absorptivity)"),
    "emissivity": say("sky (emissivity)"),
}


def _wishes(surface: Surface) -> list[str]:
    asked = (surface.wind == "climate", surface.absorptivity is not None, surface.emissivity is not None)
    return [wish for wish, is_asked in zip(_WISHES, asked, strict=True) if is_asked]


def _take(elements: Elements, climate: Climate, wish: str, warn: Callable[[str], None]) -> None:
    if wish == _WIND:
        elements.wind, stated = climate._placed.wind(), climate._placed.wind_height()
        elements.wind_height = (
            climate.wind_height if "wind_height" in climate.model_fields_set or not stated else stated
        )
        if stated and stated != elements.wind_height:
            warn(
                say(
                    "The file's wind is at {stated:g} m, but the given wind_height of {wind_height:g} m is taken.",
                    stated=stated,
                    wind_height=climate.wind_height,
                )
            )
    elif wish == "absorptivity":
        elements.sunshine = climate._placed.sunshine(climate.latitude, climate.longitude)
    else:
        elements.sky_emissivity = climate._placed.sky_emissivity(climate.cloud_cover)
