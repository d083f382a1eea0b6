package dev.tammar.compare.internal.job.pangenome;

import dev.tammar.compare.internal.homology.SeedTable;
import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.parts.PartKind;
import dev.tammar.compare.internal.job.parts.PartReader;
import dev.tammar.compare.internal.job.parts.PartWriter;
import dev.tammar.compare.internal.pangenome.GrowingReference;
import dev.tammar.compare.internal.pangenome.MatchStore;
import dev.tammar.compare.internal.pangenome.MatchedGenome;
import dev.tammar.compare.internal.pangenome.PanReference;
import dev.tammar.compare.internal.pangenome.SegmentRules;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.InOrder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Runs {@code pangenome}, either in one process or as the steps build, match and merge. Both give the same result. */
public final class PangenomeRun {
    private final Workspace workspace;
    private final long heldBytes;

    /** Prepares a run. {@code heldBytes} is the memory that the input genomes take even while none is being read. */
    public PangenomeRun(Workspace workspace, long heldBytes) {
        this.workspace = workspace;
        this.heldBytes = heldBytes;
    }

    /**
     * Runs all steps in one process, reading each genome twice. Passes the result to {@code work}, during which it
     * stays open.
     */
    public <T> T whole(Genomes genomes, SegmentRules rules, Function<MatchedGenomes, T> work) {
        try (GrowingReference reference = new GrowingReference(rules, bases -> requireRoom(bases, rules));
                MatchStore store = new MatchStore(workspace.temporaryFolder())) {
            Roster roster = grow(reference, genomes, rules);
            Workspace fitted = fitTo(reference.text(), rules);
            InOrder.forEach(
                    "matching genomes",
                    genomes.files(),
                    fitted,
                    genomes.resultsOf(genome -> match(genome, reference.current())),
                    matched -> store.put(store.size(), matched));
            return work.apply(new MatchedGenomes(reference.text(), rules, roster.names(), store, fitted));
        }
    }

    /** Step 1: builds the pangenome's reference from all genomes, and writes it to a part file. */
    public void build(Genomes genomes, SegmentRules rules, Sink sink) {
        try (GrowingReference reference = new GrowingReference(rules, bases -> requireRoom(bases, rules))) {
            Roster roster = grow(reference, genomes, rules);
            new BuiltPart(rules, roster, reference.text()).write(sink);
        }
    }

    /** Step 2: aligns some of the genomes to that reference, and writes their alignments to a part file. */
    public void match(BuiltPart built, Path builtFile, Genomes genomes, List<String> fileNames, Sink sink) {
        Workspace fitted = fitTo(built.reference(), built.rules());
        try (PanReference reference = new PanReference(built.reference(), built.rules());
                PartWriter part = new PartWriter(sink, PartKind.MATCH, built.header())) {
            InOrder.forEach(
                    "matching genomes",
                    genomes.files(),
                    fitted,
                    genomes.resultsOf(genome -> new MatchedPart(
                            built.roster().numberOf(genome, fileNames, builtFile), match(genome, reference))),
                    matched -> matched.write(part));
            part.finish();
        }
    }

    /** Step 3: reads the part files of all genomes, in any order, and passes the result to {@code work}. */
    public <T> T merge(BuiltPart built, Path builtFile, List<Path> parts, Function<MatchedGenomes, T> work) {
        List<String> names = built.roster().names();
        try (MatchStore store = new MatchStore(workspace.temporaryFolder())) {
            workspace.progress().stage("merging", parts.size());
            for (Path file : parts) {
                PartReader.read(file, PartKind.MATCH, built.header(), part -> {
                    while (part.hasMore()) {
                        MatchedPart matched = MatchedPart.read(part, names.size());
                        if (store.has(matched.number())) {
                            throw part.error(
                                    names.get(matched.number()) + " is in an earlier part too; give each part once");
                        }
                        store.put(matched.number(), matched.genome());
                    }
                });
                workspace.progress().advance(1);
            }
            List<String> missing = IntStream.range(0, names.size())
                    .filter(number -> !store.has(number))
                    .mapToObj(names::get)
                    .toList();
            if (!missing.isEmpty()) {
                throw new TammarException(
                        builtFile + ": no part was given for " + missing.size() + " of its genomes, such as "
                                + missing.getFirst() + "; give --step merge the part of every genome");
            }
            Workspace fitted =
                    workspace.fit("merging the parts", built.reference().length(), PanReference.THREAD_BYTES);
            return work.apply(new MatchedGenomes(built.reference(), built.rules(), names, store, fitted));
        }
    }

    /**
     * Grows the reference from all genomes in order. Threads work ahead on the next genomes. Their results are dropped
     * when the reference grows, so the number of threads does not change it.
     */
    private Roster grow(GrowingReference reference, Genomes genomes, SegmentRules rules) {
        record Lacked(String name, long fingerprint, List<byte[]> stretches) {}
        Roster roster = new Roster(new ArrayList<>(), new ArrayList<>());
        workspace.progress().stage("collecting new sequence", genomes.files());
        for (int next = 0; next < genomes.files(); ) {
            long held = heldBytes + rules.memoryFor(reference.text().length());
            next = InOrder.takeWhile(
                    next,
                    next == 0 ? 1 : genomes.files(),
                    workspace.withThreadsFor(held, PanReference.THREAD_BYTES),
                    genomes.resultsOf(genome -> {
                        requireRoom(genome.letters().positions(), rules);
                        return new Lacked(
                                genome.name(),
                                genome.fingerprint(),
                                reference.current().lackedOf(genome.letters()));
                    }),
                    lacked -> {
                        roster.names().add(lacked.name());
                        roster.fingerprints().add(lacked.fingerprint());
                        reference.add(lacked.stretches());
                        return !reference.isDueToGrow();
                    });
            if (reference.isDueToGrow()) {
                reference.grow();
            }
        }
        reference.finish();
        return roster;
    }

    private static MatchedGenome match(Genome genome, PanReference reference) {
        return MatchedGenome.of(genome.letters(), reference.align(genome.letters()));
    }

    private void requireRoom(long bases, SegmentRules rules) {
        if (bases > SeedTable.MAX_POSITIONS) {
            throw new TammarException("the pangenome has more than " + Limits.format(SeedTable.MAX_POSITIONS)
                    + " bases; give fewer or smaller genomes");
        }
        workspace.requireMemory(
                Workspace.RUNTIME_BYTES + heldBytes + rules.memoryFor(bases) + PanReference.THREAD_BYTES,
                "a pangenome of " + Limits.format(bases) + " bases so far",
                "allow more memory, as the pangenome may grow further, or give fewer genomes");
    }

    private Workspace fitTo(PackedText reference, SegmentRules rules) {
        return workspace.fit(
                "matching genomes to a pangenome of " + Limits.format(reference.length()) + " bases",
                heldBytes + rules.memoryFor(reference.length()),
                PanReference.THREAD_BYTES);
    }
}
