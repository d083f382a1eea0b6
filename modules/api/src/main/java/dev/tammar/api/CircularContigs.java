package dev.tammar.api;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Reference;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * The value of {@code --circular}: the contigs to treat as circular, besides those that their files declare so. The
 * name {@code all} means every contig, and {@code none} means to ignore what the files declare.
 */
record CircularContigs(List<String> names) {
    private static final Set<String> KEYWORDS = Set.of("all", "none");

    static final CircularContigs NONE = new CircularContigs(List.of());

    CircularContigs {
        names = List.copyOf(names);
        Arguments.require(
                names.stream().noneMatch(String::isBlank),
                "the name of a circular contig is empty; give NAME[,NAME], all or none");
    }

    /** Returns the numbers of the reference's circular contigs. It throws if a name matches no contig. */
    BitSet find(List<GenomeFile> genomes, Reference reference) {
        Contigs contigs = reference.contigs();
        ContigNames named = ContigNames.lookUp(contigNames(), contigs);
        if (!named.unknown().isEmpty()) {
            throw new TammarException(
                    reference.name() + ": it has no contig " + named.unknown().getFirst()
                            + ", which is named as circular; its contigs are "
                            + ContigNames.some(contigs.uniqueName(0), contigs.count()));
        }
        return withDeclared(named.found(), genomes.getFirst(), reference);
    }

    private List<String> contigNames() {
        return names.stream().filter(name -> !KEYWORDS.contains(name)).toList();
    }

    /**
     * Adds to {@code circles} every contig if {@code all} was given, or else those that the genome's file declares
     * circular. An older index does not store that, so its FASTA is consulted.
     */
    private BitSet withDeclared(BitSet circles, GenomeFile genome, Reference reference) {
        Contigs contigs = reference.contigs();
        if (names.contains("all")) {
            circles.set(0, contigs.count());
        } else if (!names.contains("none")) {
            circles.or(
                    contigs.hasFlags()
                            ? contigs.flagged(Contigs.CIRCULAR)
                            : ContigDescriptions.circular(genome, reference));
        }
        return circles;
    }

    /**
     * Calls {@code work} with each genome file, or the one index, and its circular contigs. Each name must match a
     * contig in at least one of the files.
     */
    void forEachText(List<GenomeFile> files, Settings settings, BiConsumer<Reference, BitSet> work) {
        Set<String> unseen = new LinkedHashSet<>(contigNames());
        settings.progress().stage("searching", files.size());
        References.forEachText(files, settings, (reference, file) -> {
            ContigNames named = ContigNames.lookUp(contigNames(), reference.contigs());
            unseen.retainAll(named.unknown());
            if (files.size() > 1 && file == files.size() - 1 && !unseen.isEmpty()) {
                throw new TammarException("the genomes have no contig "
                        + ContigNames.some(unseen.iterator().next(), unseen.size()) + ", which is called circular");
            }
            work.accept(
                    reference,
                    files.size() == 1
                            ? find(files, reference)
                            : withDeclared(named.found(), files.get(file), reference));
            settings.progress().advance(1);
        });
    }
}
