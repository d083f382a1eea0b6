package dev.tammar.compare.internal.coregenome;

import dev.tammar.compare.internal.genome.GenomeAligner;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.testkit.Dna;
import dev.tammar.testkit.SequenceBuilder;
import dev.tammar.testkit.index.Fixtures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** Genomes that are aligned to a reference, for tests. Closing it frees them all. */
public final class Cohorts implements AutoCloseable {
    final Index index;
    final List<Variation> genomes = new ArrayList<>();
    final BitArray noMask;
    private final LetterStore store;

    Cohorts(Path folder, List<String> reference, List<List<String>> others) {
        index = Fixtures.index(List.of(reference));
        store = new LetterStore(folder);
        noMask = new BitArray(index.text().length());
        add(AlignedGenome.ofReference("reference", index.text()));
        GenomeAligner aligner = new GenomeAligner(index, 100, GenomeAligner.Copies.NONE);
        for (List<String> contigs : others) {
            try (PackedText text = Fixtures.text(List.of(contigs))) {
                ContigRange letters = ContigRange.whole(text);
                add(AlignedGenome.of(
                        "g" + genomes.size(), letters, aligner.align(letters, Fixtures.workspace(1)), index.text()));
            }
        }
    }

    /** Each genome is one contig, and the first is the reference. */
    static Cohorts of(Path folder, String reference, String... others) {
        return new Cohorts(
                folder, List.of(reference), Stream.of(others).map(List::of).toList());
    }

    static String random(long seed, int length) {
        return new SequenceBuilder(seed).random(length).build();
    }

    public static String withSnps(String letters, int... positions) {
        char[] changed = letters.toCharArray();
        Arrays.stream(positions).forEach(at -> changed[at] = "CGTA".charAt(Dna.BASES.indexOf(changed[at])));
        return new String(changed);
    }

    private void add(AlignedGenome genome) {
        try (genome) {
            genomes.add(new Variation(genome, store));
        }
    }

    /** Returns the SNP matrix as it is before {@link WordCheck} erases any call. */
    SnpMatrix uncheckedCalls() {
        try (BitArray sites = SnpMatrix.sites(genomes, noMask)) {
            return new SnpMatrix(index.text(), genomes, sites, 1);
        }
    }

    CoreGenome core() {
        List<Boolean> sound = Collections.nCopies(genomes.size(), true);
        return new CoreGenome(
                index.text(),
                genomes,
                sound,
                new CoreGenome.Scope(genomes.size(), false, noMask),
                0,
                Fixtures.workspace(2));
    }

    List<Status> statuses() {
        return Status.of(genomes.stream().map(Variation::stats).toList());
    }

    @Override
    public void close() {
        genomes.forEach(Variation::close);
        noMask.close();
        store.close();
        index.close();
    }
}
