package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.strings.SoleAbsences;
import dev.tammar.io.internal.Limits;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A genome that, by itself, removes most of the bases that the other genomes share. It is probably a wrong sample.
 *
 * @param basesWith the number of bases shared by all genomes
 * @param basesWithout the number shared if this genome is left out
 */
public record Spoiler(String name, long basesWith, long basesWithout) {
    /**
     * Returns the genomes that remove more shared bases than remain. {@code names} is in the order of
     * {@code losses.byGenome()}.
     */
    static List<Spoiler> among(List<String> names, SoleAbsences.Losses losses) {
        long shared = losses.sharedBases();
        // With only two genomes, each one removes everything that the other has alone, so neither is reported.
        return IntStream.range(0, names.size() < 2 ? 0 : losses.byGenome().size())
                .filter(genome -> losses.byGenome().get(genome) > shared)
                .mapToObj(genome -> new Spoiler(
                        names.get(genome), shared, shared + losses.byGenome().get(genome)))
                .toList();
    }

    public String warning() {
        return name + " removes most of the shared bases by itself: " + Limits.format(basesWith)
                + " bases are shared when it is included, and " + Limits.format(basesWithout)
                + " when it is left out; check that this genome belongs with the others, or lower --in";
    }
}
