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

/** The primer pairs of an {@code amplicons} run, numbered in input order, with their primers and probes. */
public final class Panel {
    /**
     * A primer is refused if it matches random sequence more often than once in this many positions. It would give
     * thousands of products in a bacterium.
     */
    private static final int LEAST_SPACING = 1000;

    /** The longest primer or probe that is accepted, in bases. */
    public static final int MOST_LETTERS = 1000;

    private static final int MOST_PRIMERS = 1_000_000;

    final PcrLimits limits;
    final List<Primer> primers = new ArrayList<>();
    final List<String> names = new ArrayList<>();

    /** For each pair, its probes and their reverse complements. */
    private final List<List<OligoStrand>> probes = new ArrayList<>();

    private final List<List<Primer>> primersByPair = new ArrayList<>();
    private final int annealing;

    /**
     * Builds the panel, and refuses a primer that is too short or degenerate to be specific. Error messages start with
     * {@code source}.
     *
     * @param annealing the number of bases at each primer's 3' end that are used; the rest is a tail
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
                    + " letters, too many for a primer or probe; for long queries use 'tammar search'");
        }
        if (oligo.role() == NamedOligo.Role.PROBE) {
            probes.getLast().addAll(List.of(new OligoStrand(letters, false, 0), new OligoStrand(letters, true, 0)));
            return;
        }
        letters = letters.substring(Math.max(0, letters.length() - annealing));
        long spacing = Math.round(1 / new OligoStrand(letters, false, limits.exactTail()).chance(limits.k()));
        if (spacing < LEAST_SPACING) {
            throw new TammarException(subject + " (" + letters + ") is so short or degenerate that with " + limits.k()
                    + " mismatches it matches 1 position in " + spacing
                    + " by chance, so it would give countless products; "
                    + (limits.k() > 0 ? "lower -k, lengthen it" : "lengthen it") + " or leave it out");
        }
        primers.add(new Primer(oligo.name(), letters, oligo.role() == NamedOligo.Role.FORWARD, names.size()));
        primersByPair.getLast().add(primers.getLast());
    }

    List<Primer> primersOf(int pair) {
        return primersByPair.get(pair);
    }

    /**
     * Returns the numbers of the pairs that have both a forward and a reverse primer. In a multiplex, a "pair" may be a
     * single primer.
     */
    BitSet completePairs() {
        BitSet complete = new BitSet();
        for (int pair = 0; pair < names.size(); pair++) {
            complete.set(
                    pair,
                    primersOf(pair).stream().map(Primer::isForward).distinct().count() == 2);
        }
        return complete;
    }

    /** Returns the name for a product: its pair's name, or {@code A+B} if its primers come from two pairs. */
    String name(int firstPair, int secondPair) {
        return firstPair == secondPair ? names.get(firstPair) : names.get(firstPair) + "+" + names.get(secondPair);
    }

    boolean hasProbes() {
        return probes.stream().anyMatch(own -> !own.isEmpty());
    }

    /**
     * Returns the fewest mismatches of any probe of the product's pairs, on either strand of the product. It is empty
     * if they have no probe that fits within the product.
     */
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
