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

/** The descriptions of a reference's contigs. An index has none, so they come from the FASTA: as given, or beside it. */
final class ContigDescriptions {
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

    /** The contigs that are described as circular; none if the FASTA cannot be had. */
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

    /** The path whose index would by default be this one. */
    static Optional<Path> fastaOf(Path index) {
        String suffix = Index.beside(Path.of("")).toString();
        String name = index.toString();
        return name.endsWith(suffix)
                ? Optional.of(Path.of(name.substring(0, name.length() - suffix.length())))
                : Optional.empty();
    }
}
