"""The main job: from a case to a column's failure load and confinement pressure."""

import os
from dataclasses import replace
from pathlib import Path

from cases.case import Case
from cases.reading import CaseSource, Overrides, load_case
from confined_column.mesh_check import finer_case, with_mesh_check
from confined_column.modelling.size import check_size
from confined_column.progress import solve_progress
from confined_column.saving import save_run
from confined_column.solving import solve_case
from postprocess.output_folder import check_folder
from postprocess.result import Result


class Interrupted(KeyboardInterrupt):
    """Ctrl-C during a run. `result` holds the curve so far, and has been saved if a folder was given."""

    def __init__(self, result: Result) -> None:
        super().__init__()
        self.result = result


def _solve(case: Case, title: str, progress: bool, keep_fields: bool) -> Result:
    with solve_progress(title, case.loading.max_strain, progress) as listener:
        return solve_case(case, keep_fields=keep_fields, listener=listener)


def _destination(folder: Path, result: Result) -> Path:
    """An interrupted run goes beside an earlier result, and not over it."""
    if result.status == "interrupted" and (folder / "summary.json").exists():
        return Path(f"{folder.resolve()}-interrupted")
    return folder


def run(
    case: CaseSource,
    *,
    overrides: Overrides = None,
    out: str | os.PathLike[str] | None = None,
    report: bool = True,
    mesh_check: bool = False,
    progress: bool = False,
) -> Result:
    """Load the column past its peak. With `out`, also write the result folder, and its report unless `report` is off.

    `mesh_check` runs again at half the mesh size and compares. Bad input raises InputError before anything is
    written. A solver that gives up raises nothing: see the result's `status`. Ctrl-C raises Interrupted.
    """
    column = load_case(case, overrides)
    finer = finer_case(column) if mesh_check else None
    if finer:
        check_size(finer)
    if out is not None:
        check_folder(Path(out), "run")
    result = last = _solve(column, column.name, progress, keep_fields=True)
    if finer and result.status in ("peak", "strain_limit"):
        last = _solve(finer, "mesh check", progress, keep_fields=False)
        result = with_mesh_check(result, last)
    if out is not None:
        folder = _destination(Path(out).expanduser(), result)
        result = replace(save_run(result, folder, report and last.status != "interrupted"), folder=folder)
    if last.status == "interrupted":
        raise Interrupted(result)
    return result
