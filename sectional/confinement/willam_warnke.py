"""Strength under two unequal lateral pressures: the five-parameter surface that Mander's chart plots."""

import math

# Halvings of a bracket of 5 fc: to 1e-10 fc. Importing SciPy's solvers would double `confine models`' time.
_HALVINGS = 36


def _beyond_surface(axial: float, low: float, high: float) -> bool:
    """Stresses over fc, compression positive, with axial ≥ high ≥ low."""
    mean = -(axial + low + high) / 3
    shear = math.sqrt((axial - low) ** 2 + (low - high) ** 2 + (high - axial) ** 2) / 3
    t = 0.069232 - 0.661091 * mean - 0.049350 * mean**2
    c = 0.122965 - 1.150502 * mean - 0.315545 * mean**2
    cos = (-low - mean) / (math.sqrt(2) * shear)
    d = 4 * (c * c - t * t) * cos * cos
    root = math.sqrt(max(d + 5 * t * t - 4 * t * c, 0))
    return shear > c * (d / (2 * cos) + (2 * t - c) * root) / (d + (2 * t - c) ** 2)


def strength_ratio(first: float, second: float) -> float:
    """fcc/fc for two lateral pressures over fc, each from 0 to 1."""
    low, high = sorted((first, second))
    inside, outside = 1.0, 6.0
    for _ in range(_HALVINGS):
        middle = (inside + outside) / 2
        if _beyond_surface(middle, low, high):
            outside = middle
        else:
            inside = middle
    return inside
