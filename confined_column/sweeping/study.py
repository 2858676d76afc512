"""A sweep from start to end: plan it, compute what is not yet known, and write it down."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any

import confined_column
from cases.errors import InputError
from cases.reading import CaseSource, Overrides
from cases.sweep_values import AXIAL
from cases.text import fold
from confined_column.progress import notify
from confined_column.sweeping.cluster import cluster_pool
from confined_column.sweeping.folder import claimed_folder
from confined_column.sweeping.journal import append_to_journal, read_journal
from confined_column.sweeping.plan import Plan, make_plan
from confined_column.sweeping.pools import Cells, Pool, completed, job_count, local_pool
from confined_column.sweeping.program import program_fingerprint
from confined_column.sweeping.progress import sweep_progress
from confined_column.sweeping.task import task_key
from postprocess.sweep.cautions import sweep_cautions
from postprocess.sweep.columns import column_names
from postprocess.sweep.files import write_sweep, write_unfinished
from postprocess.sweep.fit import spring_fits
from postprocess.sweep.result import SweepResult


def _rows(plan: Plan, program: str, known: Mapping[str, Cells]) -> Iterator[dict[str, Any]]:
    """The rows that are known, in the plan's order."""
    columns = column_names(plan.analysis, plan.keys)
    for task in plan.tasks(program):
        if found := known.get(task_key(task)):
            asked = {"case": task["changes"]["name"], "warnings": [], **task["changes"], **task["varied"]}
            cells = asked | found
            yield {column: cells.get(column) for column in columns}


def _compute(
    plan: Plan,
    program: str,
    known: dict[str, Cells],
    workers: AbstractContextManager[Pool],
    journal: Path | None,
    progress: bool,
) -> None:
    """Add every missing run to `known`, and to the journal as soon as it ends."""
    missing = (task for task in plan.tasks(program) if task_key(task) not in known)
    with sweep_progress(len(known), len(plan), progress) as advance:
        if len(known) == len(plan):
            return
        with workers as pool:
            for task, cells in completed(pool, missing):
                # A refusal or a crash may have been for want of memory, so it is tried again the next time.
                if journal and cells["status"] not in ("invalid", "failed"):
                    append_to_journal(journal, task_key(task), cells)
                known[task_key(task)] = cells
                advance()


def _result(plan: Plan, program: str, known: Mapping[str, Cells], reused: int) -> SweepResult:
    rows = tuple(_rows(plan, program, known))
    if all(row["status"] == "invalid" for row in rows):
        raise InputError("No combination can be run. The first: " * (len(rows) > 1) + rows[0]["reason"])
    return SweepResult(
        analysis=plan.analysis,
        varied=plan.varied,
        rows=rows,
        fits=tuple(spring_fits(rows, plan.varied) if plan.analysis == "run" else ()),
        warnings=(*plan.warnings, *sweep_cautions(rows)),
        inputs={"options": plan.options, "cases": [each._asdict() for each in plan.specimens]},
        version=str(confined_column.__version__),
        reused=reused,
    )


def _given(**values: Any) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not None}


def sweep(
    cases: CaseSource | Iterable[CaseSource] = (),
    *,
    vary: Mapping[str, Any] | None = None,
    table: str | os.PathLike[str] | None = None,
    out: str | os.PathLike[str] | None = None,
    overrides: Overrides = None,
    analysis: str = "run",
    axial: float | None = None,
    samples: int | None = None,
    seed: int | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    report: bool = True,
    progress: bool = False,
) -> SweepResult:
    """Analyse every combination of the cases, the rows of `table` and the values in `vary`.

    `vary` maps dotted keys, or "axial", to a sequence or to text such as "0:150:10". `analysis` is "run",
    "section", "overstrength" or "models"; `axial`, `samples` and `seed` are those functions' arguments.
    With `out`, each run is kept as it ends, and the same call goes on where it stopped; `report` adds the
    plots and report.html. A bad combination is a row with its reason. InputError is raised if the sweep
    itself is wrong, or all its combinations are.
    """
    if scheduler is not None and jobs is not None:
        raise InputError("Give jobs or a scheduler, not both: a cluster has its own workers.")
    workers = local_pool(job_count(jobs)) if scheduler is None else cluster_pool(scheduler)
    plan = make_plan(
        cases,
        vary or {},
        None if table is None else Path(table).expanduser(),
        {**(overrides or {}), **_given(**{AXIAL: axial})},
        fold(analysis),
        _given(samples=samples, seed=seed),
    )
    program, folder = program_fingerprint(), None if out is None else Path(out).expanduser()
    with claimed_folder(folder) if folder else nullcontext() as journal:
        known = dict(read_journal(journal, set(map(task_key, plan.tasks(program))))) if journal else {}
        reused = len(known)
        try:
            _compute(plan, program, known, workers, journal, progress)
        except (KeyboardInterrupt, ConnectionError, ChildProcessError):
            if folder and known:
                write_unfinished(list(_rows(plan, program, known)), folder)
                notify(f"{len(known)} of {len(plan)} runs are kept in {folder}. Repeat the command to go on.")
            raise
        result = _result(plan, program, known, reused)
        return write_sweep(result, folder, report) if folder else result
