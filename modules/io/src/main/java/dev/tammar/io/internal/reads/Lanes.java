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
 * Reads all lanes of a mapping job in turn, and makes their read names and read groups valid for SAM.
 *
 * <p>Idea: every lane is opened at the start, to refuse a wrong file early and to collect the read groups for the
 * header. Each file is then closed until its turn, so memory does not grow with the number of lanes. Pipes stay open.
 */
public final class Lanes implements AutoCloseable {
    /**
     * The memory to allow for decoding CRAM: a usual slice of 10,000 records as htsjdk objects, the garbage from
     * earlier slices, and the codecs.
     */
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
     * Opens and checks every lane, and throws if a file is not in a format for reads.
     *
     * @param declared the read groups that the user declared with {@code -H}, which reads may name in their tags
     * @param genome the reference, for decoding CRAM
     */
    public static Lanes open(
            List<Lane> lanes,
            List<ReadGroup> declared,
            ReadOptions options,
            PackedText genome,
            int threads,
            Progress progress) {
        return open(new Lanes(lanes, options, genome, threads, progress), declared, true);
    }

    /** Opens and checks every lane for {@link #parseBases}. No SAM is written, so no read groups are collected. */
    public static Lanes openToCopy(List<Lane> lanes, ReadOptions options, PackedText genome, Progress progress) {
        return open(new Lanes(lanes, options, genome, options.threads(), progress), List.of(), false);
    }

    private static Lanes open(Lanes opened, List<ReadGroup> declared, boolean collectsGroups) {
        List<Lane> lanes = opened.lanes;
        try {
            for (Lane lane : lanes) {
                if (lane.group() != null) {
                    opened.groups.add(lane.group(), lane.reads());
                }
            }
            declared.forEach(group -> opened.groups.add(group, "-H"));
            Set<Path> seen = new HashSet<>();
            for (int lane = 0; lane < lanes.size(); lane++) {
                opened.survey(lane, collectsGroups);
                for (Path file : Set.copyOf(lanes.get(lane).files())) {
                    if (!seen.add(file.normalize())) {
                        opened.progress.warn(file + ": it is in several lanes, so its reads are taken once for each");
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

    /**
     * Returns how many more bytes of memory these files need than FASTQ would, for decoding and collating BAM or CRAM.
     * Pipes cannot be inspected, and count as FASTQ.
     */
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

    private void survey(int index, boolean collectsGroups) {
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
        if (collectsGroups && lane.group() == null) {
            source.readGroups().forEach(group -> groups.add(group, lane.reads()));
            ByteColumn first = source.firstComments();
            // If the first reads name an undeclared group, scan the whole file for groups. FASTQ has no header, so it
            // is scanned if it names any group at all, even one that an earlier lane declared.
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
        progress.note(lane.reads()
                + ": reading it an extra time to collect the read groups in its reads' tags; -R would replace them");
        ReadChunk chunk = new ReadChunk();
        ReadBatch batch = new ReadBatch();
        try (ReadSource source = openLane(lane, false)) {
            while (source.fill(chunk)) {
                source.parse(chunk, batch);
                groups.addAll(batch.comments(), lane.reads());
            }
        }
    }

    /**
     * Opens a lane's files. They count towards progress and give warnings only if {@code forMapping}, and not when they
     * are opened for a check.
     */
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

    /**
     * Returns the read group that the user gave to every lane, or null if there is none. In that case each read's
     * comment carries its own {@code RG} tag.
     */
    public @Nullable ReadGroup commonGroup() {
        return commonGroup;
    }

    /** Returns all read groups that the output header must declare. */
    public List<ReadGroup> readGroups() {
        return groups.list();
    }

    /** Returns the {@code @PG} lines of all BAM and CRAM inputs. */
    public List<String> programs() {
        return programs.lines();
    }

    /** Whether a copy of these reads must be written as BAM, because FASTQ would lose their tags or read groups. */
    public boolean needsBam() {
        return hasBam || (commonGroup == null && !readGroups().isEmpty());
    }

    /** Returns the total size of all files in bytes, or {@link Progress#UNKNOWN} if any is a pipe. */
    public long totalBytes() {
        return InputFiles.totalBytes(
                lanes.stream().flatMap(lane -> lane.files().stream()).toList());
    }

    /** Returns the number of file bytes read since the last call, for the progress display. */
    public long takeBytesRead() {
        return bytesRead.getAndSet(0);
    }

    /**
     * Fills {@code chunk} with the next records, all from one lane, as {@link ReadSource#fill} does. Returns false
     * after the last lane, or after a chunk that met an error.
     */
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

    /**
     * Reports anything unusual about the end of a compressed input. A missing bgzip end-of-file block is reported only
     * once, as all files of a sequencing run then lack it.
     */
    private void reportEnd(Input input) {
        if (toldOfEndBlock) {
            input.reportTrailingBytes(progress);
        } else {
            input.reportEnd(progress);
            toldOfEndBlock = input.lacksEndBlock();
        }
    }

    /**
     * Parses a chunk as {@link ReadSource#parse} does. It also replaces characters that SAM forbids in names, and
     * refuses undeclared read groups.
     */
    public void parse(ReadChunk chunk, ReadBatch batch) {
        ReadSource source = Objects.requireNonNull(chunk.source);
        source.parse(chunk, batch);
        if (ReadNames.mend(batch.names().bytes()) && !toldOfNames.getAndSet(true)) {
            progress.warn(
                    source.inputs().getFirst().name()
                            + ": SAM allows only printable ASCII other than @ in a read's name, so any other character is written as _");
        }
        String id = commonGroup == null && batch.comments().bytes().size() > 0
                ? groups.firstUndeclared(batch.comments())
                : null;
        if (id != null) {
            throw source.inputs()
                    .getFirst()
                    .error("the read group " + id
                            + " first appears after the header was written; declare it with -H '@RG\\tID:" + id
                            + "', or replace all groups with -R");
        }
    }

    /**
     * Parses only the bases and the pairing of a chunk, for a job that copies reads and writes no SAM. See
     * {@link ReadSource#parseBases}.
     */
    public void parseBases(ReadChunk chunk, ReadBatch batch) {
        Objects.requireNonNull(chunk.source).parseBases(chunk, batch);
    }

    @Override
    public void close() {
        open.values().forEach(ReadSource::close);
    }
}
