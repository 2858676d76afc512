"""A run's folder: writing it and reading it back."""

import csv
import json
import os
import tomllib
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from cases.errors import InputError
from cases.reading import load_case
from cases.saved_defaults import resolved_text
from cases.text import decode
from postprocess.data_files import write_columns, write_json
from postprocess.fields import Fields
from postprocess.result import Result
from postprocess.summary import FORMAT


def write_result(result: Result, folder: Path) -> None:
    """Write the numbers into an empty folder. The summary comes last, so that it stands for all of them."""
    (folder / "case.toml").write_text(resolved_text(result.case), encoding="utf-8")
    write_columns(folder / "curve.csv", result.curve)
    if result._fields:
        result._fields.save(folder / "fields.npz")
    write_json(folder / "summary.json", result.summary)


def _text(path: Path) -> str:
    return decode(path.read_bytes(), str(path))


def _read(folder: Path) -> Result:
    summary = json.loads(_text(folder / "summary.json"))
    if summary["format"] != FORMAT:
        raise InputError(f"it has format {summary['format']}, and this version reads {FORMAT}: upgrade confined-column")
    header, *rows = filter(None, csv.reader(_text(folder / "curve.csv").splitlines()))
    if len(rows) != summary["solver"]["steps"] + 1:
        raise InputError(f"curve.csv has {len(rows)} rows, but the run wrote {summary['solver']['steps'] + 1}")
    curve = dict(zip(header, np.array(rows, dtype=float).T, strict=True))
    fields = Fields.load(folder / "fields.npz") if (folder / "fields.npz").exists() else None
    return Result(load_case(tomllib.loads(_text(folder / "case.toml"))), summary, curve, fields, folder)


def load_result(folder: str | os.PathLike[str]) -> Result:
    """Open the folder that a run wrote. Raises InputError if it is not one, or is damaged."""
    folder = Path(folder).expanduser()
    if not (folder / "summary.json").is_file():
        raise InputError(f"{folder} is not the folder of a run: it has no summary.json. Make one with `confine run`.")
    try:
        return _read(folder)
    except (OSError, ValueError, KeyError, TypeError, EOFError, BadZipFile) as error:
        raise InputError(f"{folder} cannot be opened as the folder of a run: {error}.") from error
