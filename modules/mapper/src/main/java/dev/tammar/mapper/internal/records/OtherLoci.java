package dev.tammar.mapper.internal.records;

import dev.tammar.align.internal.LocalAlignment;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.ReadSearch;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loci that compete with a record's for the same bases, and score nearly as well: those of {@code XA} and {@code -a}. */
final class OtherLoci {
    private static final Comparator<LocalAlignment> BEST_FIRST = Comparator.<LocalAlignment>comparingInt(
                    locus -> -locus.score)
            .thenComparingLong(locus -> locus.start)
            .thenComparingInt(locus -> locus.strand);

    private final Parameters parameters;
    private final List<Locus> found = new ArrayList<>();

    OtherLoci(Parameters parameters) {
        this.parameters = parameters;
    }

    /**
     * Best first, and good until the next call. There are none if they are too many for {@code XA}.
     *
     * @param own the record's alignment, as a copy: the searches go on
     * @param alt the search of the same read on ALT contigs, if it has one
     */
    List<Locus> find(LocalAlignment own, ReadSearch search, @Nullable ReadSearch alt) {
        found.clear();
        boolean isUnlimited = parameters.options().has(MapperOptions.Mode.SECONDARY_RECORDS);
        MapperOptions.Listing listing = parameters.options().listing();
        int margin = parameters.listingMargin(own.score);
        if (!isUnlimited && alt == null && (!search.mayHaveRivals(margin) || !mayBeFew(own, search, listing.most()))) {
            return found;
        }
        add(own, search, margin);
        int onPrimaryAssembly = found.size();
        if (alt != null) {
            add(own, alt, margin);
        }
        int most = found.size() > onPrimaryAssembly
                ? listing.mostWithAlt()
                : Math.min(listing.most(), listing.mostWithAlt());
        if (!isUnlimited && found.size() > most) {
            found.clear();
        }
        found.sort(BEST_FIRST);
        return found;
    }

    /** Whether the loci so far leave room in the list. */
    private boolean mayBeFew(LocalAlignment own, ReadSearch search, int most) {
        int count = 0;
        for (int i = 0; i < search.loci().size(); i++) {
            count += isListed(search.loci().get(i), own) ? 1 : 0;
        }
        return count <= most && most > 0;
    }

    private void add(LocalAlignment own, ReadSearch search, int margin) {
        search.seekRivals(Math.max(own.penalty + margin - search.loci().bestPenalty(), 0));
        for (int i = 0; i < search.loci().size(); i++) {
            if (isListed(search.loci().get(i), own)) {
                found.add(search.loci().get(i));
            }
        }
    }

    private boolean isListed(Locus locus, LocalAlignment own) {
        return locus.score >= parameters.listedShare() * own.score
                && locus.overlapsOnRead(own)
                && !locus.sharesAnEndWith(own);
    }
}
