"""Start-up: a search on lambda, against a JVM that does nothing."""

import shutil
import statistics
from pathlib import Path

from harness import ROOT, TAMMAR, Bench, Comparison, Unavailable, Word

QUERY = "GGGCGGCGACCTCGCGGGTT"
TARGET = 10

# A run takes a fraction of a second, so a steady median takes more of them.
RUNS_PER_RUN = 7


def jdk_java(bench: Bench) -> Path:
    """The java that ./tammar runs. Unlike the archive's, it has the JDK's own class cache, so it starts soonest."""
    found = bench.cache / "java-home"
    bench.run("bash", "-c", 'root=$0; source "$root/scripts/environment.sh"; printf %s "$JAVA_HOME"', ROOT, stdout=found)
    return Path(found.read_text()) / "bin" / "java"


def against_bare_java(bench: Bench, tammar: Path) -> None:
    search: list[Word] = [tammar, "search", ROOT / "test-genomes" / "lambda.fa", "-q", QUERY, "-k", 2]
    bare: list[Word] = [jdk_java(bench), "-version"]
    rounds = [(bench.run(*search).seconds, bench.run(*bare).seconds) for _ in range(RUNS_PER_RUN * bench.runs)]
    ours, theirs = (statistics.median(times) for times in zip(*rounds))
    bench.note("tammar search lambda.fa -k 2", f"{1000 * ours:.0f} ms")
    bench.note("java -version", f"{1000 * theirs:.0f} ms")
    bench.at_most("time, over that of java -version", ours / theirs, TARGET, "x")


def checkout(bench: Bench) -> None:
    against_bare_java(bench, TAMMAR)


def archive(bench: Bench) -> None:
    packed = next((ROOT / "modules" / "cli" / "target").glob("tammar-*.tar.gz"), None)
    if packed is None:
        raise Unavailable("there is no archive; run 'mvn package -DskipTests'")
    home = bench.cache / "archive"
    shutil.rmtree(home, ignore_errors=True)
    home.mkdir()
    bench.run("tar", "-C", home, "--strip-components", 1, "-xf", packed)
    against_bare_java(bench, home / "bin" / "tammar")


COMPARISONS: dict[str, Comparison] = {"checkout": checkout, "archive": archive}
