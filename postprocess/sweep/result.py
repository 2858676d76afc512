"""What a sweep gives, and reading it back from its folder."""

import json
import os
from copy import deepcopy
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cases.errors import InputError
from cases.text import decode

FORMAT = 1
RECORD = "sweep.json"

Row = dict[str, Any]


@dataclass(frozen=True)
class SweepResult:
    """`rows` and `fits` are the lines of sweep.csv and fits.csv, with None for an empty cell.

    `reused` counts the runs that the folder held already. `plots` are names of files in `folder`.
    """

    analysis: str
    varied: dict[str, list[Any]]
    rows: tuple[Row, ...] = field(repr=False)
    fits: tuple[Row, ...] = field(repr=False)
    warnings: tuple[str, ...]
    inputs: dict[str, Any] = field(repr=False)
    version: str
    reused: int
    plots: tuple[str, ...] = ()
    folder: Path | None = None

    def to_dict(self) -> dict[str, Any]:
        """What `confine sweep --json` prints, and sweep.json holds."""
        return deepcopy(record_of(self))


def record_of(result: SweepResult) -> dict[str, Any]:
    fields = {name: value for name, value in vars(result).items() if name != "folder"}
    listed = {name: list(value) if isinstance(value, tuple) else value for name, value in fields.items()}
    return {"format": FORMAT} | listed


def _read(folder: Path) -> SweepResult:
    record = json.loads(decode((folder / RECORD).read_bytes(), RECORD))
    if record["format"] != FORMAT:
        raise InputError(f"it has format {record['format']}, and this version reads {FORMAT}: upgrade confined-column")
    return SweepResult(
        **{name: record[name] for name in ("analysis", "varied", "inputs", "version", "reused")},
        rows=tuple(map(dict, record["rows"])),
        fits=tuple(map(dict, record["fits"])),
        warnings=tuple(record["warnings"]),
        plots=tuple(record["plots"]),
        folder=folder,
    )


def load_sweep(folder: str | os.PathLike[str]) -> SweepResult:
    """Open the folder that a sweep wrote. Raises InputError if it is not one, is unfinished or is damaged."""
    folder = Path(folder).expanduser()
    if not (folder / RECORD).is_file():
        raise InputError(
            f"{folder} is not the folder of a finished sweep: it has no {RECORD}. "
            "If a sweep was stopped there, the same command finishes it."
        )
    try:
        return _read(folder)
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(f"{folder} cannot be opened as the folder of a sweep: {error}.") from error
