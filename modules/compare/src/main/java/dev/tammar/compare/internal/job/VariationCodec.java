package dev.tammar.compare.internal.job;

import dev.tammar.compare.internal.coregenome.GenomeStats;
import dev.tammar.compare.internal.coregenome.Variation;
import java.util.stream.LongStream;

/** A genome's {@link Variation} in a part. Positions are written as steps from the one before. */
final class VariationCodec {
    private VariationCodec() {}

    static void write(Variation genome, PartWriter part) {
        GenomeStats stats = genome.stats();
        part.name(stats.name());
        part.numbers(stats.contigs(), stats.length(), stats.bases(), stats.paired(), stats.matches(), stats.columns());
        LongStream.Builder ranges = LongStream.builder();
        genome.forEachCovered((start, end) -> ranges.add(start).add(end));
        writeAscending(ranges.build().toArray(), part);
        writeAscending(
                LongStream.range(0, genome.snpCount())
                        .map(snp -> (genome.snpPosition(snp) << 2) | genome.snpBase(snp))
                        .toArray(),
                part);
    }

    private static void writeAscending(long[] values, PartWriter part) {
        part.number(values.length);
        for (int i = 0; i < values.length; i++) {
            part.number(values[i] - (i == 0 ? 0 : values[i - 1]));
        }
    }

    static Variation read(PartReader part, long positions) {
        GenomeStats stats = new GenomeStats(
                part.name(),
                (int) part.below(Integer.MAX_VALUE),
                part.number(),
                part.number(),
                part.number(),
                part.number(),
                part.number());
        return new Variation(stats, readAscending(part, positions), readAscending(part, positions << 2));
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
}
