"""Garabitov on the equivalent viscous damping of tooth friction.

S. Garabitov, "Equivalent viscous damping for friction in gear train", Tribological Journal BULTRIB VII, 2018, from
page 53. Its example turns the pinion at 1 rad/s, so that its times are angles.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from .. import damping
from .._checks import Array
from .._roots import bisect
from .._units import RPM
from ..spur import SpurPair
from .claims import Claim, Finding

__all__ = ["CLAIMS", "FRICTION", "PAIR", "PRINTED", "TORQUE", "Example", "as_published", "true_involute"]

PAIR = SpurPair(module=0.01, teeth=(17, 44), face_width=0.1)
"""The gears of the paper's table 1. The width and the steel are ours; its results need neither."""

TORQUE, FRICTION = 25.882, 0.1
"""The example's pinion torque (N·m), and its friction coefficient."""
_OVERLAP = 1.625


class Example(NamedTuple):
    """The steps of the worked example, in SI."""

    time: float
    distance: float
    mean_sliding: float
    sliding_ratio: float
    normal_force: float
    friction_force: float


PRINTED = Example(0.5585, 9.6e-3, 17.1985e-3, 0.22, 323, 52.49)
"""The worked example as the paper prints it."""


def sliding(time: Array | float) -> Array:
    """Return the paper's equation 45, signed, in m/s.

    It starts at the pinion's base circle, lets both pressure angles change evenly, and has the wheel's tip angle cut
    to 25° and the base radii to 79 and 205 mm.
    """
    return np.asarray(0.079 * np.tan(time) - 17 / 44 * 0.205 * np.tan(math.radians(25) - 17 / 44 * time))


def as_published() -> Example:
    """Follow the paper's own route, with its truncated inputs."""
    time = math.radians(int(math.degrees(math.acos(PAIR.base_radius[0] / PAIR.tip_radius[0]))))
    nodes, weights = np.polynomial.legendre.leggauss(20)
    reversal = bisect(lambda t: float(sliding(t)), 0, time)
    distance = sum(
        abs(float(weights @ sliding(start + (end - start) * (nodes + 1) / 2))) * (end - start) / 2
        for start, end in ((0, reversal), (reversal, time))
    )
    force = int(TORQUE / 0.08)
    return Example(
        time, distance, distance / time, distance / time / PAIR.base_radius[0], force, _OVERLAP * FRICTION * force
    )


def true_involute() -> Example:
    """Return the same steps from the true kinematics, with the pairs sharing one normal force."""
    base, ratio = PAIR.base_radius[0], damping.mean_sliding_ratio(PAIR)
    time = PAIR.contact_ratio * PAIR.base_pitch / base
    return Example(time, ratio * base * time, ratio * base, ratio, TORQUE / base, FRICTION * TORQUE / base)


def _printed(name: str, statement: str, where: str, unit: str, scale: float, digit: float) -> Claim:
    """A number of the example, which must come out to half a unit of its last printed digit."""
    published = getattr(PRINTED, name) * scale
    return Claim(
        name,
        statement,
        where,
        lambda: float(getattr(as_published(), name)) * scale,
        published=published,
        unit=unit,
        tolerance=digit / 2 / published,
        assumed="the paper's truncated inputs" if name in ("time", "distance", "normal_force") else "",
    )


def _against_truth(name: str, unit: str = "") -> Callable[[], Finding]:
    def check() -> Finding:
        true, printed = getattr(true_involute(), name), getattr(PRINTED, name)
        return Finding(abs(printed / true - 1) < 0.025, f"The true value is {true:.5g} {unit}".strip())

    return check


def _time_by_formula() -> float:
    return math.tan(math.acos(PAIR.base_radius[0] / PAIR.tip_radius[0]))


def _damper(coordinate: str) -> Finding:
    force, ratio, frequency, amplitude = PRINTED.friction_force, PRINTED.sliding_ratio, 1e4, 1e-6
    damper = damping.equivalent_damper(
        force=force, frequency=frequency, amplitude=amplitude, coordinate=coordinate, sliding_ratio=ratio
    )
    taken = math.pi * damper * frequency * amplitude**2 / (4 * force * ratio * amplitude)
    return Finding(math.isclose(taken, 1), f"It takes {taken:.1f} times the energy that friction does")


def _limit(formula: Callable[[float], float]) -> Finding:
    """Set a limit on F_c/F₀ beside the one at which the equivalent amplitude reaches zero."""
    limit, true = formula(PRINTED.sliding_ratio), math.pi / 4 / PRINTED.sliding_ratio
    return Finding(math.isclose(limit, true), f"F_c/F₀ ≤ {limit:.2f}, where the balance gives {true:.2f}")


def _running_gears() -> Finding:
    published = damping.equivalent_damper(
        force=PRINTED.friction_force,
        frequency=2 * math.pi * 2000,
        amplitude=1e-6,
        coordinate="sliding",
        sliding_ratio=PRINTED.sliding_ratio,
    )
    true = damping.mesh(PAIR, friction=FRICTION, torque=TORQUE, speed=1000 * RPM, inertia=1).coefficient
    return Finding(
        abs(float(published) / true - 1) < 0.5, f"It gives {published:,.0f} N·s/m, where friction gives {true:.1f}"
    )


CLAIMS = (
    _printed("time", "Time in mesh", "equation 42", "s", 1, 1e-4),
    _printed("distance", "Distance slid", "equation 46", "mm", 1e3, 0.1),
    _printed("mean_sliding", "Mean sliding speed", "equation 47", "mm/s", 1e3, 1e-4),
    _printed("sliding_ratio", "Sliding ratio h", "equation 48", "", 1, 0.01),
    _printed("normal_force", "Normal force", "equation 49", "N", 1, 1),
    _printed("friction_force", "Friction force", "after equation 50", "N", 1, 0.01),
    Claim(
        "formula",
        "That time follows from its formula",
        "equation 42",
        _time_by_formula,
        published=PRINTED.time,
        unit="s",
        tolerance=1e-4,
    ),
    Claim(
        "overlap",
        "The factor on the friction force, read as the contact ratio",
        "after equation 50",
        lambda: PAIR.contact_ratio,
        published=_OVERLAP,
        tolerance=0.001 / _OVERLAP,  # a whole unit of the last digit, since the paper truncates
        corrected=lambda: replace(PAIR, pressure_angle=0.348).contact_ratio,
        correction="its table's 0.348 rad for 20°",
    ),
    Claim("factor", "An overlap factor", "after equation 50", published=1.2, missing="what it is, and where it enters"),
    Claim("true ratio", "The gears' sliding ratio is 0.22", "equation 48", _against_truth("sliding_ratio")),
    Claim(
        "true force", "The gears' friction force is 52.49 N", "after equation 50", _against_truth("friction_force", "N")
    ),
    Claim(
        "coordinate",
        "The damper, put on the line of action, is equivalent to the friction",
        "equations 13, 31 and 51",
        lambda: _damper("sliding"),
        corrected=lambda: _damper("vibration"),
        correction="a factor h²",
    ),
    Claim(
        "limit",
        "The largest friction that allows motion",
        "equations 35 and 36",
        lambda: _limit(lambda h: math.pi * h),
        corrected=lambda: _limit(lambda h: math.pi / (4 * h)),
        correction="the factor h², and the 4 of equation 37",
    ),
    Claim(
        "running",
        "The formula gives the damping of a gear train",
        "section 7",
        _running_gears,
        assumed="1000 rpm, and 1 µm at 2 kHz",
    ),
    Claim(
        "motion",
        "The gears' motion is periodic but not harmonic",
        "abstract",
        missing="the simulation, of which the paper shows nothing",
    ),
)
"""What the paper states, each with its check."""
