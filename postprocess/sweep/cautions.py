"""What a reader of the whole sweep must know, gathered from its rows."""

import re
from collections.abc import Iterator, Sequence

from postprocess.sweep.result import Row

_KINDS_SHOWN = 8
_WITHOUT_ANSWER = {
    "invalid": "could not be run",
    "failed": "failed in the program, and will be tried again if the command is repeated",
    "not_converged": "did not converge, which is not failure of the column",
    "strain_limit": "had no peak, and so no failure load",
}


def sweep_cautions(rows: Sequence[Row]) -> Iterator[str]:
    for status, meaning in _WITHOUT_ANSWER.items():
        if these := [row for row in rows if row["status"] == status]:
            name, reason = these[0]["case"], these[0]["reason"]
            example = reason if reason.startswith(name) else f"{name}: {reason}"
            yield f"{len(these)} of {len(rows)} runs {meaning}. The first is {example}"
    # Warnings that differ only in their numbers are one kind.
    kinds: dict[str, list[tuple[str, str]]] = {}
    for row in rows:
        for warning in row["warnings"]:
            kinds.setdefault(re.sub(r"-?\d[\d.e+-]*", "", warning), []).append((row["case"], warning))
    for kind in sorted(kinds.values(), key=len, reverse=True)[:_KINDS_SHOWN]:
        yield f"In {len(kind)} of {len(rows)} runs, such as one of {kind[0][0]}: {kind[0][1]}"
    if len(kinds) > _KINDS_SHOWN:
        yield f"{len(kinds) - _KINDS_SHOWN} more kinds of warning are in the table's warnings column."
