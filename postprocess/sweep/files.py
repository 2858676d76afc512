"""Writing a sweep's files, so that those in the folder are whole and all from one sweep."""

import json
import os
import shutil
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from postprocess.sweep.result import RECORD, Row, SweepResult, load_sweep, record_of
from postprocess.sweep.spreadsheets import write_csv, write_xlsx

_UNFINISHED = "unfinished.csv"
_STAGE = ".sweep-being-written"
_FIXED_NAMES = ("sweep.csv", "sweep.xlsx", "fits.csv", "report.html", _UNFINISHED)


def write_unfinished(rows: Sequence[Row], folder: Path) -> None:
    """The rows so far, under a name that cannot be taken for the result."""
    write_csv(rows, folder / _UNFINISHED)


def _write_pictures(result: SweepResult, stage: Path) -> SweepResult:
    from postprocess.sweep.plots import sweep_plots
    from postprocess.sweep.report import Picture, render_report

    pictures = []
    try:
        for plot in sweep_plots(result):
            plot.figure.savefig(stage / plot.name)
            pictures.append(Picture(stage / plot.name, plot.title, plot.caption))
        (stage / "report.html").write_text(render_report(result, pictures), encoding="utf-8", errors="replace")
    except OSError:
        raise
    except Exception as error:  # a failed picture costs a warning, never a result
        warning = f"The plots and the report could not all be made: {type(error).__name__}: {error}"
        result = replace(result, warnings=(*result.warnings, warning))
    return replace(result, plots=tuple(sorted(path.name for path in stage.glob("*.png"))))


def _publish(stage: Path, folder: Path) -> None:
    """The earlier sweep's files go, its record is replaced in one step, and only then the new files come."""
    for path in stage.iterdir():
        with path.open("rb+") as file:
            os.fsync(file.fileno())
    earlier_plots = load_sweep(folder).plots if (folder / RECORD).exists() else ()
    for path in list(folder.iterdir()):
        if path.name in _FIXED_NAMES or path.name in earlier_plots:
            path.unlink()
    for path in sorted(stage.iterdir(), key=lambda path: path.name != RECORD):
        path.replace(folder / path.name)


def write_sweep(result: SweepResult, folder: Path, report: bool) -> SweepResult:
    """The caller holds the folder's lock. Files of other names are left alone."""
    stage = folder / _STAGE
    shutil.rmtree(stage, ignore_errors=True)
    stage.mkdir()
    try:
        write_csv(result.rows, stage / "sweep.csv")
        write_xlsx(result.rows, stage / "sweep.xlsx")
        if result.fits:
            write_csv(result.fits, stage / "fits.csv")
        if report:
            result = _write_pictures(result, stage)
        with (stage / RECORD).open("w", encoding="utf-8") as file:
            json.dump(record_of(result), file, indent=1, allow_nan=False)
        _publish(stage, folder)
    finally:
        shutil.rmtree(stage, ignore_errors=True)
    return replace(result, folder=folder)
