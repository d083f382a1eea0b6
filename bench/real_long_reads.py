"""The real long reads of make-data, and the script of ../shared/bench that compares two mappers on them."""

import runpy
import shutil
from pathlib import Path
from typing import Any

from harness import ROOT, Bench, Unavailable

PRESETS = {"ultralong": "ont", "lambda": "ont", "clr": "clr"}


def real_set(bench: Bench, name: str) -> tuple[Path, Path]:
    """The reference and the reads. The reference is renamed so that its index is not taken for the bundled lambda's."""
    fasta = bench.cached(f"real-{name}.fa", lambda part: shutil.copyfile(bench.input(f"real/{name}.fa"), part))
    return fasta, bench.input(f"real/{name}.fq")


def compare_long() -> dict[str, Any]:
    """Loads the script's functions, which can name the faulty reads. Its output only counts them."""
    script = Path(shutil.which("compare-long") or ROOT.parent / "shared/bench/compare-long")
    if not script.exists():
        raise Unavailable(f"{script} is missing, and compare-long is not on the PATH")
    return runpy.run_path(str(script))
