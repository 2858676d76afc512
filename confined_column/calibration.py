"""The spring stiffness at which the model gives a measured failure load."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from cases.case import Case
from cases.errors import InputError
from cases.reading import CaseSource, Overrides, load_case
from cases.sweep_values import sweep_key
from confined_column.progress import solve_progress
from confined_column.solving import solve_case
from confined_column.sweeping.stiffness_search import MATCH, StiffnessSearch
from postprocess.result import Result
from postprocess.sweep.columns import STIFFNESS

# No test gives a failure load more closely than this, so every stiffness within it fits as well.
_AS_GOOD = 0.01


@dataclass(frozen=True)
class Calibration:
    """Fields are named as in `to_dict()`. If the load is not `reachable`, the three after that are None.

    `load_range_kN` spans the failure loads of the `trials`; it is None if none had a peak.
    """

    case: Case = field(repr=False)
    target_load_kN: float
    reachable: bool
    stiffness: float | None
    failure_load_kN: float | None
    confinement_pressure_MPa: dict[str, float] | None
    load_range_kN: tuple[float, float] | None
    trials: tuple[dict[str, Any], ...] = field(repr=False)
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """What `confine calibrate --json` prints."""
        figures = {name: value for name, value in vars(self).items() if name != "case"}
        return deepcopy({name: list(v) if isinstance(v, tuple) else v for name, v in figures.items()})


def _cautions_on_trials(runs: dict[float, Result]) -> Iterator[str]:
    meanings = {
        "strain_limit": "the load was still rising at loading.max_strain",
        "not_converged": "the solver gave up, which is not failure of the column",
    }
    for status, meaning in meanings.items():
        if these := [stiffness for stiffness, run in runs.items() if run.status == status]:
            yield (
                f"{len(these)} of {len(runs)} trials, from {these[0]:g} to {these[-1]:g} N/mm³, have no "
                f"failure load and are not counted: {meaning}."
            )


def _cautions_on_answer(runs: dict[float, Result], stiffness: float, target: float) -> Iterator[str]:
    misfits = {k: abs(run.failure_load_kN / target - 1) for k, run in runs.items() if run.failure_load_kN}
    if misfits[stiffness] > MATCH:
        yield f"The load turns or jumps here, {misfits[stiffness]:.2%} from the target. No trial came nearer."
    fitting = [k for k, misfit in misfits.items() if misfit <= _AS_GOOD]
    pressures = [runs[k].confinement_pressure_MPa for k in fitting]
    if max(pressures) > 1.25 * min(pressures):
        yield (
            f"The load does not fix the stiffness: trials from {fitting[0]:g} to {fitting[-1]:g} N/mm³ "
            f"give it within {_AS_GOOD:.0%}, at pressures from {min(pressures):.2f} "
            f"to {max(pressures):.2f} MPa."
        )
    yield from runs[stiffness].warnings


def _cautions_on_miss(loads: list[float], target: float) -> Iterator[str]:
    if loads and min(loads) < target < max(loads):
        yield "The target is inside the range, but the load jumps over it, or has no peak there."


def _column(case: CaseSource, load: float | None, overrides: Overrides) -> Case:
    if STIFFNESS in map(sweep_key, overrides or ()):
        raise InputError(f"{STIFFNESS} is what calibration finds, and cannot be set.")
    column = load_case(case, overrides)
    return column if load is None else load_case(column, {"test.failure_load": load})


def calibrate(
    case: CaseSource, load: float | None = None, *, overrides: Overrides = None, progress: bool = False
) -> Calibration:
    """Find the softest springs that give a failure load of `load` kN, by default the measured one.

    The load is often not reachable: that is a result, not an error. Raises InputError for bad input.
    """
    column = _column(case, load, overrides)
    if (target := column.test.failure_load) is None:
        raise InputError(f"{column.name} has no measured load: give --load in kN, or test.failure_load.")
    tried: dict[float, Result] = {}

    def failure_load(stiffness: float) -> float | None:
        trial = load_case(column, {STIFFNESS: stiffness})
        title = f"trial {len(tried) + 1}, {stiffness:g} N/mm³"
        with solve_progress(title, trial.loading.max_strain, progress) as listener:
            tried[stiffness] = run = solve_case(trial, keep_fields=False, listener=listener)
        if run.status == "interrupted":
            raise KeyboardInterrupt
        return run.failure_load_kN

    found = StiffnessSearch(failure_load, target).solve()
    runs = dict(sorted(tried.items()))
    loads = [run.failure_load_kN for run in runs.values() if run.failure_load_kN is not None]
    answer = None if found is None else runs[found]
    cautions = _cautions_on_miss(loads, target) if found is None else _cautions_on_answer(runs, found, target)
    return Calibration(
        case=column,
        target_load_kN=target,
        reachable=answer is not None,
        stiffness=found,
        failure_load_kN=answer.failure_load_kN if answer else None,
        confinement_pressure_MPa=answer.summary["confinement_pressure_MPa"] if answer else None,
        load_range_kN=(min(loads), max(loads)) if loads else None,
        trials=tuple(
            {"stiffness": k, "status": run.status, "failure_load_kN": run.failure_load_kN}
            | {"confinement_pressure_MPa": run.confinement_pressure_MPa}
            for k, run in runs.items()
        ),
        warnings=(*cautions, *_cautions_on_trials(runs)),
    )
