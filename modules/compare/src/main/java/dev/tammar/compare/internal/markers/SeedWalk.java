package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * Finds every seed (see {@link Similarity}) that starts at one position of the candidate markers, and passes it to
 * {@link NearCopyCheck}. One instance serves one thread.
 *
 * <p>Idea: enumerate the prefixes of the {@link PrefixTable} that align to the position with a score that stays
 * positive, and test each entry of their buckets. Matching an equal base is always optimal, so the search branches only
 * at a difference.
 *
 * <p>Cost: at 80% identity, some hundreds of buckets for each position, and one in 10,000 of the table's entries.
 */
final class SeedWalk {
    private final PackedText markers;
    private final PackedText neighbour;
    private final PrefixTable table;
    private final BitArray.RunSink alike;
    private final NearCopyCheck check;
    private final int errorCost;
    private final int seedScore;
    private long start;

    SeedWalk(
            PackedText markers,
            PackedText neighbour,
            PrefixTable table,
            Similarity similarity,
            BitArray.RunSink alike) {
        this.markers = markers;
        this.neighbour = neighbour;
        this.table = table;
        this.alike = alike;
        check = new NearCopyCheck(similarity);
        errorCost = similarity.errorCost;
        seedScore = similarity.seedScore;
    }

    /**
     * Looks for a match to the neighbour, at the identity threshold, whose seed starts at the marker's
     * {@code position}. Only the first is reported, since one rules the position out.
     */
    void search(long position) {
        start = position;
        descend(0, 0, position, 0);
    }

    /**
     * Continues from the neighbour's {@code prefix} of {@code depth} bases, aligned with {@code score} up to the
     * marker's {@code position}. Returns whether it found a match at the identity threshold.
     */
    private boolean descend(long prefix, int depth, long position, int score) {
        for (; depth < table.depth && score < seedScore; depth++, position++, score += Similarity.MATCH) {
            int base = markers.base(position);
            if (score > errorCost && branch(prefix, depth, position, base, score - errorCost)) {
                return true;
            }
            prefix = (prefix << 2) | base;
        }
        int open = 2 * (table.depth - depth);
        long word = markers.window(position);
        for (long entry = table.start(prefix << open), end = table.start((prefix + 1) << open); entry < end; entry++) {
            if (reachesSeed(word, table.bases(entry), PrefixTable.ENTRY_BASES, score)
                    && check.check(markers, start, neighbour, table.position(entry), alike)) {
                return true;
            }
        }
        return false;
    }

    /** Tries each kind of error at this point: a mismatch, an insertion in the neighbour, and a deletion. */
    private boolean branch(long prefix, int depth, long position, int base, int score) {
        for (int change = 1; change < 4; change++) {
            long longer = (prefix << 2) | (base ^ change);
            if (descend(longer, depth + 1, position + 1, score) || descend(longer, depth + 1, position, score)) {
                return true;
            }
        }
        return descend(prefix, depth, position + 1, score);
    }

    /**
     * Returns whether aligning the packed bases {@code marker} and {@code entry} raises {@code score} to the seed
     * score, or keeps it positive through the entry's {@code known} bases.
     */
    private boolean reachesSeed(long marker, long entry, int known, int score) {
        int run = Bases.leadingMatches(marker ^ entry);
        int reached = score + Similarity.MATCH * run;
        if (reached >= seedScore || run >= known) {
            return true;
        }
        int left = reached - errorCost;
        if (left <= 0) {
            return false;
        }
        long markerRest = marker << (2 * run);
        long entryRest = entry << (2 * run);
        return reachesSeed(markerRest << 2, entryRest << 2, known - run - 1, left)
                || reachesSeed(markerRest, entryRest << 2, known - run - 1, left)
                || reachesSeed(markerRest << 2, entryRest, known - run, left);
    }
}
