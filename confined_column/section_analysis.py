"""Moment–curvature of a case's cross-section."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cases.case import Case
from cases.errors import InputError
from cases.reading import CaseSource, Overrides, load_case
from sectional.cautions import case_cautions, curve_cautions
from sectional.curves import Array, Curve
from sectional.interaction import interaction_diagram
from sectional.loading_path import axial_newtons, axial_range
from sectional.moment_curvature import moment_curvature
from sectional.readings import curve_columns, json_columns, named_points
from sectional.simulated_core import simulated_core
from sectional.specimen import Specimen
from sectional.stress_block import StressBlock

# MPa on the area times half the depth: a smaller moment is the tolerance of the balance.
_NO_MOMENT = 1e-5


@dataclass(frozen=True, eq=False)
class SectionResult:
    """Fields are named as in `to_dict()`, which lists each of the `points` under its own name.

    `curve` and `interaction` hold the columns of curve.csv and interaction.csv.
    """

    case: Case = field(repr=False)
    axial_kN: float
    max_moment_kNm: float
    ductility: float | None
    ductility_at_moment_drop: float | None
    governed_by: str
    first_yield_by: str | None
    idealised_by: str | None
    nominal_moment_kNm: float | None
    design_moment_kNm: float | None
    tension_capacity_kN: float
    compression_capacity_kN: float
    core: dict[str, Any]
    points: dict[str, dict[str, float] | None]
    curve: dict[str, Array] = field(repr=False)
    interaction: dict[str, Array] | None = field(repr=False)
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `confine section --json` prints."""
        apart = ("case", "core", "points", "curve", "interaction", "warnings")
        figures = {name: value for name, value in vars(self).items() if name not in apart}
        tables = {name: table and dict(table) for name, table in {**self.points, "core": self.core}.items()}
        diagram = {"interaction": json_columns(self.interaction)} if self.interaction else {}
        setting = {"model": self.case.section.model, "axis": self.case.section.axis}
        return setting | figures | tables | diagram | {"warnings": list(self.warnings)}


def load_section_case(case: CaseSource, overrides: Overrides, model: str | None, axis: str | None) -> Case:
    chosen = {"section.model": model, "section.axis": axis}
    return load_case(case, {**(overrides or {}), **{key: value for key, value in chosen.items() if value is not None}})


def _core(case: Case, specimen: Specimen, run_folder: Path | None) -> tuple[Curve, bool, list[str]]:
    """The core's curve, whether it ends before the core does, and warnings about it."""
    if run_folder is None:
        prediction = specimen.model.confined(specimen.detail)
        return (
            specimen.core_curve(prediction),
            False,
            [f"{specimen.model.title}: {text}" for text in prediction.warnings],
        )
    from postprocess.result_folder import load_result

    run = load_result(run_folder)
    core = simulated_core(case, run.case, run.curve, str(run_folder))
    warnings = [f"The run: {text}" for text in run.warnings]
    if run.status in ("not_converged", "interrupted"):
        warnings.append(f'The run ended as "{run.status}": only its converged steps are used.')
    return core.curve, core.cut_short, warnings


def _analyse(case: Case, axial: float, run_folder: Path | None, interaction: bool) -> SectionResult:
    specimen = Specimen.of(case)
    core, cut_short, warnings = _core(case, specimen, run_folder)
    strips = specimen.section(core)
    bent = moment_curvature(specimen, strips, axial)
    if bent.peak.moment - bent.states[0, 2] < _NO_MOMENT * strips.outline.area * strips.outline.levels[-1]:
        raise InputError(
            f"An axial load of {axial / 1e3:g} kN uses all this section's capacity: none is left to bend it."
        )
    warnings += [*case_cautions(case), *curve_cautions(bent)]
    if cut_short:
        warnings.append(
            f"The run's core curve ends at a strain of {core.strain[-1]:.4f}, before a tie breaks, and is "
            "not extended: the ultimate curvature may be larger. A larger loading.max_strain takes the run "
            "further, unless its middle third is unloading."
        )
    nominal, design = (block.moment(axial) for block in (StressBlock.of(case), StressBlock.for_design(case)))
    if design is None:
        warnings.append("The axial load is beyond the section's design capacity, so there is no design moment.")
    tension, compression = axial_range(strips)
    return SectionResult(
        case=case,
        axial_kN=axial / 1e3,
        max_moment_kNm=bent.peak.moment / 1e6,
        ductility=bent.ductility(bent.ultimate),
        ductility_at_moment_drop=bent.ductility(bent.points["moment_drop"]),
        governed_by="end_of_run" if cut_short and bent.governed_by == "core_crushing" else bent.governed_by,
        first_yield_by=bent.yielded_by,
        idealised_by=("equal_areas" if bent.equal_areas else "peak_moment") if bent.knee else None,
        nominal_moment_kNm=nominal and nominal / 1e6,
        design_moment_kNm=design and design / 1e6,
        tension_capacity_kN=-tension / 1e3,
        compression_capacity_kN=compression / 1e3,
        core={
            "source": "run" if run_folder else "model",
            "strength_MPa": float(core.stress.max()),
            "ultimate_strain": float(core.strain[-1]),
        },
        points=named_points(strips, bent),
        curve=curve_columns(strips, bent.states),
        interaction=interaction_diagram(case, specimen, strips) if interaction else None,
        warnings=tuple(warnings),
    )


def section(
    case: CaseSource,
    axial: float,
    *,
    overrides: Overrides = None,
    model: str | None = None,
    axis: str | None = None,
    core_from: str | os.PathLike[str] | None = None,
    interaction: bool = False,
    out: str | os.PathLike[str] | None = None,
) -> SectionResult:
    """Moment–curvature under an axial load in kN, compression positive.

    `model` and `axis` override those of the case's `section` table. `core_from` is the folder of a CDPM2
    run, whose core curve replaces the model's. `out` is a folder for tables and plots, and implies
    `interaction`. Raises InputError for bad input, such as a load that the section cannot carry.
    """
    checked = load_section_case(case, overrides, model, axis)
    run_folder = None if core_from is None else Path(core_from)
    result = _analyse(checked, axial_newtons(axial), run_folder, interaction or out is not None)
    if out is not None:
        from postprocess.sectional_files import write_section

        assert result.interaction
        write_section(Path(out), checked, result.to_dict(), result.curve, result.interaction)
    return result
