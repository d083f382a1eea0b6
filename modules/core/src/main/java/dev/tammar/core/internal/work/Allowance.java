package dev.tammar.core.internal.work;

import dev.tammar.core.internal.Sizes;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The processors and memory that a process may use: the least of what its scheduler, its cgroups, {@code ulimit} and
 * the machine give.
 *
 * <p>The JVM knows of cgroups only in containers, and nothing of schedulers, which often do not enforce what they
 * grant.
 *
 * @param root where {@code proc} and {@code sys} are mounted
 * @param processors the number of processors that the JVM reports
 */
public record Allowance(Path root, Map<String, String> environment, int processors) {
    static final long UNLIMITED = Long.MAX_VALUE;

    /** The address space that the JVM reserves besides its heap, with the launcher's options for {@code ulimit -v}. */
    private static final long JVM_ADDRESS_BYTES = 448 * Sizes.MIB;

    public static Allowance ofThisProcess() {
        return new Allowance(Path.of("/"), System.getenv(), Runtime.getRuntime().availableProcessors());
    }

    public int threads() {
        long least = Math.min(processors, new SchedulerGrant(environment).processors());
        for (Path group : groups("cpu")) {
            Path unified = group.resolve("cpu.max");
            least = Math.min(least, share(field(unified, 0), field(unified, 1)));
            least = Math.min(
                    least,
                    share(field(group.resolve("cpu.cfs_quota_us"), 0), field(group.resolve("cpu.cfs_period_us"), 0)));
        }
        return (int) least;
    }

    /** Returns 90% of the lowest memory limit. The rest is left for output pages, which also count against a cgroup. */
    public long memoryBytes() {
        long least = Math.min(machineBytes(), new SchedulerGrant(environment).memoryBytes());
        long reserved = JVM_ADDRESS_BYTES + Runtime.getRuntime().maxMemory();
        least = Math.min(least, Math.min(ulimit("data size"), Math.max(0, ulimit("address space") - reserved)));
        for (Path group : groups("memory")) {
            for (String limit : List.of("memory.max", "memory.high", "memory.limit_in_bytes")) {
                least = Math.min(least, field(group.resolve(limit), 0));
            }
        }
        return usable(least);
    }

    static long usable(long limit) {
        return limit / 10 * 9;
    }

    private static long share(long quota, long period) {
        return quota == UNLIMITED || period == UNLIMITED ? UNLIMITED : Math.ceilDiv(quota, period);
    }

    /**
     * Returns the soft limit of a resource, from a line of /proc/self/limits such as
     * {@code Max data size 4096 unlimited}.
     */
    private long ulimit(String resource) {
        for (String line : lines(root.resolve("proc/self/limits"))) {
            if (line.startsWith("Max " + resource)) {
                return limit(line.split(" +", -1)[3]);
            }
        }
        return UNLIMITED;
    }

    long machineBytes() {
        long kibibytes = field(root.resolve("proc/meminfo"), 1);
        if (kibibytes != UNLIMITED) {
            return kibibytes << 10;
        }
        return ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
                .getTotalMemorySize();
    }

    /**
     * Returns the folders of this process's cgroup and all its ancestors, for cgroups v2 and for the v1
     * {@code controller}.
     */
    private List<Path> groups(String controller) {
        List<Path> groups = new ArrayList<>();
        for (String line : lines(root.resolve("proc/self/cgroup"))) {
            String[] fields = line.split(":", 3);
            if (fields.length == 3
                    && (fields[1].isEmpty() || List.of(fields[1].split(",", -1)).contains(controller))) {
                Path mount = root.resolve("sys/fs/cgroup", fields[1]);
                groups.add(mount);
                for (Path name : Path.of(fields[2])) {
                    groups.add(groups.getLast().resolve(name));
                }
            }
        }
        return groups;
    }

    /**
     * Parses word number {@code index} of a file's first line as a limit. A missing file or word gives
     * {@link #UNLIMITED}.
     */
    private static long field(Path file, int index) {
        List<String> lines = lines(file);
        String[] words = lines.isEmpty() ? new String[0] : lines.getFirst().split(" +", -1);
        return index < words.length ? limit(words[index]) : UNLIMITED;
    }

    /** Parses a limit. Anything but a positive number ({@code max}, -1, Slurm's 0) gives {@link #UNLIMITED}. */
    static long limit(@Nullable String text) {
        try {
            long value = text == null ? 0 : Long.parseLong(text);
            return value > 0 ? value : UNLIMITED;
        } catch (NumberFormatException _) {
            return UNLIMITED;
        }
    }

    static List<String> lines(Path file) {
        try {
            return Files.exists(file) ? Files.readAllLines(file) : List.of();
        } catch (IOException _) {
            return List.of();
        }
    }
}
