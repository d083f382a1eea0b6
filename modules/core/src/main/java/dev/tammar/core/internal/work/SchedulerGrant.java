package dev.tammar.core.internal.work;

import static dev.tammar.core.internal.work.Allowance.UNLIMITED;

import dev.tammar.core.internal.Sizes;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * What a batch scheduler's variables grant this process on this host. Only Slurm's tell of memory; the others enforce
 * it through a cgroup or {@code ulimit}.
 */
record SchedulerGrant(Map<String, String> environment) {
    long processors() {
        return LongStream.of(slurm(), gridEngine(), lsf(), number("NCPUS"), torque())
                .min()
                .orElseThrow();
    }

    /**
     * Slurm sets one variable for a job's memory. A second was inherited from the job that submitted this one, which is
     * usually a workflow's driver with {@code --mem}.
     */
    long memoryBytes() {
        long mebibytes = number("SLURM_MEM_PER_NODE");
        if (has("SLURM_MEM_PER_CPU")) {
            mebibytes = number("SLURM_MEM_PER_CPU") * orOne(slurmOnNode());
        } else if (has("SLURM_MEM_PER_GPU") && has("SLURM_GPUS_ON_NODE")) {
            mebibytes = number("SLURM_MEM_PER_GPU") * number("SLURM_GPUS_ON_NODE");
        }
        return mebibytes == UNLIMITED ? UNLIMITED : mebibytes * Sizes.MIB / slurmTasks();
    }

    private long slurm() {
        return shareOf(slurmOnNode(), slurmTasks());
    }

    /** With {@code --threads-per-core}, the node's count includes hardware threads that the job neither uses nor pays for. */
    private long slurmOnNode() {
        long onNode = number(has("SLURM_CPUS_ON_NODE") ? "SLURM_CPUS_ON_NODE" : "SLURM_CPUS_PER_TASK");
        boolean skipsThreads =
                has("SLURM_THREADS_PER_CORE") || text("SLURM_HINT").equals("nomultithread");
        return skipsThreads ? Math.min(onNode, slurmUsable()) : onNode;
    }

    /** The most that the job has on any node, from a list such as {@code 16(x2),8}. */
    private long slurmUsable() {
        return Stream.of(text("SLURM_JOB_CPUS_PER_NODE").split(",", -1))
                .mapToLong(nodes -> Allowance.limit(nodes.replaceFirst("\\(.*", "")))
                .max()
                .orElseThrow();
    }

    /** A batch script is one task, whatever {@code -n} says. The tasks that srun starts on a node share its grant. */
    private int slurmTasks() {
        return environment.getOrDefault("SLURM_GTIDS", "0").split(",", -1).length;
    }

    /** The slots are those of all hosts. */
    private long gridEngine() {
        return shareOf(number("NSLOTS"), orOne(number("NHOSTS")));
    }

    /** LSF counts slots, and a slot may be bound to several cores. */
    private long lsf() {
        // The list reads "hostA 4 hostB 2", and the job starts on the first.
        String[] hosts = text("LSB_MCPU_HOSTS").split(" +", -1);
        long slots = Math.min(number("LSB_DJOB_NUMPROC"), hosts.length > 1 ? Allowance.limit(hosts[1]) : UNLIMITED);
        List<String> cpuLists = Stream.concat(
                        Stream.of(text("LSB_BIND_CPU_LIST")),
                        rowsOfFirstHost("LSB_AFFINITY_HOSTFILE").stream()
                                .filter(row -> row.size() > 1)
                                .map(row -> row.get(1)))
                .toList();
        return Math.max(slots, countCpus(cpuLists));
    }

    /** How many CPUs lists such as {@code 0,1,4-7} name. */
    private static long countCpus(List<String> lists) {
        return lists.stream()
                .flatMap(list -> Stream.of(list.split(",", -1)))
                .filter(item -> item.matches("\\d{1,5}(-\\d{1,5})?"))
                .map(item -> item.split("-", -1))
                .flatMapToInt(ends ->
                        IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
                .distinct()
                .count();
    }

    /** {@code PBS_NUM_PPN} is 1 for a job of {@code procs=8}, but the node file has a line for each processor. */
    private long torque() {
        return has("PBS_NUM_PPN")
                ? Math.max(
                        number("PBS_NUM_PPN"), rowsOfFirstHost("PBS_NODEFILE").size())
                : UNLIMITED;
    }

    /** In the file that a variable names, the words of the lines for the first host, on which the job starts. */
    private List<List<String>> rowsOfFirstHost(String variable) {
        List<String> lines = text(variable).isEmpty() ? List.of() : Allowance.lines(Path.of(text(variable)));
        List<List<String>> rows = lines.stream()
                .filter(line -> !line.isBlank())
                .map(line -> List.of(line.strip().split("\\s+", -1)))
                .toList();
        return rows.stream()
                .filter(row -> row.getFirst().equals(rows.getFirst().getFirst()))
                .toList();
    }

    private String text(String variable) {
        return environment.getOrDefault(variable, "").strip();
    }

    private static long shareOf(long processors, long sharers) {
        return processors == UNLIMITED ? UNLIMITED : Math.max(1, processors / sharers);
    }

    private static long orOne(long count) {
        return count == UNLIMITED ? 1 : count;
    }

    private boolean has(String variable) {
        return number(variable) != UNLIMITED;
    }

    private long number(String variable) {
        return Allowance.limit(environment.get(variable));
    }
}
