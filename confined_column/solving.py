"""Case → mesh → structure → curve → Result, all in memory."""

import time
from collections.abc import Iterator
from functools import cache

from threadpoolctl import ThreadpoolController

import confined_column
from cases.case import Case
from confined_column.interrupts import deferred_interrupt
from confined_column.modelling.linear_solver import factorisation
from confined_column.modelling.size import check_size, choose_method
from confined_column.modelling.structure import build_structure
from confined_column.progress import StepListener, notify
from fem.jit import announcing_compilation
from fem.newton import Newton
from fem.stepping import Control, GaveUp, Step, follow_curve
from meshes.column_mesh import ColumnMesh, mesh_column
from postprocess.recording import Recorder
from postprocess.result import Result
from postprocess.summary import Ending, summarise


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()


@cache
def _version() -> str:
    return str(confined_column.__version__)


def _control(case: Case, mesh: ColumnMesh) -> Control:
    concrete, cage = case.concrete, case.cage
    squash_load = concrete.strength * cage.gross_area + case.bars.yield_strength * cage.bar_area
    bending = 1 + 3 * abs(case.loading.eccentricity) / cage.width
    reference_load = squash_load / (mesh.copies * bending)
    return Control(
        case.loading.max_strain, case.loading.steps, reference_load, 2 * concrete.strength / concrete.modulus
    )


def _record_until_spent(case: Case, steps: Iterator[Step], recorder: Recorder, listener: StepListener | None) -> None:
    """Stop once both the load and the core's stress have fallen to `stop_fraction` of their largest."""
    core_strength, fraction = 0.0, case.loading.stop_fraction
    for step in steps:
        recorder.record(step.strain, step.balance.load, step.balance.displacement, step.imbalance)
        row, peak = recorder.rows[-1], recorder.rows[recorder.peak_step]
        if listener:
            listener(step.strain, row["load_kN"])
        core_strength = max(core_strength, row["core_stress_MPa"])
        spent = row["load_kN"] < fraction * peak["load_kN"] and row["core_stress_MPa"] < fraction * core_strength
        if fraction and spent and step.strain > case.seating_strain:
            return


def solve_case(case: Case, *, keep_fields: bool = True, listener: StepListener | None = None) -> Result:
    """Ctrl-C during the steps gives a result with status "interrupted". Raises InputError for too large a model."""
    check_size(case)
    method = choose_method(case)
    mesh = mesh_column(case)
    # BLAS threads would fight Numba's for the cores, and make the last digits depend on their number.
    with (
        _thread_pools().limit(limits=1, user_api="blas"),
        announcing_compilation(notify),
        deferred_interrupt() as checkpoint,
    ):
        structure = build_structure(case, mesh)
        recorder = Recorder(case, mesh, structure, keep_fields)
        structure.load_kernels()
        started, ending = time.perf_counter(), Ending("finished")
        newton = Newton(structure, factorisation(method, structure), checkpoint)
        try:
            _record_until_spent(case, follow_curve(structure, newton, _control(case, mesh)), recorder, listener)
        except GaveUp as error:
            ending = Ending("gave_up", str(error))
        except KeyboardInterrupt:
            ending = Ending("interrupted")
    solver = {
        "dofs": structure.unknown_count,
        "elements": len(mesh.concrete.hexahedra),
        "method": method,
        "steps": len(recorder.rows) - 1,
        "iterations": newton.iterations,
        "seconds": time.perf_counter() - started,
    }
    curve = recorder.curve()
    return Result(case, summarise(case, curve, ending, solver, _version()), curve, recorder.fields())
