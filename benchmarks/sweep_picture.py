"""The picture in docs/sweeps.md, which is a plot of that page's first command."""

import shutil
import tempfile

from doc_blocks import IMAGES

import confined_column

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        vary = {"ties.spacing": "50:150:50", "ties.diameter": [6, 8]}
        study = confined_column.sweep("L8S55S10", overrides={"concrete.law": "cdpm2"}, vary=vary, out=folder)
        shutil.copyfile(study.folder / "failure_load-ties.spacing.png", IMAGES / "sweep-ties.png")
