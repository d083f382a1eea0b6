package dev.tammar.search.internal;

import dev.tammar.align.internal.kangaroo.Extender;
import dev.tammar.align.internal.kangaroo.Kangaroo;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;

/**
 * Finds the sites of a pattern with at most k mismatches and no gaps.
 *
 * <p>Idea: most candidates fail within the first 32 letters, and {@link Kangaroo} counts the mismatches of the others.
 * Several pieces of the pattern may propose the same site. The positions of its mismatches select one piece as its
 * <i>owner</i>, and only that piece reports it, so no set of seen sites is needed.
 */
final class GaplessSearch extends Verifier {
    private final PackedText text;
    private final Extender extender;
    private final Kangaroo kangaroo;
    private final CandidateGenerator generator;
    private final long[] windows = new long[BATCH];
    private Pattern pattern = new Pattern(Pam.NONE, false);
    private SiteSink sink = new SiteList(Bulges.NONE);

    GaplessSearch(Planner planner, Extender extender) {
        text = planner.index.text();
        this.extender = extender;
        kangaroo = new Kangaroo(planner.index);
        generator = new CandidateGenerator(planner, this);
    }

    void find(Pattern wanted, SiteSink sites) {
        aim(wanted, sites);
        generator.generate(wanted);
    }

    /**
     * Sets the pattern to look for and the sink for its sites, without starting a search. Call it before {@link #scan}.
     */
    void aim(Pattern wanted, SiteSink sites) {
        pattern = wanted;
        sink = sites;
        lowest = Math.max(0, sites.from - wanted.siteFrom);
        extender.follow(wanted);
        kangaroo.follow(wanted);
    }

    @Override
    public long limit() {
        return Math.min(sink.limit - pattern.siteFrom, text.length() - pattern.length);
    }

    @Override
    public void verify(long[] origins, int count, Scheme scheme, int piece) {
        text.windows(origins, count, windows);
        for (int i = nextLikely(0, count); i < count; i = nextLikely(i + 1, count)) {
            if (scheme.plan == Plan.SEEDS) {
                verifySeeded(origins[i], scheme, piece);
            } else if (pattern.length <= Bases.PER_WORD) {
                verifyWord(origins[i], pattern.misses(0, windows[i]), scheme, piece);
            } else {
                verifyFiltered(origins[i], scheme, piece);
            }
        }
    }

    private int nextLikely(int from, int count) {
        int next = from;
        while (next < count && !startsWell(windows[next])) {
            next++;
        }
        return next;
    }

    @Override
    public void scan(long from, long to) {
        for (long origin = nextLikelyOrigin(from, to); origin < to; origin = nextLikelyOrigin(origin + 1, to)) {
            int mismatches = mismatches(origin);
            if (mismatches <= pattern.k) {
                report(origin, mismatches);
            }
        }
    }

    private long nextLikelyOrigin(long from, long to) {
        int count = (int) (to - from);
        int skipped = 0;
        while (skipped < count && !startsWell(text.window(from + skipped))) {
            skipped++;
        }
        return from + skipped;
    }

    private boolean startsWell(long window) {
        long misses = pattern.misses(0, window);
        return Long.bitCount(misses) <= pattern.k && (misses & pattern.rigid(0)) == 0;
    }

    /**
     * Verifies a seed hit at the genome position {@code origin}. Several pieces of the pattern may hit the same site,
     * so it is reported only if {@code piece} is the first piece that matches exactly. For a long pattern that test is
     * cheaper than counting mismatches, so it comes first.
     */
    private void verifySeeded(long origin, Scheme scheme, int piece) {
        boolean isLong = pattern.length > Extender.SHORT;
        if (isLong && !isFirstExact(origin, scheme, piece)) {
            return;
        }
        int mismatches = mismatches(origin);
        if (mismatches <= pattern.k && (isLong || isFirstExact(origin, scheme, piece))) {
            report(origin, mismatches);
        }
    }

    private boolean isFirstExact(long origin, Scheme scheme, int piece) {
        for (int earlier = piece - 1; earlier >= 0; earlier--) {
            if (extender.matchesAll(scheme.start(earlier), scheme.end(earlier), origin)) {
                return false;
            }
        }
        return extender.matchesAll(scheme.start(piece), scheme.end(piece), origin);
    }

    /**
     * Verifies a hit from a suffix filter. A site that overlaps an N or another ambiguity code is not reported here, as
     * {@link OtherLetters#scanAround} finds it.
     */
    private void verifyFiltered(long origin, Scheme scheme, int piece) {
        int mismatches = mismatches(origin);
        if (mismatches <= pattern.k && owningFilter(origin, scheme, mismatches) == piece && isAllBases(origin)) {
            report(origin, mismatches);
        }
    }

    /** Like {@link #verifyFiltered}, for a pattern of at most 32 letters whose mismatch mask is already known. */
    private void verifyWord(long origin, long misses, Scheme scheme, int piece) {
        int owner = -1;
        for (int rival = 0; rival < scheme.pieces(); rival++) {
            long covered = scheme.leftward
                    ? misses & Bases.firstBases(scheme.end(rival))
                    : misses << (2 * scheme.start(rival));
            owner = takesOver(scheme, rival, Long.bitCount(covered), owner) ? rival : owner;
        }
        if (owner == piece && isAllBases(origin)) {
            report(origin, Long.bitCount(misses));
        }
    }

    /**
     * Returns the piece that reports a site, since several pieces of the pattern may lead to it. That is the piece with
     * the shortest suffix filter that covers fewer mismatches than pieces. Such a filter is certain to find the site.
     */
    private int owningFilter(long origin, Scheme scheme, int mismatches) {
        int owner = -1;
        int before = 0;
        int next = extender.between(0, origin);
        for (int piece = 0; piece < scheme.pieces(); piece++) {
            int boundary = scheme.leftward ? scheme.end(piece) : scheme.start(piece);
            for (; before < mismatches && next < boundary; before++) {
                next += 1 + (before + 1 < mismatches ? extender.between(next + 1, origin + next + 1) : 0);
            }
            owner = takesOver(scheme, piece, scheme.leftward ? before : mismatches - before, owner) ? piece : owner;
        }
        return owner;
    }

    /**
     * Whether {@code piece} should report a site instead of {@code owner}.
     *
     * @param mismatches the site's mismatches in the part of the pattern that the filter from {@code piece} covers
     * @param owner the piece chosen among the earlier ones, or -1 if there is none
     */
    private static boolean takesOver(Scheme scheme, int piece, int mismatches, int owner) {
        return mismatches < scheme.piecesFrom(piece) && (owner < 0 || !scheme.leftward);
    }

    private int mismatches(long origin) {
        return kangaroo.countMismatches(origin, pattern.k);
    }

    private boolean isAllBases(long origin) {
        return text.suffixLength(origin, pattern.length) == pattern.length;
    }

    private void report(long origin, int mismatches) {
        Contigs contigs = text.contigs();
        if ((isAllBases(origin) || origin + pattern.length <= contigs.end(contigs.contigAt(origin)))
                && pattern.pam.confirms(text, origin + (pattern.pam.isLeft ? pattern.siteFrom : pattern.siteTo))) {
            sink.accept(origin + pattern.siteFrom, mismatches, null);
        }
    }
}
