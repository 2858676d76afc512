"""The contract of a confinement model, and the range checks that several share."""

from collections.abc import Callable
from dataclasses import dataclass, field

from sectional.confinement.detail import Detail
from sectional.curves import Law

NORMAL_STRENGTH = 50.0
ORDINARY_TIE_STRENGTH = 600.0


@dataclass(frozen=True)
class Prediction:
    """What a model says of a core, in MPa. A figure that it cannot give is None, and `warnings` say why."""

    pressure: float | None = None
    strength: float | None = None
    strain_at_strength: float | None = None
    ultimate_strain: float | None = None
    law: Law | None = None
    intermediate: dict[str, float] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Model:
    """`unconfined` takes fc and gives the law of the cover, or None where the model has none."""

    title: str
    confined: Callable[[Detail], Prediction]
    unconfined: Callable[[float], Law | None]


def concrete_warnings(detail: Detail) -> list[str]:
    if detail.fc <= NORMAL_STRENGTH:
        return []
    return [
        f"fc = {detail.fc:g} MPa is above {NORMAL_STRENGTH:g} MPa. The model was fitted to normal-strength "
        "concrete; stronger concrete is more brittle and gains less from ties."
    ]


def material_warnings(detail: Detail) -> list[str]:
    """For the models that take the ties to be at yield."""
    warnings = concrete_warnings(detail)
    if detail.fyh > ORDINARY_TIE_STRENGTH:
        warnings.append(
            f"The ties are taken to yield, but at {detail.fyh:g} MPa (above {ORDINARY_TIE_STRENGTH:g}) they "
            "may not by the peak: the gain may be overstated."
        )
    return warnings


def bare_corner_warnings(detail: Detail) -> list[str]:
    if detail.cage.circular or all(support.area for support in detail.supports):
        return []
    return ["A corner of the tie holds no bar. The model assumes one, so the corner is counted as a support."]


def spacing_warnings(detail: Detail) -> list[str]:
    """For the models whose gain does not vanish as the ties move apart."""
    cage = detail.cage
    if cage.spacing <= (side := min(cage.core_width, cage.core_depth)):
        return []
    return [
        f"The tie spacing, {cage.spacing:g} mm, exceeds the core's {side:g} mm. Such ties confine next to "
        "nothing, and the model overstates them."
    ]
