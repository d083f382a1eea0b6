"""Times whole processes, caches what they need, and judges figures against targets."""

import contextlib
import os
import platform
import shutil
import statistics
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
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


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int
    cpu_seconds: float


def forget_own_peak() -> None:
    """On Linux a child's peak memory starts at its parent's, which scoring may have raised."""
    with contextlib.suppress(OSError):
        Path("/proc/self/clear_refs").write_text("5")


class Bench:
    def __init__(self, data: Path, cache: Path, runs: int, threads: int) -> None:
        self.data = data.resolve()
        self.cache = cache.resolve()
        self.runs = runs
        self.threads = threads
        self.met = self.missed = 0
        self.cache.mkdir(parents=True, exist_ok=True)

    def describe(self) -> None:
        """Prints what the figures depend on. This also builds tammar, so that no timed run has to."""
        version = subprocess.run([TAMMAR, "--version"], check=True, stdout=subprocess.PIPE, text=True).stdout.strip()
        cpuinfo = Path("/proc/cpuinfo")
        lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
        cpu = next((line.partition(": ")[2] for line in lines if line.startswith("model name")), platform.machine())
        print(f"{version}; {cpu}, {os.cpu_count()} cores; {self.threads} threads; median of {self.runs} runs")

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
        log = self.cache / "stderr.log"
        with open(stdout or os.devnull, "wb") as out, open(log, "wb") as err:
            started = time.perf_counter()
            process = subprocess.Popen([str(word) for word in words], stdout=out, stderr=err)
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            last_line = log.read_text(errors="replace").strip().rpartition("\n")[2]
            raise Unavailable(f"{' '.join(map(str, words))} exited {process.returncode}: {last_line}")
        peak_bytes = usage.ru_maxrss * (1 if platform.system() == "Darwin" else 1024)
        return Cost(seconds, peak_bytes, usage.ru_utime + usage.ru_stime)

    def race(self, *commands: Command, runs: int | None = None) -> list[Cost]:
        """Runs commands in turn, round after round; gives each one's median time and highest resident memory."""
        rounds = [[self.run(*each.words, stdout=each.stdout) for each in commands] for _ in range(runs or self.runs)]
        costs = []
        for command, tries in zip(commands, zip(*rounds)):
            times = [cost.seconds for cost in tries]
            cpu_seconds = statistics.median(cost.cpu_seconds for cost in tries)
            cost = Cost(statistics.median(times), max(cost.peak_bytes for cost in tries), cpu_seconds)
            spread = f"({min(times):.2f} to {max(times):.2f})"
            self.note(command.label, f"{cost.seconds:.2f} s {spread}, peak {cost.peak_bytes / 1e6:,.0f} MB")
            costs.append(cost)
        return costs

    def note(self, what: str, figure: str) -> None:
        print(f"  {what:<52} {figure}", flush=True)

    def at_most(self, what: str, value: float, target: float, unit: str = "") -> None:
        self.judge(what, f"{value:.5g}{unit}, target at most {target:.5g}{unit}", value <= target)

    def at_least(self, what: str, value: float, target: float, unit: str = "") -> None:
        self.judge(what, f"{value:.5g}{unit}, target at least {target:.5g}{unit}", value >= target)

    def judge(self, what: str, figure: str, is_met: bool) -> None:
        self.met += is_met
        self.missed += not is_met
        self.note(what, f"{figure}: {'met' if is_met else 'MISSED'}")


Comparison = Callable[[Bench], None]
