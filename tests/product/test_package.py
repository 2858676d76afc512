"""The package's layering, its public names and its compiled code."""

import ast
import shutil

import pytest
from front_door import ROOT, python

import confined_column

MAY_IMPORT = {
    "cases": set(),
    "fem": set(),
    "meshes": {"cases"},
    "sectional": {"cases"},
    "postprocess": {"cases", "fem", "meshes", "sectional"},
    "confined_column": {"cases", "fem", "meshes", "sectional", "postprocess"},
}
STRESS_AT_A_POINT = """
import numpy as np
from fem.material_point import MaterialPoint, _stress
from fem.materials.oliver import Oliver
point = MaterialPoint(Oliver(1000.0, 0.0, 30.0, 3.0, 0.0, 0.0), 25)
point.advance(np.array([0, 0, 1e-3]))
print(round(point.stress[2], 6), len(_stress.stats.cache_hits))
"""


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_packages_import_only_what_they_may(package):
    imported = set()
    for path in (ROOT / package).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.split(".")[0])
    assert package in imported
    assert imported & set(MAY_IMPORT) - {package} <= MAY_IMPORT[package]
    assert "pickle" not in imported


def test_every_public_name_exists_and_is_in_the_manual():
    manual = (ROOT / "docs/commands.md").read_text(encoding="utf-8")
    for name in confined_column.__all__:
        assert getattr(confined_column, name).__doc__ and f"`{name}" in manual, name


@pytest.mark.parametrize(
    ("words", "unwanted"),
    [(["--help"], {"numpy", "pydantic"}), (["models", "A33"], {"numba", "matplotlib", "gmsh", "vtkmodules"})],
)
def test_quick_commands_leave_heavy_packages_alone(words, unwanted):
    done = python(f"import sys, confined_column.cli as c; print(c.execute({words}), *sys.modules, file=sys.stderr)")
    status, *modules = done.stderr.splitlines()[-1].split()
    assert status == "0" and not unwanted & set(modules)


def test_a_second_process_compiles_nothing():
    confined_column.run("L8S55S10")
    done = python("import confined_column as c; print(c.run('L8S55S10').status)")
    assert (done.stdout, done.stderr) == ("peak\n", "")


def test_an_edit_to_an_inner_kernel_is_never_missed(tmp_path):
    shutil.copytree(ROOT / "fem", tmp_path / "fem")

    def stress_and_cache_hits():
        return python(STRESS_AT_A_POINT, tmp_path, NUMBA_CACHE_DIR=str(tmp_path / "cache")).stdout.split()

    assert [stress_and_cache_hits(), stress_and_cache_hits()] == [["1.0", "0"], ["1.0", "1"]]
    tensors = tmp_path / "fem/materials/tensors.py"
    tensors.write_text(tensors.read_text("utf-8").replace("shear = modulus /", "shear = 2 * modulus /"), "utf-8")
    assert stress_and_cache_hits() == ["2.0", "0"]


def test_it_runs_and_says_so_where_no_cache_can_be_written(tmp_path):
    (tmp_path / "file").touch()
    done = python(
        "import confined_column as c; print(round(c.material('L8S55S10').strength_MPa))",
        NUMBA_CACHE_DIR=str(tmp_path / "file/cache"),
    )
    assert done.stdout == "20\n" and "Compiling" in done.stderr and "writable folder" in done.stderr
