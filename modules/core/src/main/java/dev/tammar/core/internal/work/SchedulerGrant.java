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
 * The CPUs and memory that a batch scheduler (Slurm, Grid Engine, LSF, PBS or Torque) grants this process on this host,
 * read from its environment variables. Only Slurm's give memory; the others use a cgroup or {@code ulimit}.
 */
record SchedulerGrant(Map<String, String> environment) {
    long processors() {
        return LongStream.of(slurm(), gridEngine(), lsf(), number("NCPUS"), torque())
                .min()
                .orElseThrow();
    }

    /**
     * Returns the memory that Slurm grants this task. If two memory variables are set, one was inherited from the
     * submitting job. That is usually a workflow driver run with {@code --mem}, so the per-CPU and per-GPU variables
     * win.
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

    /**
     * Returns the CPUs that Slurm grants the job on this node. With {@code --threads-per-core},
     * {@code SLURM_CPUS_ON_NODE} also counts hardware threads that the job may not use, so it is capped.
     */
    private long slurmOnNode() {
        long onNode = number(has("SLURM_CPUS_ON_NODE") ? "SLURM_CPUS_ON_NODE" : "SLURM_CPUS_PER_TASK");
        boolean skipsThreads =
                has("SLURM_THREADS_PER_CORE") || text("SLURM_HINT").equals("nomultithread");
        return skipsThreads ? Math.min(onNode, slurmUsable()) : onNode;
    }

    /** Returns the job's greatest CPU count on any node, from a list such as {@code 16(x2),8}. */
    private long slurmUsable() {
        return Stream.of(text("SLURM_JOB_CPUS_PER_NODE").split(",", -1))
                .mapToLong(nodes -> Allowance.limit(nodes.replaceFirst("\\(.*", "")))
                .max()
                .orElseThrow();
    }

    /**
     * Returns the number of tasks that share the job's resources on this node. A batch script counts as one task,
     * whatever {@code -n} says; only {@code srun} starts several.
     */
    private int slurmTasks() {
        return environment.getOrDefault("SLURM_GTIDS", "0").split(",", -1).length;
    }

    /** Returns this host's share of Grid Engine's {@code NSLOTS}, which counts the slots on all hosts. */
    private long gridEngine() {
        return shareOf(number("NSLOTS"), orOne(number("NHOSTS")));
    }

    /** Returns the CPUs that LSF grants on this host. LSF counts slots, and one slot may be bound to several cores. */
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

    /** Counts the distinct CPUs in lists such as {@code 0,1,4-7}. */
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

    /**
     * Returns the CPUs that Torque grants on this host. {@code PBS_NUM_PPN} is 1 for a job submitted with
     * {@code procs=8}, so the lines of the node file, one for each processor, are counted too.
     */
    private long torque() {
        return has("PBS_NUM_PPN")
                ? Math.max(
                        number("PBS_NUM_PPN"), rowsOfFirstHost("PBS_NODEFILE").size())
                : UNLIMITED;
    }

    /**
     * Reads the host file named by an environment variable. Returns the lines of the first host, where the job starts,
     * each split into words.
     */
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
