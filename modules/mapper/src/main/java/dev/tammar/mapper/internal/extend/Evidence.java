package dev.tammar.mapper.internal.extend;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.seed.Complexity;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.Seeds;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Threshold;

/**
 * What the search has found out about one read: its loci, and what is proved or expected of the places that it did not
 * see. Later stages only read it. Instances are reused.
 */
public final class Evidence {
    private final Parameters parameters;
    private final Loci loci;
    private final Budget budget;
    final Proof proof;
    final DiagonalSet alignedDiagonals = new DiagonalSet();
    final NearMisses nearMisses = new NearMisses();

    private Read read = new Read();
    private Role role = Role.READ;

    /** Whether a hit was dropped for lying on an ALT contig in a search of the primary assembly, or the reverse. */
    boolean hasHitOnOtherKind;

    /** Seeds with up to this many hits have had their turn to be verified. */
    long verifiedUpToHits;

    public Evidence(PackedText text, Parameters parameters) {
        this.parameters = parameters;
        loci = new Loci(text, parameters);
        budget = new Budget(parameters);
        proof = new Proof(text, parameters);
    }

    /** Starts afresh, with nothing known about a read. */
    public void begin(Read newRead, Role newRole) {
        read = newRead;
        role = newRole;
        loci.begin(read);
        budget.begin(read, role);
        proof.begin(read);
        alignedDiagonals.clear();
        nearMisses.clear();
        hasHitOnOtherKind = false;
        verifiedUpToHits = 0;
    }

    public Read read() {
        return read;
    }

    public Role role() {
        return role;
    }

    public Loci loci() {
        return loci;
    }

    public Budget budget() {
        return budget;
    }

    /** The value of {@code ZK}: every place where the whole read has at most this many mismatches was verified. */
    public int provedMismatches() {
        return proof.leastUnseenMismatches() - 1;
    }

    /** A lower bound on the penalty of any unseen place without gaps or clips. */
    public int provedPenalty() {
        return proof.leastUnseenDifferences(loci) * parameters.scoring().mismatchPenalty() - loci.ambiguityDiscount();
    }

    /** Returns the penalty to expect at any one unseen place, such as a place beside a locus of the mate. */
    public int unseenPenalty() {
        return Math.max(proof.unseenPenalty, loci.bestPenalty());
    }

    /** How many unseen places may be close copies of the best locus. */
    public long unseenCopies() {
        return proof.unseenCopies;
    }

    /** Returns by how much the best locus is expected to outscore the unseen places, taken together. */
    public int lead() {
        return proof.lead;
    }

    /** Whether no unseen place is likely to change the MAPQ that the read would have without its mate. */
    public boolean isSettled() {
        return proof.lead >= parameters.get(Threshold.MARGIN);
    }

    /** Whether a search of the primary assembly came across hits on ALT contigs. */
    public boolean hasAltHits() {
        return hasHitOnOtherKind;
    }

    /** Whether any hit so far may be good enough to be listed in {@code XA}. */
    public boolean mayHaveRivals() {
        return loci.size() > 1 || nearMisses.size() > 0;
    }

    public boolean isVerified(int seed) {
        return proof.has(seed);
    }

    public boolean hasVerifiedUpTo(long hits) {
        return verifiedUpToHits >= hits;
    }

    /** Whether most of the read's seeds are absent from the genome, and no locus so far is better than chance. */
    public boolean seemsForeign() {
        return read.seeds().areMostlyAbsent()
                && (loci.size() == 0
                        || Complexity.informativeScore(read, loci.best())
                                < parameters.minScore(Threshold.MIN_SCORE, read.length()));
    }

    /**
     * Returns the seed with the fewest hits among those that have been looked up and may still show new loci, or -1.
     * The low-complexity seeds of a foreign read are skipped, as all their hits are chance.
     */
    public int rarestUnverifiedSeed() {
        Seeds seeds = read.seeds();
        boolean isForeign = seemsForeign();
        int rarest = -1;
        long fewest = Long.MAX_VALUE;
        for (int seed = 0; seed < seeds.size(); seed++) {
            if (seeds.isSearched(seed)
                    && seeds.hits(seed) < fewest
                    && !proof.has(seed)
                    && !proof.covers(seed)
                    && !(isForeign && Complexity.isLow(read.strand(0).bases, seeds.start(seed), seeds.end(seed)))) {
                fewest = seeds.hits(seed);
                rarest = seed;
            }
        }
        return rarest;
    }
}
