package dev.tammar.mapper.internal.mapq;

import dev.tammar.mapper.internal.extend.Locus;
import java.util.ArrayList;
import java.util.List;

/** All that one record will say: a locus, its MAPQ and its suboptimal hits. Instances are reused. */
public final class Placement {
    /** If this is false, the other fields mean nothing. */
    public boolean isMapped;

    /** A copy of the chosen locus, which stays valid while the search goes on. */
    public final Locus locus = new Locus();

    public int mapq;

    /** The value of {@code XS}: the score of the best other locus for the same bases. */
    public int rivalScore;

    /** Whether no place without gaps, seen or unseen, can outscore the locus. */
    public boolean isProvedBest;

    private final List<Locus> rivals = new ArrayList<>();
    private int rivalCount;

    void clear() {
        isMapped = false;
        rivalCount = 0;
    }

    /** The number of suboptimal hits to list, in {@code XA} or as secondary records. */
    public int rivalCount() {
        return rivalCount;
    }

    /** Returns a suboptimal hit. They are ordered best first. */
    public Locus rival(int index) {
        return rivals.get(index);
    }

    void addRival(Locus rival) {
        if (rivalCount == rivals.size()) {
            rivals.add(new Locus());
        }
        rivals.get(rivalCount++).copy(rival);
    }
}
