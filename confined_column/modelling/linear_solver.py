"""The factorisation that suits a model's size."""

from collections.abc import Callable
from functools import partial

from fem.arrays import Sparse
from fem.banded import BandedCholesky
from fem.newton import Factor
from fem.structure import Structure


def factorisation(method: str, structure: Structure) -> Callable[[Sparse], Factor]:
    """`method` is "banded" or "multigrid"."""
    if method == "banded":
        return BandedCholesky
    from fem.multigrid import Multigrid, rigid_motions

    return partial(Multigrid, motions=structure.supports.free.T @ rigid_motions(structure.points))
