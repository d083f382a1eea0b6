package dev.tammar.search.internal.job;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.queries.NamedOligo;
import dev.tammar.io.internal.queries.PrimerPair;
import dev.tammar.search.internal.amplicon.OligoStrand;
import dev.tammar.search.internal.amplicon.PcrLimits;
import dev.tammar.search.internal.amplicon.Primer;
import dev.tammar.search.internal.amplicon.Product;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;

/** The pairs of a run, numbered in order, with their primers and probes. */
public final class Panel {
    /** A primer that fits one place in fewer than this, by chance, has thousands of products in a bacterium. */
    private static final int LEAST_SPACING = 1000;

    /** Of a primer or a probe. */
    public static final int MOST_LETTERS = 1000;

    private static final int MOST_PRIMERS = 1_000_000;

    final PcrLimits limits;
    final List<Primer> primers = new ArrayList<>();
    final List<String> names = new ArrayList<>();

    /** For each pair, both strands of its probes. */
    private final List<List<OligoStrand>> probes = new ArrayList<>();

    private final List<List<Primer>> primersByPair = new ArrayList<>();
    private final int annealing;

    /**
     * Refuses a primer whose products would be without number. Errors start with {@code source}.
     *
     * @param annealing only so many letters at each primer's 3' end count
     */
    public Panel(List<PrimerPair> pairs, PcrLimits limits, int annealing, String source) {
        this.limits = limits;
        this.annealing = annealing;
        for (PrimerPair pair : pairs) {
            probes.add(new ArrayList<>());
            primersByPair.add(new ArrayList<>());
            for (NamedOligo oligo : pair.oligos()) {
                add(oligo, source);
            }
            names.add(pair.name());
        }
        if (primers.size() > MOST_PRIMERS) {
            throw new TammarException(
                    source + ": it has more than " + Limits.format(MOST_PRIMERS) + " primers; split it");
        }
    }

    private void add(NamedOligo oligo, String source) {
        String letters = oligo.letters();
        String subject = source + ": " + SearchStats.shortened(oligo.name());
        if (letters.length() > MOST_LETTERS) {
            throw new TammarException(subject + " has more than " + Limits.format(MOST_LETTERS)
                    + " letters, which no primer or probe has; for long queries use 'tammar search'");
        }
        if (oligo.role() == NamedOligo.Role.PROBE) {
            probes.getLast().addAll(List.of(new OligoStrand(letters, false, 0), new OligoStrand(letters, true, 0)));
            return;
        }
        letters = letters.substring(Math.max(0, letters.length() - annealing));
        long spacing = Math.round(1 / new OligoStrand(letters, false, limits.exactTail()).chance(limits.k()));
        if (spacing < LEAST_SPACING) {
            throw new TammarException(subject + " (" + letters + ") is so short or degenerate that with " + limits.k()
                    + " mismatches it fits 1 place in " + spacing
                    + " by chance, so its products would be without number; "
                    + (limits.k() > 0 ? "lower -k, lengthen it" : "lengthen it") + " or leave it out");
        }
        primers.add(new Primer(oligo.name(), letters, oligo.role() == NamedOligo.Role.FORWARD, names.size()));
        primersByPair.getLast().add(primers.getLast());
    }

    List<Primer> primersOf(int pair) {
        return primersByPair.get(pair);
    }

    /** The pairs with a primer of each direction. In a multiplex, a primer may stand by itself. */
    BitSet completePairs() {
        BitSet complete = new BitSet();
        for (int pair = 0; pair < names.size(); pair++) {
            complete.set(
                    pair,
                    primersOf(pair).stream().map(Primer::isForward).distinct().count() == 2);
        }
        return complete;
    }

    /** That of one pair, or {@code A+B} for two. */
    String name(int firstPair, int secondPair) {
        return firstPair == secondPair ? names.get(firstPair) : names.get(firstPair) + "+" + names.get(secondPair);
    }

    boolean hasProbes() {
        return probes.stream().anyMatch(own -> !own.isEmpty());
    }

    /** The fewest of any probe of its pairs, on either strand of it; none if it has no probe that is as short. */
    OptionalInt probeMismatches(Product product, byte[] letters) {
        int fewest = Integer.MAX_VALUE;
        for (int pair : new int[] {product.firstPair(), product.secondPair()}) {
            for (OligoStrand probe : probes.get(pair)) {
                fewest = probe.fewestMismatches(letters, product.start(), product.start() + product.length(), fewest);
            }
        }
        return fewest == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(fewest);
    }
}
