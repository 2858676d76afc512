"""Timing a piece of work in a process of its own."""

import json
import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

ONE_CORE = {"NUMBA_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    name = model[1] if model else platform.processor()
    return f"{os.cpu_count()} cores of an {name}, Python {platform.python_version()}"


def process(words: list[str], **environment: str) -> tuple[float, float, str]:
    """Seconds, peak megabytes and everything printed. A failure raises CalledProcessError."""
    with tempfile.TemporaryFile("w+") as output:
        started = time.perf_counter()
        child = subprocess.Popen(words, stdout=output, stderr=output, env=os.environ | environment)
        _, status, usage = os.wait4(child.pid, 0)
        seconds, child.returncode = time.perf_counter() - started, os.waitstatus_to_exitcode(status)
        output.seek(0)
        if child.returncode:
            raise subprocess.CalledProcessError(child.returncode, words, output.read())
        return seconds, usage.ru_maxrss * 1024 / 1e6, output.read()


def command(*words: str, repeats: int = 5, **environment: str) -> tuple[float, float, str]:
    """The same for a `confine` command: the run of median time."""
    confine = str(Path(sys.executable).with_name("confine"))
    return statistics.median_low(process([confine, *words], **environment) for _ in range(repeats))


def call(module: str, function: str, *arguments: object, **environment: str) -> tuple[Any, float, float]:
    """What a function in this folder returns, with the seconds and megabytes of its process."""
    code = (
        f"import json, sys; sys.path.insert(0, {str(Path(__file__).parent)!r}); import {module}; "
        f"print('\\nRESULT', json.dumps({module}.{function}(*{arguments!r})), flush=True)"
    )
    seconds, megabytes, output = process([sys.executable, "-c", code], **environment)
    return json.loads(re.findall(r"^RESULT (.*)", output, re.MULTILINE)[0]), seconds, megabytes
