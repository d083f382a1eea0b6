package dev.tammar.search.internal.job;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.OrderedPipeline;
import dev.tammar.core.internal.work.Stages;
import dev.tammar.core.internal.work.Turns;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.search.internal.amplicon.PrimerIndex;
import dev.tammar.search.internal.amplicon.ProductFinder;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Writes the products of a panel in one genome after another. The threads take a stretch of the genome each. */
public final class AmpliconSearch {
    private static final int LEAST_STRETCH = 1 << 18;

    /** A stretch and its longest product then fit an array. */
    private static final int LONGEST_PRODUCT = 1_000_000_000;

    /** The index of the primers fits an array too. */
    private static final long MOST_INDEX_BYTES = 8L * 1024 * Sizes.MIB;

    /** The decompressor of a genome, and what is read ahead. */
    private static final long INPUT_BYTES = 16 * Sizes.MIB;

    /** A genome is taken to need at least this, so that the amount in a first refusal is enough for a bacterium. */
    private static final long LEAST_GENOME_BYTES = 8 * Sizes.MIB;

    /** The sites of a stretch, and two pages that have doubled past what is held. */
    private static final long THREAD_BYTES = 5L * Page.HELD_BYTES;

    /** The letters of a stretch and after it, and a product's record. */
    private static final int BYTES_PER_STRETCH_LETTER = 4;

    private final Panel panel;
    private final PrimerIndex index;
    private final ProductRows rows;
    private final ProductCounts counts;
    private final boolean isMatrix;
    private final Sink sink;
    private Workspace workspace;

    public AmpliconSearch(Panel panel, ProductRows.Form form, Sink sink, Workspace workspace) {
        this.panel = panel;
        this.sink = sink;
        this.workspace = workspace;
        isMatrix = form == ProductRows.Form.MATRIX;
        rows = new ProductRows(panel, form);
        counts = new ProductCounts(panel, isMatrix);
        index = new PrimerIndex(panel.primers, panel.limits);
        fit("searching", 0, LEAST_STRETCH);
        if (index.bytes() > MOST_INDEX_BYTES) {
            throw new TammarException("the index of the primers would take " + Sizes.format(index.bytes())
                    + "; lower -k, or split the primers over several runs");
        }
        index.fill();
    }

    /** Writes the products of each genome of a reference, of which it reads only the letters. */
    public void search(Reference reference, BitSet circular) {
        Contigs contigs = reference.contigs();
        long longest = 0;
        for (int contig = 0; contig < contigs.count(); contig++) {
            longest = Math.max(longest, Math.min(contigs.length(contig), panel.limits.maxLength()));
        }
        if (longest > LONGEST_PRODUCT) {
            throw new TammarException(reference.name() + ": a product may have at most "
                    + Limits.format(LONGEST_PRODUCT) + " letters; lower --max-length");
        }
        int stretch = (int) Math.max(LEAST_STRETCH, longest);
        fit(
                reference.name() + ": searching",
                Math.max(reference.openedBytes(), reference.text().words().byteSize()),
                stretch);
        if (counts.genomes() == 0) {
            ByteList header = new ByteList();
            rows.header(header);
            sink.write(header);
        }
        for (int genome = 0; genome < contigs.genomeCount(); genome++) {
            counts.startGenome(contigs.genomeName(genome));
            OrderedPipeline.run(workspace.threads(), new GenomeScan(reference, genome, circular, stretch));
        }
    }

    private void fit(String work, long genomeBytes, int stretch) {
        long held = index.bytes() + Math.max(genomeBytes, LEAST_GENOME_BYTES) + INPUT_BYTES;
        workspace = workspace.fit(work, held, THREAD_BYTES + (long) BYTES_PER_STRETCH_LETTER * stretch);
    }

    /** Writes the matrix, if that was asked for. */
    public ProductCounts finish() {
        if (isMatrix) {
            counts.writeMatrix(sink);
        }
        return counts;
    }

    /** Some positions of the text, and the products that start there. */
    private static final class Stretch {
        final Page page;
        final Map<Long, Long> counts = new HashMap<>();
        long from;
        long to;

        Stretch(Page page) {
            this.page = page;
        }
    }

    private final class GenomeScan implements Stages<Stretch> {
        private final PackedText text;
        private final Contigs contigs;
        private final BitSet circular;
        private final int step;
        private final long end;
        private final Turns turns = new Turns();
        private long next;
        private long filled;

        GenomeScan(Reference reference, int genome, BitSet circular, int step) {
            this.circular = circular;
            this.step = step;
            text = reference.text();
            contigs = reference.contigs();
            next = contigs.start(contigs.firstContig(genome));
            end = contigs.start(contigs.firstContig(genome + 1));
        }

        @Override
        public Stretch newJob() {
            return new Stretch(new Page(turns, sink));
        }

        @Override
        public boolean fill(Stretch stretch) {
            stretch.page.begin(filled++);
            stretch.counts.clear();
            stretch.from = next;
            next = Math.min(end, next + step);
            stretch.to = next;
            return stretch.from < stretch.to;
        }

        @Override
        public Consumer<Stretch> newWorker() {
            ProductFinder finder = new ProductFinder(index, panel.limits);
            return stretch -> turns.guard(() -> {
                int last = contigs.contigAt(stretch.to - 1);
                for (int contig = contigs.contigAt(stretch.from); contig <= last; contig++) {
                    scan(finder, contig, stretch);
                }
            });
        }

        private void scan(ProductFinder finder, int contig, Stretch stretch) {
            long first = Math.max(stretch.from, contigs.start(contig));
            int starts = (int) (Math.min(stretch.to, contigs.end(contig)) - first);
            if (isDeepInRun(first, starts)) {
                return;
            }
            ContigCursor cursor = new ContigCursor(contigs);
            finder.find(text, contig, circular.get(contig), first - contigs.start(contig), starts, product -> {
                stretch.counts.merge(ProductCounts.key(product), 1L, Long::sum);
                long start = cursor.moveTo(first + product.start());
                rows.write(product, finder.letters(), cursor, start, stretch.page.text());
                stretch.page.endRow();
            });
        }

        /** Whether no base lies under a primer that starts at any of so many positions. */
        private boolean isDeepInRun(long first, int starts) {
            long run = text.breaks().runAtOrAfter(first);
            return text.breaks().starts().get(run) <= first
                    && text.breaks().ends().get(run) >= first + starts + Panel.MOST_LETTERS;
        }

        @Override
        public void emit(Stretch stretch) {
            turns.guard(() -> sink.write(stretch.page.text()));
            counts.add(stretch.counts);
            turns.next();
        }
    }
}
