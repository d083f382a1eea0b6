package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Reference;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;

/** What {@code --circular} names: some contigs, or {@code all}. */
record CircularContigs(List<String> names) {
    static final CircularContigs NONE = new CircularContigs(List.of());

    CircularContigs {
        names = List.copyOf(names);
        Arguments.require(
                names.stream().noneMatch(String::isBlank),
                "the name of a circular contig is empty; give NAME[,NAME] or all");
    }

    /** The contigs by number. Refuses an unknown name; with no names, gives a hint if a header says that its contig is circular. */
    BitSet find(List<GenomeFile> genomes, Reference reference, Progress progress) {
        Contigs contigs = reference.contigs();
        if (names.isEmpty()) {
            hint(genomes, reference, progress);
        }
        ContigNames named = ContigNames.lookUp(names, contigs);
        for (String unknown : named.unknown()) {
            if (!unknown.equals("all")) {
                throw new TammarException(reference.name() + ": it has no contig " + unknown
                        + ", which is named as circular; its contigs are "
                        + ContigNames.some(contigs.uniqueName(0), contigs.count()));
            }
        }
        if (names.contains("all")) {
            named.found().set(0, contigs.count());
        }
        return named.found();
    }

    private static void hint(List<GenomeFile> genomes, Reference reference, Progress progress) {
        BitSet marked = new BitSet();
        ContigDescriptions.readIfQuick(genomes, reference, (description, contig) -> {
            String words = description.toLowerCase(Locale.ROOT);
            marked.set(contig, words.contains("circular=true") || words.contains("[topology=circular]"));
        });
        if (!marked.isEmpty()) {
            String first = reference.contigs().uniqueName(marked.nextSetBit(0));
            progress.note(reference.name() + ": the header of " + ContigNames.some(first, marked.cardinality())
                    + " says circular, but nothing crosses an origin without --circular "
                    + (marked.cardinality() == 1
                            ? first
                            : marked.cardinality() == reference.contigs().count() ? "all" : first + ",..."));
        }
    }

    /** Passes on each file, or the one index, with its circular contigs. A name need be in only one of the files. */
    void forEachText(List<GenomeFile> files, Settings settings, BiConsumer<Reference, BitSet> work) {
        Set<String> unseen = new LinkedHashSet<>(names);
        settings.progress().stage("searching", files.size());
        References.forEachText(files, settings, (reference, file) -> {
            ContigNames named = ContigNames.lookUp(names, reference.contigs());
            unseen.retainAll(named.unknown());
            unseen.remove("all");
            if (files.size() > 1 && file == files.size() - 1 && !unseen.isEmpty()) {
                throw new TammarException("the genomes have no contig "
                        + ContigNames.some(unseen.iterator().next(), unseen.size()) + ", which is called circular");
            }
            List<String> own = names.stream()
                    .filter(name -> files.size() == 1
                            || name.equals("all")
                            || !named.unknown().contains(name))
                    .toList();
            work.accept(
                    reference, new CircularContigs(own).find(List.of(files.get(file)), reference, settings.progress()));
            settings.progress().advance(1);
        });
    }
}
