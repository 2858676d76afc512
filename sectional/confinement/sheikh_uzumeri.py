"""Sheikh and Uzumeri (1982), J. Struct. Div. 108(12): square tied cores."""

import math

from sectional.confinement import hognestad
from sectional.confinement.detail import Detail
from sectional.confinement.model import Model, Prediction, bare_corner_warnings, material_warnings
from sectional.curves import parabola_then_lines


def confined(detail: Detail) -> Prediction:
    cage, fc, ratio = detail.cage, detail.fc, detail.volumetric_ratio
    if cage.circular or not math.isclose(cage.core_width, cage.core_depth):
        return Prediction(warnings=["The model is for square cores only, and gives nothing for this one."])
    side, spacing = cage.core_width, cage.spacing
    spans = [math.dist(a[:2], b[:2]) for a, b in detail.arches]
    span = max(spans)
    warnings = material_warnings(detail) + bare_corner_warnings(detail)
    if span > 1.01 * min(spans):
        warnings.append("The supported bars are unevenly spaced: n C² is summed, and εs2 takes the widest C.")
    in_plan = max(0.0, 1 - sum(c**2 for c in spans) / (5.5 * side**2))
    in_height = max(0.0, 1 - spacing / (2 * side)) ** 2
    if in_plan * in_height == 0:
        warnings.append("The ties or the bars they hold are so far apart that no concrete is confined: Ks = 1.")
    plain_load = 0.85 * fc * (side**2 - cage.bar_area) / 1000
    ks = 1 + side**2 / (140 * plain_load) * in_plan * in_height * math.sqrt(ratio * detail.fyh)
    strength, start = 0.85 * ks * fc, 80e-6 * ks * fc
    end = 0.0022 * (1 + 248 / span * (1 - 5 * (spacing / side) ** 2) * ratio * detail.fyh / math.sqrt(fc))
    fall = 0.225 * ratio * math.sqrt(side / spacing)
    values = {"B_mm": side, "n": len(spans), "C_mm": span, "rho_s": ratio, "Pocc_kN": plain_load, "Ks": ks}
    values |= {"strain_s1": start, "strain_s2": end, "strain_85": max(start, end) + fall}
    plateau = [(end, strength)] if end > start else []
    if not plateau:
        warnings.append(f"εs2 = {end:.4f} is not beyond εs1 = {start:.4f}, so the curve falls from εs1.")
    residual = (max(start, end) + fall * 0.7 / 0.15, 0.3 * strength)
    law = parabola_then_lines((start, strength), *plateau, residual)
    return Prediction(None, strength, start, detail.tie_fracture_strain(strength), law, values, warnings)


# The model has no unconfined curve; Hognestad's shares its peak of 0.85 fc.
MODEL = Model("Sheikh–Uzumeri", confined, hognestad.unconfined)
