"""How far a section's real moment capacity may exceed its design one: a Monte Carlo study."""

import numbers
import os
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from cases.case import Case
from cases.errors import InputError
from cases.reading import CaseSource, Overrides
from confined_column.section_analysis import load_section_case
from postprocess.output_folder import check_folder
from sectional.cautions import case_cautions, sample_cautions
from sectional.code_rules import rule_moments, rule_warnings, section_ratios
from sectional.curves import Array
from sectional.distributions import distribution_warnings, distributions
from sectional.loading_path import axial_newtons
from sectional.sampling import sample_moments
from sectional.specimen import Specimen
from sectional.stress_block import StressBlock

MIN_SAMPLES, MAX_SAMPLES = 300, 1_000_000
MAX_SEED = 2**63 - 1


@dataclass(frozen=True, eq=False)
class OverstrengthResult:
    """Fields are named as in `to_dict()`, which leaves out `moments_kNm`: each sample's Mmax."""

    case: Case = field(repr=False)
    axial_kN: float
    samples: int
    seed: int
    design_moment_kNm: float
    nominal_moment_kNm: float
    ratio: dict[str, float]
    nominal_ratio: dict[str, float]
    rules: dict[str, dict[str, float]]
    axial_ratio: float
    bar_ratio: float
    tie_index: float
    distributions: dict[str, dict[str, float]] = field(repr=False)
    redrawn: dict[str, int]
    overloaded: int
    moments_kNm: Array = field(repr=False)
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `confine overstrength --json` prints."""
        figures = {name: deepcopy(value) for name, value in vars(self).items() if name not in ("case", "moments_kNm")}
        setting = {"model": self.case.section.model, "axis": self.case.section.axis}
        return setting | figures | {"warnings": list(self.warnings)}


def _whole_number(name: str, value: object, low: int, high: int) -> int:
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not low <= int(value) <= high:
        raise InputError(f"{name} = {value!r} is not allowed: give a whole number from {low:,} to {high:,}.")
    return int(value)


def _statistics(ratios: Array) -> dict[str, float]:
    deviation = float(ratios.std(ddof=1))
    return {
        "mean": float(ratios.mean()),
        "standard_deviation": deviation,
        "exceeded_10_percent": float(np.quantile(ratios, 0.9)),
        "standard_error_of_mean": deviation / ratios.size**0.5,
    }


def _code_moments(case: Case, axial: float) -> tuple[float, float]:
    """Mr and Mn."""
    block = StressBlock.for_design(case)
    design, nominal = block.moment(axial), StressBlock.of(case).moment(axial)
    if design is None or nominal is None or min(design, nominal) <= 0:
        least, most = block.axial_range()
        raise InputError(
            f"An axial load of {axial / 1e3:g} kN leaves no design moment to compare with. The "
            f"design capacity runs from {least / 1e3:.0f} kN (tension) to {most / 1e3:.0f} kN (compression)."
        )
    return design, nominal


def _study(case: Case, axial: float, samples: int, seed: int) -> OverstrengthResult:
    specimen, scatter = Specimen.of(case), distributions(case)
    design, nominal = _code_moments(case, axial)
    prediction = specimen.model.confined(specimen.detail)
    specimen.section(specimen.core_curve(prediction))  # says why, if the model has no curve for this section
    sampled = sample_moments(specimen, axial, scatter, samples, seed)
    rules = {
        name: {
            "moment_kNm": moment / 1e6,
            "ratio": moment / design,
            "probability_exceeded": float(np.mean(sampled.moments > moment)),
        }
        for name, moment in rule_moments(case, axial, design).items()
    }
    ratio = _statistics(sampled.moments / design)
    n, rho, omega = section_ratios(case, axial)
    return OverstrengthResult(
        case=case,
        axial_kN=axial / 1e3,
        samples=samples,
        seed=seed,
        design_moment_kNm=design / 1e6,
        nominal_moment_kNm=nominal / 1e6,
        ratio=ratio,
        nominal_ratio=_statistics(sampled.moments / nominal),
        rules=rules,
        axial_ratio=n,
        bar_ratio=rho,
        tie_index=omega,
        distributions={name: normal._asdict() for name, normal in scatter.items()},
        redrawn=sampled.redrawn,
        overloaded=sampled.overloaded,
        moments_kNm=sampled.moments / 1e6,
        warnings=(
            *(f"{specimen.model.title}: {text}" for text in prediction.warnings),
            *case_cautions(case),
            *distribution_warnings(case),
            *sample_cautions(sampled),
            *rule_warnings(case, axial, ratio["exceeded_10_percent"]),
        ),
    )


def overstrength(
    case: CaseSource,
    axial: float,
    *,
    overrides: Overrides = None,
    model: str | None = None,
    axis: str | None = None,
    samples: int = 2000,
    seed: int = 0,
    out: str | os.PathLike[str] | None = None,
) -> OverstrengthResult:
    """Sample the largest moment under an axial load in kN. The case's strengths are the characteristic ones.

    `model` and `axis` override those of the case's `section` table. `out` is a folder for the samples and
    their histogram. The same seed gives the same result. Raises InputError for bad input.
    """
    samples = _whole_number("samples", samples, MIN_SAMPLES, MAX_SAMPLES)
    seed = _whole_number("seed", seed, 0, MAX_SEED)
    checked = load_section_case(case, overrides, model, axis)
    if out is not None:
        check_folder(Path(out), "overstrength")
    result = _study(checked, axial_newtons(axial), samples, seed)
    if out is not None:
        from postprocess.sectional_files import write_overstrength

        write_overstrength(Path(out), checked, result.to_dict(), result.moments_kNm)
    return result
