package dev.tammar.search.internal;

import dev.tammar.core.internal.batch.Cigar;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch of one query's sites, sorted by position and then with the forward strand first. It is reused for each batch.
 */
public final class SiteList extends SiteSink {
    /**
     * A flag in a site's stored value. If it is set, the other bits are an index into {@link #gapped}; otherwise they
     * are the number of differences.
     */
    private static final int GAPPED = 1 << (LowestKeys.VALUE_BITS - 1);

    // The array component is safe, as these records are never compared with equals or hashed.
    @SuppressWarnings("ArrayRecordComponent")
    private record Gapped(int differences, int[] cigar) {}

    private final LowestKeys keys = new LowestKeys();
    private final List<Gapped> gapped = new ArrayList<>();
    private final int[] whole = {0};
    private int size;

    /** Whether the sites that are being added now are on the reverse strand. */
    boolean reverse;

    /** The most sites that can start at one position: one for each strand and bulge size. */
    private final int sitesPerStart;

    SiteList(Bulges bulges) {
        sitesPerStart = 2 * (1 + bulges.dna() + bulges.rna());
    }

    /**
     * Empties the list, to collect the sites that start in {@code [first, end)}. It will keep at least the first
     * {@code wanted} of them.
     */
    void reset(int queryLength, long first, long end, int wanted) {
        whole[0] = Cigar.element(Cigar.MATCH, queryLength);
        from = first;
        limit = end;
        gapped.clear();
        // Keep a few extra, as the cut-off may fall among the sites that start at one position.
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

    /** Sorts the sites that start before {@link #limit}, and truncates the list to {@code most}. */
    void finish(long most) {
        keys.sort();
        keys.dropFrom(2 * limit);
        size = (int) Math.min(most, keys.size());
    }

    public int size() {
        return size;
    }

    /** Returns the site's start, as a 0-based position in the index's concatenated contigs. */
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

    /**
     * Returns the site's {@link Cigar} elements in the direction of the forward strand. The caller must not change the
     * array.
     */
    public int[] cigar(int site) {
        int value = keys.value(site);
        return value < GAPPED ? whole : gapped.get(value - GAPPED).cigar();
    }

    /** Returns the total length of the site's {@link Cigar} elements that have this operation. */
    public int bases(int site, int operation) {
        return bases(cigar(site), operation);
    }

    /**
     * Returns the number of genome bases that the site covers. On a circular contig they may continue past the origin.
     */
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
