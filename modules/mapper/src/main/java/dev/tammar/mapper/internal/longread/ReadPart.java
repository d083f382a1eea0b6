package dev.tammar.mapper.internal.longread;

import dev.tammar.align.internal.chain.Chain;
import dev.tammar.align.internal.cigar.PairwiseAlignment;
import dev.tammar.align.internal.cigar.Side;
import dev.tammar.align.internal.fill.ChainAligner;
import dev.tammar.align.internal.fill.ChainingParameters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A stretch of a long read with its best alignment, and the other places where that stretch aligns. */
public final class ReadPart {
    private static final int MAX_MAPQ = 60;

    /** For a part whose seeds have more hits than were followed. */
    private static final int SAMPLED_MAPQ = 3;

    private final ChainAligner.Aligned best;
    private final List<PairwiseAlignment> rivals = new ArrayList<>();

    /** The score of the best chain over this stretch that was not aligned. */
    private int unalignedScore;

    private ReadPart(ChainAligner.Aligned best) {
        this.best = best;
    }

    /** Best first. An alignment on an ALT contig is a part only where the primary assembly has none, and is no rival of that. */
    public static List<ReadPart> of(ChainAligner.Result result, LongPredicate isAltPosition) {
        Predicate<PairwiseAlignment> isOnAlt = alignment -> isAltPosition.test(alignment.start(Side.REFERENCE));
        List<ChainAligner.Aligned> bestFirst = new ArrayList<>(result.aligned());
        bestFirst.sort(Comparator.comparing(
                ChainAligner.Aligned::alignment,
                Comparator.comparing(isOnAlt::test).thenComparing(PairwiseAlignment.BEST_FIRST)));
        List<ReadPart> parts = new ArrayList<>();
        for (ChainAligner.Aligned aligned : bestFirst) {
            PairwiseAlignment alignment = aligned.alignment();
            ReadPart owner = owner(parts, alignment.start(Side.QUERY), alignment.end(Side.QUERY));
            if (owner == null) {
                parts.add(new ReadPart(aligned));
            } else if (isOnAlt.test(alignment) == isOnAlt.test(owner.alignment())
                    && alignment.meetingWith(owner.alignment()).isEmpty()) {
                owner.rivals.add(alignment);
            }
        }
        for (Chain chain : result.passedOver()) {
            ReadPart owner = owner(parts, chain.from(), chain.to());
            if (owner != null && isAltPosition.test(chain.referenceStart()) == isOnAlt.test(owner.alignment())) {
                owner.unalignedScore = Math.max(owner.unalignedScore, chain.score());
            }
        }
        return parts;
    }

    /** The best part that holds half of a stretch, or more. */
    private static @Nullable ReadPart owner(List<ReadPart> parts, long from, long to) {
        for (ReadPart part : parts) {
            long shared = Math.min(to, part.alignment().end(Side.QUERY))
                    - Math.max(from, part.alignment().start(Side.QUERY));
            if (2 * shared >= Math.min(to - from, part.alignment().length(Side.QUERY))) {
                return part;
            }
        }
        return null;
    }

    public PairwiseAlignment alignment() {
        return best.alignment();
    }

    /** Best first. */
    public List<PairwiseAlignment> rivals() {
        return rivals;
    }

    public int rivalScore() {
        return rivals.isEmpty() ? 0 : (int) rivals.getFirst().score();
    }

    /** Grows with the lead over the best rival, over the least score, and over any chain that was not aligned. */
    public int mapq(LongReadSettings settings) {
        ChainingParameters chaining = settings.chaining();
        double lead = (double) (alignment().score() - Math.max(rivalScore(), chaining.minScore()))
                / chaining.scores().match();
        // A difference costs a chain about a seed's length, where it costs an alignment a few matches.
        double chainLead = (best.chain().score() - unalignedScore) / 4.0;
        double mapq = settings.mapqPerMatch() * (unalignedScore > 0 ? Math.min(lead, chainLead) : lead);
        return Math.clamp(Math.round(mapq), 0, best.chain().isSampled() ? SAMPLED_MAPQ : MAX_MAPQ);
    }
}
