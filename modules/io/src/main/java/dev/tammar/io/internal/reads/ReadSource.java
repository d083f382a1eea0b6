package dev.tammar.io.internal.reads;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.sam.ReadGroup;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one file of reads, or two mate files, in chunks that worker threads parse in parallel.
 *
 * <p>Idea: {@link #fill}, which only one thread runs at a time, does no more than copy whole records into a chunk.
 * {@link #parse}, which any thread may run, validates them and makes a batch. Where a chunk ends depends only on the
 * records, so anything estimated per chunk is the same for any number of threads and any compression.
 */
public final class ReadSource implements AutoCloseable {
    /**
     * A chunk ends once it has this many reads, or {@link #CHUNK_BASES} bases, or {@link #CHUNK_TITLE_BYTES} of titles.
     * A pair is never split.
     */
    static final int CHUNK_READS = 2048;

    static final int CHUNK_BASES = 500_000;
    private static final int CHUNK_TITLE_BYTES = 4 << 20;

    private final RecordCutter reads;
    private final RecordParser readParser;
    private final @Nullable RecordCutter mates;
    private final RecordParser mateParser;
    private final @Nullable Interleaving interleaving;
    private final MateMarks marks;
    private final Optional<String> unpairedMate;
    private final QualityScale scale;
    private final Progress progress;
    private final ByteColumn firstComments = new ByteColumn();
    private boolean started;
    private boolean readsArePhred64;
    private boolean matesArePhred64;
    private boolean ended;

    private ReadSource(
            Input first,
            @Nullable Input second,
            ReadOptions options,
            @Nullable PackedText genome,
            @Nullable ReadGroup group,
            Progress progress) {
        RawReads sample = RecordCutter.sample(first, options);
        RawReads mateSample = second == null ? null : RecordCutter.sample(second, options);
        this.reads = RecordCutter.of(first, options, genome);
        this.mates = second == null ? null : RecordCutter.of(second, options, genome);
        boolean interleaved = second == null && (options.interleaved() || reads.isBam());
        this.marks = mateSample != null
                ? MateMarks.of(sample, mateSample)
                : interleaved ? MateMarks.of(sample, reads.isBam()) : MateMarks.SINGLE;
        this.readParser = new RecordParser(reads, options, marks, group);
        this.mateParser = mates == null ? readParser : new RecordParser(mates, options, marks, group);
        this.interleaving = interleaved ? new Interleaving(reads, marks, options, progress) : null;
        this.unpairedMate = second == null && !interleaved ? MateMarks.mixedPair(sample) : Optional.empty();
        this.scale = options.scale();
        this.progress = progress;
        for (int row = 0; row < sample.size() && (options.comments() || reads.isBam()); row++) {
            readParser.addComment(sample, row, firstComments.bytes());
            firstComments.endRow();
        }
    }

    /**
     * Opens a source that owns the inputs: it closes them, also if it throws because one does not hold reads.
     * {@code progress} gets only notes and warnings.
     */
    public static ReadSource open(Input reads, @Nullable Input mates, ReadOptions options, Progress progress) {
        return open(reads, mates, options, null, null, progress);
    }

    /**
     * Opens a source that can also read CRAM, with {@code genome} as its reference.
     *
     * @param group a read group whose {@code RG} tag is put at the start of every read's comment, or null
     */
    public static ReadSource open(
            Input reads,
            @Nullable Input mates,
            ReadOptions options,
            @Nullable PackedText genome,
            @Nullable ReadGroup group,
            Progress progress) {
        try {
            if (mates != null && mates.name().equals(reads.name())) {
                throw reads.error("it is given for both mates; give the file of second mates, or -p if it holds both");
            }
            return new ReadSource(reads, mates, options, genome, group, progress);
        } catch (RuntimeException e) {
            try (reads;
                    mates) {
                throw e;
            }
        }
    }

    List<Input> inputs() {
        return mates == null ? List.of(reads.input) : List.of(reads.input, mates.input);
    }

    /** Throws if the file would be read as single-end, although its first reads are clearly interleaved pairs. */
    void refuseUnpairedMates() {
        if (unpairedMate.isPresent()) {
            throw reads.input.error(
                    "it holds both " + unpairedMate.get() + " and its mate; give -p, after seqkit sort -n if"
                            + " mates are not neighbours, or give first and second mates as two files");
        }
    }

    boolean isBam() {
        return reads.isBam() || (mates != null && mates.isBam());
    }

    /** Returns the read groups that the headers of the BAM or CRAM files declare. */
    List<ReadGroup> readGroups() {
        return Stream.concat(reads.readGroups().stream(), mates == null ? Stream.empty() : mates.readGroups().stream())
                .toList();
    }

    /** Returns the {@code @PG} lines of each file's header. */
    List<List<String>> programs() {
        return mates == null ? List.of(reads.programs()) : List.of(reads.programs(), mates.programs());
    }

    /**
     * Returns the comments of up to 256 reads from the start of the file. They are available before the first
     * {@link #fill}.
     */
    ByteColumn firstComments() {
        return firstComments;
    }

    /**
     * Fills {@code chunk} with the next records, and returns false if there are none. An error in the input is stored
     * in the chunk, and thrown by {@link #parse}.
     */
    public boolean fill(ReadChunk chunk) {
        chunk.clear();
        chunk.source = this;
        chunk.reads.firstRecord = reads.records() + 1;
        chunk.mates.firstRecord = chunk.reads.firstRecord;
        try {
            while (!ended && !isFull(chunk)) {
                ended = !cut(chunk);
            }
        } catch (TammarException e) {
            chunk.failure = e;
            ended = true;
        }
        if (interleaving != null) {
            chunk.reads.firstRecord = interleaving.numberOfLast(chunk.reads.size());
        }
        if (!started) {
            started = true;
            chooseScales(chunk);
        }
        chunk.reads.isPhred64 = readsArePhred64;
        chunk.mates.isPhred64 = matesArePhred64;
        return chunk.size() > 0 || chunk.failure != null;
    }

    private void chooseScales(ReadChunk first) {
        Qualities.Verdict ofReads = judge(reads, first.reads);
        Qualities.Verdict ofMates = mates == null ? ofReads : judge(mates, first.mates);
        // If either file is clearly Phred+64, assume it for both: poor second mates may never reach the high qualities
        // that reveal it.
        boolean either = ofReads == Qualities.Verdict.PHRED64 || ofMates == Qualities.Verdict.PHRED64;
        readsArePhred64 = either && ofReads != Qualities.Verdict.PHRED33;
        matesArePhred64 = either && ofMates != Qualities.Verdict.PHRED33;
        if (either && scale != QualityScale.PHRED64) {
            progress.note((readsArePhred64 ? inputs().getFirst() : inputs().getLast()).name()
                    + ": the qualities are Phred+64, and are converted; --phred33 keeps them");
        }
        RecordCutter doubtful =
                ofReads == Qualities.Verdict.IN_DOUBT ? reads : ofMates == Qualities.Verdict.IN_DOUBT ? mates : null;
        if (doubtful != null && !either && scale == QualityScale.REFUSED_IF_IN_DOUBT && first.failure == null) {
            first.failure = doubtful.input.error(
                    "the qualities could be Phred+64, or very high ones in Phred+33; add --phred64 or --phred33");
            ended = true;
        }
    }

    private Qualities.Verdict judge(RecordCutter file, RawReads first) {
        if (file.isBam() || scale == QualityScale.PHRED33) {
            return Qualities.Verdict.PHRED33;
        }
        first.takeApart();
        return scale == QualityScale.PHRED64 ? Qualities.Verdict.PHRED64 : Qualities.judge(first.qualities);
    }

    private static boolean isFull(ReadChunk chunk) {
        return chunk.size() >= CHUNK_READS
                || chunk.baseCount() >= CHUNK_BASES
                || chunk.titleBytes() >= CHUNK_TITLE_BYTES;
    }

    private boolean cut(ReadChunk chunk) {
        if (interleaving != null) {
            return interleaving.cut(chunk);
        }
        boolean more = reads.cutLazily(chunk.reads);
        if (mates != null && mates.cutLazily(chunk.mates) != more) {
            RecordCutter shorter = more ? mates : reads;
            throw shorter.input.error("it ends after " + shorter.records() + " records, but its mate file "
                    + (more ? reads : mates).input.name() + " has more; give two complete files from the same run");
        }
        return more;
    }

    /**
     * Validates the chunk's records and puts them in {@code batch}, replacing its contents. Any thread may call this,
     * once after each {@link #fill}.
     */
    public void parse(ReadChunk chunk, ReadBatch batch) {
        batch.clear();
        readParser.prepare(chunk.reads);
        if (mates == null) {
            for (int row = 0; row < chunk.reads.size(); row++) {
                readParser.add(chunk.reads, row, batch);
                if (chunk.pairStarts.get(row)) {
                    batch.pairWithNext(row);
                }
            }
        } else {
            mateParser.prepare(chunk.mates);
            for (int row = 0; row < Math.min(chunk.reads.size(), chunk.mates.size()); row++) {
                addPair(chunk, row, batch);
            }
        }
        if (chunk.failure != null) {
            throw chunk.failure;
        }
    }

    /**
     * Validates a chunk as {@link #parse} does, but copies only the bases and the pairing into {@code batch}. The
     * chunk's records are left unchanged, for {@link ReadChunk#copyRecord}.
     */
    void parseBases(ReadChunk chunk, ReadBatch batch) {
        batch.clear();
        readParser.checkQualities(chunk.reads);
        mateParser.checkQualities(chunk.mates);
        if (mates == null && interleaving == null) {
            refuseNeighbouringMates(chunk.reads);
        }
        int rows = mates == null ? chunk.reads.size() : Math.min(chunk.reads.size(), chunk.mates.size());
        for (int row = 0; row < rows; row++) {
            if (mates != null || chunk.pairStarts.get(row)) {
                batch.pairWithNext(batch.size());
            }
            readParser.addBases(chunk.reads, row, batch);
            if (mates != null) {
                mateParser.addBases(chunk.mates, row, batch);
                requireOneName(chunk, row);
                marks.moveBack(chunk.mates, row);
            }
            marks.moveBack(chunk.reads, row);
        }
        if (chunk.failure != null) {
            throw chunk.failure;
        }
    }

    /**
     * Throws if exactly two consecutive single reads have the same name, since they are probably mates whose names lack
     * {@code /1} and {@code /2}. Three or more reads with the same name are not taken for a pair.
     */
    private void refuseNeighbouringMates(RawReads singles) {
        int run = 1;
        for (int row = 1; row <= singles.size(); row++) {
            if (row < singles.size() && marks.haveOneName(singles, row - 1, singles, row)) {
                run++;
            } else if (run == 2 && !singles.word(row - 1).isEmpty()) {
                throw readParser.error(
                        singles,
                        row - 1,
                        singles.word(row - 1) + " has the name of the read before it, as a mate does;"
                                + " give -p, so that mates are kept or removed together");
            } else {
                run = 1;
            }
        }
    }

    private void requireOneName(ReadChunk chunk, int row) {
        marks.moveToEnd(chunk.reads, row);
        marks.moveToEnd(chunk.mates, row);
        if (!marks.haveOneName(chunk.reads, row, chunk.mates, row)) {
            throw outOfStep(chunk, row, chunk.reads.word(row), chunk.mates.word(row));
        }
    }

    private void addPair(ReadChunk chunk, int row, ReadBatch batch) {
        int first = batch.size();
        marks.moveToEnd(chunk.reads, row);
        marks.moveToEnd(chunk.mates, row);
        readParser.add(chunk.reads, row, batch);
        mateParser.add(chunk.mates, row, batch);
        batch.pairWithNext(first);
        ByteColumn names = batch.names();
        if (!Arrays.equals(
                names.array(),
                names.start(first),
                names.end(first),
                names.array(),
                names.end(first),
                names.end(first + 1))) {
            throw outOfStep(chunk, row, names.text(first), names.text(first + 1));
        }
    }

    private TammarException outOfStep(ReadChunk chunk, int row, String name, String mateName) {
        return mateParser.error(
                chunk.mates,
                row,
                "it is named " + mateName + ", but its mate in " + reads.input.name() + " is "
                        + name
                        + "; put both files in the same order, as seqkit pair does, or give mates the same name");
    }

    @Override
    public void close() {
        try (interleaving;
                mates) {
            reads.close();
        }
    }
}
