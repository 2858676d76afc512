"""What a worker does with a task: one analysis, reduced to the cells of a row."""

from collections.abc import Callable
from typing import Any

import confined_column
from cases.case import Case
from cases.errors import InputError
from cases.reading import load_case
from cases.sweep_values import AXIAL, plain
from confined_column.sweeping.task import Task
from postprocess.sweep.columns import FIGURES

# What makes a specimen the one that was tested. The other keys are choices of how to model it.
_PHYSICAL_KEYS = (
    "column",
    "concrete.strength",
    *(f"bars.{key}" for key in ("along_width", "along_depth", "count", "diameter", "area", "positions")),
    *(f"ties.{key}" for key in ("diameter", "spacing", "layout", "yield_strength")),
    "bars.yield_strength",
    "loading.eccentricity",
)


def _pick(found: Any, path: str) -> Any:
    for name in path.split("."):
        found = None if found is None else found[name]
    return found


def _load(task: Task, varied: dict[str, Any]) -> Case:
    changes = task["changes"] | varied
    return load_case(task["tables"], {key: value for key, value in changes.items() if key != AXIAL})


def _is_as_tested(task: Task, resolved: dict[str, Any]) -> bool:
    """A load measured at one tie spacing says nothing of another."""
    if not any(key.startswith(_PHYSICAL_KEYS) for key in task["varied"]):
        return True
    try:
        tested = _load(task, {}).model_dump(mode="json")
    except InputError:
        return False
    return all(_pick(tested, key) == _pick(resolved, key) for key in _PHYSICAL_KEYS)


def _run(case: Case) -> dict[str, Any]:
    from confined_column.solving import solve_case

    result = solve_case(case, keep_fields=False)
    if result.status == "interrupted":
        raise KeyboardInterrupt
    return result.summary


def _models(case: Case) -> dict[str, Any]:
    result = confined_column.models(case)
    return {
        "models": result.to_dict(),
        "warnings": result.warnings,
        "measured_load_kN": case.test.failure_load,
    }


_ANALYSES: dict[str, Callable[..., dict[str, Any]]] = {
    "run": _run,
    "models": _models,
    "section": lambda case, **options: confined_column.section(case, **options).to_dict(),
    "overstrength": lambda case, **options: confined_column.overstrength(case, **options).to_dict(),
}


def _cells(task: Task) -> dict[str, Any]:
    case, given = _load(task, task["varied"]), task["changes"] | task["varied"]
    axial = {AXIAL: given.get(AXIAL)} if task["analysis"] in ("section", "overstrength") else {}
    found = _ANALYSES[task["analysis"]](case, **axial, **task["options"])
    resolved = case.model_dump(mode="json") | axial
    if not _is_as_tested(task, resolved):
        found = found | {"measured_load_kN": None}
    status, warnings = found.get("status", "done"), list(found["warnings"])
    return {
        **{key: plain(_pick(resolved, key)) for key in task["shown"]},
        **{column: _pick(found, path) for column, path in FIGURES[task["analysis"]].items()},
        "status": status,
        # A run's first warning says how it ended.
        "reason": None if status in ("peak", "done") else warnings.pop(0),
        "warnings": warnings,
    }


def analyse(task: Task) -> dict[str, Any]:
    """The cells of the task's row. Bad input is a status with a reason."""
    try:
        return _cells(task)
    except InputError as error:
        return {"status": "invalid", "reason": " ".join(str(error).split())}
