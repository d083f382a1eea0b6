package dev.tammar.mapper.internal.rna;

import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.genes.Annotation;
import dev.tammar.core.internal.genes.ExonIndex;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.text.PackedText;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** All that is counted from the records of an RNA library. Each thread has its own, and they are added up. */
public final class RnaTally {
    private final PackedText text;
    private final KnownIntrons known;
    private final boolean hasGenes;
    private final FragmentRows fragment = new FragmentRows();
    private final RnaStats stats = new RnaStats();
    private final GeneCounts genes;
    private final @Nullable JunctionCounts junctions;

    public RnaTally(
            PackedText text, KnownIntrons known, Annotation annotation, ExonIndex exons, boolean countsJunctions) {
        this.text = text;
        this.known = known;
        hasGenes = !annotation.isEmpty();
        genes = new GeneCounts(text.contigs(), annotation, exons);
        junctions = countsJunctions ? new JunctionCounts(text) : null;
    }

    public void add(ReadBatch reads, AlignmentBatch records) {
        for (fragment.begin(records); fragment.next(); ) {
            stats.add(fragment, reads, text, known);
            if (hasGenes) {
                genes.add(fragment);
            }
            if (junctions != null) {
                junctions.add(fragment);
            }
        }
    }

    public void addAll(RnaTally other) {
        stats.addAll(other.stats);
        genes.addAll(other.genes);
        if (junctions != null && other.junctions != null) {
            junctions.addAll(other.junctions);
        }
    }

    /**
     * Returns the statistics. Sense and antisense are counted by the annotated genes, or without any by intron motifs.
     */
    public RnaStats stats() {
        if (hasGenes) {
            stats.sense = genes.assigned(true);
            stats.antisense = genes.assigned(false);
        }
        return stats;
    }

    /** Returns the text of STAR's {@code SJ.out.tab}. It requires {@code countsJunctions}. */
    public ByteList junctionTable() {
        return Objects.requireNonNull(junctions).table(known);
    }

    /** Returns the text of STAR's {@code ReadsPerGene.out.tab}. */
    public ByteList geneTable() {
        return genes.table();
    }

    /** Returns the text of STAR's {@code Log.final.out}. */
    public String starLog() {
        return StarLog.of(stats);
    }
}
