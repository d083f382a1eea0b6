"""Start-up: a search on lambda, against a JVM that does nothing."""

import os
import shutil
import statistics
from collections.abc import Callable
from pathlib import Path

from harness import ROOT, TAMMAR, Bench, Comparison, Unavailable, Word
from tools import LAMBDA

SEARCH: list[Word] = ["search", LAMBDA, "-q", "GGGCGGCGACCTCGCGGGTT", "-k", 2]
TARGET = 10

# A run takes a fraction of a second, so a steady median takes more of them.
RUNS_PER_RUN = 7


def jdk_java(bench: Bench) -> Path:
    """The java that ./tammar runs. Unlike the archive's, it has the JDK's own class cache, so it starts soonest."""
    found = bench.cache / "java-home"
    bench.run("bash", "-c", 'root=$0; source "$root/scripts/environment.sh"; printf %s "$JAVA_HOME"', ROOT, stdout=found)
    return Path(found.read_text()) / "bin" / "java"


def against_bare_java(bench: Bench, time_search: Callable[[], float]) -> None:
    bare: list[Word] = [jdk_java(bench), "-version"]
    rounds = [(time_search(), bench.run(*bare).seconds) for _ in range(RUNS_PER_RUN * bench.runs)]
    ours, theirs = (statistics.median(times) for times in zip(*rounds))
    bench.note("tammar search lambda.fa -k 2", f"{1000 * ours:.0f} ms")
    bench.note("java -version", f"{1000 * theirs:.0f} ms")
    bench.at_most("time, over that of java -version", ours / theirs, TARGET, "x")


def checkout(bench: Bench) -> None:
    against_bare_java(bench, lambda: bench.run(TAMMAR, *SEARCH).seconds)


def archive(bench: Bench) -> None:
    packed = next((ROOT / "modules" / "cli" / "target").glob("tammar-*.tar.gz"), None)
    if packed is None:
        raise Unavailable("there is no archive; run 'mvn package -DskipTests'")
    home = bench.cache / "archive"
    shutil.rmtree(home, ignore_errors=True)
    home.mkdir()
    bench.run("tar", "-C", home, "--strip-components", 1, "-xf", packed)
    against_bare_java(bench, lambda: bench.run(home / "bin" / "tammar", *SEARCH).seconds)


def image(bench: Bench) -> None:
    """The clock runs inside the container, so the engine's own start does not count."""
    name = os.environ.get("TAMMAR_TEST_IMAGE")
    if name is None:
        raise Unavailable("there is no image; run this under .ci/with-podman")
    timed = 'TIMEFORMAT=%R; { time tammar "$@" >/dev/null 2>&1; } 2>&1'
    container: list[Word] = ["podman", "run", "--rm", "-v", f"{LAMBDA}:{LAMBDA}:ro", name]
    seconds = bench.cache / "image-seconds"

    def time_search() -> float:
        bench.run(*container, "bash", "-c", timed, "bash", *SEARCH, stdout=seconds)
        return float(seconds.read_text())

    against_bare_java(bench, time_search)


COMPARISONS: dict[str, Comparison] = {"checkout": checkout, "archive": archive, "image": image}
