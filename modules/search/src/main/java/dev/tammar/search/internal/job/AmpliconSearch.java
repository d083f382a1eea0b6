package dev.tammar.search.internal.job;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.OrderedPipeline;
import dev.tammar.core.internal.work.Stages;
import dev.tammar.core.internal.work.Turns;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.output.Sink;
import dev.tammar.search.internal.amplicon.BestSites;
import dev.tammar.search.internal.amplicon.DropoutFinder;
import dev.tammar.search.internal.amplicon.PrimerIndex;
import dev.tammar.search.internal.amplicon.Product;
import dev.tammar.search.internal.amplicon.ProductFinder;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs in-silico PCR with a panel of primers on one genome after another, and writes the products. Each genome is cut
 * into stretches that threads search in parallel.
 */
public final class AmpliconSearch {
    private static final int LEAST_STRETCH = 1 << 18;

    /**
     * The longest product that is supported, in bases, so that a stretch of genome plus one product fits in a Java
     * array.
     */
    private static final int LONGEST_PRODUCT = 1_000_000_000;

    /** The largest index of primers that is supported, so that it fits in a Java array. */
    private static final long MOST_INDEX_BYTES = 8L * 1024 * Sizes.MIB;

    /** The memory to allow for decompressing a genome file and reading ahead in it. */
    private static final long INPUT_BYTES = 16 * Sizes.MIB;

    /**
     * The least memory that is assumed for a genome. An out-of-memory refusal made before any genome is read then asks
     * for enough for a bacterium.
     */
    private static final long LEAST_GENOME_BYTES = 8 * Sizes.MIB;

    /**
     * The memory to allow for each thread: the primer sites in its part of the genome, and two output buffers that may
     * each have doubled in size.
     */
    private static final long THREAD_BYTES = 5L * BatchRows.HELD_BYTES;

    /**
     * The memory to allow for each base in a thread's part of the genome. It covers that sequence, the overlap with the
     * next part, and one product's FASTA record.
     */
    private static final int BYTES_PER_STRETCH_LETTER = 4;

    private final Panel panel;
    private final PrimerIndex index;
    private final ProductRows rows;
    private final ProductCounts counts;
    private final boolean isMatrix;
    private final boolean byContig;
    private final BitSet completePairs;
    private final NearMissWarnings nearMisses;

    /** Collects the reasons why pairs fail. It is null unless the matrix or the table of dropouts was asked for. */
    private final @Nullable Dropouts dropouts;

    private final Sink sink;
    private final @Nullable Sink dropoutSink;
    private Workspace workspace;

    /** Indexes the panel's primers. If {@code byContig} is set, each contig counts as a separate genome. */
    public AmpliconSearch(
            Panel panel,
            ProductRows.Form form,
            boolean byContig,
            Sink sink,
            @Nullable Sink dropoutSink,
            Workspace workspace) {
        this.panel = panel;
        this.byContig = byContig;
        this.sink = sink;
        this.dropoutSink = dropoutSink;
        this.workspace = workspace;
        isMatrix = form == ProductRows.Form.MATRIX;
        rows = new ProductRows(panel, form);
        counts = new ProductCounts(panel, isMatrix);
        completePairs = panel.completePairs();
        nearMisses = new NearMissWarnings(panel);
        dropouts = isMatrix || dropoutSink != null ? new Dropouts(panel) : null;
        index = new PrimerIndex(panel.primers, panel.limits, dropouts != null);
        fit("searching", 0, LEAST_STRETCH);
        if (index.bytes() > MOST_INDEX_BYTES) {
            throw new TammarException("the index of the primers would take " + Sizes.format(index.bytes())
                    + "; lower -k, or split the primers over several runs");
        }
        index.fill();
    }

    /**
     * Finds the products in a genome that is not reported, such as the scheme's own reference, only to learn where the
     * primers should lie in the others.
     */
    public void learnFrom(Reference reference, BitSet circular) {
        if (dropouts != null) {
            new GenomeScan(reference, ContigRange.whole(reference.text()), circular, stretchFor(reference), false)
                    .run();
        }
    }

    /**
     * Finds and writes the products in each genome of {@code reference}. It uses only the sequence, and builds no
     * suffix array.
     */
    public void search(Reference reference, BitSet circular) {
        Contigs contigs = reference.contigs();
        int stretch = stretchFor(reference);
        if (counts.genomes() == 0) {
            ByteList header = new ByteList();
            rows.header(header);
            sink.write(header);
        }
        for (int genome = 0; genome < (byContig ? contigs.count() : contigs.genomeCount()); genome++) {
            String name = byContig ? contigs.uniqueName(genome) : contigs.genomeName(genome);
            ContigRange letters = byContig
                    ? new ContigRange(reference.text(), genome, genome + 1)
                    : ContigRange.ofGenome(reference.text(), genome);
            counts.startGenome(name);
            GenomeScan scan = new GenomeScan(reference, letters, circular, stretch, true);
            scan.run();
            DropoutFinder finder = new DropoutFinder(letters, circular, scan.sites, panel.limits);
            nearMisses.addGenome(name, scan.failing, finder);
            if (dropouts != null) {
                dropouts.addGenome(letters, circular, scan.failing, finder);
            }
        }
    }

    /**
     * Returns how many bases of this genome a thread searches at a time, and lowers the number of threads if memory
     * requires it.
     */
    private int stretchFor(Reference reference) {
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
        return stretch;
    }

    private void fit(String work, long genomeBytes, int stretch) {
        long held = index.bytes()
                + Math.max(genomeBytes, LEAST_GENOME_BYTES)
                + INPUT_BYTES
                + (dropouts == null ? 0 : Dropouts.TEMPLATE_BYTES);
        workspace = workspace.fit(work, held, THREAD_BYTES + (long) BYTES_PER_STRETCH_LETTER * stretch);
    }

    /**
     * Writes the matrix and the table of failing primers, if they were asked for, and warns of products that only an
     * option's value ruled out. Returns the counts.
     */
    public ProductCounts finish() {
        if (dropouts != null) {
            dropouts.settle();
            if (isMatrix) {
                counts.writeMatrix(dropouts, sink);
            }
            if (dropoutSink != null) {
                dropouts.write(counts.genomes, dropoutSink);
            }
        }
        nearMisses.warn(counts.amplifying, workspace.progress());
        return counts;
    }

    /** A product of one pair's forward and reverse primers, with its contig and its offset there. */
    private record Example(Product product, int contig, long offset) {}

    /** One thread's unit of work: a range of genome positions, with the products and primer sites that start in it. */
    private static final class Stretch {
        final BatchRows page;
        final Map<Long, Long> counts = new HashMap<>();
        final BestSites sites = new BestSites();

        /** The first product of each pair in this range of the genome, by pair number. */
        final Map<Integer, Example> examples = new HashMap<>();

        long from;
        long to;

        Stretch(BatchRows page) {
            this.page = page;
        }
    }

    private final class GenomeScan implements Stages<Stretch> {
        final BestSites sites = new BestSites();

        /** The pairs that have had no product in this genome so far. */
        final BitSet failing = (BitSet) completePairs.clone();

        private final PackedText text;
        private final Contigs contigs;
        private final BitSet circular;
        private final int step;
        private final boolean isReported;
        private final long end;
        private final Turns turns = new Turns();
        private long next;
        private long filled;

        GenomeScan(Reference reference, ContigRange genome, BitSet circular, int step, boolean isReported) {
            this.circular = circular;
            this.step = step;
            this.isReported = isReported;
            text = reference.text();
            contigs = reference.contigs();
            next = genome.start();
            end = next + genome.positions();
        }

        void run() {
            OrderedPipeline.run(Math.clamp(Math.ceilDiv(end - next, step), 1, workspace.threads()), this);
        }

        @Override
        public Stretch newJob() {
            return new Stretch(new BatchRows(turns, sink));
        }

        @Override
        public boolean fill(Stretch stretch) {
            stretch.page.begin(filled++);
            stretch.counts.clear();
            stretch.sites.clear();
            stretch.examples.clear();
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
            ContigCursor cursor = new ContigCursor(contigs, byContig);
            finder.find(
                    text,
                    contig,
                    circular.get(contig),
                    first - contigs.start(contig),
                    starts,
                    stretch.sites,
                    product -> {
                        long start = cursor.moveTo(first + product.start());
                        if (product.firstPair() == product.secondPair()
                                && product.forward().isForward()
                                        != product.reverse().isForward()) {
                            stretch.examples.putIfAbsent(product.firstPair(), new Example(product, contig, start));
                        }
                        if (isReported) {
                            stretch.counts.merge(ProductCounts.key(product), 1L, Long::sum);
                            rows.write(product, finder.letters(), cursor, start, stretch.page.text());
                            stretch.page.endRow();
                        }
                    });
        }

        /**
         * Whether the {@code starts} positions from {@code first} on lie so deep in a run of N that no primer there
         * could overlap a base.
         */
        private boolean isDeepInRun(long first, int starts) {
            long run = text.breaks().runAtOrAfter(first);
            return text.breaks().starts().get(run) <= first
                    && text.breaks().ends().get(run) >= first + starts + Panel.MOST_LETTERS;
        }

        @Override
        public void emit(Stretch stretch) {
            turns.guard(() -> sink.write(stretch.page.text()));
            counts.add(stretch.counts);
            stretch.counts.keySet().stream()
                    .filter(key -> key < counts.pairs())
                    .forEach(pair -> failing.clear(pair.intValue()));
            sites.addAll(stretch.sites);
            if (dropouts != null) {
                for (Example example : stretch.examples.values()) {
                    dropouts.learn(text, example.contig, circular.get(example.contig), example.offset, example.product);
                }
            }
            turns.next();
        }
    }
}
