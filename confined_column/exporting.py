"""A case's mesh for other programs."""

import os
from pathlib import Path

from cases.reading import CaseSource, Overrides, load_case
from confined_column.modelling.size import check_size
from meshes.column_mesh import mesh_column
from meshes.mesh_files import WRITERS, whole_mesh
from postprocess.output_folder import check_file, replacing_file


def export(case: CaseSource, file: str | os.PathLike[str], *, overrides: Overrides = None) -> Path:
    """Write the whole column's mesh with its bars and ties, as .msh, .vtu, .vtk, .xdmf or Abaqus .inp."""
    column, path = load_case(case, overrides), Path(file)
    check_file(path, WRITERS)
    check_size(column)
    mesh = whole_mesh(mesh_column(column))
    with replacing_file(path) as fresh:
        WRITERS[path.suffix.lower()](fresh, mesh)
    return path
