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
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds a reference's ALT contigs (alternative haplotypes), from bwa's {@code .alt} file or from their names. */
final class AltContigs {
    private static final String GRC_NAME = "chr[0-9A-Za-z]+_[A-Z]{2}\\d+v\\d+_alt";

    private AltContigs() {}

    /**
     * Looks for {@code REF.alt}, or the {@code REF.64.alt} of {@code bwa index -6}, where REF is the FASTA or its
     * index. A broken symbolic link is returned too, so that reading it reports the fault.
     */
    static Optional<Path> fileBeside(Path reference) {
        return Stream.of(reference, ContigDescriptions.fastaOf(reference).orElseGet(() -> Index.beside(reference)))
                .flatMap(path -> Stream.of(Path.of(path + ".alt"), Path.of(path + ".64.alt")))
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .findFirst();
    }

    /**
     * Returns the numbers of the contigs that an ALT file lists. Names that the reference lacks give only a warning, as
     * one file serves several builds of a genome. A file that names none of the contigs, or all of them, is refused.
     */
    static BitSet read(Path file, Reference reference, Progress progress) {
        Set<String> names = AltFile.names(file);
        ContigNames alt = ContigNames.lookUp(names, reference.contigs());
        if (!alt.unknown().isEmpty()) {
            String unknown =
                    ContigNames.some(alt.unknown().getFirst(), alt.unknown().size());
            if (alt.found().isEmpty()) {
                throw new TammarException(file + ": the ALT file names no contig of " + reference.name() + ", only "
                        + unknown + "; give this reference's own ALT file, or -j to ignore it");
            }
            progress.warn(file + ": " + reference.name() + " lacks the ALT contig " + unknown);
        }
        if (alt.found().cardinality() == reference.contigs().count()) {
            throw new TammarException(
                    file + ": the ALT file names every contig of " + reference.name() + "; list only the ALT contigs");
        }
        return alt.found();
    }

    /**
     * Recognises ALT contigs by their names, for a reference with no ALT file. HLA alleles count only if there are
     * other ALT contigs, as in a gene panel they are ordinary genes.
     */
    static BitSet byName(Contigs contigs) {
        // Maps each possible primary contig's name to the contigs that would be its ALTs, such as chr6 to chr6_COX_alt.
        Map<String, List<Integer>> byStem = new HashMap<>();
        BitSet alt = new BitSet();
        BitSet alleles = new BitSet();
        for (int contig = 0; contig < contigs.count(); contig++) {
            String name = contigs.name(contig);
            if (name.endsWith("_alt")) {
                alt.set(contig, name.matches(GRC_NAME));
                for (int end = name.indexOf('_'); end >= 0; end = name.indexOf('_', end + 1)) {
                    byStem.computeIfAbsent(name.substring(0, end), _ -> new ArrayList<>())
                            .add(contig);
                }
            } else if (name.startsWith("HLA-") && name.contains("*")) {
                alleles.set(contig);
            }
        }
        for (int contig = 0; contig < contigs.count() && !byStem.isEmpty(); contig++) {
            byStem.getOrDefault(contigs.name(contig), List.of()).forEach(alt::set);
        }
        if (!alt.isEmpty()) {
            alt.or(alleles);
        }
        // If every contig looks like an ALT contig there is no primary assembly, so none is treated as one.
        return alt.cardinality() == contigs.count() ? new BitSet() : alt;
    }
}
