package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.core.TammarException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that the genomes that are merged are those that were compared, each once and under a name of its own. */
final class MergeCheck {
    private final Map<Long, Integer> unmerged = new HashMap<>();
    private final Set<String> names = new HashSet<>();

    MergeCheck(List<Long> fingerprints, String pivotName) {
        fingerprints.forEach(fingerprint -> unmerged.merge(fingerprint, 1, Integer::sum));
        names.add(pivotName);
    }

    void add(Genome genome, Path file) {
        if (!names.add(genome.name())) {
            throw new TammarException(file + ": another genome is named " + genome.name()
                    + " too; give a part once, or give --step locate NAME=FILE");
        }
        if (unmerged.merge(genome.fingerprint(), -1, Integer::sum) < 0) {
            throw new TammarException(
                    file + ": " + genome.name() + " was not compared; give --step choose the part of every genome");
        }
    }

    void requireAll(Path chosen) {
        int missing = unmerged.values().stream().mapToInt(Integer::intValue).sum();
        if (missing > 0) {
            throw new TammarException(chosen + ": no places were given for " + missing
                    + " of the genomes that were compared; give --step merge the part of every genome");
        }
    }
}
