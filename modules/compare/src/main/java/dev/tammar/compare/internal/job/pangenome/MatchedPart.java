package dev.tammar.compare.internal.job.pangenome;

import dev.tammar.compare.internal.job.parts.PartReader;
import dev.tammar.compare.internal.job.parts.PartWriter;
import dev.tammar.compare.internal.pangenome.MatchedGenome;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One genome's entry in a {@code --step match} part file. {@code number} is the genome's index in the {@link Roster}.
 */
record MatchedPart(int number, MatchedGenome genome) {
    static MatchedPart read(PartReader part, int genomes) {
        int number = (int) part.below(genomes);
        long bases = part.number();
        List<String> contigs =
                Stream.generate(part::name).limit(part.below(Integer.MAX_VALUE)).toList();
        int[] numbers = IntStream.generate(() -> (int) part.number())
                .limit(part.below(Integer.MAX_VALUE))
                .toArray();
        return new MatchedPart(number, new MatchedGenome(contigs, bases, numbers));
    }

    void write(PartWriter part) {
        part.numbers(number, genome.bases(), genome.contigNames().size());
        genome.contigNames().forEach(part::name);
        part.number(genome.numbers().length);
        Arrays.stream(genome.numbers()).forEach(value -> part.number(Integer.toUnsignedLong(value)));
    }
}
