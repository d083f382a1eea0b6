package dev.tammar.core.internal.work;

import static dev.tammar.core.internal.work.Allowance.UNLIMITED;

import dev.tammar.core.internal.Sizes;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * What a batch scheduler's variables grant this process on this host. Only Slurm's tell of memory; the others enforce
 * it through a cgroup or {@code ulimit}.
 */
record SchedulerGrant(Map<String, String> environment) {
    long processors() {
        return LongStream.of(slurm(), gridEngine(), lsf(), number("NCPUS"), number("PBS_NUM_PPN"))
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

    private long slurmOnNode() {
        return number(has("SLURM_CPUS_ON_NODE") ? "SLURM_CPUS_ON_NODE" : "SLURM_CPUS_PER_TASK");
    }

    /** A batch script is one task, whatever {@code -n} says. The tasks that srun starts on a node share its grant. */
    private int slurmTasks() {
        return environment.getOrDefault("SLURM_GTIDS", "0").split(",", -1).length;
    }

    /** The slots are those of all hosts. */
    private long gridEngine() {
        return shareOf(number("NSLOTS"), orOne(number("NHOSTS")));
    }

    /** The list reads {@code hostA 4 hostB 2}, and the job starts on the first. */
    private long lsf() {
        String[] hosts = environment.getOrDefault("LSB_MCPU_HOSTS", "").strip().split(" +", -1);
        return Math.min(number("LSB_DJOB_NUMPROC"), hosts.length > 1 ? Allowance.limit(hosts[1]) : UNLIMITED);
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
