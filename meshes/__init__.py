"""Case → Gmsh hexahedra and bar segments. Internal."""

__all__: list[str] = []
