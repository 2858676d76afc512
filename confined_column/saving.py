"""Writing a run's folder. The numbers are in place before the rest is begun, so nothing can lose them."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from uuid import uuid4

from confined_column.modelling.laws import concrete_law
from confined_column.progress import notify
from postprocess.data_files import write_json
from postprocess.frames import Frames
from postprocess.output_folder import adding_to_folder, replacing_folder
from postprocess.result import Result
from postprocess.result_folder import write_result

# Writes into an empty folder, and returns warnings.
Addition = Callable[[Result, Path], list[str]]


def _series(result: Result, fresh: Path) -> list[str]:
    from postprocess.paraview import write_series

    write_series(Frames(result), fresh / "paraview")
    return []


def _report(result: Result, fresh: Path) -> list[str]:
    from postprocess.report.run_report import run_report

    report = run_report(result, concrete_law(result.case.concrete))
    (fresh / "report.html").write_text(report.html, encoding="utf-8")
    return report.warnings


def _summary(result: Result, fresh: Path) -> list[str]:
    write_json(fresh / "summary.json", result.summary)
    return []


def _added(result: Result, folder: Path, stamp: str, title: str, write: Addition) -> Result:
    try:
        with adding_to_folder(folder, "run", stamp) as fresh:
            warnings = write(result, fresh)
    except Exception as error:
        warnings = [f"{title} could not be written: {str(error) or type(error).__name__}"]
    except KeyboardInterrupt:
        notify(f"{title} was not written. The numbers are in {folder}")
        raise
    return replace(result, summary=result.summary | {"warnings": result.warnings + warnings})


def save_run(result: Result, folder: Path, report: bool) -> Result:
    """Return the result with a warning for whatever failed after its numbers were written."""
    stamp = uuid4().hex
    with replacing_folder(folder, "run", stamp) as fresh:
        write_result(result, fresh)
    saved = _added(result, folder, stamp, "The ParaView series", _series)
    if report:
        saved = _added(saved, folder, stamp, "The report", _report)
    if saved.warnings != result.warnings:
        saved = _added(saved, folder, stamp, "The warnings in summary.json", _summary)
    return saved
