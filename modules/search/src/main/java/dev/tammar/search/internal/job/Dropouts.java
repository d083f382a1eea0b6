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
 * Why pairs have no product, genome by genome.
 *
 * <p>Idea: a genome's own sites settle most causes. Whether a primer that was not found lies in an unsequenced stretch
 * depends on the pair's product in other genomes, so that is settled after the last one.
 */
final class Dropouts {
    /** The letters of all templates, and the bounds of each one's flanks. */
    static final int TEMPLATE_BYTES = 16 << 20;

    private static final int LEAST_FLANK = 50;
    private static final int MOST_FLANK = 30_000;

    /** What is known of one genome. The sets are of pairs. */
    private static final class GenomeState {
        final BitSet failing = new BitSet();
        final Map<Integer, List<Dropout>> bySites = new HashMap<>();
        final BitSet forwardHidden = new BitSet();
        final BitSet reverseHidden = new BitSet();

        /** Whether a pair that no genome shows is more likely hidden than absent. */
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

    /** Learns from a product, which starts at an offset of a contig, where its pair's primers lie. */
    void learn(PackedText text, int contig, boolean isCircular, long offset, Product product) {
        Template known = templates.get(product.firstPair());
        if (product.length() <= 2 * MOST_FLANK) {
            Template.ifBetter(text, contig, isCircular, offset, product, flank, known == null ? 0 : known.bases())
                    .ifPresent(template -> templates.put(product.firstPair(), template));
        }
    }

    /** Takes the next genome, in which some pairs have no product. */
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

    /** Call after the last genome. */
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

    /** Empty if the pair has a product. */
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

    /** Whether a primer was not sequenced, and no other of its direction fits. */
    boolean isUnsequenced(int pair, int genome) {
        List<Dropout> dropouts = of(pair, genome);
        List<Primer> failing = dropouts.stream().map(Dropout::primer).toList();
        return dropouts.stream()
                .filter(dropout -> dropout.cause() == Cause.UNSEQUENCED)
                .anyMatch(dropout -> panel.primersOf(pair).stream()
                        .filter(primer -> primer.isForward() == dropout.primer().isForward())
                        .allMatch(failing::contains));
    }

    /** Rows go by genome and pair. */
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
