package dev.tammar.search.internal;

import dev.tammar.core.internal.batch.Cigar;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some of a query's sites in order of position, the forward strand first. It is reused. */
public final class SiteList extends SiteSink {
    /** In a site's value, says that the rest is an index into {@link #gapped} and not the number of differences. */
    private static final int GAPPED = 1 << (LowestKeys.VALUE_BITS - 1);

    @SuppressWarnings("ArrayRecordComponent") // It is never compared or hashed.
    private record Gapped(int differences, int[] cigar) {}

    private final LowestKeys keys = new LowestKeys();
    private final List<Gapped> gapped = new ArrayList<>();
    private final int[] whole = {0};
    private int size;

    /** The strand of the sites that come next. */
    boolean reverse;

    /** The most sites that start at one position. */
    private final int sitesPerStart;

    SiteList(Bulges bulges) {
        sitesPerStart = 2 * (1 + bulges.dna() + bulges.rna());
    }

    /** Starts on a window, of which it holds at least the first {@code wanted} sites. */
    void reset(int queryLength, long first, long end, int wanted) {
        whole[0] = Cigar.element(Cigar.MATCH, queryLength);
        from = first;
        limit = end;
        gapped.clear();
        // Some more, as the limit may fall among the sites of one position.
        keys.reset(wanted + sitesPerStart - 1, 2 * end);
    }

    @Override
    public void accept(long start, int differences, int @Nullable [] cigar) {
        keys.add(2 * start + (reverse ? 1 : 0), cigar == null ? differences : GAPPED | gapped.size());
        limit = keys.limit() / 2;
        if (cigar != null) {
            gapped.add(new Gapped(differences, cigar));
        }
    }

    /** Sorts the sites before {@link #limit}, and shows at most so many. */
    void finish(long most) {
        keys.sort();
        keys.dropFrom(2 * limit);
        size = (int) Math.min(most, keys.size());
    }

    public int size() {
        return size;
    }

    /** The site's first position in the text. */
    public long start(int site) {
        return keys.key(site) >>> 1;
    }

    public boolean isReverse(int site) {
        return (keys.key(site) & 1) != 0;
    }

    public int differences(int site) {
        int value = keys.value(site);
        return value < GAPPED ? value : gapped.get(value - GAPPED).differences();
    }

    /** The {@link Cigar} elements along the forward strand, which the caller must not change. */
    public int[] cigar(int site) {
        int value = keys.value(site);
        return value < GAPPED ? whole : gapped.get(value - GAPPED).cigar();
    }

    /** The length of the site's {@link Cigar} elements of one operation. */
    public int bases(int site, int operation) {
        return bases(cigar(site), operation);
    }

    /** The number of positions that the site covers. On a circular contig it may run on past the origin. */
    public int span(int site) {
        return span(cigar(site));
    }

    static int span(int[] cigar) {
        return bases(cigar, Cigar.MATCH) + bases(cigar, Cigar.DELETION);
    }

    private static int bases(int[] cigar, int operation) {
        int bases = 0;
        for (int element : cigar) {
            bases += Cigar.operation(element) == operation ? Cigar.length(element) : 0;
        }
        return bases;
    }
}
