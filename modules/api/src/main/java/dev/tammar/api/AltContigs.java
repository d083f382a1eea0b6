package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.fasta.AltFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds which contigs of a reference are ALT contigs. */
final class AltContigs {
    private AltContigs() {}

    /**
     * {@code REF.alt}, where REF is the FASTA or its index, whichever of them was given; or {@code REF.64.alt}, as beside
     * an index of {@code bwa index -6}. A broken link counts, and so fails.
     */
    static Optional<Path> fileBeside(Path reference) {
        return Stream.of(reference, ContigDescriptions.fastaOf(reference).orElseGet(() -> Index.beside(reference)))
                .flatMap(path -> Stream.of(Path.of(path + ".alt"), Path.of(path + ".64.alt")))
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .findFirst();
    }

    /** One file serves several builds of a genome, so it may name contigs that this one lacks, but not only such. */
    static BitSet read(Path file, Reference reference, Progress progress) {
        Set<String> names = AltFile.names(file);
        ContigNames alt = ContigNames.lookUp(names, reference.contigs());
        if (!alt.unknown().isEmpty()) {
            String unknown =
                    ContigNames.some(alt.unknown().getFirst(), alt.unknown().size());
            if (alt.found().isEmpty()) {
                throw new TammarException(file + ": the ALT file names no contig of " + reference.name() + ", but "
                        + unknown + "; give this reference's own, or -j to do without");
            }
            progress.warn(file + ": " + reference.name() + " lacks the ALT contig " + unknown);
        }
        if (alt.found().cardinality() == reference.contigs().count()) {
            throw new TammarException(
                    file + ": the ALT file names every contig of " + reference.name() + "; list only the ALT contigs");
        }
        return alt.found();
    }

    /** For a reference that has no ALT file. */
    static void warnOfNames(Reference reference, Progress progress) {
        Contigs contigs = reference.contigs();
        List<String> names = IntStream.range(0, contigs.count())
                .mapToObj(contigs::name)
                .filter(name -> name.endsWith("_alt"))
                .toList();
        if (!names.isEmpty()) {
            progress.warn(reference.name() + ": it has contigs named as ALT contigs are ("
                    + ContigNames.some(names.getFirst(), names.size())
                    + ") but no .alt file, so reads there get MAPQ 0; give --alt FILE, or -j if that is meant");
        }
    }
}
