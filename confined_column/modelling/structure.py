"""The finite-element structure of a case."""

import numpy as np

from cases.case import Case
from confined_column.modelling.laws import concrete_law
from confined_column.modelling.supports import build_supports, platen_contacts
from fem.bars import Bars, strain_operator
from fem.hexahedra import build_hexahedra
from fem.materials.steel import Steel
from fem.solid import Solid
from fem.springs import Contacts, LinearSprings
from fem.structure import Structure
from meshes.column_mesh import ColumnMesh
from meshes.coupling import coupling_weights
from meshes.side_faces import side_points


def _bars(case: Case, mesh: ColumnMesh, dof_count: int) -> Bars:
    steel = mesh.steel
    operators = {
        width: strain_operator(mesh.bar_points, steel.segments, coupling_weights(mesh, case.cage, width), dof_count)
        for width in {case.mesh.coupling_width, 0.0}
    }
    volumes = steel.areas * steel.shares * np.linalg.norm(mesh.bar_spans, axis=1)
    grades = (np.where(steel.is_tie, getattr(case.ties, key), getattr(case.bars, key)) for key in Steel._fields)
    return Bars(operators[case.mesh.coupling_width], operators[0.0], volumes, Steel(*grades))


def build_structure(case: Case, mesh: ColumnMesh) -> Structure:
    points = mesh.points
    springs: list[LinearSprings | Contacts] = []
    if case.seating_strain:
        points = np.vstack((points, (0, 0, mesh.height)))
        springs.append(platen_contacts(mesh, case.concrete.modulus))
    if case.springs.stiffness:
        sides = side_points(mesh, case.cage.tie_levels, case.springs.band)
        sides.bulge.resize(len(sides.areas), points.size)
        springs.append(LinearSprings(sides.bulge, case.springs.stiffness * sides.areas))
    solid = Solid(build_hexahedra(mesh.points, mesh.concrete.hexahedra), concrete_law(case.concrete))
    supports = build_supports(mesh, case.loading, platen_node=bool(case.seating_strain))
    return Structure(points, solid, _bars(case, mesh, points.size), springs, supports, mesh.concrete.levels[-1])
