package dev.tammar.mapper.internal.mapq;

import dev.tammar.mapper.internal.extend.Evidence;
import dev.tammar.mapper.internal.extend.HitAligner;
import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.seed.Seeds;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists the suboptimal hits of a placed read, for {@code XA} and {@code -a}: the loci that align the same bases and
 * score nearly as well. They may score too low to matter for MAPQ, so they are aligned only now and never change it.
 */
public final class RivalLister {
    private static final Comparator<Locus> BEST_FIRST = Comparator.<Locus>comparingInt(locus -> -locus.score)
            .thenComparingLong(locus -> locus.start)
            .thenComparingInt(locus -> locus.strand);

    private final Parameters parameters;
    private final HitAligner aligner;
    private final List<Locus> found = new ArrayList<>();

    public RivalLister(Parameters parameters, HitAligner aligner) {
        this.parameters = parameters;
        this.aligner = aligner;
    }

    /**
     * Lists a read's suboptimal hits with one of its records. As in bwa, {@code XA} goes with the best locus even on an
     * ALT contig, and a proper pair gets no secondary records.
     */
    public void list(ReadPlacement read, Evidence evidence, @Nullable Evidence onAlt) {
        boolean isSecondary = parameters.writesSecondaryRecords();
        if (read.main().isMapped && !(isSecondary && read.isProper)) {
            boolean isAltBest =
                    !isSecondary && read.hasAltRecord() && read.alt.locus.overlapsOnRead(read.primary.locus);
            list(isAltBest ? read.alt : read.main(), evidence, onAlt);
        }
    }

    /**
     * Adds the suboptimal hits to a placement, unless they are too many for {@code XA}. {@code onAlt} has the loci on
     * ALT contigs.
     */
    public void list(Placement placement, Evidence evidence, @Nullable Evidence onAlt) {
        boolean seeksAll = onAlt != null || parameters.seeksAllListedLoci();
        if (!seeksAll && !evidence.mayHaveRivals()) {
            return;
        }
        found.clear();
        MapperOptions.Listing listing = parameters.options().listing();
        int mostWithAlt = parameters.writesSecondaryRecords() ? Integer.MAX_VALUE : listing.mostWithAlt();
        int most = parameters.writesSecondaryRecords() ? Integer.MAX_VALUE : Math.min(listing.most(), mostWithAlt);
        if (onAlt != null) {
            find(placement.locus, onAlt, mostWithAlt, true);
            most = found.isEmpty() ? most : mostWithAlt;
        }
        find(placement.locus, evidence, most - found.size(), seeksAll);
        if (found.size() > most) {
            return;
        }
        found.sort(BEST_FIRST);
        BitSet alt = parameters.options().contigs().alt();
        for (int i = 0; i < found.size(); i++) {
            Locus rival = found.get(i);
            placement.addRival(rival);
            if (!alt.get(rival.contig) || alt.get(placement.locus.contig)) {
                placement.rivalScore = Math.max(placement.rivalScore, rival.score);
            }
        }
    }

    /** Finds suboptimal hits in three steps of rising cost. Each step is taken only while the list has room. */
    private void find(Locus own, Evidence evidence, int room, boolean seeksAll) {
        Loci loci = evidence.loci();
        if (loci.size() == 0) {
            return;
        }
        int margin = Math.max(own.penalty + parameters.listingMargin(own.score) - loci.bestPenalty(), 0);
        aligner.verifyNearMisses(evidence, margin);
        int count = count(own, loci);
        if (count <= room && (count > 0 || seeksAll)) {
            verifyRemainingSeeds(evidence, margin);
            count = count(own, loci);
        }
        if (count <= room && (count > 0 || seeksAll)) {
            aligner.alignWithGaps(evidence, margin, parameters.minScore(own.readLength), 0, Long.MAX_VALUE);
        }
        for (int i = 0; i < loci.size(); i++) {
            if (isListed(loci.get(i), own)) {
                found.add(loci.get(i));
            }
        }
    }

    private void verifyRemainingSeeds(Evidence evidence, int margin) {
        Seeds seeds = evidence.read().seeds();
        for (int seed = 0; seed < seeds.size(); seed++) {
            if (seeds.isSearched(seed)
                    && !evidence.isVerified(seed)
                    && seeds.hits(seed) <= parameters.listedSeedHits()) {
                aligner.verifySeed(evidence, seed, 1, margin);
            }
        }
    }

    private int count(Locus own, Loci loci) {
        int count = 0;
        for (int i = 0; i < loci.size(); i++) {
            count += isListed(loci.get(i), own) ? 1 : 0;
        }
        return count;
    }

    private boolean isListed(Locus locus, Locus own) {
        return locus.score >= parameters.listedShare() * own.score
                && locus.overlapsOnRead(own)
                && !locus.sharesAnEndWith(own);
    }
}
