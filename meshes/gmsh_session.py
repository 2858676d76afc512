"""Safe use of Gmsh, whose state belongs to the whole process."""

import ctypes
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

_LOCK = threading.Lock()
# Everything that a caller's own session could have set to spoil our mesh.
_OPTIONS = {
    "General.Terminal": 0,
    "Geometry.AutoCoherence": 0,
    "Geometry.ExtrudeReturnLateralEntities": 0,
    "Mesh.ElementOrder": 1,
    "Mesh.FlexibleTransfinite": 0,
    "Mesh.Smoothing": 1,
    "Mesh.SubdivisionAlgorithm": 0,
}


def _import_gmsh() -> Any:
    try:
        import gmsh
    except OSError as error:
        raise OSError(
            f"Gmsh cannot start ({error}). It needs libGLU, libXcursor, libXinerama, libXft and libgomp; on Debian "
            "or Ubuntu: apt-get install libglu1-mesa libgl1 libxcursor1 libxinerama1 libxft2 libgomp1"
        ) from error
    return gmsh


def _initialise(gmsh: Any) -> None:
    """Starting Gmsh resets signal handlers, after which a closed pipe would kill the process without a word.

    They are put back through Python's C interface, which unlike `signal.signal` works in any thread.
    """
    get = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int)(("PyOS_getsig", ctypes.pythonapi))
    put = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(("PyOS_setsig", ctypes.pythonapi))
    handlers = {number: get(number) for number in signal.Signals}
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    for number, handler in handlers.items():
        if get(number) != handler:
            put(number, handler)


@contextmanager
def gmsh_model() -> Iterator[Any]:
    """Yield `gmsh.model`, empty. A session that the caller has open is left as it was."""
    gmsh = _import_gmsh()
    with _LOCK:
        borrowed = gmsh.isInitialized()
        if not borrowed:
            _initialise(gmsh)
        current = gmsh.model.getCurrent()
        options = {name: gmsh.option.getNumber(name) for name in _OPTIONS}
        try:
            for name, value in _OPTIONS.items():
                gmsh.option.setNumber(name, value)
            gmsh.model.add("confined-column")
            yield gmsh.model
        finally:
            if borrowed:
                gmsh.model.remove()
                gmsh.model.setCurrent(current)
                for name, value in options.items():
                    gmsh.option.setNumber(name, value)
            else:
                gmsh.finalize()
