"""The concrete law alone: one point in a triaxial cell."""

import math
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from cases.case import Case
from cases.errors import InputError
from cases.reading import CaseSource, Overrides, load_case
from confined_column.modelling.laws import concrete_law
from confined_column.progress import notify
from fem.arrays import Floats
from fem.jit import announcing_compilation
from fem.material_point import MaterialPoint, StressNotHeld
from postprocess.case_cautions import concrete_cautions
from postprocess.curve_points import passed_peak
from postprocess.data_files import write_columns, write_json
from postprocess.output_folder import check_folder, replacing_folder

MAX_PRESSURE_RATIO = 2.0  # of fc
_MAX_STRAIN = 0.2
_LAST_SHARE = 0.4  # of the largest stress
_STEP = 0.004  # of the strain reached


@dataclass(frozen=True)
class MaterialCurve:
    """`curve` has `strain`, `stress_MPa`, `lateral_strain` and the law's damage; compression is positive.

    The strength and its strain are None unless the stress rose and fell.
    """

    name: str
    law: str
    pressure_MPa: float
    strength_MPa: float | None
    strain_at_strength: float | None
    warnings: list[str]
    curve: dict[str, Floats] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `confine material --json` prints."""
        figures = {name: value for name, value in vars(self).items() if name != "curve"}
        return figures | {"curve": {name: values.tolist() for name, values in self.curve.items()}}


def _reading(point: MaterialPoint) -> dict[str, float]:
    figures = {"strain": point.strain[2], "stress_MPa": point.stress[2], "lateral_strain": point.strain[0]}
    return {name: 0.0 - value for name, value in figures.items()} | point.damage


def _triaxial_test(case: Case, pressure: float, length: float, warnings: list[str]) -> dict[str, Floats]:
    """All-round pressure first, then axial strain. Strains count from the unloaded state."""
    point = MaterialPoint(concrete_law(case.concrete), length)
    rows = [_reading(point)]
    try:
        for level in np.linspace(0, pressure, 51 if pressure else 1)[1:]:
            point.advance(np.zeros(3), (0, 1, 2), -level)
            rows.append(_reading(point))
    except StressNotHeld:
        raise InputError(
            f'pressure = {pressure:g} MPa is more than the law "{case.concrete.law}" carries all round, which is '
            f"about {rows[-1]['stress_MPa']:.3g} MPa for this concrete."
        ) from None
    elastic_limit, largest = case.concrete.strength / case.concrete.modulus, pressure
    while rows[-1]["strain"] < _MAX_STRAIN and rows[-1]["stress_MPa"] >= _LAST_SHARE * largest:
        try:
            point.advance(np.array([0, 0, -_STEP * max(rows[-1]["strain"], elastic_limit)]), (0, 1), -pressure)
        except StressNotHeld:
            warnings.append(f"The curve ends at a strain of {rows[-1]['strain']:.3g}: the pressure is not held beyond.")
            break
        rows.append(_reading(point))
        largest = max(largest, rows[-1]["stress_MPa"])
    return {name: np.array([row[name] for row in rows]) for name in rows[0]}


def _save(result: MaterialCurve, folder: Path) -> None:
    from postprocess.material_plot import material_plot

    title = f"{result.name}: {result.law} under {result.pressure_MPa:g} MPa"
    figures = {name: value for name, value in result.to_dict().items() if name != "curve"}
    with replacing_folder(folder, "material") as fresh:
        write_columns(fresh / "curve.csv", result.curve)
        material_plot(result.curve, title).savefig(fresh / "material.png")
        write_json(fresh / "material.json", figures)


def material(
    case: CaseSource,
    pressure: float = 0.0,
    *,
    overrides: Overrides = None,
    out: str | os.PathLike[str] | None = None,
) -> MaterialCurve:
    """The case's concrete under a constant lateral `pressure` (MPa), in an element of the case's mesh size.

    With `out`, also write the curve and its plot into that folder.
    """
    column = load_case(case, overrides)
    concrete, length = column.concrete, column.mesh.size
    if not (math.isfinite(pressure) and 0 <= pressure <= MAX_PRESSURE_RATIO * concrete.strength):
        raise InputError(
            f"pressure = {pressure:g} is not allowed: give 0 to {MAX_PRESSURE_RATIO * concrete.strength:g} MPa "
            "(twice the concrete's strength), compression positive."
        )
    if length >= concrete.largest_element:
        raise InputError(
            f"mesh.size = {length:g} is too large for concrete.fracture_energy = {concrete.fracture_energy:.3g} "
            f"N/mm: give under {concrete.largest_element:.3g} mm."
        )
    if out is not None:
        check_folder(Path(out), "material")
    warnings = list(concrete_cautions(column))
    with announcing_compilation(notify):
        curve = _triaxial_test(column, pressure, length, warnings)
    stress, strain = curve["stress_MPa"], curve["strain"]
    peak = (float(stress.max()), float(strain[stress.argmax()])) if passed_peak(stress) else (None, None)
    if peak[0] is None:
        warnings.append(f"The stress had reached {stress.max():.4g} MPa without falling, so no strength is given.")
    result = MaterialCurve(column.name, concrete.law, float(pressure), peak[0], peak[1], warnings, curve)
    if out is not None:
        _save(result, Path(out))
    return result
