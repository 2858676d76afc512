import pytest
from sweeps.support import NAMES, STIFFNESSES

import confined_column


@pytest.fixture(scope="session")
def spring_sweep(tmp_path_factory):
    folder = tmp_path_factory.mktemp("springs") / "out"
    return confined_column.sweep(NAMES, vary={"springs.stiffness": STIFFNESSES}, out=folder, jobs=2)
