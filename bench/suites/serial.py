"""The share of the work that only one thread at a time can do, from perf's samples of a long job."""

import itertools
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from harness import TAMMAR, Bench, Command, Comparison, Unavailable, Word
from tools import pairs, tammar_index, tammar_indexing

MOST_PERCENT = 2
COPIES = 4

# A sample belongs to the first stage whose pattern is in its stack. Interpreted methods have no name there.
Stages = list[tuple[str, str]]
MAP_STAGES: Stages = [
    ("cutting the input into chunks", r"Mapping\.fill|ReadSource\.(fill|cut)|Cutter\.|LineReader\."),
    ("writing", r"Mapping\.emit|Sink\.(write|flush)|vfs_write"),
]
ALONE = "no helper thread is alive"
INDEX_STAGES: Stages = [
    ("reading the FASTA", r"Input\.readText|vfs_read"),
    ("writing the file", r"FileTarget\.writeBytes|vfs_write"),
    ("syncing the file", r"FileTarget\.force|ext4_sync_file"),
    ("joining the packed blocks", r"TextBuilder\."),
    ("all other steps on one thread", ALONE),
]

# Samples to ignore: JIT compilation, which does not grow with the job, and spinning on a kernel lock.
NOT_WORK = r"^\s*C[12] Compiler|rwsem_\w*spin|osq_lock"


@dataclass(frozen=True)
class Sample:
    thread: str
    thread_id: str
    seconds: float
    stack: str


def take_samples(bench: Bench, command: Command) -> Path:
    options = "TAMMAR_JAVA_OPTS=-XX:+PreserveFramePointer -XX:+DumpPerfMapAtExit"
    data, text = bench.cache / "perf.data", bench.cache / "perf.txt"
    bench.run("env", options, "perf", "record", "-F", 1999, "-g", "-o", data, *command.words, stdout=command.stdout)
    bench.run("perf", "script", "-i", data, "-F", "comm,tid,time,ip,sym", stdout=text)
    return text


def samples(text: Path) -> Iterator[Sample]:
    """Streams the samples, because memory that this process holds would count in every later command's peak."""
    with open(text) as lines:
        for _, group in itertools.groupby(lines, str.isspace):
            stack = "".join(group)
            head = re.match(r"\s*(.*?) +(\d+) +([\d.]+):", stack)
            if head and not re.search(NOT_WORK, stack):
                yield Sample(head[1], head[2], float(head[3]), stack)


def marked_if_alone(text: Path) -> Iterator[str]:
    """Appends ALONE to each stack taken while no helper thread was alive. Helpers live for one parallel step."""
    last_seen = {sample.thread_id: sample.seconds for sample in samples(text)}
    helped_until = 0.0
    for sample in samples(text):
        if re.fullmatch(r"tammar-\d+", sample.thread):
            helped_until = max(helped_until, last_seen[sample.thread_id])
        yield sample.stack + (ALONE if sample.thread == "java" and sample.seconds > helped_until else "")


def judge(bench: Bench, command: Command, stages: Stages) -> None:
    stacks = marked_if_alone(take_samples(bench, command))
    counts = Counter(next((name for name, pattern in stages if re.search(pattern, stack)), "") for stack in stacks)
    for name, _ in stages:
        if not counts[name]:
            raise Unavailable(f"perf has no sample of {name}")
        bench.at_most(name, round(100 * counts[name] / counts.total(), 2), MOST_PERCENT, "%")


def bgzip_copies(bench: Bench, reads: Path) -> Path:
    script = f'for _ in $(seq {COPIES}); do gzip -dc "$1"; done | bgzip'
    return bench.cached(f"copies-{reads.name}", lambda part: bench.run("sh", "-c", script, "sh", reads, stdout=part))


def mapping(bench: Bench) -> None:
    index = tammar_index(bench, bench.input("chrX70.fa"))
    reads = [bgzip_copies(bench, mates) for mates in pairs(bench, "chrX70_raw")]
    words: list[Word] = [TAMMAR, "map", index, *reads, "-t", bench.threads]
    output = bench.cache / "serial.out"
    for command in (
        Command("-o, SAM", [*words, "-o", output, "--format", "sam"]),
        Command("-o, BAM", [*words, "-o", output, "--format", "bam"]),
        Command("standard output, SAM", words, output),
    ):
        bench.note("from bgzip to", command.label)
        judge(bench, command, MAP_STAGES)
        output.unlink()


def indexing(bench: Bench) -> None:
    judge(bench, tammar_indexing(bench, bench.input("rep1g.fa")), INDEX_STAGES)


COMPARISONS: dict[str, Comparison] = {"map": mapping, "index": indexing}
