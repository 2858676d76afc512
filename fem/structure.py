"""Concrete, bars, springs and supports as one system of equations."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fem.arrays import Floats, Sparse
from fem.assembly import Assembler
from fem.bars import Bars
from fem.solid import Solid
from fem.springs import Contacts, LinearSprings


class Supports(NamedTuple):
    """displacement = free @ unknowns + driven × strain, with x, y and z of each node in turn, in mm."""

    free: Sparse  # (dofs, unknowns)
    driven: Floats  # (dofs,)


class Balance(NamedTuple):
    """The forces at one displacement."""

    displacement: Floats  # (dofs,) mm
    forces: Floats  # (dofs,) N: the reactions at supports, and zero elsewhere once in equilibrium
    residual: Floats  # (unknowns,) N
    load: float  # N: the force that does work on the driven motion


class Structure:
    """`length` (mm) is the driven motion at unit strain; `points` (nodes, 3) are where the dofs are."""

    def __init__(
        self,
        points: Floats,
        solid: Solid,
        bars: Bars,
        springs: Sequence[LinearSprings | Contacts],
        supports: Supports,
        length: float,
    ) -> None:
        self.points, self.solid, self.bars, self.supports = points, solid, bars, supports
        self._springs, self._gather = springs, supports.free.T.tocsr()
        self._loaded = supports.driven / length
        self._assembler = Assembler(solid.mesh, len(points))

    @property
    def unknown_count(self) -> int:
        return int(self.supports.free.shape[1])

    def load_kernels(self) -> None:
        """Compile the kernels or read them from the cache, so that this does not count as solving."""
        self.balance(np.zeros(self.unknown_count), 0.0, 1.0)
        self._assembler.load_kernel()

    def balance(self, unknowns: Floats, strain: float, strain_step: float) -> Balance:
        """Set the trial state. Nothing is committed."""
        displacement = self.supports.free @ unknowns + strain * self.supports.driven
        forces = np.zeros(len(displacement))
        self.solid.add_forces(displacement, strain_step, forces)
        for part in (self.bars, *self._springs):
            part.add_forces(displacement, forces)
        return Balance(displacement, forces, self._gather @ forces, float(self._loaded @ forces))

    def stiffness(self) -> tuple[Sparse, Floats]:
        """The iteration matrix of the trial state, and the residual that a unit of strain would cause with it."""
        law = self.solid.law
        matrix = self._assembler.stiffness(law.modulus, law.poisson, law.stiffness_share(self.solid.trial))
        for part in (self.bars, *self._springs):
            matrix = matrix + part.stiffness()
        rows = self._gather @ matrix
        return rows @ self.supports.free, rows @ self.supports.driven

    def commit(self) -> None:
        self.solid.commit()
        self.bars.commit()
