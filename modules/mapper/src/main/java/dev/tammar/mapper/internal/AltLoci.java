package dev.tammar.mapper.internal;

import dev.tammar.align.internal.gapped.GappedAligner;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.extend.Role;
import dev.tammar.mapper.internal.mapq.Placement;
import dev.tammar.mapper.internal.mapq.Placer;
import dev.tammar.mapper.internal.seed.Seeder;
import dev.tammar.mapper.internal.settings.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * Finds a read's best locus on ALT contigs, once it has its place on the primary assembly.
 *
 * <p>Idea: an ALT contig is another version of a stretch of the primary assembly, and no rival to it. So the two are
 * searched apart, with the same seeds.
 */
final class AltLoci {
    final ReadSearch search;
    final Placement placement = new Placement();
    private final Placer placer;
    private boolean isSearched;

    AltLoci(Index index, Parameters parameters, Seeder seeder, GappedAligner gapped) {
        search = new ReadSearch(index, parameters, seeder, gapped, Role.ALT);
        placer = new Placer(parameters);
    }

    void place(ReadSearch primary, @Nullable Locus chosen) {
        placement.locus = null;
        isSearched = primary.mayHaveAltLoci();
        if (isSearched) {
            search.start(primary.read());
            search.deepen();
            placer.placeAlone(
                    search, chosen == null ? Loci.NO_LOCUS : primary.loci().bestPenalty(), placement);
        }
    }

    /** Nothing if the last read needed no search. */
    @Nullable
    ReadSearch searched() {
        return isSearched ? search : null;
    }
}
