"""Writing a run's folder."""

from pathlib import Path

from postprocess.output_folder import replacing_folder
from postprocess.result import Result
from postprocess.result_folder import write_result


def save_run(result: Result, folder: Path, report: bool) -> Result:
    with replacing_folder(folder, "run") as fresh:
        write_result(result, fresh)
    return result
