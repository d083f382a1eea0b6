package dev.tammar.api;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Reference;
import dev.tammar.index.internal.file.Header;
import dev.tammar.io.internal.fasta.Descriptions;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;

/** The descriptions of a reference's contigs. An index has none, so they come from the FASTA: as given, or beside it. */
final class ContigDescriptions {
    /** Reading a compressed genome of so many positions again takes about a tenth of a second. */
    private static final long SMALL_GENOME = 16_000_000;

    private ContigDescriptions() {}

    /** One for each contig. Refuses a reference whose FASTA cannot be read again. */
    static List<String> all(GenomeFile genome, Reference reference) {
        List<String> all = new ArrayList<>();
        source(genome, reference)
                .ifPresent(file ->
                        Descriptions.read(file, reference.contigs(), 0, (description, _) -> all.add(description)));
        if (all.size() < reference.contigs().count()) {
            throw new TammarException(
                    reference.name() + ": an index does not keep the descriptions of contigs, which -V copies,"
                            + " and a pipe cannot be read again for them; give the FASTA as a file");
        }
        return all;
    }

    /** Gives the reader those that can be had in next to no time, each with its contig. */
    static void readIfQuick(List<GenomeFile> genomes, Reference reference, ObjIntConsumer<String> reader) {
        Contigs contigs = reference.contigs();
        for (int genome = 0; genome < genomes.size(); genome++) {
            Optional<Path> file = source(genomes.get(genome), reference);
            if (file.isPresent()
                    && (reference.text().length() <= SMALL_GENOME || Descriptions.areQuickToRead(file.get()))) {
                Descriptions.read(file.get(), contigs, genome, reader);
            }
        }
    }

    private static Optional<Path> source(GenomeFile genome, Reference reference) {
        if (!InputFiles.isRegular(genome.path())) {
            return Optional.empty();
        }
        try (Input input = Input.open(genome.path(), 1)) {
            if (!Header.startsIndex(input.peekContent(Header.MAGIC_BYTES))) {
                return Optional.of(genome.path());
            }
        }
        long indexedBytes = reference.index().header().source().byteCount();
        return fastaOf(genome.path())
                .filter(fasta -> Files.isRegularFile(fasta)
                        && Files.isReadable(fasta)
                        && fasta.toFile().length() == indexedBytes);
    }

    /** The path whose index would by default be this one. */
    static Optional<Path> fastaOf(Path index) {
        String suffix = Index.beside(Path.of("")).toString();
        String name = index.toString();
        return name.endsWith(suffix)
                ? Optional.of(Path.of(name.substring(0, name.length() - suffix.length())))
                : Optional.empty();
    }
}
