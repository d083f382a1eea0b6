package dev.tammar.core.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllowanceTest {
    private static final long GIB = 1L << 30;

    @TempDir
    Path root;

    private void write(String file, Object line) {
        Inputs.write(root.resolve(file), line + "\n");
    }

    private void assertGrants(int threads, long limit, Map<String, String> environment) {
        write("proc/meminfo", "MemTotal:       67108864 kB");
        Allowance allowance = new Allowance(root, environment, 32);
        assertEquals(threads, allowance.threads());
        assertEquals(0.9, (double) allowance.memoryBytes() / (double) limit, 1e-6);
    }

    @Test
    void withNoLimitTheMachineCounts() {
        write("proc/self/cgroup", "0::/user");
        write("sys/fs/cgroup/user/memory.max", "max");
        write("sys/fs/cgroup/user/cpu.max", "max 100000");
        assertGrants(32, 64 * GIB, Map.of("SLURM_MEM_PER_NODE", "0"));
    }

    @Test
    void inVersion2AParentsLimitBinds() {
        write("proc/self/cgroup", "0::/job/step");
        write("sys/fs/cgroup/job/memory.max", 4 * GIB);
        write("sys/fs/cgroup/job/step/memory.max", 8 * GIB);
        write("sys/fs/cgroup/job/cpu.max", "250000 100000");
        assertGrants(3, 4 * GIB, Map.of());
    }

    @Test
    void inVersion1AContainerSeesItsGroupAtTheMount() {
        write("proc/self/cgroup", "4:memory:/docker/abc\n3:cpu,cpuacct:/docker/abc\n2:cpuset:/");
        write("sys/fs/cgroup/memory/memory.limit_in_bytes", 2 * GIB);
        write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", 200_000);
        write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", 100_000);
        assertGrants(2, 2 * GIB, Map.of());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            -c 6 --mem 8G                    |  6 |  8 | SLURM_CPUS_ON_NODE=6;SLURM_MEM_PER_NODE=8192
            -n 16 -c 1 --mem-per-cpu 1G      | 16 | 16 | SLURM_CPUS_ON_NODE=16;SLURM_CPUS_PER_TASK=1;SLURM_MEM_PER_CPU=1024;SLURM_GTIDS=0
            one of two tasks of srun         |  4 |  4 | SLURM_CPUS_ON_NODE=8;SLURM_CPUS_PER_TASK=4;SLURM_MEM_PER_CPU=1024;SLURM_GTIDS=0,1
            one of three, with --mem         |  2 |  3 | SLURM_CPUS_ON_NODE=6;SLURM_MEM_PER_NODE=9216;SLURM_GTIDS=3,4,5
            only the CPUs of a task          |  3 |  6 | SLURM_CPUS_PER_TASK=3;SLURM_MEM_PER_CPU=2048
            a larger --mem is inherited      |  2 |  2 | SLURM_CPUS_ON_NODE=2;SLURM_MEM_PER_CPU=1024;SLURM_MEM_PER_NODE=50000
            a smaller --mem is inherited     |  8 | 32 | SLURM_CPUS_ON_NODE=8;SLURM_MEM_PER_CPU=4096;SLURM_MEM_PER_NODE=500
            --mem-per-gpu                    | 32 | 20 | SLURM_GPUS_ON_NODE=2;SLURM_MEM_PER_GPU=10240
            Grid Engine                      |  5 | 64 | NSLOTS=5;NHOSTS=1
            Grid Engine on three hosts       |  4 | 64 | NSLOTS=12;NHOSTS=3
            LSF                              |  7 | 64 | LSB_DJOB_NUMPROC=7
            LSF on two hosts                 |  3 | 64 | LSB_DJOB_NUMPROC=8;LSB_MCPU_HOSTS=a 3 b 5
            PBS Professional                 |  9 | 64 | NCPUS=9
            Torque                           | 10 | 64 | PBS_NUM_PPN=10
            more than there is, and nonsense | 32 | 64 | NSLOTS=99;NCPUS=all;LSB_MCPU_HOSTS=
            """)
    void aSchedulerGrants(String job, int threads, int gibibytes, String variables) {
        assertGrants(
                threads,
                gibibytes * GIB,
                Arrays.stream(variables.split(";", -1))
                        .map(variable -> variable.split("=", -1))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    @Test
    void aUlimitOnDataBindsAndOneOnAddressesLeavesOutTheJvms() {
        write("proc/self/limits", "Max data size             " + 3 * GIB + "   unlimited   bytes");
        assertGrants(32, 3 * GIB, Map.of());

        long reserved = Runtime.getRuntime().maxMemory() + (448 << 20);
        write("proc/self/limits", "Max address space         " + (reserved + GIB) + "   unlimited   bytes");
        assertGrants(32, GIB, Map.of());
    }

    @Test
    void torquesNodeFileCountsTheProcessorsOfTheFirstHost() {
        write("nodes", "n1\nn1\nn2\nn1\nn2\nn2\nn2");
        String nodes = root.resolve("nodes").toString();
        assertGrants(3, 64 * GIB, Map.of("PBS_NUM_PPN", "1", "PBS_NP", "7", "PBS_NODEFILE", nodes));
        assertGrants(12, 64 * GIB, Map.of("NCPUS", "12", "PBS_NODEFILE", nodes));
        assertGrants(4, 64 * GIB, Map.of("PBS_NUM_PPN", "4", "PBS_NODEFILE", nodes + "-unmounted"));
    }

    @Test
    void anLsfSlotHasAllTheCoresThatItIsBoundTo() {
        write("cores", "n1 0,1,2 0 1\nn1 8-10 1 1\nn2 20,21,22");
        String cores = root.resolve("cores").toString();
        assertGrants(6, 64 * GIB, Map.of("LSB_MCPU_HOSTS", "n1 2 n2 1", "LSB_AFFINITY_HOSTFILE", cores));
        assertGrants(5, 64 * GIB, Map.of("LSB_DJOB_NUMPROC", "1", "LSB_BIND_CPU_LIST", "4-7,12"));
    }

    @Test
    void slurmGrantsNothingForHardwareThreadsThatAJobLeavesOut() {
        Map<String, String> job = new HashMap<>(Map.of(
                "SLURM_CPUS_ON_NODE",
                "24",
                "SLURM_JOB_CPUS_PER_NODE",
                "6(x2)",
                "SLURM_MEM_PER_CPU",
                "1024",
                "SLURM_GTIDS",
                "0,1"));
        job.put("SLURM_THREADS_PER_CORE", "1");
        assertGrants(3, 3 * GIB, job);
        job.remove("SLURM_THREADS_PER_CORE");
        job.put("SLURM_HINT", "nomultithread");
        assertGrants(3, 3 * GIB, job);
    }
}
