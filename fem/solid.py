"""Stresses and nodal forces of the concrete's hexahedra, on all cores."""

import threading

import numba
import numpy as np

from fem.arrays import Floats, History, Integers
from fem.hexahedra import Hexahedra
from fem.jit import kernel, parallel_kernel
from fem.materials.contract import Law, update_point
from fem.materials.tensors import Tensor, combine, store

# Threads take turns by runs of this many elements, since the costly ones lie together.
_RUN = 8
# Numba's fallback thread pool aborts the process if two Python threads enter it at once.
_POOL = threading.Lock()


@kernel
def _strain(gradients: Floats, form: int, point: int, moved: Floats) -> Tensor:
    """`moved` (3, 8) holds the element's nodal displacements."""
    xx = yy = zz = xy = yz = xz = 0.0
    for node in range(8):
        dx, dy, dz = (
            gradients[form, point, 0, node],
            gradients[form, point, 1, node],
            gradients[form, point, 2, node],
        )
        u, v, w = moved[0, node], moved[1, node], moved[2, node]
        xx, yy, zz = xx + dx * u, yy + dy * v, zz + dz * w
        xy, yz, xz = xy + dy * u + dx * v, yz + dz * v + dy * w, xz + dz * u + dx * w
    return xx, yy, zz, xy, yz, xz


@kernel
def _add_forces(gradients: Floats, form: int, point: int, stress: Tensor, volume: float, forces: Floats) -> None:
    xx, yy, zz, xy, yz, xz = stress
    for node in range(8):
        dx, dy, dz = (
            gradients[form, point, 0, node],
            gradients[form, point, 1, node],
            gradients[form, point, 2, node],
        )
        forces[0, node] += volume * (dx * xx + dy * xy + dz * xz)
        forces[1, node] += volume * (dx * xy + dy * yy + dz * yz)
        forces[2, node] += volume * (dx * xz + dy * yz + dz * zz)


@kernel
def _update_share(
    law: Law,
    mesh: Hexahedra,
    displacement: Floats,
    committed: History,
    trial: History,
    strain_step: float,
    forces: Floats,
    stresses: Floats,
    thread: int,
    threads: int,
) -> None:
    """One thread's elements: their `forces` (elements, 3, 8) and mean `stresses` (elements, 6)."""
    moved, gradients, count = np.empty((3, 8)), mesh.gradients, len(mesh.nodes)
    for first in range(thread * _RUN, count, threads * _RUN):
        for element in range(first, min(first + _RUN, count)):
            form, own = mesh.form[element], forces[element]
            for axis in range(3):
                for node in range(8):
                    moved[axis, node] = displacement[3 * mesh.nodes[element, node] + axis]
                    own[axis, node] = 0.0
            length, mean = mesh.lengths[form], (0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
            for point in range(8):
                strain, volume = _strain(gradients, form, point, moved), mesh.volumes[form, point]
                old, new = committed[element, point], trial[element, point]
                stress = update_point(law, strain, old, new, length, strain_step)
                _add_forces(gradients, form, point, stress, volume, own)
                mean = combine(1.0, mean, volume / length**3, stress)
            store(stresses[element], mean)


@kernel
def _sum_at_nodes(nodes: Integers, forces: Floats, total: Floats) -> None:
    """In element order on one thread, so that the sum is the same at any number of threads."""
    for element in range(len(nodes)):
        for node in range(8):
            for axis in range(3):
                total[3 * nodes[element, node] + axis] += forces[element, axis, node]


@parallel_kernel
def _update_all(
    law: Law,
    mesh: Hexahedra,
    displacement: Floats,
    committed: History,
    trial: History,
    strain_step: float,
    forces: Floats,
    stresses: Floats,
    total: Floats,
    threads: int,
) -> None:
    for thread in numba.prange(threads):
        _update_share(law, mesh, displacement, committed, trial, strain_step, forces, stresses, thread, threads)
    _sum_at_nodes(mesh.nodes, forces, total)


class Solid:
    """Hexahedra of one law, with committed and trial history at each Gauss point."""

    def __init__(self, mesh: Hexahedra, law: Law) -> None:
        count = len(mesh.nodes)
        self.mesh, self.law = mesh, law
        self.committed: History = np.zeros((count, 8), law.history_type())
        self.trial = self.committed.copy()
        self.stress = np.zeros((count, 6))  # each element's mean at the last update; MPa, tension positive
        self._forces = np.zeros((count, 3, 8))

    def add_forces(self, displacement: Floats, strain_step: float, total: Floats) -> None:
        """Update the trial state and add the internal forces (N) to `total`; NaN where a point failed."""
        state = (self.committed, self.trial, strain_step, self._forces, self.stress)
        with _POOL:
            _update_all(self.law, self.mesh, displacement, *state, total, numba.get_num_threads())

    def commit(self) -> None:
        self.committed.view(float)[:] = self.trial.view(float)

    def discard_trial(self) -> None:
        """After a failed step, whose trial state would be a poor first guess."""
        self.trial.view(float)[:] = self.committed.view(float)
