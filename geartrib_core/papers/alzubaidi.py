"""Al-Zubaidi on five models of sliding friction in spur gear dynamics.

A. F. Abbas Al-Zubaidi, "Alternate sliding friction formulations of elasto-hydrodynamic of spur gears". Our copy gives
no venue or year. Its model follows He, Cho and Singh, J. Sound Vib. 309 (2008) 843–851 (not opened).

The paper gives torques and speeds, but no data of its gears or oil. We take the geometry and elastic constants of
NASA's gear noise rig, at second hand, because the paper compares with measurements from NASA. Everything else is
assumed.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .. import dynamics, film, friction
from .._checks import Array, Values
from .._units import RPM
from ..contact import Contact
from ..dynamics._friction import Friction
from ..lubricant import Fluid
from ..material import Material
from ..spur import SpurPair
from ..stiffness import TipRelief
from .claims import Claim, Finding

__all__ = ["CLAIMS", "FLUID", "MODELS", "PAIR", "RA", "SYSTEM", "VARIANTS", "Case", "film_parameter", "relief"]

PAIR = SpurPair(
    module=3.175e-3,
    teeth=28,
    face_width=6.35e-3,
    tip_diameter=0.0949452,
    materials=Material(young=206.8e9, poisson=0.3),
)
"""The gears of NASA's noise rig."""
SYSTEM = dynamics.System(
    PAIR,
    mass=0.31,
    inertia=3.06e-4,
    bearing_stiffness=2e7,
    bearing_damping_ratio=0.05,
    pair_stiffness=9e7,
    pair_damping=450,
)
"""Those gears with our masses, bearings, stiffness and damping."""
RA, CUTOFF = 0.4e-6, 0.8e-3
"""Our roughness Ra and cut-off length, in m."""
MODELS = ("I", "II", "III", "IV", "V")
"""The paper's names for its friction models."""


def oil(viscosity: float) -> Fluid:
    """Return the assumed turbine oil at a viscosity (Pa·s), with α = k·ηˢ by unconfirmed constants."""
    return Fluid(
        viscosity=viscosity, density=950, pressure_viscosity=6.515e-9 * math.pow(max(viscosity, 0) * 1e3, 0.1653)
    )


def relief(amount: float, pair: SpurPair = PAIR) -> TipRelief:
    """Return a relief that starts, like that of the rig's gears, at 24.5° of roll."""
    return TipRelief(
        amount=amount,
        length=float(pair.curvature_radii(pair.points["E"])[0]) - pair.base_radius[0] * math.radians(24.5),
    )


FLUID = oil(0.01)
"""Our oil, of 10 mPa·s."""


def film_parameter(contact: Contact) -> Values:
    """Return the paper's Λ: the central film over the roughness, scaled by √(cut-off length / contact width)."""
    with np.errstate(divide="ignore"):
        return (
            film.thickness(film.CENTRAL_FILM, contact)
            / contact.composite_roughness
            * np.sqrt(np.divide(CUTOFF / 2, contact.half_width))
        )


@dataclass(frozen=True)
class Case:
    """An operating point with its assumptions. The default is that of the paper's figures 3 to 6."""

    torque: float = 56.5
    speed: float = 4875 * RPM
    system: dynamics.System = SYSTEM
    fluid: Fluid = FLUID
    roughness: float = RA
    load: str = "whole"

    def _arguments(self, model: Friction) -> dict[str, Any]:
        # The paper's one roughness serves as Ra in the laws and as Rq in Λ.
        surfaces = {"fluid": self.fluid, "ra": self.roughness, "rq": self.roughness}
        return {"torque": self.torque, "speed": self.speed, "friction": model, "load": self.load, **surfaces}

    def model(self, name: str) -> Friction:
        """Return one of the five models. As in the paper, I and IV take their level from the mean of II."""
        if name in ("II", "III"):
            return (friction.benedict_kelley if name == "II" else friction.xu).extrapolate
        level = min(self.mean_friction("II"), 1.0)
        smoothed = dynamics.SmoothedCoulomb(level)
        models: dict[str, Friction] = {"I": level, "IV": smoothed, "V": dynamics.Composite(smoothed, film_parameter)}
        return models[name]

    def along_path(self, name: str, s: Array) -> Array:
        """Return the size of μ at the positions s."""
        return dynamics.friction_along_path(self.system, s, **self._arguments(self.model(name)))

    def mean_friction(self, name: str) -> float:
        """Return the mean size of μ over the path."""
        start, end = self.system.pair._ends
        return float(self.along_path(name, start + (end - start) * (np.arange(1000) + 0.5) / 1000).mean())

    def contact(self, s: Array | float) -> Contact:
        """Return the contact under the whole load."""
        return self.system.pair.contact(
            s, torque=self.torque, speed=self.speed, fluid=self.fluid, ra=self.roughness, rq=self.roughness, share=1
        )

    def run(self, name: str, **options: Any) -> dynamics.Run:
        """Return the steady state under one model."""
        return dynamics.steady_state(self.system, **self._arguments(self.model(name)), **options)

    def four_runs(self) -> dict[str, dynamics.Run]:
        """Return the steady states under models I to IV."""
        return {name: self.run(name) for name in MODELS[:4]}


LIGHT = Case(torque=22.6, speed=1000 * RPM)
"""The operating point of the paper's figure 2."""

MEASURED = (Case(torque=79.1, speed=800 * RPM), Case(torque=79.1, speed=4000 * RPM))
"""The operating points of its figure 7."""

VARIANTS = {
    "Our assumptions": Case(),
    "Pairs share the load": Case(load="shared"),
    "Oil of 30 mPa·s": Case(fluid=oil(0.03)),
    "Roughness 0.1 µm": Case(roughness=0.1e-6),
    "Bearings half as stiff": Case(system=replace(SYSTEM, bearing_stiffness=1e7)),
    "Twice the inertia": Case(system=replace(SYSTEM, inertia=6.12e-4)),
    "Ishikawa's stiffness": Case(system=replace(SYSTEM, pair_stiffness=None)),
    "Tip relief 18 µm": Case(system=replace(SYSTEM, relief=relief(18e-6))),
    "The rig's relief, 25.4 µm": Case(system=replace(SYSTEM, relief=relief(25.4e-6))),
}
"""Our assumptions, and one change at a time."""


def spread(runs: dict[str, dynamics.Run], name: str) -> float:
    """Return the range of a motion's peak-to-peak values over the models, in per cent of their mean."""
    sizes = [np.ptp(getattr(run, name)) for run in runs.values()]
    return float(100 * np.ptp(sizes) / np.mean(sizes))


def most_changed_harmonic(runs: dict[str, dynamics.Run], name: str = "dte") -> int:
    """Return the harmonic whose amplitude differs most between the models."""
    return int(np.ptp([run.harmonics(name) for run in runs.values()], axis=0).argmax()) + 1


def _efficiency(friction_sign: int, load_sign: int) -> Finding:
    """Balance both gears slowly in recess, with these signs for friction in equation 1 and load in equation 2."""
    (base1, base2), (rho1, rho2) = PAIR.base_radius, PAIR.curvature_radii(PAIR.points["D"])
    efficiency = (load_sign * base2 + 0.1 * rho2) / (base1 - friction_sign * 0.1 * rho1)
    return Finding(
        bool(0 < efficiency < 1),
        f"At μ = 0.1 the gears pass on {100 * efficiency:.0f} % of the power".replace("-", "−"),
    )


def _film_units(film_scale: float, viscosity_scale: float) -> Finding:
    factor = film_scale / 1e3 * (viscosity_scale / 1e-6) ** film.CENTRAL_FILM.speed
    return Finding(math.isclose(factor, 1), f"The film is {factor:.3g} times the one in consistent units")


def _mixed_above_full_film() -> Finding:
    mixed, full = LIGHT.mean_friction("II"), LIGHT.mean_friction("III")
    return Finding(mixed > 2 * full, f"Means {mixed:.3f} and {full:.3f}")


def _at_the_pitch_point() -> Finding:
    s = PAIR.path()
    peak, valley = s[LIGHT.along_path("II", s).argmax()], LIGHT.along_path("III", np.zeros(1))[0]
    return Finding(bool(peak == valley == 0), "Model II diverges there and model III is 0, by their formulas")


def _switch() -> Finding:
    slow, fast = (replace(LIGHT, speed=rpm * RPM) for rpm in (2250, 2750))
    before, after = slow.mean_friction("V"), fast.mean_friction("V")
    ratio = film_parameter(replace(LIGHT, speed=2500 * RPM).contact(0.0))
    return Finding(
        after < 0.7 * before,
        f"Λ is only {ratio:.2f} there, and μ goes from {before:.3f} to {after:.3f} over 500 rpm",
    )


def _normal_loads() -> Finding:
    totals = [run.normal_force.sum(axis=0) for run in Case().four_runs().values()]
    change = 100 * np.ptp(totals, axis=0).max() / (Case().torque / PAIR.base_radius[0])
    return Finding(change < 10, f"They differ by at most {change:.0f} % of the nominal load")


def _similar(name: str) -> Callable[[], Finding]:
    def check() -> Finding:
        plain, relieved = (spread(VARIANTS[key].four_runs(), name) for key in ("Our assumptions", "Tip relief 18 µm"))
        return Finding(
            plain < 10, f"Peak to peak they spread by {plain:.3g} %, and with 18 µm of relief by {relieved:.0f} %"
        )

    return check


def _second_harmonic() -> Finding:
    runs = Case().four_runs()
    error, across = most_changed_harmonic(runs), most_changed_harmonic(runs, "oloa")
    return Finding(error == 2, f"It is harmonic {error} of the transmission error, and {across} off the line of action")


def _measured_level() -> Finding:
    levels = [case.mean_friction("III") for case in MEASURED]
    return Finding(max(levels) < 0.006, f"Model III gives {levels[0]:.3f} and {levels[1]:.3f}; 0.04 may be meant")


_OURS = "our gears and oil"

CLAIMS = (
    Claim(
        "signs",
        "The equations of motion describe gears with friction",
        "equations 1, 2, 7 and 8",
        lambda: _efficiency(1, -1),
        corrected=lambda: _efficiency(-1, 1),
        correction="four signs reversed",
    ),
    Claim(
        "film",
        "The formula for the film parameter Λ",
        "equation 21",
        lambda: _film_units(1e8, 1e-16),
        corrected=lambda: _film_units(1e3, 1e-6),
        correction="10³ and 10⁻⁶ where our copy reads 10⁸ and 10⁻¹⁶",
    ),
    Claim(
        "contact ratio",
        "The contact ratio, roughly",
        "on the model",
        lambda: PAIR.contact_ratio,
        published=1.6,
        tolerance=0.05 / 1.6,
        assumed="NASA's gears",
    ),
    Claim(
        "levels", "Model II gives much more friction than model III", "figure 2a", _mixed_above_full_film, assumed=_OURS
    ),
    Claim("pitch", "At the pitch point model II peaks and model III vanishes", "figure 2a", _at_the_pitch_point),
    Claim("switch", "Model V changes abruptly near 2500 rpm", "figure 2b", _switch, assumed=_OURS),
    Claim("normal", "The friction model hardly affects the normal load", "figure 4", _normal_loads, assumed=_OURS),
    Claim("loa", "The models move alike along the line of action", "figure 5", _similar("loa"), assumed=_OURS),
    Claim("oloa", "They move alike off the line of action", "figure 5", _similar("oloa"), assumed=_OURS),
    Claim("dte", "They give a like transmission error", "figure 6", _similar("dte"), assumed=_OURS),
    Claim("harmonic", "The second harmonic varies most", "conclusion 1", _second_harmonic, assumed=_OURS),
    Claim("level", "In the measurements μ is about 0.004", "conclusion 2", _measured_level, assumed=_OURS),
    Claim(
        "discrepancy",
        "The mean discrepancy between three curves",
        "conclusion 6",
        published=8,
        unit="%",
        missing="which curves, and how it is measured",
    ),
    Claim(
        "measured",
        "The largest error against measurement",
        "conclusion 7",
        published=3,
        unit="%",
        missing="the measurements",
    ),
)
"""What the paper states, each with its check."""
