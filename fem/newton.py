"""Equilibrium at one strain, by accelerated Newton–Raphson iteration on a secant matrix."""

import math
from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np

from fem.anderson import Anderson
from fem.arrays import Floats, Sparse
from fem.structure import Balance, Structure

# Norm of the unbalanced forces over that of the reactions.
TOLERANCE = 5e-4
DEPTH = 10
STALE_AFTER = 12


class Factor(Protocol):
    def solve(self, forces: Floats) -> Floats: ...


class Equilibrium(NamedTuple):
    unknowns: Floats
    balance: Balance
    imbalance: float  # see TOLERANCE


class NoEquilibrium(Exception):
    """The iteration failed; the message says how."""


class Newton:
    """`factorise` prepares a matrix for solving. `checkpoint` is called at each iteration, and may raise."""

    def __init__(
        self, structure: Structure, factorise: Callable[[Sparse], Factor], checkpoint: Callable[[], None]
    ) -> None:
        self._structure, self._factorise, self._checkpoint = structure, factorise, checkpoint
        self._anderson = Anderson(structure.unknown_count, DEPTH)
        self.iterations = 0
        matrix, driven = structure.stiffness()
        self._factor: Factor | None = factorise(matrix)
        self.elastic_rate = -self._factor.solve(driven)  # of the unknowns, per unit strain

    def _solve(self, forces: Floats) -> Floats:
        if self._factor is None:
            self._factor = self._factorise(self._structure.stiffness()[0])
            self._anderson.new_matrix(self._factor.solve)
        return self._factor.solve(forces)

    def find(self, guess: Floats, strain: float, strain_step: float, max_iterations: int) -> Equilibrium:
        """Leaves the structure's trial state at the equilibrium found. Raises NoEquilibrium."""
        self._anderson.new_step()
        unknowns, least = guess, math.inf
        for iteration in range(1, max_iterations + 1):
            self._checkpoint()
            self.iterations += 1
            balance = self._structure.balance(unknowns, strain, strain_step)
            imbalance = float(np.linalg.norm(balance.residual) / np.linalg.norm(balance.forces))
            if math.isnan(imbalance):
                self._anderson.forget()
                raise NoEquilibrium("the concrete law found no stress at a Gauss point")
            if imbalance < TOLERANCE:
                return Equilibrium(unknowns, balance, imbalance)
            least = min(least, imbalance)
            if iteration % STALE_AFTER == 0:
                self._factor = None
            unknowns = self._anderson.next_iterate(unknowns, balance.residual, self._solve(balance.residual))
        self._anderson.forget()
        raise NoEquilibrium(
            f"{max_iterations} iterations left {least:.2%} of the reactions unbalanced, where {TOLERANCE:.2%} is allowed"
        )
