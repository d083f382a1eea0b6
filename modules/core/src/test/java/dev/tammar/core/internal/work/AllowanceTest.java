package dev.tammar.core.internal.work;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tammar.testkit.Inputs;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

    @Test
    void slurmGrantsByNodeOrByProcessor() {
        assertGrants(6, 8 * GIB, Map.of("SLURM_CPUS_ON_NODE", "6", "SLURM_MEM_PER_NODE", "8192"));
        assertGrants(
                4, 4 * GIB, Map.of("SLURM_CPUS_PER_TASK", "4", "SLURM_CPUS_ON_NODE", "8", "SLURM_MEM_PER_CPU", "1024"));
    }
}
