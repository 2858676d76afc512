"""The one error that means "the input is wrong"."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(ValueError):
    """Input that cannot be used. The message names every fault found and what is allowed."""


def refuse(faults: list[str], source: str) -> InputError:
    """One error that lists all the faults of a file or table."""
    if len(faults) == 1:
        return InputError(f"{source}: {faults[0]}")
    return InputError("\n  - ".join([f"{source} has {len(faults)} faults:", *faults]))


def suggest(word: str, allowed: Iterable[str]) -> str:
    """' Did you mean …?' for the nearest allowed word, or nothing if none is near."""
    by_folded = {name.casefold(): name for name in allowed}
    nearest = get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.65)
    return f" Did you mean {by_folded[nearest[0]]}?" if nearest else ""
