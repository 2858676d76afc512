"""Looking at a run in three dimensions."""

import os

from postprocess.result import Result
from postprocess.result_folder import load_result


def view(
    result: Result | str | os.PathLike[str],
    *,
    field: str = "damage",
    step: int | str = "peak",
    scale: float | None = None,
    screenshot: str | os.PathLike[str] | None = None,
    animate: str | os.PathLike[str] | None = None,
) -> None:
    """`Result.plot` for a result or the folder of a run."""
    opened = result if isinstance(result, Result) else load_result(result)
    opened.plot(field, step=step, scale=scale, screenshot=screenshot, animate=animate)
