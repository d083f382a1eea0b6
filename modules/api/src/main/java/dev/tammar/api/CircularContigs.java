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
 * Which contigs are circular: those that their files call so, and those that {@code --circular} names. It may also name
 * {@code all}; or {@code none}, to pass over what the files say.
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

    /** The contigs by number. Refuses an unknown name. */
    BitSet find(List<GenomeFile> genomes, Reference reference) {
        Contigs contigs = reference.contigs();
        ContigNames named = ContigNames.lookUp(contigNames(), contigs);
        if (!named.unknown().isEmpty()) {
            throw new TammarException(
                    reference.name() + ": it has no contig " + named.unknown().getFirst()
                            + ", which is named as circular; its contigs are "
                            + ContigNames.some(contigs.uniqueName(0), contigs.count()));
        }
        return withUnnamed(named.found(), genomes.getFirst(), reference);
    }

    private List<String> contigNames() {
        return names.stream().filter(name -> !KEYWORDS.contains(name)).toList();
    }

    /** Adds to the named contigs. An older index does not keep what its file said, so that is asked. */
    private BitSet withUnnamed(BitSet circles, GenomeFile genome, Reference reference) {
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

    /** Passes on each file, or the one index, with its circular contigs. A name need be in only one of the files. */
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
                            : withUnnamed(named.found(), files.get(file), reference));
            settings.progress().advance(1);
        });
    }
}
