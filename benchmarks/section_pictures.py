"""Redraws the pictures of docs/sectional.md and docs/confinement-models.md."""

import shutil
import tempfile
from pathlib import Path

from doc_blocks import IMAGES

import confined_column as cc

PICTURES = {
    "models/curves.png": "confinement-models.png",
    "section/curve.png": "moment-curvature.png",
    "section/interaction.png": "interaction.png",
    "overstrength/histogram.png": "overstrength.png",
}

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        cc.models("square-450", out=folder / "models")
        cc.section("square-450", 1500, overrides={"section.tension": True}, out=folder / "section")
        cc.overstrength("square-450", 1500, out=folder / "overstrength")
        for source, target in PICTURES.items():
            shutil.copy(folder / source, IMAGES / target)
