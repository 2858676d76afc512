"""What the subcommands share: options, exit statuses and printing."""

import json
import sys
from collections.abc import Collection, Iterable, Sequence
from typing import Annotated, Any

from cyclopts import Parameter

SYSTEM_FAULT = 1
BAD_INPUT = 2
GAVE_UP = 3
INTERRUPTED = 130

CaseArgument = Annotated[str, Parameter(help="A case file, or the name of a bundled case.")]
SetOption = Annotated[
    list[str] | None,
    Parameter(name="--set", help="Change a key: table.key=value. May be repeated.", negative=(), json_list=False),
]
JsonOption = Annotated[bool, Parameter(name="--json", help="Print the result alone, as JSON.", negative=())]


def overrides_from(settings: list[str] | None) -> dict[str, Any]:
    from cases.reading import parse_settings

    return parse_settings(settings or ())


def measurement_warnings(measured: float | None, overrides: Collection[str]) -> list[str]:
    """A measured load belongs to the column that was tested, and not to one changed by --set."""
    physical = ("column.", "bars.", "ties.", "concrete.strength", "loading.eccentricity")
    changed = [key for key in overrides if key.startswith(physical)]
    if not (measured and changed) or "test.failure_load" in overrides:
        return []
    return [f"The measured {measured:g} kN is that of the column before --set changed {', '.join(changed)}."]


def print_json(result: object) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))


def print_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """A table with the first column to the left and the rest to the right. Cells are never read as markup."""
    from rich import box
    from rich.console import Console
    from rich.table import Table

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for index, title in enumerate(header):
        table.add_column(title, justify="right" if index else "left", overflow="fold")
    for row in rows:
        table.add_row(*row)
    Console(markup=False, emoji=False, highlight=False, width=None if sys.stdout.isatty() else 160).print(table)
