package dev.tammar.io.internal.reads;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import dev.tammar.io.internal.sam.Programs;
import dev.tammar.io.internal.sam.ReadGroup;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The reads of a mapping job, lane after lane, with the names and read groups that SAM needs.
 *
 * <p>Idea: every lane is opened at the start, to refuse a wrong file and to gather the read groups for the header. Then a
 * file is closed until its turn, so memory does not grow with the lanes. A pipe must stay open.
 */
public final class Lanes implements AutoCloseable {
    /** The usual 10,000 records as htsjdk's objects, the garbage of those before, and its codecs. */
    private static final long CRAM_SLICE_BYTES = 96 * Sizes.MIB;

    private final List<Lane> lanes;
    private final ReadOptions options;
    private final PackedText genome;
    private final int threads;
    private final Progress progress;
    private final @Nullable ReadGroup commonGroup;
    private final DeclaredGroups groups = new DeclaredGroups();
    private final Programs programs = new Programs();
    private final Map<Integer, ReadSource> open = new HashMap<>();
    private final AtomicLong bytesRead = new AtomicLong();
    private final AtomicBoolean toldOfNames = new AtomicBoolean();

    private boolean toldOfEndBlock;
    private boolean hasBam;
    private int current;

    private Lanes(List<Lane> lanes, ReadOptions options, PackedText genome, int threads, Progress progress) {
        this.lanes = lanes;
        this.options = options;
        this.genome = genome;
        this.threads = threads;
        this.progress = progress;
        ReadGroup first = lanes.getFirst().group();
        commonGroup = lanes.stream().allMatch(lane -> Objects.equals(lane.group(), first)) ? first : null;
    }

    /**
     * Refuses a file that holds no reads.
     *
     * @param declared read groups that the user describes, for reads that name them
     * @param genome a CRAM's reference
     */
    public static Lanes open(
            List<Lane> lanes,
            List<ReadGroup> declared,
            ReadOptions options,
            PackedText genome,
            int threads,
            Progress progress) {
        Lanes opened = new Lanes(lanes, options, genome, threads, progress);
        try {
            for (Lane lane : lanes) {
                if (lane.group() != null) {
                    opened.groups.add(lane.group(), lane.reads());
                }
            }
            declared.forEach(group -> opened.groups.add(group, "-H"));
            Set<Path> seen = new HashSet<>();
            for (int lane = 0; lane < lanes.size(); lane++) {
                opened.survey(lane);
                for (Path file : Set.copyOf(lanes.get(lane).files())) {
                    if (!seen.add(file.normalize())) {
                        progress.warn(file + ": it is in several lanes, so its reads are mapped once for each");
                    }
                }
            }
            return opened;
        } catch (RuntimeException e) {
            try (opened) {
                throw e;
            }
        }
    }

    /** The memory that reading these files takes beyond that for FASTQ. A pipe cannot be looked into. */
    public static long decoderBytes(List<Path> files) {
        long bytes = 0;
        for (Path file : files.stream().filter(InputFiles::isRegular).toList()) {
            try (Input input = Input.open(file, 1)) {
                bytes = Math.max(
                        bytes,
                        switch (FileKind.of(input)) {
                            case CRAM -> CRAM_SLICE_BYTES + Collator.MOST_BYTES;
                            case BAM -> Collator.MOST_BYTES;
                            default -> 0;
                        });
            }
        }
        return bytes;
    }

    private void survey(int index) {
        Lane lane = lanes.get(index);
        boolean rereadable = lane.files().stream().noneMatch(InputFiles::isStream);
        boolean staysOpen = index == 0 || !rereadable;
        ReadSource source = openLane(lane, staysOpen);
        open.put(index, source);
        if (options.unpairedMatesAreRefused()) {
            source.refuseUnpairedMates();
        }
        hasBam |= source.isBam();
        source.programs().forEach(programs::addAll);
        if (lane.group() == null) {
            source.readGroups().forEach(group -> groups.add(group, lane.reads()));
            ByteColumn first = source.firstComments();
            // FASTQ has no header, so the groups of earlier lanes do not show that it has no others.
            if (rereadable && (source.isBam() ? groups : new DeclaredGroups()).firstUndeclared(first) != null) {
                listGroups(lane);
            }
            groups.addAll(first, lane.reads());
        }
        if (!staysOpen) {
            open.remove(index);
            source.close();
        }
    }

    private void listGroups(Lane lane) {
        progress.note(
                lane.reads() + ": reading it once for the read groups that only its reads name; -R would replace them");
        ReadChunk chunk = new ReadChunk();
        ReadBatch batch = new ReadBatch();
        try (ReadSource source = openLane(lane, false)) {
            while (source.fill(chunk)) {
                source.parse(chunk, batch);
                groups.addAll(batch.comments(), lane.reads());
            }
        }
    }

    /** Only the reading that is {@code forMapping} counts its bytes and warns. */
    private ReadSource openLane(Lane lane, boolean forMapping) {
        Input reads = openFile(lane.reads(), forMapping);
        Input mates;
        try {
            mates = lane.mates() == null ? null : openFile(lane.mates(), forMapping);
        } catch (RuntimeException e) {
            reads.close();
            throw e;
        }
        ReadGroup group = commonGroup == null ? lane.group() : null;
        return ReadSource.open(reads, mates, options, genome, group, forMapping ? progress : Progress.NONE);
    }

    private Input openFile(Path file, boolean counted) {
        Input input = Input.open(file, threads);
        if (counted) {
            input.observe((_, _, length) -> bytesRead.addAndGet(length));
        }
        return input;
    }

    /** The group that the user gave to all lanes alike. Without one, each read's comment names its own. */
    public @Nullable ReadGroup commonGroup() {
        return commonGroup;
    }

    /** All that a header must declare. */
    public List<ReadGroup> readGroups() {
        return groups.list();
    }

    /** The {@code @PG} lines of all BAM and CRAM files. */
    public List<String> programs() {
        return programs.lines();
    }

    /** Whether the reads have tags or groups that FASTQ, read with the same options, would not bring back. */
    public boolean needsBam() {
        return hasBam || (commonGroup == null && !readGroups().isEmpty());
    }

    /** The size of all files, or {@link Progress#UNKNOWN}. */
    public long totalBytes() {
        return InputFiles.totalBytes(
                lanes.stream().flatMap(lane -> lane.files().stream()).toList());
    }

    /** How many of those bytes were read since the last call. */
    public long takeBytesRead() {
        return bytesRead.getAndSet(0);
    }

    /** As {@link ReadSource#fill}. No chunk spans two lanes, and none follows a fault. */
    public boolean fill(ReadChunk chunk) {
        for (; current < lanes.size(); current++) {
            ReadSource source = open.computeIfAbsent(current, lane -> openLane(lanes.get(lane), true));
            if (source.fill(chunk)) {
                current = chunk.failure == null ? current : lanes.size();
                return true;
            }
            source.inputs().forEach(this::reportEnd);
            open.remove(current);
            source.close();
        }
        return false;
    }

    /** If one file of a run lacks its end-of-file block all do, and one notice is enough. */
    private void reportEnd(Input input) {
        if (toldOfEndBlock) {
            input.reportTrailingBytes(progress);
        } else {
            input.reportEnd(progress);
            toldOfEndBlock = input.lacksEndBlock();
        }
    }

    /** As {@link ReadSource#parse}. */
    public void parse(ReadChunk chunk, ReadBatch batch) {
        ReadSource source = Objects.requireNonNull(chunk.source);
        source.parse(chunk, batch);
        if (ReadNames.mend(batch.names().bytes()) && !toldOfNames.getAndSet(true)) {
            progress.warn(
                    source.inputs().getFirst().name()
                            + ": SAM allows only printable ASCII but @ in a read's name, so any other character is written as _");
        }
        String id = commonGroup == null && batch.comments().bytes().size() > 0
                ? groups.firstUndeclared(batch.comments())
                : null;
        if (id != null) {
            throw source.inputs()
                    .getFirst()
                    .error("the read group " + id
                            + " first shows after the header is written; declare it with -H '@RG\\tID:" + id
                            + "', or replace all groups with -R");
        }
    }

    @Override
    public void close() {
        open.values().forEach(ReadSource::close);
    }
}
