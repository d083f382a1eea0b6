package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.core.TammarException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks that {@code --step merge} gets exactly the genomes that were compared, each once and with a unique name. */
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
                    + " too; give each part once, or name it with NAME=FILE in --step locate");
        }
        if (unmerged.merge(genome.fingerprint(), -1, Integer::sum) < 0) {
            throw new TammarException(
                    file + ": " + genome.name() + " was not compared; give --step choose the part of every genome");
        }
    }

    void requireAll(Path chosen) {
        int missing = unmerged.values().stream().mapToInt(Integer::intValue).sum();
        if (missing > 0) {
            throw new TammarException(chosen + ": --step locate parts are missing for " + missing
                    + " of the genomes that were compared; give --step merge the part of every genome");
        }
    }
}
