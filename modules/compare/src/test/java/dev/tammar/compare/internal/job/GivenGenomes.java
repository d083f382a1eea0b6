package dev.tammar.compare.internal.job;

import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.testkit.index.Fixtures;
import java.util.List;
import java.util.stream.IntStream;

/** Genomes given as strings, for tests. A {@code |} separates contigs. */
public final class GivenGenomes {
    public record Named(String name, String letters) {}

    private GivenGenomes() {}

    /** Names the genomes g0, g1 and so on. */
    public static List<Named> named(List<String> genomes) {
        return IntStream.range(0, genomes.size())
                .mapToObj(at -> new Named("g" + at, genomes.get(at)))
                .toList();
    }

    public static Genomes genomes(List<Named> genomes) {
        return new Genomes(genomes.size(), (work, file) -> {
            Named genome = genomes.get(file);
            try (PackedText text = Fixtures.text(List.of(List.of(genome.letters.split("\\|", -1))))) {
                work.accept(new Genome(genome.name, ContigRange.whole(text)));
            }
        });
    }
}
