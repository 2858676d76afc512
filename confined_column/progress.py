"""Telling the user how a solve is going, on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

StepListener = Callable[[float, float], None]


def notify(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


@contextmanager
def solve_progress(name: str, max_strain: float, shown: bool) -> Iterator[StepListener]:
    """Yield a function to call with the strain and load (kN) of each step."""
    console = Console(stderr=True)
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TextColumn("strain {task.completed:.4f}  load {task.fields[load]:.0f} kN"),
        TimeElapsedColumn(),
    )
    hidden = not (shown and console.is_terminal)
    if hidden:
        yield lambda strain, load: None
        return
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(name, total=max_strain, load=0.0)
        yield lambda strain, load: bar.update(task, completed=strain, load=load)
