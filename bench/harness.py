"""Runs and times commands, caches the files that they need, and compares each figure with its target."""

import contextlib
import json
import os
import platform
import shutil
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TAMMAR = Path(os.environ.get("BENCH_TAMMAR") or ROOT / "tammar").absolute()

Word = str | int | Path


class Unavailable(Exception):
    """A comparison cannot be made: an input or a program is missing, or a command failed."""


@dataclass(frozen=True)
class Command:
    label: str
    words: Sequence[Word]
    stdout: Path | None = None
    # A file that the command writes itself. A race deletes it before each run, so that no run pays to replace it.
    output: Path | None = None


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int
    cpu_seconds: float


def forget_own_peak() -> None:
    """Resets this process's peak memory, which on Linux a child process would inherit as its own."""
    with contextlib.suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")


class Bench:
    def __init__(self, data: Path, cache: Path, runs: int, threads: int) -> None:
        self.data = data.resolve()
        self.cache = cache.resolve()
        self.runs = runs
        self.threads = threads
        self.met = self.missed = 0
        # Mappers that the user asked to leave out of the races.
        self.skipped_peers: Sequence[str] = ()
        # If set, each figure is also appended to this file as a line of JSON.
        self.record: Path | None = None
        self.comparison = ""
        self.cache.mkdir(parents=True, exist_ok=True)

    def describe(self) -> None:
        """Prints the version, the machine and the settings. This also builds tammar, so that no timed run has to."""
        version = subprocess.run([TAMMAR, "--version"], check=True, stdout=subprocess.PIPE, text=True).stdout.strip()
        cpuinfo = Path("/proc/cpuinfo")
        lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
        cpu = next((line.partition(": ")[2] for line in lines if line.startswith("model name")), platform.machine())
        self.note(version, f"{cpu}, {os.cpu_count()} cores; {self.threads} threads; median of {self.runs} runs")

    def start(self, comparison: str) -> None:
        self.comparison = comparison
        print(f"\n{comparison}", flush=True)

    def input(self, name: str) -> Path:
        path = self.data / name
        if not path.exists():
            raise Unavailable(f"{path} is missing; run bench/make-data")
        return path

    def cached(self, name: str, make: Callable[[Path], object]) -> Path:
        """A file in the cache. If it is missing, `make` writes it under a temporary name."""
        path = self.cache / name
        if not path.exists():
            part = path.with_name(f"part-{name}")
            make(part)
            part.rename(path)
        return path

    def run(self, *words: Word, stdout: Path | None = None) -> Cost:
        """Runs a command that must succeed."""
        if not shutil.which(str(words[0])):
            raise Unavailable(f"{words[0]} is not on the PATH")
        forget_own_peak()
        with open(stdout or os.devnull, "wb") as out, open(self.cache / "stderr.log", "wb") as err:
            started = time.perf_counter()
            process = subprocess.Popen([str(word) for word in words], stdout=out, stderr=err)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            last_line = self.log().strip().rpartition("\n")[2]
            raise Unavailable(f"{' '.join(map(str, words))} exited {process.returncode}: {last_line}")
        peak_bytes = usage.ru_maxrss * (1 if platform.system() == "Darwin" else 1024)
        return Cost(seconds, peak_bytes, usage.ru_utime + usage.ru_stime)

    def log(self) -> str:
        """The standard error of the last command."""
        return (self.cache / "stderr.log").read_text(errors="replace")

    def time(self, command: Command) -> Cost:
        if command.output:
            command.output.unlink(missing_ok=True)
        return self.run(*command.words, stdout=command.stdout)

    def race(self, *commands: Command, runs: int | None = None) -> list[Cost]:
        """Runs the commands in turn, for several rounds. Returns the median time and the peak memory of each."""
        rounds = [[self.time(command) for command in commands] for _ in range(runs or self.runs)]
        tries = zip(*rounds, strict=True)
        return [self.summarise(command.label, costs) for command, costs in zip(commands, tries, strict=True)]

    def summarise(self, label: str, tries: Sequence[Cost]) -> Cost:
        """Prints and returns the median time and the peak memory of several runs of one command."""
        times = [cost.seconds for cost in tries]
        cpu_seconds = statistics.median(cost.cpu_seconds for cost in tries)
        cost = Cost(statistics.median(times), max(cost.peak_bytes for cost in tries), cpu_seconds)
        figure = f"{cost.seconds:.2f} s ({min(times):.2f} to {max(times):.2f}), {cpu_seconds:.1f} s of CPU"
        self.note(label, f"{figure}, peak {cost.peak_bytes / 1e6:,.0f} MB", runs=len(tries), **asdict(cost))
        return cost

    def note(self, what: str, figure: str, **fields: object) -> None:
        """Prints a figure. The fields go only into the record."""
        print(f"  {what:<52} {figure}", flush=True)
        if self.record:
            with open(self.record, "a") as record:
                print(
                    json.dumps({"comparison": self.comparison, "what": what, "figure": figure, **fields}), file=record
                )

    def at_most(self, what: str, value: float, target: float, unit: str = "") -> None:
        figure = f"{value:.5g}{unit}, target at most {target:.5g}{unit}"
        self.judge(what, figure, value <= target, value=value, at_most=target)

    def at_least(self, what: str, value: float, target: float, unit: str = "") -> None:
        figure = f"{value:.5g}{unit}, target at least {target:.5g}{unit}"
        self.judge(what, figure, value >= target, value=value, at_least=target)

    def judge(self, what: str, figure: str, is_met: bool, **fields: object) -> None:
        self.met += is_met
        self.missed += not is_met
        self.note(what, f"{figure}: {'met' if is_met else 'MISSED'}", met=is_met, **fields)


Comparison = Callable[[Bench], None]
