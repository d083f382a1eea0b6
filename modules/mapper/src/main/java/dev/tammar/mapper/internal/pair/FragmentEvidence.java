package dev.tammar.mapper.internal.pair;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.mapper.internal.extend.Evidence;
import dev.tammar.mapper.internal.extend.Role;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.settings.Parameters;
import java.util.Arrays;

/** One sequenced molecule, which is a single read or two mates, with what is known of its place. Instances are reused. */
public final class FragmentEvidence {
    private final Evidence[] mates = new Evidence[2];
    private final Pairings pairings;
    private final Parameters parameters;
    private int size;

    public FragmentEvidence(PackedText text, Parameters parameters, InsertSizes inserts) {
        this.parameters = parameters;
        Arrays.setAll(mates, _ -> new Evidence(text, parameters));
        pairings = new Pairings(parameters, inserts);
    }

    public void beginSingle(Read read, Role role) {
        size = 1;
        mates[0].begin(read, role);
    }

    public void beginPair(Read first, Read second) {
        size = 2;
        mates[0].begin(first, Role.READ);
        mates[1].begin(second, Role.READ);
    }

    /** The number of reads: 1 or 2. */
    public int size() {
        return size;
    }

    /** The evidence on the first (0) or second (1) read. */
    public Evidence mate(int mate) {
        return mates[mate];
    }

    public Pairings pairings() {
        return pairings;
    }

    /** Lists the proper pairs among the loci that the two mates have now. */
    public void pairLoci() {
        if (size == 2) {
            pairings.find(mates[0].loci(), mates[1].loci());
        }
    }

    /** Returns the combined penalty to expect of the pairs in which both mates' loci are unseen. */
    public int unseenPairPenalty() {
        // The rarer mate bounds the number of such pairs, but a mate with no locus says nothing about it.
        long copies = mates[0].loci().size() == 0 || mates[1].loci().size() == 0
                ? Math.max(mates[0].unseenCopies(), mates[1].unseenCopies())
                : Math.min(mates[0].unseenCopies(), mates[1].unseenCopies());
        return mates[0].unseenPenalty() + mates[1].unseenPenalty() - parameters.leadLostTo(copies);
    }

    /** The sum of the penalties of each mate's best locus. */
    public int bestPenalties() {
        return mates[0].loci().bestPenalty() + mates[1].loci().bestPenalty();
    }
}
