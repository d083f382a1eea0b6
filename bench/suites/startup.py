"""Start-up: the time of a search on lambda, against a JVM that does nothing and between the ways to install."""

import os
import resource
import shutil
import statistics
from collections.abc import Callable
from pathlib import Path

from harness import ROOT, TAMMAR, Bench, Comparison, Unavailable, Word
from tools import LAMBDA

SEARCH: list[Word] = ["search", LAMBDA, "-q", "GGGCGGCGACCTCGCGGGTT", "-k", 2]
MAP: list[Word] = ["map", LAMBDA, *(LAMBDA.with_name(f"lambda-simulated_{mate}.fq.gz") for mate in (1, 2))]
TARGET = 10

# How many seconds longer than the archive the conda package and a clone may take.
MOST_EXTRA_SECONDS = 0.3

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


def new_folder(bench: Bench, name: str) -> Path:
    folder = bench.cache / name
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    return folder


def unpack_archive(bench: Bench) -> Path:
    """Unpacks the archive of the last 'mvn package', and returns its launcher."""
    packed = next((ROOT / "modules" / "cli" / "target").glob("tammar-*.tar.gz"), None)
    if packed is None:
        raise Unavailable("there is no archive; run 'mvn package -DskipTests'")
    home = new_folder(bench, "archive")
    bench.run("tar", "-C", home, "--strip-components", 1, "-xf", packed)
    return home / "bin" / "tammar"


def archive(bench: Bench) -> None:
    launcher = unpack_archive(bench)
    against_bare_java(bench, lambda: bench.run(launcher, *SEARCH).seconds)


def wall_and_user_seconds(bench: Bench, launcher: Path) -> tuple[float, float]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    seconds = bench.run(launcher, *SEARCH).seconds
    return seconds, resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def against_archive(bench: Bench, label: str, launcher: Path, archived: Path) -> None:
    """Maps reads with a new installation, and then compares its later runs with the archive's, in turns."""
    bench.run(launcher, *MAP)
    runs = range(RUNS_PER_RUN * bench.runs)
    rounds = [(wall_and_user_seconds(bench, launcher), wall_and_user_seconds(bench, archived)) for _ in runs]
    for column, clock in enumerate(("wall time", "user CPU")):
        ours, theirs = (statistics.median(run[column] for run in side) for side in zip(*rounds, strict=True))
        bench.note(f"{clock} of {label}, and of the archive", f"{1000 * ours:.0f} ms, {1000 * theirs:.0f} ms")
        bench.at_most(f"{clock} beyond the archive's", round(ours - theirs, 3), MOST_EXTRA_SECONDS, " s")


def conda(bench: Bench) -> None:
    """Builds the conda package from this checkout, and installs it in a new environment."""
    archived = unpack_archive(bench)
    folder = new_folder(bench, "conda")
    channel, environment = folder / "channel", folder / "environment"
    bench.run("rattler-build", "build", "--recipe", ROOT / "conda", "--output-dir", channel)
    channels: list[Word] = ["--override-channels", "-c", channel, "-c", "conda-forge"]
    bench.run("micromamba", "create", "--yes", "--prefix", environment, *channels, "tammar")
    against_archive(bench, "the conda package", environment / "bin" / "tammar", archived)


def clone(bench: Bench) -> None:
    """Clones the last commit from a local git URL. The clone's first run builds it."""
    archived = unpack_archive(bench)
    folder = new_folder(bench, "clone")
    bench.run("git", "clone", ROOT.as_uri(), folder)
    against_archive(bench, "a clone", folder / "tammar", archived)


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


COMPARISONS: dict[str, Comparison] = {
    "checkout": checkout,
    "archive": archive,
    "conda": conda,
    "clone": clone,
    "image": image,
}
