package dev.tammar.api;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.index.internal.IndexSize;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.fasta.SequenceReader;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Checks that there is enough memory and disk to build an index, before the genome is loaded.
 *
 * <p>Idea: a file's size only estimates the genome's length, so it never causes a refusal by itself. If the estimate
 * fits, nothing more is done. If not, the bases are counted, which takes no memory. A pipe is checked only after it has
 * been read.
 */
final class Preflight {
    /** The assumed ratio of bases to bytes in a compressed FASTA file, as DNA compresses to about two bits a base. */
    private static final int COMPRESSION_RATIO = 4;

    /** The size of the suffix array alone, in bytes per base. */
    private static final int LEAST_FILE_BYTES_PER_BASE = 4;

    /** The most that a whole index file usually takes, in bytes per base. */
    private static final int MOST_FILE_BYTES_PER_BASE = 7;

    private final List<Path> files;
    private final int period;
    private final Settings settings;
    private final @Nullable Path target;
    private long positions;
    private long bases;
    private long tableBytes;

    private Preflight(List<Path> files, int period, Settings settings, @Nullable Path target) {
        this.files = files;
        this.period = period;
        this.settings = settings;
        this.target = target;
    }

    /**
     * Throws if the index cannot be built in the file {@code target}, or in memory if that is null. {@code laterMemory}
     * gives the bytes that the rest of the job needs for a genome's length, so that the error asks for enough for both.
     */
    static void check(
            List<Path> files, int period, Settings settings, @Nullable Path target, LongUnaryOperator laterMemory) {
        if (files.stream().allMatch(InputFiles::isRegular)) {
            new Preflight(files, period, settings, target).run(laterMemory);
        }
    }

    private void run(LongUnaryOperator laterMemory) {
        long guess = files.stream().mapToLong(Preflight::likelyPositions).sum();
        long fileGuess = guess * MOST_FILE_BYTES_PER_BASE;
        if (guess <= PackedText.MAX_LENGTH
                && memory(guess, fileGuess) <= settings.memoryBytes()
                && fitsDisk(fileGuess)) {
            return;
        }
        settings.progress().stage("measuring the input", InputFiles.totalBytes(files));
        files.forEach(this::count);
        long fileBytes = bases * LEAST_FILE_BYTES_PER_BASE;
        if (memory(positions, fileBytes) > settings.memoryBytes()) {
            // Overestimate the amount in the message, so that a second run with that much memory succeeds.
            long enough = memory(positions, bases * MOST_FILE_BYTES_PER_BASE + positions) + positions / 50 + tableBytes;
            enough = Math.max(enough, laterMemory.applyAsLong(positions));
            throw new TammarException(files.getFirst() + ": indexing " + Limits.format(positions) + " positions needs "
                    + Sizes.format(enough) + " of memory, but the limit is " + Sizes.format(settings.memoryBytes())
                    + "; "
                    + (target == null ? "run 'tammar index' first, or " : "") + "allow more memory");
        }
        if (!fitsDisk(fileBytes)) {
            throw new TammarException(target + ": the index needs at least " + Sizes.format(fileBytes)
                    + " of disk, and up to " + Sizes.format(bases * MOST_FILE_BYTES_PER_BASE)
                    + "; make room, or write it elsewhere with -o");
        }
    }

    private long memory(long length, long fileBytes) {
        return IndexSize.leastMemory(length, period) + (target == null ? fileBytes : 0);
    }

    private boolean fitsDisk(long fileBytes) {
        return target == null || Outputs.freeBytes(target) >= fileBytes;
    }

    private static long likelyPositions(Path file) {
        try (Input input = Input.open(file, 1)) {
            byte[] first = input.peekRaw(1);
            return input.size() * (first.length == 1 && first[0] == '>' ? 1 : COMPRESSION_RATIO);
        }
    }

    private void count(Path file) {
        try (Input input = Input.open(file, settings.threads())) {
            input.observe((_, _, length) -> settings.progress().advance(length));
            SequenceReader fasta = SequenceReader.ofGenome(input);
            byte[] letters = new byte[1 << 16];
            while (fasta.nextRecord()) {
                tableBytes += 2L * (fasta.title().size() + 48);
                long before = positions;
                int count = letters.length;
                while (count == letters.length) {
                    count = fasta.read(letters, 0, letters.length);
                    bases += countBases(letters, count);
                    positions += count;
                    requireIndexableLength(fasta);
                }
                positions += positions > before ? 1 : 0;
                requireIndexableLength(fasta);
            }
        }
    }

    private static int countBases(byte[] letters, int count) {
        int others = 0;
        for (int i = 0; i < count; i++) {
            others += Bases.code(letters[i]) / Bases.OTHER;
        }
        return count - others;
    }

    private void requireIndexableLength(SequenceReader fasta) {
        if (positions > PackedText.MAX_LENGTH) {
            throw fasta.error(TextBuilder.TOO_LONG);
        }
    }
}
