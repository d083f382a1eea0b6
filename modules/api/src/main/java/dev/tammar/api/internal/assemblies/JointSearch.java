package dev.tammar.api.internal.assemblies;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.Limits;
import dev.tammar.tree.internal.Groups;
import dev.tammar.tree.internal.Strands;
import dev.tammar.tree.internal.Stretch;
import dev.tammar.tree.internal.strings.FoundStrings;
import dev.tammar.tree.internal.strings.TreeStrings;
import java.util.function.ToLongFunction;

/** Finds strings in the one tree of a whole reference: repeats, and strings that only some genomes need hold. */
public final class JointSearch {
    private final Reference reference;
    private final StringOptions options;
    private final Workspace workspace;

    public JointSearch(Reference reference, StringOptions options, Workspace workspace) {
        this.reference = reference;
        this.options = options;
        this.workspace = workspace;
    }

    private interface Walk {
        void run(TreeStrings tree, Strands strands, int minLength, FoundStrings found);
    }

    public long repeats(long copies, ToLongFunction<Findings> receiver) {
        Genomes genomes = Genomes.in(reference);
        return search(
                genomes,
                Layout.of(genomes),
                (tree, _, length, found) -> tree.findRepeats(copies, length, found),
                receiver);
    }

    long shared(SharedOptions shared, int least, ToLongFunction<Findings> receiver) {
        Genomes genomes = shared.byContig() ? Genomes.in(reference).byContig() : Genomes.in(reference);
        Layout layout = Layout.of(genomes);
        if (shared.byContig()) {
            layout.nameGenomesByContig();
        }
        Walk walk = (tree, strands, length, found) -> {
            try (Groups groups = Groups.of(reference.contigs(), shared.byContig(), strands::startOf)) {
                tree.findShared(groups, least, shared.unique(), length, found);
            }
        };
        return search(genomes, layout, walk, receiver);
    }

    private long search(Genomes genomes, Layout layout, Walk walk, ToLongFunction<Findings> receiver) {
        requireRoom();
        reference.check();
        try (Strands strands = new Strands(Stretch.whole(reference.text()), Strands.Second.of(options.bothStrands()));
                Index ofBoth = options.bothStrands()
                        ? IndexBuilder.inMemory(workspace, strands.text(), reference.name())
                        : null;
                TreeStrings tree = new TreeStrings(strands, ofBoth == null ? reference.index() : ofBoth, workspace)) {
            return Findings.deliver(
                    options,
                    workspace,
                    (length, found) -> {
                        walk.run(tree, strands, length, found);
                        return new Findings(found, layout, reference.text(), genomes);
                    },
                    receiver);
        }
    }

    boolean fits() {
        return !hasTooManyPositions() && memoryNeeded() <= workspace.memoryBytes();
    }

    private boolean hasTooManyPositions() {
        return options.bothStrands() && reference.text().length() > Strands.MAX_POSITIONS;
    }

    private long memoryNeeded() {
        int copies = options.bothStrands() ? 2 : 1;
        return TreeStrings.memoryFor(
                copies * reference.text().length(), copies * reference.text().countBases());
    }

    private void requireRoom() {
        PackedText text = reference.text();
        if (hasTooManyPositions()) {
            throw new TammarException(reference.name() + ": both strands of " + Limits.format(text.length())
                    + " positions do not fit one tree, which takes those of " + Limits.format(Strands.MAX_POSITIONS)
                    + "; give fewer sequences, or use --strand forward");
        }
        workspace.requireMemory(
                memoryNeeded(), reference.name() + ": the tree", "allow it more, or give fewer sequences");
    }
}
