package dev.tammar.io.internal.queries;

import dev.tammar.io.internal.queries.NamedOligo.Role;
import java.util.List;

/** The oligos of one assay. It may have several of a role, as the alternative primers of a tiling scheme are. */
public record PrimerPair(String name, List<NamedOligo> oligos) {
    /** Whether it has a primer of each direction. */
    boolean isComplete() {
        return has(Role.FORWARD) && has(Role.REVERSE);
    }

    boolean has(Role role) {
        return oligos.stream().anyMatch(oligo -> oligo.role() == role);
    }
}
