"""What the commonest display units are worth in SI."""

import math

MM, MICRON, MPA, RPM = 1e-3, 1e-6, 1e6, math.pi / 30
