"""Sweeps: every combination of cases and values, on worker processes or a cluster."""

from confined_column.sweeping.study import sweep
from postprocess.sweep.result import SweepResult, load_sweep

__all__ = ["SweepResult", "load_sweep", "sweep"]
