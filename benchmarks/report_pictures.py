"""The README's picture and those of docs/viewing.md: `python benchmarks/report_pictures.py`."""

from doc_blocks import IMAGES

import confined_column
from confined_column.modelling.laws import concrete_law
from postprocess.frames import Frames
from postprocess.report.stress_maps import stress_maps


def main():
    result = confined_column.run("square-450", overrides={"mesh.size": 25})
    result.plot(step="last", screenshot=IMAGES / "column.png")
    frames = Frames(result)
    strongest = frames.nearest(int(result.curve["core_stress_MPa"].argmax()))
    stress_maps(frames, strongest, concrete_law(result.case.concrete)).savefig(IMAGES / "arching.png", dpi=110)


if __name__ == "__main__":
    main()
