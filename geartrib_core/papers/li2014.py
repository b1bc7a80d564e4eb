"""Li, Chen, Chen and Zhu on Ishikawa's mesh stiffness with friction.

Z. Li, H. Chen, J. Chen and R. Zhu, "Analytical impact of the sliding friction on mesh stiffness of spur gear drives
based on Ishikawa model", accepted in 2014. Our copy gives no venue.

The paper gives neither its material, the dimensions of Ishikawa's stand-in, nor how it averages. We chose among
discrete readings the one that reproduces its table 3, and E = 207 GPa among the usual values for steel. Its
percentage gains do not depend on E, and are the better test.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .. import stiffness
from .._checks import Array
from ..errors import InputError
from ..material import Material
from ..spur import SpurPair
from ..stiffness._ishikawa import across, beam
from ..stiffness._load import FRICTION, checked, hertz, loads
from .claims import Claim, Finding

__all__ = ["CLAIMS", "PAIR", "PRINTED", "FivePoints", "five_points", "mean_stiffness"]

UNIT = 1e9
"""N/(µm·mm), in Pa."""

PAIR = SpurPair(module=8e-3, teeth=(95, 22), face_width=0.1, materials=Material(young=207e9, poisson=0.3))
"""The paper's gears. Its results are per unit width, so the width is ours."""

PRINTED = {0.0: 23.2099, 0.05: 23.2607, 0.3: 23.9779, 0.64: 26.3876}
"""The mean stiffness of the paper's table 3 in N/(µm·mm), by friction coefficient."""


class FivePoints(NamedTuple):
    """At A to E: the paper's share of the load, its tilt Δω (rad), and a pair's stiffness per unit width (Pa)."""

    share: Array
    tilt: Array
    stiffness: Array


def five_points(pair: SpurPair, *, friction: float = 0.0) -> FivePoints:
    """Follow the paper's equations 1 to 3, which give the softer pair the larger share and tilt by that share of μ."""
    if any(checked(pair).profile_shift) or pair.contact_ratio >= 2:
        raise InputError(
            f"profile_shift = {pair.profile_shift} with a contact ratio of {pair.contact_ratio:.3f} is beyond the "
            "paper's method, which needs unshifted gears and a ratio below 2. Use stiffness.mesh."
        )
    teeth = [(across(load).sum(axis=0), load.angle) for load in loads(pair, list(pair.points.values()))]

    def compliance(tilt: Array) -> Array:
        return np.asarray(sum(q * np.cos(angle + tilt) ** 2 for q, angle in teeth) + hertz(pair) * pair.face_width)

    a, b, _, d, e = compliance(np.zeros(5))
    share = np.array([a / (a + d), b / (b + e), 1, d / (a + d), e / (b + e)])
    tilt = np.arctan(FRICTION.scalar("friction", friction) * share) * [1, 1, 0, -1, -1]
    return FivePoints(share, tilt, 1 / compliance(tilt))


def mean_stiffness(pair: SpurPair, *, friction: float = 0.0) -> float:
    """Return the mean mesh stiffness per unit width (Pa) by the paper's method, for an unshifted pair.

    Double contact counts as the mean of its two ends, and single contact as the pitch point.

    >>> round(mean_stiffness(PAIR, friction=0.3) / UNIT, 2)
    23.97
    """
    a, b, c, d, e = five_points(pair, friction=friction).stiffness
    return float((pair.contact_ratio - 1) * (a + b + d + e) / 2 + (2 - pair.contact_ratio) * c)


def gain(friction: float, pair: SpurPair = PAIR) -> float:
    """Return the paper's rise of the mean stiffness with friction, in per cent."""
    return 100 * (mean_stiffness(pair, friction=friction) / mean_stiffness(pair) - 1)


def consistent_gain(friction: float, pair: SpurPair = PAIR) -> float:
    """Return the same rise by the consistent mechanics of `stiffness`."""
    return 100 * (stiffness.mesh(pair, friction=friction).mean / stiffness.mesh(pair).mean - 1)


_READING = "E = 207 GPa, ν = 0.3, standard teeth, and a reading of the geometry and the mean that was chosen to fit"


def _mean(friction: float) -> Claim:
    return Claim(
        f"mean {friction:g}",
        f"Mean stiffness at μ = {friction:g}",
        "table 3",
        lambda: mean_stiffness(PAIR, friction=friction) / UNIT,
        published=PRINTED[friction],
        unit="N/(µm·mm)",
        tolerance=5e-4,
        assumed="as above" if friction else _READING,
    )


def _percentage(
    key: str, statement: str, where: str, compute: Callable[[], float], printed: float, slack: float
) -> Claim:
    return Claim(
        key, statement, where, lambda: round(compute(), 3), published=printed, unit="%", tolerance=slack / printed
    )


def _gain(friction: float, printed: float) -> Claim:
    # Allow what the 0.05 % on a mean stiffness allows, in percentage points.
    return _percentage(
        f"gain {friction:g}", f"Gain at μ = {friction:g}", "table 4", lambda: gain(friction), printed, 0.05
    )


def _shear_formula(printed: bool) -> Finding:
    """Set table 1's shear term of the wheel's tip against the integral that it stands for."""
    _, load = loads(PAIR, PAIR.points["A"])
    shape = beam(load.tooth)
    apex = (shape.height * shape.root_width - shape.shoulder * shape.tip_width) / (shape.root_width - shape.tip_width)
    below = apex - (shape.shoulder if printed else float(load.y) - shape.base)
    length = shape.shoulder + (apex - shape.shoulder) * math.log((apex - shape.shoulder) / below)
    ratio = 2 * (1 + load.material.poisson) * length / (load.material.young * shape.root_width) / across(load)[2]
    return Finding(math.isclose(ratio, 1, rel_tol=1e-6), f"It gives {100 * ratio:.0f} % of the integral at a tip")


def _share(inverted: bool) -> Finding:
    share = five_points(PAIR).share[3 * inverted]
    true = float(stiffness.mesh(PAIR).load_share(PAIR.points["A"] + 1e-9))
    return Finding(
        math.isclose(share, true, rel_tol=1e-4), f"{share:.3f} at A, where equal deflections give {true:.3f}"
    )


def _normal_force(power: int) -> Finding:
    lever = PAIR.module * PAIR.teeth[0] / 2 / math.cos(PAIR.pressure_angle) ** power
    balanced = PAIR.base_radius[0] / lever
    return Finding(math.isclose(balanced, 1), f"It balances {100 * balanced:.0f} % of the torque")


def _directions() -> Finding:
    ends = PAIR.contact([PAIR.points["A"], PAIR.points["E"]], torque=1, speed=1).sliding
    tilt = five_points(PAIR, friction=0.3).tilt[[0, -1]]
    return Finding(bool(np.all(tilt * ends < 0)), "The tilt opposes the sliding at both ends of the path")


def _along_the_line_of_action() -> Finding:
    ours = consistent_gain(0.64)
    return Finding(abs(ours - 13.69) < 1, f"Measured along the line of action, it gains {ours:.1f} %")


def _poor_lubrication() -> Finding:
    oiled, dry = abs(consistent_gain(0.05)), consistent_gain(0.64)
    return Finding(oiled < 1 < dry, f"The mean moves by {oiled:.2f} % at μ = 0.05 and by {dry:.1f} % at 0.64")


CLAIMS = (
    *map(_mean, PRINTED),
    *map(_gain, (0.05, 0.3, 0.64), (0.2, 3.31, 13.69)),
    _percentage(
        "error",
        "Difference from its benchmark of 25",
        "section 3",
        lambda: 100 * (1 - mean_stiffness(PAIR) / UNIT / 25),
        7,
        0.5,
    ),
    Claim(
        "benchmark",
        "The benchmark itself",
        "table 3",
        published=25,
        unit="N/(µm·mm)",
        missing="the paper from which it is quoted",
    ),
    Claim(
        "shear",
        "The formula for the shear compliance",
        "table 1",
        lambda: _shear_formula(printed=True),
        corrected=lambda: _shear_formula(printed=False),
        correction="the load's height in the logarithm, where our copy reads the rectangle's",
    ),
    Claim(
        "share",
        "Pairs share the load as their compliances",
        "equation 2",
        lambda: _share(inverted=False),
        corrected=lambda: _share(inverted=True),
        correction="the two shares exchanged, although table 3 needs them as printed",
    ),
    Claim(
        "force",
        "The normal force is T·cos α/r",
        "equation 2",
        lambda: _normal_force(1),
        corrected=lambda: _normal_force(-1),
        correction="cos α in the denominator",
    ),
    Claim(
        "directions", "Friction tilts the force one way in approach and the other in recess", "equation 3", _directions
    ),
    Claim("stiffer", "At μ = 0.64 the mesh is 13.69 % stiffer", "table 4", _along_the_line_of_action),
    Claim("sensitive", "Friction matters to the mean only with poor lubrication", "section 4", _poor_lubrication),
)
"""What the paper states, each with its check."""
