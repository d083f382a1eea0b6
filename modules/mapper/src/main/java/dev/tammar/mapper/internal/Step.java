package dev.tammar.mapper.internal;

/** One step of the search for a read's loci.  */
enum Step {
    /** The read needs nothing now. */
    NONE(false),
    /** Tile the read with seeds, and look up and verify the rarest. */
    FIRST_SEEDS(true),
    /** Look up a few more of the read's seeds, as many as it takes to prove the best locus. */
    MORE_SEEDS(true),
    /** Look up all the read's remaining seeds, and verify the rare ones. */
    REMAINING_SEEDS(true),
    /** Look up the remaining seeds without verifying them, to find the suboptimal hits that {@code XA} lists. */
    SEEDS_FOR_LISTING(true),
    /** Seek the read beside a locus of its mate. */
    RESCUE(false),
    /** Verify seeds with some tens of hits. */
    COMMON_SEEDS(false),
    /** Join common seeds into longer and rarer ones, for a read in a repeat. */
    LONGER_SEEDS(true),
    /** Tile the read with shorter seeds, for a diverged read. */
    SHORTER_SEEDS(true),
    /** Verify seeds with any number of hits, as far as the budget goes. */
    SPEND_BUDGET(false),
    /** Run a lossless search, for {@code --prove} or an ancient read. */
    PROVE(false);

    /** Whether the step waits for seeds to be looked up in the index. */
    final boolean needsLookUp;

    Step(boolean needsLookUp) {
        this.needsLookUp = needsLookUp;
    }
}
