package dev.tammar.search.internal.job;

import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.io.internal.output.TableRows;
import dev.tammar.search.internal.amplicon.Dropout;
import dev.tammar.search.internal.amplicon.Dropout.Cause;
import dev.tammar.search.internal.amplicon.DropoutFinder;
import dev.tammar.search.internal.amplicon.Primer;
import dev.tammar.search.internal.amplicon.Product;
import dev.tammar.search.internal.amplicon.Template;
import dev.tammar.search.internal.amplicon.UnsequencedStretches;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Collects, for each genome, the reasons why primer pairs have no product.
 *
 * <p>Idea: a genome's own primer sites decide most causes. Whether a primer that was not found lies in an unsequenced
 * stretch depends on the pair's product in other genomes, so that is decided after the last genome.
 */
final class Dropouts {
    /**
     * The memory for the example products ({@link Template}s) of all pairs together. The flanking sequence kept around
     * each is sized to fit, within the two bounds below.
     */
    static final int TEMPLATE_BYTES = 16 << 20;

    private static final int LEAST_FLANK = 50;
    private static final int MOST_FLANK = 30_000;

    /** The dropouts of one genome. The bit sets and the map are indexed by pair number. */
    private static final class GenomeState {
        final BitSet failing = new BitSet();
        final Map<Integer, List<Dropout>> bySites = new HashMap<>();
        final BitSet forwardHidden = new BitSet();
        final BitSet reverseHidden = new BitSet();

        /**
         * Whether so much of this genome is unsequenced that a pair with no product in any genome is reported as
         * unsequenced here, and not as absent.
         */
        boolean hidesUnknownPairs;
    }

    private final Panel panel;
    private final int flank;
    private final Map<Integer, Template> templates = new HashMap<>();
    private final List<GenomeState> genomes = new ArrayList<>();
    private final UnsequencedStretches stretches = new UnsequencedStretches();

    Dropouts(Panel panel) {
        this.panel = panel;
        flank = Math.clamp(TEMPLATE_BYTES / 2 / panel.names.size(), LEAST_FLANK, MOST_FLANK);
    }

    /**
     * Keeps a product as its pair's example ({@link Template}), if it has more sequenced bases around it than any
     * before. It starts at {@code offset} in a contig.
     */
    void learn(PackedText text, int contig, boolean isCircular, long offset, Product product) {
        Template known = templates.get(product.firstPair());
        if (product.length() <= 2 * MOST_FLANK) {
            Template.ifBetter(text, contig, isCircular, offset, product, flank, known == null ? 0 : known.bases())
                    .ifPresent(template -> templates.put(product.firstPair(), template));
        }
    }

    /** Analyses the next genome. {@code failing} has the numbers of the pairs with no product in it. */
    void addGenome(ContigRange genome, BitSet circular, BitSet failing, DropoutFinder finder) {
        GenomeState state = new GenomeState();
        state.failing.or(failing);
        failing.stream().forEach(pair -> {
            List<Dropout> dropouts = finder.dropouts(panel.primersOf(pair));
            if (!dropouts.isEmpty()) {
                state.bySites.put(pair, dropouts);
            }
        });
        if (state.bySites.size() < failing.cardinality()) {
            long longest = stretches.add(genomes.size(), genome, circular);
            boolean isOfThePanel = 2 * failing.cardinality() < panel.names.size()
                    && genome.positions() <= UnsequencedStretches.SMALL_GENOME;
            state.hidesUnknownPairs = 2 * longest > genome.positions() || (isOfThePanel && longest >= LEAST_FLANK);
        }
        genomes.add(state);
    }

    /**
     * Decides which of the primers that were not found lie in unsequenced regions, using their pairs' products from all
     * genomes. Call it after the last genome.
     */
    void settle() {
        BitSet withoutSites = new BitSet();
        genomes.forEach(state -> state.failing.stream()
                .filter(pair -> !state.bySites.containsKey(pair))
                .forEach(withoutSites::set));
        templates.forEach((pair, template) -> {
            if (withoutSites.get(pair)) {
                stretches.project(template, (genome, isForward) -> {
                    GenomeState state = genomes.get(genome);
                    (isForward ? state.forwardHidden : state.reverseHidden).set(pair);
                });
            }
        });
    }

    /** Returns the failing primers of a pair in a genome, or an empty list if the pair has a product there. */
    private List<Dropout> of(int pair, int genome) {
        GenomeState state = genomes.get(genome);
        if (!state.failing.get(pair)) {
            return List.of();
        }
        Template template = templates.get(pair);
        List<Dropout> bySites = state.bySites.get(pair);
        if (bySites != null) {
            return Dropout.settle(bySites, template);
        }
        return panel.primersOf(pair).stream()
                .map(primer -> {
                    boolean isHidden = template == null
                            ? state.hidesUnknownPairs
                            : (primer.isForward() ? state.forwardHidden : state.reverseHidden).get(pair);
                    return Dropout.withoutSite(primer, isHidden ? Cause.UNSEQUENCED : Cause.ABSENT);
                })
                .toList();
    }

    /**
     * Whether the pair fails in this genome because a primer's site was not sequenced, and no alternative primer of the
     * same direction binds. The matrix then shows NA.
     */
    boolean isUnsequenced(int pair, int genome) {
        List<Dropout> dropouts = of(pair, genome);
        List<Primer> failing = dropouts.stream().map(Dropout::primer).toList();
        return dropouts.stream()
                .filter(dropout -> dropout.cause() == Cause.UNSEQUENCED)
                .anyMatch(dropout -> panel.primersOf(pair).stream()
                        .filter(primer -> primer.isForward() == dropout.primer().isForward())
                        .allMatch(failing::contains));
    }

    /** Writes the table of dropouts, ordered by genome and then by pair. */
    void write(List<String> genomeNames, Sink sink) {
        ByteList text = new ByteList();
        TableRows rows = TableRows.tsv(text);
        rows.header("pair", "primer", "genome", "cause", "differences");
        for (int genome = 0; genome < genomes.size(); genome++) {
            for (int pair : genomes.get(genome).failing.stream().toArray()) {
                for (Dropout dropout : of(pair, genome)) {
                    rows.name(panel.names.get(pair))
                            .name(dropout.primer().name())
                            .name(genomeNames.get(genome));
                    rows.text(dropout.cause().name().toLowerCase(Locale.ROOT));
                    rows.text(
                            dropout.differences() == Dropout.UNKNOWN ? "NA" : Integer.toString(dropout.differences()));
                    rows.endRow();
                }
            }
            sink.write(text);
            text.clear();
        }
    }
}
