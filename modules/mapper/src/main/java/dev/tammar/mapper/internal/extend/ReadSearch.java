package dev.tammar.mapper.internal.extend;

import dev.tammar.align.internal.gapped.GappedAligner;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.seed.Complexity;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.Seeder;
import dev.tammar.mapper.internal.seed.Seeds;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.settings.Work;
import dev.tammar.search.internal.MismatchFinder;
import org.jspecify.annotations.Nullable;

/**
 * Finds a read's loci. One instance serves one thread, and one read at a time.
 *
 * <p>Idea: {@link #start} verifies the rare seeds, and that settles most reads: no unseen place is then likely to come
 * within the margin of the best. For the others, {@link #deepen} takes longer seeds in a repeat and shorter ones in a
 * diverged read, and verifies the rarest first, until the read is settled or its budget is spent.
 */
public final class ReadSearch {
    private final Index index;
    private final Parameters parameters;
    private final Seeder seeder;
    private final Budget budget;
    private final Loci loci;
    private final HitVerifier verifier;
    private final SeedHits seedHits;
    private final GapTrials gaps;
    private final Realignments realignments;
    private final Deamination deamination;
    private final Proof proof;
    private final int margin;
    private @Nullable MismatchFinder finder;
    private Read read = new Read();
    private boolean isDeepened;
    private boolean mayBeForeign;

    /** The searches of one thread share a seeder and an aligner. */
    public ReadSearch(Index index, Parameters parameters, Seeder seeder, GappedAligner gapped, Role role) {
        this.index = index;
        this.parameters = parameters;
        this.seeder = seeder;
        loci = new Loci(index.text(), parameters);
        budget = new Budget(parameters, loci, role == Role.CLIPPED_PART ? parameters.clippedPartShare() : 1);
        verifier = new HitVerifier(index, parameters, loci, role == Role.ALT);
        seedHits = new SeedHits(index, verifier);
        realignments = new Realignments(index.text(), parameters, loci);
        gaps = new GapTrials(index.text(), parameters, loci, budget, gapped);

        deamination = new Deamination(index.text(), parameters);
        proof = new Proof(index.text(), parameters);
        margin = parameters.margin();
    }

    public Read read() {
        return read;
    }

    public Budget budget() {
        return budget;
    }

    public Loci loci() {
        return loci;
    }

    /** {@code ZK}: every place of the whole read with at most so many mismatches was verified. */
    public int provedMismatches() {
        return proof.leastUnseenMismatches() - 1;
    }

    /** No unseen place has a lower penalty without gaps or clips. */
    public int provedPenalty() {
        return proof.leastUnseenMismatches() * parameters.scoring().mismatchPenalty() - loci.ambiguityDiscount();
    }

    /** The penalty to expect at one given place that was not seen, as beside a locus of the mate. */
    public int unseenPenalty() {
        return Math.max(proof.unseenPenalty, loci.bestPenalty());
    }

    /** How many places that were not seen may be close copies of the best locus. */
    public long unseenCopies() {
        return proof.unseenCopies;
    }

    /** How far the best locus is expected to lead all unseen places together. */
    public int lead() {
        return proof.unseenPenalty - parameters.leadLostTo(proof.unseenCopies) - loci.bestPenalty();
    }

    /** Whether no unseen place is likely to change the read's own MAPQ. */
    public boolean isSettled() {
        return lead() >= margin;
    }

    /** Whether there may be loci on ALT contigs, for a search on the primary assembly. */
    public boolean mayHaveAltLoci() {
        return verifier.hasPassedOverContig();
    }

    /** Adds what this instance has done so far. */
    public void countWork(Work work) {
        verifier.countWork(work);
    }

    /** Turns to a read whose first seeds are searched, and verifies the rare ones. */
    public void start(Read newRead) {
        read = newRead;
        loci.begin(read);
        verifier.begin(read);
        gaps.begin(read);
        proof.begin(read);
        budget.begin(read);
        isDeepened = mayBeForeign = false;
        verifyRareSeeds();
        // Where rare seeds were not enough, more will be as cheap. They can wait in a repeat, or if a mate may vouch.
        boolean mayBeVouchedFor = read.isPaired() && parameters.matesVouch();
        boolean isProved = provedPenalty() > loci.spanPenalty() + parameters.proofMargin(mayBeVouchedFor);
        if (!(isProved && (mayBeVouchedFor || isSettled())) && rarestUnverified() < 0) {
            verifyTheRest();
        }
    }

    /** Spends the budget on a read that is not settled, once, and says whether it did. */
    public boolean deepen() {
        if (isDeepened || isSettled()) {
            return false;
        }
        isDeepened = true;
        verifyTheRest();
        Seeds seeds = read.seeds();
        boolean hasAbsentSeeds = seeds.countAbsent() > 0;
        mayBeForeign = seeds.areMostlyAbsent();
        verifyRarest(parameters.commonHits());
        for (int round = 0;
                !isSettled() && !seemsForeign() && budget.allowsLongerSeeds(round) && seeder.addLonger(read);
                round++) {
            verifyRareSeeds();
            verifyRarest(parameters.commonHits());
        }
        if (!isSettled() && !read.isSimpleRepeat() && (hasAbsentSeeds || rarestUnverified() < 0)) {
            seeder.addSensitive(read);
            verifyRareSeeds();
        }
        verifyRarest(parameters.hitBudget(read.length()));
        if (!isSettled()) {
            sampleRarest();
        }
        return true;
    }

    /** Whether most of the read's seeds are not in the genome, and no locus so far is more than chance. */
    private boolean seemsForeign() {
        return mayBeForeign
                && (loci.size() == 0
                        || Complexity.informativeScore(read, loci.best()) < parameters.minPairScore(read.length()));
    }

    /** A foreign read's hits of such a seed are many, and all chance. */
    private boolean isUnspecific(int seed) {
        Seeds seeds = read.seeds();
        return (seeds.end(seed) - seeds.start(seed) < parameters.seedLength()
                        && !budget.allowsForeignHits(seeds.hits(seed)))
                || Complexity.isSimple(read.strand(0).bases, seeds.start(seed), seeds.end(seed));
    }

    /** Verifies only the seeds that are not common, which is enough to tell whether a read is easy. */
    public void deepenCheaply() {
        verifyRarest(parameters.commonHits());
    }

    /** Extends the proof to what the user asked for, whatever that costs. */
    public void prove() {
        // A short read's seeds prove little. So an ancient one is proved a step at a time, to a mismatch past its best.
        while (parameters.isAncient()
                && !budget.isSpent()
                && provedMismatches() < parameters.ancientMismatches(read.length())
                && provedPenalty() <= loci.bestPenalty() + parameters.scoring().mismatchPenalty()) {
            prove(loci.size() == 0 ? parameters.ancientMismatches(read.length()) : provedMismatches() + 1);
        }
        prove(Math.min(parameters.options().prove(), read.length() - 1));
    }

    private void prove(int wanted) {
        if (wanted < 0 || provedMismatches() >= wanted) {
            return;
        }
        if (finder == null) {
            finder = new MismatchFinder(index);
        }
        finder.find(read.strand(0).bases, wanted, (position, _) -> verifier.verify(0, 0, position, margin));
        finder.find(read.strand(1).bases, wanted, (position, _) -> verifier.verify(1, 0, position, margin));
        proof.addAllWithin(wanted);
        tryGaps();
    }

    /** Takes hits that were found by other means, in a stretch of text so short that a weak locus there counts. */
    public void verify(Hits hits, int widerMargin) {
        int diagonals = hits.vote();
        int bestBefore = loci.bestPenalty();
        int within = widerMargin;
        for (int i = 0; i < diagonals && budget.allowsRescueDiagonal(i); i++) {
            verifier.verify(hits.strand(), hits.offset(i), hits.position(i), within);
            // Once the best locus is in this stretch, the others there are mere rivals of it.
            within = loci.bestPenalty() < bestBefore ? Math.min(margin, within) : within;
        }
        gaps.run(within, parameters.minMateScore(read.length()), hits.from(), hits.to());
        weigh(within);
    }

    /** Whether any hit so far may be a second locus, for a wider margin than MAPQ needs. */
    public boolean mayHaveRivals() {
        return loci.size() > 1 || verifier.hasNearMisses();
    }

    /** Makes loci of those hits, once the read is placed. This and what follows change no proof. */
    public void admitRivals(int widerMargin) {
        verifier.verifyNearMisses(widerMargin);
    }

    /** Adds those of the seeds that placing the read did not need. */
    public void seekRivals(int widerMargin) {
        seeder.searchTheRest(read);
        Seeds seeds = read.seeds();
        for (int seed = 0; seed < seeds.size(); seed++) {
            if (seeds.isSearched(seed) && !proof.has(seed) && seeds.hits(seed) <= parameters.listedSeedHits()) {
                seedHits.verify(read, seed, 1, widerMargin);
            }
        }
    }

    /** Tries gaps on them. It may reuse any {@link Locus}. */
    public void alignRivals(int widerMargin) {
        gaps.run(widerMargin, parameters.minScore(read.length()), 0, Long.MAX_VALUE);
        realignments.run(read, widerMargin);
    }

    private void verifyTheRest() {
        // Where the shorter seeds found only chance, the longer ones would find less.
        boolean isHopeless =
                loci.size() == 0 && read.seeds().hasSensitive() && read.seeds().mostHits() <= parameters.commonHits();
        if (!isHopeless && seeder.searchTheRest(read)) {
            verifyRareSeeds();
        }
    }

    private void verifyRareSeeds() {
        Seeds seeds = read.seeds();
        for (int seed = 0; seed < seeds.size(); seed++) {
            if (seeds.isSearched(seed)
                    && seeds.hits(seed) <= parameters.rareHits()
                    && !proof.has(seed)
                    && (seeds.hits(seed) == 0 || budget.allowsHits(seeds.hits(seed)))) {
                verifyAllHits(seed);
            }
        }
        tryGaps();
    }

    /** Verifies seeds with at most so many hits, the rarest first, until the read is settled. */
    private void verifyRarest(long mostHits) {
        while (!isSettled()) {
            int seed = rarestUnverified();
            if (seed < 0
                    || read.seeds().hits(seed) > mostHits
                    || !budget.allowsHits(read.seeds().hits(seed))) {
                return;
            }
            verifyAllHits(seed);
            tryGaps();
        }
    }

    /** In a satellite no seed can be verified in full, but some of its hits give a fair alignment. */
    private void sampleRarest() {
        int seed = rarestUnverified();
        if (seed < 0) {
            return;
        }
        budget.markSpent();
        if (provedPenalty() <= loci.spanPenalty()) {
            seedHits.verify(read, seed, Math.ceilDiv(read.seeds().hits(seed), budget.sampledHits()), margin);
            tryGaps();
        }
    }

    private int rarestUnverified() {
        Seeds seeds = read.seeds();
        boolean seemsForeign = seemsForeign();
        int rarest = -1;
        long fewest = Long.MAX_VALUE;
        for (int seed = 0; seed < seeds.size(); seed++) {
            if (seeds.isSearched(seed)
                    && seeds.hits(seed) < fewest
                    && !proof.has(seed)
                    && !proof.covers(seed)
                    && !(seemsForeign && isUnspecific(seed))) {
                fewest = seeds.hits(seed);
                rarest = seed;
            }
        }
        return rarest;
    }

    private void verifyAllHits(int seed) {
        if (read.seeds().hits(seed) > 0) {
            seedHits.verify(read, seed, 1, margin);
            budget.spendHits(read.seeds().hits(seed));
        }
        proof.add(seed);
    }

    private void tryGaps() {
        int leastScore = read.isPaired() ? parameters.minPairScore(read.length()) : parameters.minScore(read.length());
        gaps.run(margin, leastScore, 0, Long.MAX_VALUE);
        weigh(margin);
    }

    private void weigh(int within) {
        realignments.run(read, within);
        if (parameters.isAncient()) {
            deamination.weigh(read, loci, within);
        }
        proof.estimate(loci);
    }
}
