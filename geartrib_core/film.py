"""The thickness of the oil film in a line contact, and what it means for the surfaces.

Both laws are fits to numerical solutions for smooth, isothermal, fully flooded contacts. Their constants agree
between several secondary sources; the original papers were not opened, so the range outside which they warn is
this book's own: Moes' load number M = W/√(2U) from 1 to 200, his oil number L = G·(2U)^¼ from 5 to 30, and a
viscosity up to 5 Pa·s. Below that range the solids hardly deform or the oil hardly stiffens, and above it the
inlet heats by shear.

Both laws return 0 where the surfaces draw in no oil, and otherwise infinity where there is no load.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._checks import Array, Quantity, Range, Values, plain, warn_outside
from .contact import Contact, fluid_of

__all__ = ["REGIMES", "Groups", "dowson_higginson", "dowson_toyoda", "groups", "moes_numbers", "ratio", "regime"]

REGIMES = {"boundary": 0.0, "mixed": 1.0, "full film": 3.0}
"""The film ratio at which each regime begins. The limits are conventions, not sharp transitions."""

MOES_LOAD = Range("Moes' load number M", 1, 200)
MOES_OIL = Range("Moes' oil number L", 5, 30)
VISCOSITY = Range("viscosity", 0, 5, "Pa·s")


class Groups(NamedTuple):
    """The dimensionless groups of a line contact: G = αE′, U = η₀u/(E′R) and W = w/(E′R)."""

    material: Values
    speed: Values
    load: Values


class _Fit(NamedTuple):
    """h/R = factor · G^material · U^speed · W^load."""

    name: str
    factor: float
    material: float
    speed: float
    load: float


MINIMUM_FILM = _Fit("The Dowson–Higginson film law", 2.65, material=0.54, speed=0.7, load=-0.13)
CENTRAL_FILM = _Fit("The Dowson–Toyoda film law", 3.06, material=0.56, speed=0.69, load=-0.1)


def groups(contact: Contact) -> Groups:
    """Return Dowson and Higginson's three dimensionless groups."""
    fluid = fluid_of(contact)
    stiffness = contact.modulus * contact.radius
    return Groups(
        material=fluid.pressure_viscosity * contact.modulus,
        speed=fluid.viscosity * contact.entrainment / stiffness,
        load=contact.load_per_width / stiffness,
    )


def thickness(fit: _Fit, contact: Contact) -> Array:
    """Evaluate a fit without checking its range."""
    G, U, W = map(np.asarray, groups(contact))
    with np.errstate(divide="ignore", invalid="ignore"):
        film = fit.factor * contact.radius * G**fit.material * U**fit.speed * W**fit.load
    return np.where((U > 0) & (G > 0), film, 0.0)


def moes_numbers(contact: Contact) -> tuple[Values, Values]:
    """Return Moes' load number M = W/√(2U), which is infinite without entrainment, and oil number L = G·(2U)^¼."""
    G, U, W = map(np.asarray, groups(contact))
    with np.errstate(divide="ignore", invalid="ignore"):
        return plain(np.where(U > 0, W / np.sqrt(2 * U), np.inf)), plain(G * (2 * U) ** 0.25)


def _checked_thickness(fit: _Fit, contact: Contact) -> Values:
    moes_load, moes_oil = moes_numbers(contact)
    viscosity = fluid_of(contact).viscosity
    warn_outside(fit.name, [(VISCOSITY, viscosity), (MOES_LOAD, moes_load), (MOES_OIL, moes_oil)])
    return plain(thickness(fit, contact))


def dowson_higginson(contact: Contact) -> Values:
    """Return the minimum film thickness, in m: h = 2.65·R·G^0.54·U^0.7·W^−0.13.

    It is 0 without entrainment and infinite without load. The module's docstring gives the range.
    Reference: Dowson and Higginson, *Elasto-Hydrodynamic Lubrication*, Pergamon Press (not opened).

    >>> from geartrib_core import Fluid
    >>> fluid = Fluid(viscosity=0.075, density=880, pressure_viscosity=22e-9)
    >>> contact = Contact(load_per_width=354725.9, radius=6.1652e-3, speeds=26.4, modulus=128e9 / 0.91,
    ...                   fluid=fluid)
    >>> round(dowson_higginson(contact) * 1e6, 4)
    3.0872
    """
    return _checked_thickness(MINIMUM_FILM, contact)


def dowson_toyoda(contact: Contact) -> Values:
    """Return the central film thickness, in m: h = 3.06·R·G^0.56·U^0.69·W^−0.1.

    It is 0 without entrainment and infinite without load. The module's docstring gives the range.
    Reference: Dowson and Toyoda, 1978 (not opened).

    >>> from geartrib_core import Fluid
    >>> fluid = Fluid(viscosity=0.03, density=880, pressure_viscosity=17e-9)
    >>> contact = Contact(load_per_width=4e5, radius=8e-3, speeds=(2.5, 1.9), modulus=2.26e11, fluid=fluid)
    >>> round(dowson_toyoda(contact) / dowson_higginson(contact), 2)
    1.35
    """
    return _checked_thickness(CENTRAL_FILM, contact)


def over_roughness(film: Values, contact: Contact) -> Array:
    """Divide a film by the composite roughness; no film gives 0 even on perfectly smooth surfaces."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(film > 0, np.divide(film, contact.composite_roughness), 0.0)


def unchecked_ratio(contact: Contact) -> Array:
    """Return `ratio` without checking the range of the film law."""
    return over_roughness(thickness(MINIMUM_FILM, contact), contact)


def ratio(contact: Contact) -> Values:
    """Return the film ratio λ: the minimum film over the composite roughness √(Rq₁² + Rq₂²).

    It is infinite for perfectly smooth surfaces, unless there is no film either.
    """
    return plain(over_roughness(dowson_higginson(contact), contact))


def regime(film_ratio: ArrayLike) -> str | NDArray[np.str_]:
    """Name the regime of a film ratio, or of each in an array: see `REGIMES`.

    >>> regime(0.6), regime(1.0), regime(4.2)
    ('boundary', 'mixed', 'full film')
    """
    if np.asarray(film_ratio).dtype.kind == "f":
        film_ratio = np.minimum(film_ratio, REGIMES["full film"])  # an infinite ratio is a full film too
    values = Quantity(hint="film.ratio(contact) gives it.").array("film_ratio", film_ratio)
    names = np.array(list(REGIMES))[np.searchsorted(list(REGIMES.values()), values, side="right") - 1]
    return names if values.ndim else str(names)
