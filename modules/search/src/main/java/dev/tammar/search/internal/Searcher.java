package dev.tammar.search.internal;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.search.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Lists or counts every site of one query at a time, in bounded memory. It is not thread-safe.
 *
 * <p>Idea: sites are found in no particular order, but must be reported by position. If there are too many to hold, the
 * lowest are kept, and the search is repeated for a window of the genome after them. The denser the sites, the shorter
 * the window, until scanning it is the cheapest plan.
 */
public final class Searcher {
    private final SearchSpace space;
    private final Criteria criteria;
    private final long textLength;
    private final int genomeCount;
    private final Pattern forward;
    private final Pattern reverse;
    private final List<Pattern> strands = new ArrayList<>();
    private final StrandSearch linear;
    private final NeighbourCount neighbours;
    private final SiteList sites;
    private final SiteFormatter formatter;

    /**
     * The searches that handle circular contigs. The key is how many bases on each side of a contig's origin the search
     * covers, which depends on the query's length.
     */
    private final Map<Integer, CircularSearch> circularSearches = new HashMap<>();

    /** The search across origins that suits the current query's length, or null if no contig is circular. */
    private @Nullable CircularSearch circular;

    private int queryLength;

    public Searcher(SearchSpace space, Criteria criteria) {
        this.space = space;
        this.criteria = criteria;
        PackedText text = space.index.text();
        textLength = text.length();
        genomeCount = text.contigs().genomeCount();
        forward = new Pattern(new Pam(criteria, false), false);
        reverse = new Pattern(new Pam(criteria, true), true);
        if (criteria.forward()) {
            strands.add(forward);
        }
        if (criteria.reverse()) {
            strands.add(reverse);
        }
        linear = new StrandSearch(space.newPlanner());
        sites = new SiteList(criteria.bulges());
        neighbours = new NeighbourCount(space.index);
        formatter = new SiteFormatter(text, sites, forward, reverse);
    }

    /**
     * Sets the query to {@code letters[from, to)}. It must be upper-case IUPAC letters, and longer than
     * {@link Criteria#spareLetters}.
     */
    public void setQuery(byte[] letters, int from, int to) {
        queryLength = to - from;
        for (Pattern strand : strands) {
            strand.set(letters, from, to, criteria);
        }
        if (space.hasCircles()) {
            circular = circularSearches.computeIfAbsent(
                    CircularSearch.reach(queryLength, criteria),
                    reach -> new CircularSearch(linear, space.junctions(reach), space.tuning));
            formatter.use(circular.junctions);
        }
    }

    /** Returns the formatter for the sites that {@link #list} is currently passing to its reader. */
    public SiteFormatter formatter() {
        return formatter;
    }

    /**
     * Passes the query's first {@code most} sites to {@code reader} in order of position, in one or more lists. Returns
     * the number of sites passed.
     */
    public long list(long most, Consumer<SiteList> reader) {
        int held = space.tuning.heldKeys() / 2;
        long listed = 0;
        long window = textLength;
        for (long from = 0; from < textLength && listed < most; from = sites.limit) {
            sites.reset(
                    queryLength, from, Math.min(textLength, from + window), (int) Math.min(held, most - listed) + 1);
            for (Pattern strand : strands) {
                sites.reverse = strand == reverse;
                find(strand, sites);
            }
            sites.finish(most - listed);
            if (sites.size() > 0) {
                reader.accept(sites);
            }
            listed += sites.size();
            window = Math.min(textLength, (sites.limit - from) * (sites.size() < held / 2 ? 2 : 1));
        }
        return listed;
    }

    /**
     * Counts the query's sites. The number in genome g with d differences is stored in {@code counts[g *
     * (mostDifferences + 1) + d]}.
     */
    public void count(long[] counts) {
        Arrays.fill(counts, 0);
        SiteSink tally = new WholeText() {
            @Override
            public void accept(long start, int differences, int @Nullable [] cigar) {
                counts[space.genomes.genomeAt(start) * (criteria.mostDifferences() + 1) + differences]++;
            }
        };
        boolean intervalsSuffice = genomeCount == 1 && circular == null;
        for (Pattern strand : strands) {
            if (intervalsSuffice && strand.isLiteral()) {
                counts[0] += Interval.size(linear.exact.find(strand.packed));
            } else if (intervalsSuffice && linear.planner.prefersNeighbours(strand, textLength)) {
                neighbours.count(strand, counts);
                linear.gapless.aim(strand, tally);
                space.others.scanAround(strand, linear.gapless);
            } else {
                find(strand, tally);
            }
        }
    }

    /** Sets {@code genomes} to the numbers of the genomes in which the query has a site. */
    public void genomes(BitSet genomes) {
        genomes.clear();
        SiteSink marker = new WholeText() {
            @Override
            public void accept(long start, int differences, int @Nullable [] cigar) {
                int genome = space.genomes.genomeAt(start);
                if (!genomes.get(genome)) {
                    genomes.set(genome);
                    limit = genomes.nextClearBit(0) == genomeCount ? 0 : limit;
                }
            }
        };
        for (Pattern strand : strands) {
            if (strand.isLiteral() && circular == null) {
                space.genomes.list(linear.exact.find(strand.packed), genomes);
            } else if (marker.limit > 0) {
                find(strand, marker);
            }
        }
    }

    private void find(Pattern strand, SiteSink sink) {
        if (circular == null) {
            linear.find(strand, sink);
        } else {
            circular.find(strand, sink);
        }
    }

    private abstract class WholeText extends SiteSink {
        WholeText() {
            limit = textLength;
        }
    }
}
