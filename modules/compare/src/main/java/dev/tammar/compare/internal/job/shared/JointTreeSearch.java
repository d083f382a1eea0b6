package dev.tammar.compare.internal.job.shared;

import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.strings.FoundStrings;
import dev.tammar.compare.internal.strings.TreeStrings;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.Reference;
import dev.tammar.index.internal.Strands;
import dev.tammar.io.internal.Limits;
import dev.tammar.tree.internal.GenomeBounds;

/**
 * Searches one suffix tree of all genomes together. It finds repeats, and shared strings that only a few of many
 * genomes need contain.
 */
public final class JointTreeSearch {
    /** The memory for each thread while the index is built. */
    private static final long THREAD_BYTES = 20 * Sizes.MIB;

    private final Reference reference;
    private final StringOptions options;
    private final Workspace workspace;

    public JointTreeSearch(Reference reference, StringOptions options, Workspace workspace) {
        this.reference = reference;
        this.options = options;
        this.workspace = workspace;
    }

    private interface Walk {
        void run(TreeStrings tree, Strands strands, int minLength, FoundStrings found);
    }

    public Findings repeats(long copies) {
        Genomes genomes = Genomes.in(reference);
        return search(
                genomes,
                genomes.layout(),
                options.keep(),
                (tree, _, length, found) -> tree.findRepeats(copies, length, found));
    }

    Findings shared(SharedOptions shared, int least) {
        Genomes genomes = shared.byContig() ? Genomes.in(reference).byContig() : Genomes.in(reference);
        GenomeLayout layout = genomes.layout();
        if (shared.byContig()) {
            layout.nameGenomesByContig();
        }
        Walk walk = (tree, strands, length, found) -> {
            try (GenomeBounds groups = GenomeBounds.of(reference.contigs(), shared.byContig(), strands::startOf)) {
                tree.findShared(groups, least, shared.unique(), length, found);
            }
        };
        return search(genomes, layout, shared.keep(), walk);
    }

    private Findings search(Genomes genomes, GenomeLayout layout, FoundStrings.Keep keep, Walk walk) {
        requireRoom();
        reference.check();
        Workspace fitted = workspace.withThreadsFor(memoryNeeded() - Workspace.RUNTIME_BYTES, THREAD_BYTES);
        try (Strands strands =
                        new Strands(ContigRange.whole(reference.text()), Strands.Second.of(options.bothStrands()));
                Index built = options.bothStrands() || !reference.hasIndex()
                        ? IndexBuilder.inMemory(fitted, strands.text(), reference.name())
                        : null;
                TreeStrings tree = new TreeStrings(strands, built == null ? reference.index() : built, fitted)) {
            return Findings.search(options.lengthsToTry(), keep, workspace, (length, found) -> {
                walk.run(tree, strands, length, found);
                return new Findings(found, layout, reference.text(), genomes);
            });
        }
    }

    boolean fits() {
        return !hasTooManyPositions() && memoryNeeded() <= workspace.memoryBytes();
    }

    /** Returns whether the suffix tree of a FASTA with {@code positions} bases fits the size and memory limits. */
    static boolean fits(long positions, StringOptions options, Workspace workspace) {
        return positions <= Strands.MAX_POSITIONS && memoryFor(positions, options) <= workspace.memoryBytes();
    }

    private boolean hasTooManyPositions() {
        return options.bothStrands() && reference.text().length() > Strands.MAX_POSITIONS;
    }

    private long memoryNeeded() {
        int copies = options.bothStrands() ? 2 : 1;
        PackedText text = reference.text();
        // With both strands the tree needs its own index, in addition to any index file that was opened.
        return TreeStrings.memoryFor(copies * text.length(), copies * text.countBases())
                + (options.bothStrands() ? reference.openedBytes() : 0);
    }

    /** Returns an upper bound on the memory for the suffix tree of a FASTA with {@code positions} bases. */
    public static long memoryFor(long positions, StringOptions options) {
        long both = options.bothStrands() ? 2 * positions : positions;
        return TreeStrings.memoryFor(both, both);
    }

    private void requireRoom() {
        PackedText text = reference.text();
        if (hasTooManyPositions()) {
            throw new TammarException(reference.name() + ": both strands of " + Limits.format(text.length())
                    + " positions do not fit one suffix tree; the limit is " + Limits.format(Strands.MAX_POSITIONS)
                    + " on one strand; give fewer sequences, or use --strand forward");
        }
        workspace.requireMemory(
                memoryNeeded(),
                reference.name() + ": building the suffix tree",
                "allow more memory, or give fewer sequences");
    }
}
