"""The real long reads of make-data, and the script of ../shared/bench that compares two mappers on them."""

import runpy
import shutil
from pathlib import Path
from typing import Any

from harness import ROOT, Bench, Unavailable

PRESETS = {"ultralong": "ont", "lambda": "ont", "clr": "clr"}


def real_set(bench: Bench, name: str) -> tuple[Path, Path]:
    """The reference and the reads. The cache names an index after its FASTA, and another lambda.fa is bundled."""
    fasta = bench.cached(f"real-{name}.fa", lambda part: shutil.copyfile(bench.input(f"real/{name}.fa"), part))
    return fasta, bench.input(f"real/{name}.fq")


def compare_long() -> dict[str, Any]:
    """The script's functions, which tell the reads at fault where its output only counts them."""
    script = Path(shutil.which("compare-long") or ROOT.parent / "shared/bench/compare-long")
    if not script.exists():
        raise Unavailable(f"{script} is missing, and compare-long is not on the PATH")
    return runpy.run_path(str(script))
