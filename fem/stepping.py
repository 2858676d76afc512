"""Following the load–shortening curve step by step, through the peak and down the falling branch."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fem.newton import Equilibrium, Newton, NoEquilibrium
from fem.structure import Balance, Structure

ITERATIONS = 60
LAST_ITERATIONS = 1000
MAX_ATTEMPTS = 40_000
# How far the load may leave the line through the last two points, over the reference load.
BEND = 0.006
# The step over the peak is at most this share of the strain there.
PEAK_RESOLUTION = 0.03


class Control(NamedTuple):
    """`steps` equal steps, or None to choose them. The references are rough: the load (N) and strain at the peak."""

    max_strain: float
    steps: int | None
    reference_load: float
    reference_strain: float


class Step(NamedTuple):
    """A committed state in equilibrium."""

    strain: float
    balance: Balance
    imbalance: float


class GaveUp(Exception):
    """No step beyond the last one converges; the message says why."""


class _Path:
    """The last committed point of the curve, and the direction in which it was reached."""

    def __init__(self, newton: Newton) -> None:
        self.strain = self.load = self.largest_load = 0.0
        self.slope: float | None = None
        self.unknowns, self.rate = np.zeros_like(newton.elastic_rate), newton.elastic_rate

    def bend(self, size: float, load: float) -> float:
        return 0.0 if self.slope is None else abs(load - self.load - self.slope * size)

    def advance(self, strain: float, found: Equilibrium, jumped: bool) -> None:
        size, load = strain - self.strain, found.balance.load
        # A sudden drop says nothing of the way on from there.
        self.rate = (
            0 * self.rate
            if jumped and self.slope is None
            else self.rate
            if jumped
            else (found.unknowns - self.unknowns) / size
        )
        self.slope = None if jumped else (load - self.load) / size
        self.strain, self.load, self.unknowns = strain, load, found.unknowns
        self.largest_load = max(self.largest_load, load)


def _next_strain(control: Control, strain: float, size: float) -> float:
    """Never past the next of the equal steps, and never leaving a sliver before it."""
    interval = control.max_strain / (control.steps or 1)
    mark = min(interval * (int(strain / interval + 1e-9) + 1), control.max_strain)
    return mark if strain + 1.2 * size >= mark else strain + size


def follow_curve(structure: Structure, newton: Newton, control: Control) -> Iterator[Step]:
    """Yield each step up to `max_strain`, with the structure committed to it. Raises GaveUp."""
    path, adaptive = _Path(newton), control.steps is None
    longest = control.max_strain / (control.steps or 20)
    size = min(longest, control.reference_strain / 10) if adaptive else longest
    for _ in range(MAX_ATTEMPTS):
        strain = _next_strain(control, path.strain, size)
        size = strain - path.strain
        shortest = 0.004 * max(path.strain, min(control.reference_strain, longest))
        can_cut = size > 1.25 * shortest
        try:
            found = newton.find(
                path.unknowns + size * path.rate, strain, size, ITERATIONS if can_cut else LAST_ITERATIONS
            )
        except NoEquilibrium as failure:
            if not can_cut:
                raise GaveUp(f"even in a step of {size:.1e}, {failure}") from failure
            size = max(size / 4, shortest)
            continue
        load = found.balance.load
        bend = path.bend(size, load) / (BEND * control.reference_load)
        over_peak = load < path.load == path.largest_load and size > PEAK_RESOLUTION * strain
        if adaptive and can_cut and (over_peak or bend > (3 if path.load > 0.95 * path.largest_load else 8)):
            size = max(size / 3, shortest)
            continue
        structure.commit()
        path.advance(strain, found, jumped=bend > 3 and not can_cut)
        yield Step(strain, found.balance, found.imbalance)
        if strain >= control.max_strain * (1 - 1e-9):
            return
        growth = min(2.0, max(0.6, (bend + 1e-9) ** -0.5)) if adaptive else 2.0
        size = min(
            max(size * growth, shortest),
            longest,
            max(0.1 * strain, control.reference_strain / 10) if adaptive else longest,
        )
    raise GaveUp(f"it reached the limit of {MAX_ATTEMPTS} attempted steps")
