package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.queries.NamedOligo.Role;
import java.util.List;

/**
 * The primers and probes of one PCR assay. It may have several with the same role, such as the alternative primers of a
 * tiling scheme.
 */
public record PrimerPair(String name, List<NamedOligo> oligos) {
    /** Whether the pair has both a forward and a reverse primer. */
    boolean isComplete() {
        return has(Role.FORWARD) && has(Role.REVERSE);
    }

    boolean has(Role role) {
        return oligos.stream().anyMatch(oligo -> oligo.role() == role);
    }
}
