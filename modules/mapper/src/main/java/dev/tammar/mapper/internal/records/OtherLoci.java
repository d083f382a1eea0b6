package dev.tammar.mapper.internal.records;

import dev.tammar.align.internal.cigar.LocalAlignment;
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
        MapperOptions.Listing listing = parameters.options().listing();
        boolean isUnlimited = parameters.options().has(MapperOptions.Mode.SECONDARY_RECORDS);
        int mostWithAlt = isUnlimited ? Integer.MAX_VALUE : listing.mostWithAlt();
        int most = isUnlimited ? Integer.MAX_VALUE : Math.min(listing.most(), mostWithAlt);
        if (alt != null) {
            add(own, alt, mostWithAlt, true);
            most = found.isEmpty() ? most : mostWithAlt;
        }
        add(own, search, most - found.size(), alt != null);
        if (found.size() > most) {
            found.clear();
        }
        if (found.size() > 1) {
            found.sort(BEST_FIRST);
        }
        return found;
    }

    /** Each step costs more than the last, and is taken only while the list has room. */
    private void add(LocalAlignment own, ReadSearch search, int room, boolean hasAlt) {
        boolean isThorough = hasAlt || parameters.seeksAllListedLoci();
        if (search.loci().size() == 0 || !(isThorough || search.mayHaveRivals())) {
            return;
        }
        int margin = Math.max(
                own.penalty
                        + parameters.listingMargin(own.score)
                        - search.loci().bestPenalty(),
                0);
        search.admitRivals(margin);
        int count = count(own, search);
        if (count <= room && (count > 0 || isThorough)) {
            search.seekRivals(margin);
            count = count(own, search);
        }
        if (count <= room && (count > 0 || isThorough)) {
            search.alignRivals(margin);
        }
        for (int i = 0; i < search.loci().size(); i++) {
            if (isListed(search.loci().get(i), own)) {
                found.add(search.loci().get(i));
            }
        }
    }

    private int count(LocalAlignment own, ReadSearch search) {
        int count = 0;
        for (int i = 0; i < search.loci().size(); i++) {
            count += isListed(search.loci().get(i), own) ? 1 : 0;
        }
        return count;
    }

    private boolean isListed(Locus locus, LocalAlignment own) {
        return locus.score >= parameters.listedShare() * own.score
                && locus.overlapsOnRead(own)
                && !locus.sharesAnEndWith(own);
    }
}
