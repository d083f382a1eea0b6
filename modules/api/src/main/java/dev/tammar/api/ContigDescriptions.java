package dev.tammar.api;

import dev.tammar.core.TammarException;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.fasta.Descriptions;
import dev.tammar.io.internal.input.InputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Reads the descriptions of a reference's contigs (the header text after the name). An index does not store them, so
 * they come from the FASTA that was given, or from the one beside the index.
 */
final class ContigDescriptions {
    private ContigDescriptions() {}

    /** Returns every contig's description, in order. It throws if the FASTA is missing or was a pipe. */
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

    /** Returns the contigs whose descriptions say that they are circular, or none if the FASTA is not available. */
    static BitSet circular(GenomeFile genome, Reference reference) {
        BitSet circles = new BitSet();
        source(genome, reference)
                .ifPresent(file -> Descriptions.read(
                        file,
                        reference.contigs(),
                        0,
                        (description, contig) -> circles.set(contig, Descriptions.saysCircular(description))));
        return circles;
    }

    private static Optional<Path> source(GenomeFile genome, Reference reference) {
        if (!InputFiles.isRegular(genome.path())) {
            return Optional.empty();
        }
        if (!References.isIndex(genome)) {
            return Optional.of(genome.path());
        }
        long indexedBytes = reference.index().header().source().byteCount();
        return fastaOf(genome.path())
                .filter(fasta -> Files.isRegularFile(fasta)
                        && Files.isReadable(fasta)
                        && fasta.toFile().length() == indexedBytes);
    }

    /**
     * Returns the FASTA path that a default index name implies: {@code X} for {@code X.tammar}. It is empty for any
     * other name.
     */
    static Optional<Path> fastaOf(Path index) {
        String suffix = Index.beside(Path.of("")).toString();
        String name = index.toString();
        return name.endsWith(suffix)
                ? Optional.of(Path.of(name.substring(0, name.length() - suffix.length())))
                : Optional.empty();
    }
}
