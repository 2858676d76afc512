"""One combination of a sweep, as the JSON that is sent to a worker and names its result."""

import hashlib
import json
from typing import Any, TypedDict


class Task(TypedDict):
    """The case is `tables`, with `changes` and then `varied`. The `shown` keys get a cell each."""

    program: str
    analysis: str
    options: dict[str, Any]
    tables: dict[str, Any]
    changes: dict[str, Any]
    varied: dict[str, Any]
    shown: list[str]


def task_key(task: Task) -> str:
    """Equal only for tasks that must give the same result."""
    return hashlib.sha256(json.dumps(task, sort_keys=True).encode()).hexdigest()[:32]
