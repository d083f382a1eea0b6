package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.strings.SoleAbsences;
import dev.tammar.io.internal.Limits;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A genome that alone takes most of the shared bases away.
 *
 * @param basesWith the bases of a pivot that all genomes share
 * @param basesWithout those that the others share
 */
public record Spoiler(String name, long basesWith, long basesWithout) {
    /** Those of some genomes, whose names are in the order of their losses, that take more than they leave. */
    static List<Spoiler> among(List<String> names, SoleAbsences.Losses losses) {
        long shared = losses.sharedBases();
        // Either of two genomes takes away all that the other has alone.
        return IntStream.range(0, names.size() < 2 ? 0 : losses.byGenome().size())
                .filter(genome -> losses.byGenome().get(genome) > shared)
                .mapToObj(genome -> new Spoiler(
                        names.get(genome), shared, shared + losses.byGenome().get(genome)))
                .toList();
    }

    public String warning() {
        return name + " alone takes most of the shared bases away: " + Limits.format(basesWith)
                + " are shared with it, and " + Limits.format(basesWithout)
                + " without; check that it belongs with the others, or lower --in";
    }
}
