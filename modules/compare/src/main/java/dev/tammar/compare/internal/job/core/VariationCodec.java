package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.coregenome.AlignedGenome;
import dev.tammar.compare.internal.coregenome.GenomeLetters;
import dev.tammar.compare.internal.coregenome.GenomeStats;
import dev.tammar.compare.internal.job.parts.PartReader;
import dev.tammar.compare.internal.job.parts.PartWriter;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.PackedText;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/**
 * Writes an {@link AlignedGenome} to a part file, and reads it back. Positions are stored as differences from the
 * previous one.
 */
final class VariationCodec {
    /** The number of the old part file format, which holds a genome's ranges and SNPs but not its sequence. */
    static final int WITHOUT_LETTERS = 1;

    private VariationCodec() {}

    static void write(AlignedGenome genome, PartWriter part) {
        GenomeStats stats = genome.stats();
        part.name(stats.name());
        part.numbers(stats.contigs(), stats.length(), stats.bases(), stats.paired(), stats.matches(), stats.columns());
        part.numbers(stats.fragmentBases(), stats.reads().isPresent() ? 1 : 0);
        stats.reads()
                .ifPresent(reads -> part.numbers(
                        reads.bases(), reads.mapped(), reads.depth(), reads.mixedSites(), reads.isMixture() ? 1 : 0));
        for (long[] ranges : List.of(genome.covered(), genome.called(), genome.onShortContigs(), genome.snps())) {
            writeAscending(ranges, part);
        }
        LongArray letters = genome.letters().data();
        part.number(letters.length());
        for (long i = 0; i < letters.length(); i++) {
            part.number(letters.get(i));
        }
    }

    private static void writeAscending(long[] values, PartWriter part) {
        part.number(values.length);
        for (int i = 0; i < values.length; i++) {
            part.number(values[i] - (i == 0 ? 0 : values[i - 1]));
        }
    }

    /** Reads the next genome from a part file. The caller closes it. */
    static AlignedGenome read(PartReader part, PackedText reference) {
        long positions = reference.length();
        GenomeStats stats = readStats(part);
        long[] covered = readAscending(part, positions);
        if (part.format() == WITHOUT_LETTERS) {
            return AlignedGenome.ofDifferences(stats, covered, readAscending(part, positions << 2), reference);
        }
        return new AlignedGenome(
                stats,
                covered,
                readAscending(part, positions),
                readAscending(part, positions),
                readAscending(part, positions << 2),
                readLetters(part));
    }

    private static GenomeStats readStats(PartReader part) {
        boolean isOld = part.format() == WITHOUT_LETTERS;
        return new GenomeStats(
                part.name(),
                (int) part.below(Integer.MAX_VALUE),
                part.number(),
                part.number(),
                part.number(),
                part.number(),
                part.number(),
                isOld ? 0 : part.number(),
                isOld || part.number() == 0
                        ? Optional.empty()
                        : Optional.of(new GenomeStats.Reads(
                                part.number(), part.number(), part.number(), part.number(), part.number() != 0)));
    }

    private static long[] readAscending(PartReader part, long bound) {
        LongStream.Builder values = LongStream.builder();
        long value = 0;
        for (long left = part.below(Integer.MAX_VALUE); left > 0; left--) {
            value += part.below(bound - value);
            values.add(value);
        }
        return values.build().toArray();
    }

    /**
     * Reads a genome's sequence. The array grows as data arrives, so a corrupt length cannot cause a huge allocation.
     */
    private static GenomeLetters readLetters(PartReader part) {
        long length = part.below(Integer.MAX_VALUE);
        LongArray data = LongArray.allocate(0);
        try {
            for (long i = 0; i < length; i++) {
                data.ensureLength(i + 1);
                data.set(i, part.number());
            }
            data.truncate(length);
            return new GenomeLetters(data);
        } catch (RuntimeException e) {
            data.close();
            throw e;
        }
    }
}
