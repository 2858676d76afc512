"""Sorting a sweep's rows into those that differ in one key only."""

import json
from collections.abc import Iterable, Sequence
from typing import Any

from postprocess.sweep.result import Row


def shown(value: Any) -> str:
    """An input's value as it would be typed."""
    if isinstance(value, float):
        return f"{value:.10g}"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def group_rows(rows: Iterable[Row], keys: Sequence[str]) -> dict[str, list[Row]]:
    """The rows that agree in all of `keys`, in order, under a label such as "A33, ties.spacing = 50"."""
    groups: dict[str, list[Row]] = {}
    for row in rows:
        label = ", ".join(row[key] if key == "case" else f"{key} = {shown(row[key])}" for key in keys)
        groups.setdefault(label, []).append(row)
    return groups
