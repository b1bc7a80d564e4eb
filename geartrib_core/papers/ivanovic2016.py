"""Ivanović, Mačkić and Stojanović on friction in a gerotor pump.

L. Ivanović, T. Mačkić and B. Stojanović, "Analysis of the instantaneous friction coefficient of the trochoidal gear
pair", Journal of the Balkan Tribological Association 22(1), 2016, from page 281.

The paper gives neither its torque nor five of its six friction formulas. We assume the whole shaft torque p·q/2π,
and the laws of `friction`, two of which are unconfirmed. Its roughness of "0.8 mm" is taken as 0.8 µm.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from enum import StrEnum

import numpy as np
from numpy.typing import ArrayLike

from .. import friction
from .._checks import Array
from ..contact import Contact
from ..gerotor import Gerotor
from ..lubricant import Fluid
from ..material import Material
from .claims import Claim, Finding

__all__ = ["CLAIMS", "MODELS", "RUNNING", "Reading", "coefficient", "contact", "phase"]

ECCENTRICITY, DISPLACEMENT, PRESSURE, SPEED, RA = 3.56e-3, 14e-6, 6e5, 50 * math.pi, 0.8e-6
TORQUE = PRESSURE * DISPLACEMENT / (2 * math.pi)
FLUID = Fluid(viscosity=0.02, density=900, pressure_viscosity=16e-9)  # α is assumed; no friction law uses it

SHAPES = {"A": (6, 1.375, 2.75), "B": (6, 1.575, 3.95), "C": (6, 1.675, 4.55), "D": (5, 1.85, 3.75)}
"""Teeth, trochoid ratio, and pin radius in eccentricities."""

MODELS = {
    name: Gerotor(
        teeth=teeth,
        eccentricity=ECCENTRICITY,
        trochoid_ratio=ratio,
        pin_radius=pin * ECCENTRICITY,
        face_width=16.46e-3,
        materials=Material(young=2e11, poisson=0.3),
    )
    for name, (teeth, ratio, pin) in SHAPES.items()
}
"""The paper's four pumps."""

RUNNING = {"torque": TORQUE, "speed": SPEED, "fluid": FLUID, "ra": RA}
"""The paper's table 1 with our torque, as arguments of `Gerotor.contact`."""

FIRST_PHASE = ("drozdov_gavrikov", "odonoghue_cameron", "benedict_kelley", "hoehn", "iso_tc60")
SECOND_PHASE = "marjanovic"
MEAN = "mean"


class Reading(StrEnum):
    """The correct mechanics, and three slips that the paper's equations invite."""

    CORRECT = "correct mechanics"
    CURVATURE = "the root taken as convex"
    SLIDING = "equation 9 as printed"
    ROUGHNESS = "µm for µin in Cameron's law"


def phase(pump: Gerotor, number: int, points: int = 2000) -> Array:
    """Return the middles of equal steps of β through the first or the second phase, which meet at the largest lean."""
    start, end = (0, pump.angles.largest_lean, math.pi)[number - 1 : number + 1]
    return start + (end - start) * (np.arange(points) + 0.5) / points


def slipped(pump: Gerotor, beta: ArrayLike, true: Contact, reading: Reading) -> Contact:
    """Return a pump's contact as a slip in its curvature or its sliding speed would leave it."""
    if reading == Reading.CURVATURE:
        return replace(true, radius=1 / (1 / pump.pin_radius + np.abs(pump.curvature(beta))))
    if reading == Reading.SLIDING:
        reach = np.abs(pump.trochoid_ratio - np.exp(1j * np.asarray(beta)))
        lever = pump.eccentricity * reach - pump.pin_radius / pump.teeth
        # The printed z multiplies the first term alone; the rolling sum keeps its own, correct, equation.
        extra = np.asarray(true.sliding) / lever * (pump.teeth - 1) * pump.eccentricity * reach
        return replace(true, speeds=(true.speeds[0] + extra / 2, true.speeds[1] - extra / 2))
    return true


def contact(pump: Gerotor, beta: ArrayLike, reading: Reading = Reading.CORRECT) -> Contact:
    """Return a pump's contact under the paper's conditions."""
    return slipped(pump, beta, pump.contact(beta, torque=TORQUE, speed=SPEED, fluid=FLUID, ra=RA), reading)


def coefficient(name: str, touching: Contact, reading: Reading = Reading.CORRECT) -> Array:
    """Return μ by a law of `friction`, or by the paper's ``"mean"`` of five, whatever their ranges."""
    if name == MEAN:
        return np.asarray(np.mean([coefficient(law, touching, reading) for law in FIRST_PHASE], axis=0))
    if name == "odonoghue_cameron" and reading == Reading.ROUGHNESS:
        touching = replace(touching, _roughness=((touching.ra[0] * 0.0254, touching.ra[1] * 0.0254), None))
    options = {"roughness_factor": "inch"} if name == "benedict_kelley" else {}
    return np.asarray(friction.LAWS[name].extrapolate(touching, **options))


def through_phase(pump: Gerotor, number: int, name: str = "", reading: Reading = Reading.CORRECT) -> Array:
    """Return μ at the positions of `phase`, by the named law or else as the paper does in that phase."""
    return coefficient(name or (MEAN, SECOND_PHASE)[number - 1], contact(pump, phase(pump, number), reading), reading)


def _listed(values: dict[str, float], digits: int = 3) -> str:
    return ", ".join(f"{name} {value:.{digits}f}" for name, value in values.items())


def _with_slip(check: Callable[[Reading], Finding], reading: Reading) -> Callable[[], Finding]:
    """Judge by the correct mechanics alone, and add what a slip would give."""

    def both() -> Finding:
        true, wrong = check(Reading.CORRECT), check(reading)
        outcome = "it holds" if wrong.holds else "it still fails"
        return Finding(true.holds, f"{true.evidence}. With a slip ({reading}) {outcome}: {wrong.in_sentence()}")

    return both


def _crossing(reading: Reading) -> Finding:
    pump = MODELS["B"]
    there = contact(pump, pump.angles.largest_lean, reading)
    sliding, rolling = float(there.sliding), float(sum(there.speeds))
    return Finding(math.isclose(sliding, rolling), f"{sliding:.3f} and {rolling:.3f} m/s in model B")


def _pressures() -> Finding:
    beta = np.linspace(0, math.pi, 1441)
    peaks = {name: float(np.max(contact(pump, beta).pressure)) / 1e6 for name, pump in MODELS.items()}
    return Finding(max(peaks.values()) < 245, f"{_listed(peaks, 0)} MPa")


def _pitch_peak(reading: Reading) -> Finding:
    peaked = []
    for name, pump in MODELS.items():
        mean = through_phase(pump, 1, reading=reading)
        if pump.angles.pitch and abs(phase(pump, 1)[mean.argmax()] - pump.angles.pitch) < math.radians(0.1):
            peaked.append(name)
    return Finding(peaked == ["A", "B", "C"], f"The mean peaks there for {', '.join(peaked) or 'no model'}")


def _d_starts_at_pitch() -> Finding:
    pump = MODELS["D"]
    miss = abs(pump.contact_point(0.0)[0] - (pump.teeth - 1) * pump.eccentricity)
    return Finding(miss < 1e-5, f"It starts {miss * 1e3:.2f} mm away, and never stops sliding")


def _span() -> Finding:
    means = {name: through_phase(pump, 1) for name, pump in MODELS.items()}
    inside = {name: 100 * float(np.mean((mean >= 0.02) & (mean <= 0.12))) for name, mean in means.items()}
    laws = [through_phase(pump, 1, law).mean() for pump in MODELS.values() for law in FIRST_PHASE]
    return Finding(
        min(inside.values()) == 100,
        f"The mean of five does for {_listed(inside, 0)} % of the first phase; single laws average {min(laws):.3f} to "
        f"{max(laws):.3f}",
    )


def _dip_at_inflection(reading: Reading) -> Finding:
    dipping = []
    for name, pump in MODELS.items():
        around = np.radians([-0.5, 0, 0.5]) + (pump.angles.inflection or 0)
        if coefficient(MEAN, contact(pump, around, reading)).argmin() == 1:
            dipping.append(name)
    return Finding(dipping == list(MODELS), f"The mean dips there for {', '.join(dipping) or 'no model'}")


def _nearest_the_mean(reading: Reading) -> Finding:
    def distance(law: str) -> float:
        pumps = (MODELS[name] for name in "ABC")
        gaps = [through_phase(pump, 1, law, reading) - through_phase(pump, 1, MEAN, reading) for pump in pumps]
        return float(np.abs(gaps).mean())

    ranked = sorted(FIRST_PHASE, key=distance)
    places = [ranked.index(law) + 1 for law in FIRST_PHASE[:2]]
    return Finding(max(places) == 2, f"Of five, Drozdov's ranks {places[0]} and Cameron's {places[1]}")


def _averages(number: int, reading: Reading = Reading.CORRECT) -> dict[str, float]:
    return {name: float(through_phase(pump, number, reading=reading).mean()) for name, pump in MODELS.items()}


def _falls_with_ratio() -> Finding:
    first, second = ({name: _averages(number)[name] for name in "ABC"} for number in (1, 2))
    return Finding(
        first["A"] > first["B"] > first["C"],
        f"First phase: {_listed(first)}. In the second it rises: {_listed(second)}",
    )


def _lowest(name: str, number: int, reading: Reading = Reading.CORRECT) -> Finding:
    averages = _averages(number, reading)
    return Finding(min(averages, key=averages.__getitem__) == name, f"Averages {_listed(averages)}")


def _lowest_peak() -> Finding:
    peaks = {name: float(through_phase(pump, 1).max()) for name, pump in MODELS.items()}
    lowest = min(peaks, key=peaks.__getitem__)
    return Finding(lowest == "D", f"Model {lowest} has, at {peaks[lowest]:.3f}; the others diverge at the pitch point")


def _fewer_teeth() -> Finding:
    six, five = (float(through_phase(replace(MODELS["C"], teeth=teeth), 1).mean()) for teeth in (6, 5))
    return Finding(five < six, f"Model C averages {six:.3f} with six teeth, and {five:.3f} with five")


def _second_phase_shape() -> Finding:
    places = {}
    for name, pump in MODELS.items():
        values = through_phase(pump, 2)
        if 0 < values.argmax() < values.size / 2 and values[-1] == values.min():
            places[name] = math.degrees(phase(pump, 2)[values.argmax()])
    return Finding(len(places) == len(MODELS), f"It peaks at {_listed(places, 0)}°, and is least at the end")


def _pin(name: str, published: float) -> Claim:
    return Claim(
        f"pin {name}",
        f"Pin radius of model {name}",
        "list of models",
        lambda: MODELS[name].pin_radius * 1e3,
        published=published,
        unit="mm",
        tolerance=0.005 / published,  # half a unit in the last printed digit
    )


def _displacements() -> Finding:
    volumes = {name: pump.displacement * 1e6 for name, pump in MODELS.items()}
    return Finding(all(round(volume) == 14 for volume in volumes.values()), f"{_listed(volumes, 2)} cm³")


_LOAD = "the whole shaft torque"
_LAWS = "the torque, and formulas of which two are unconfirmed"
_UNITS = "the torque, and the law's units"
_PRINTED = "equation 9's leading z removed"

CLAIMS = (
    *(_pin(name, radius) for name, radius in zip("ABCD", (9.75, 14.06, 16.20, 13.35), strict=True)),
    Claim("displacement", "The pumps displace 14 cm³", "table 1", _displacements),
    Claim(
        "crossing",
        "Sliding speed and rolling sum cross at the largest lean",
        "figure 3, equations 9 and 10",
        lambda: _crossing(Reading.SLIDING),
        corrected=lambda: _crossing(Reading.CORRECT),
        correction=_PRINTED,
    ),
    Claim("pressure", "Pressures stay below Misharin's 245 MPa", "on the laws", _pressures, assumed=_LOAD),
    Claim(
        "pitch peak",
        "Friction peaks at the pitch point, except in model D",
        "figures 4 to 7",
        lambda: _pitch_peak(Reading.SLIDING),
        corrected=lambda: _pitch_peak(Reading.CORRECT),
        correction=_PRINTED,
        assumed=_LAWS,
    ),
    Claim("D at pitch", "Model D starts meshing at the pitch point", "figure 7", _d_starts_at_pitch),
    Claim("span", "Friction lies between 0.02 and 0.12", "conclusions", _span, assumed=_LAWS),
    Claim(
        "inflection",
        "Friction has a local minimum at the inflection",
        "figures 4 to 6",
        _with_slip(_dip_at_inflection, Reading.CURVATURE),
        assumed=_LAWS,
    ),
    Claim(
        "nearest",
        "Drozdov's and Cameron's laws lie nearest the mean",
        "conclusions",
        _with_slip(_nearest_the_mean, Reading.ROUGHNESS),
        assumed=_LAWS,
    ),
    Claim("ratio", "Friction falls as the trochoid ratio rises", "figures 4 to 6", _falls_with_ratio, assumed=_LAWS),
    Claim("peak", "Model D has the lowest peak of friction", "figure 7", _lowest_peak, assumed=_LAWS),
    Claim(
        "first phase",
        "Model D is best in the first phase, taken as a whole",
        "conclusions",
        _with_slip(lambda reading: _lowest("D", 1, reading), Reading.CURVATURE),
        assumed=_LAWS,
    ),
    Claim("teeth", "Fewer teeth lower the friction", "conclusions", _fewer_teeth, assumed=_LAWS),
    Claim("shape", "In the second phase friction rises, then falls", "figure 8", _second_phase_shape, assumed=_UNITS),
    Claim("second D", "Model D is best in the second phase", "figure 8", lambda: _lowest("D", 2), assumed=_UNITS),
    Claim("second A", "Model A is best in the second phase", "conclusions", lambda: _lowest("A", 2), assumed=_UNITS),
    Claim("curves", "The plotted values", "figures 3 to 8", missing="the figures themselves, which our copy lacks"),
)
"""What the paper states, each with its check."""
