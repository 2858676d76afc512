"""The tables that only sectional analysis reads."""

from cases.quantities import Table


class Section(Table):
    """Options of moment–curvature."""


class Overstrength(Table):
    """Distributions of the Monte Carlo study."""
