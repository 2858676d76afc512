"""The two-line idealisation of a moment–curvature curve."""

import numpy as np

from sectional.curves import Array


def idealised_yield(curvature: Array, moment: Array, first_yield: tuple[float, float]) -> tuple[float, float, bool]:
    """Curvature and moment at the knee, and whether the two lines enclose the same area as the curve.

    The first line runs from the curve's start through first yield, the second to the curve's end. Equal
    areas can put the knee above the curve's peak, or nowhere; it then goes to the height of the peak.
    """
    rise, end = moment - moment[0], float(curvature[-1])
    slope = (first_yield[1] - moment[0]) / first_yield[0]
    highest = min(rise.max() / slope, end)
    excess, gap = 2 * np.trapezoid(rise, curvature) - rise[-1] * end, slope * end - rise[-1]
    equal_areas = bool(0 < excess <= highest * gap)
    knee = excess / gap if equal_areas else highest
    return float(knee), float(moment[0] + slope * knee), equal_areas
