"""Hognestad (1951), University of Illinois Bulletin 399: unconfined concrete in a column."""

from sectional.confinement.detail import Detail
from sectional.confinement.model import Model, Prediction, concrete_warnings
from sectional.curves import Law, parabola_then_lines

ULTIMATE_STRAIN = 0.0038


def _peak(fc: float) -> tuple[float, float, float]:
    """Strain and stress at the peak, and the initial modulus."""
    strength = 0.85 * fc
    modulus = 12680 + 460 * strength
    return 2 * strength / modulus, strength, modulus


def unconfined(fc: float) -> Law | None:
    strain, strength, _ = _peak(fc)
    if strain >= ULTIMATE_STRAIN:
        return None
    return parabola_then_lines((strain, strength), (ULTIMATE_STRAIN, 0.85 * strength))


def confined(detail: Detail) -> Prediction:
    """The ties are ignored."""
    strain, strength, modulus = _peak(detail.fc)
    law, warnings = unconfined(detail.fc), concrete_warnings(detail)
    if law is None:
        warnings.append(f"There is no curve: the peak lies beyond the ultimate strain, {ULTIMATE_STRAIN}.")
    return Prediction(None, strength, strain, ULTIMATE_STRAIN, law, {"Ec_MPa": modulus}, warnings)


MODEL = Model("Hognestad (unconfined)", confined, unconfined)
