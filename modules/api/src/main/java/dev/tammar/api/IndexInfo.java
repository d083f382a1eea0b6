package dev.tammar.api;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexVerifier;
import dev.tammar.index.internal.Reference;
import dev.tammar.index.internal.file.Header;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** What an index file holds. */
public final class IndexInfo {
    private final int format;
    private final long fileBytes;
    private final int period;
    private final long bases;
    private final List<Genome> genomes;

    /**
     * One genome of an index.
     *
     * @param letters the lengths of its contigs, added up
     */
    public record Genome(String name, int contigs, long letters) {}

    private IndexInfo(Index index) {
        format = index.header().format();
        fileBytes = index.header().fileBytes();
        period = index.header().period();
        bases = index.suffixes().length();
        Contigs contigs = index.text().contigs();
        genomes = IntStream.range(0, contigs.genomeCount())
                .mapToObj(genome -> {
                    int first = contigs.firstContig(genome);
                    int count = contigs.firstContig(genome + 1) - first;
                    long positions = contigs.start(first + count) - contigs.start(first);
                    return new Genome(contigs.genomeName(genome), count, positions - count);
                })
                .toList();
    }

    /** Describes an index, or the current index of a FASTA, reading little of it. */
    public static IndexInfo read(Path file, Settings settings) {
        try (Reference reference = new References(settings).existing(file)) {
            return reference.guarded(() -> new IndexInfo(reference.index()));
        }
    }

    /** Describes an index after checking its checksums and that its suffix array is sorted. A fault is thrown. */
    public static IndexInfo verify(Path file, Settings settings) {
        try (Reference reference = new References(settings).existing(file)) {
            return reference.guarded(() -> {
                Workspace workspace =
                        settings.workspace().fit(file + ": verifying", reference.residentBytes(), Sizes.MIB);
                IndexVerifier.verify(reference.index(), workspace.threads(), settings.progress());
                reference.requireUnchanged();
                return new IndexInfo(reference.index());
            });
        }
    }

    /** The version of the file format. */
    public int format() {
        return format;
    }

    /** Whether it was built with {@link IndexJob#compact}. */
    public boolean isCompact() {
        return format == Header.COMPACT;
    }

    /** The size of the index file. */
    public long fileBytes() {
        return fileBytes;
    }

    /** The period of the difference cover that sorted it. */
    public int period() {
        return period;
    }

    /** In input order. */
    public List<Genome> genomes() {
        return genomes;
    }

    /** The number of contigs in all genomes. */
    public long contigs() {
        return genomes.stream().mapToLong(Genome::contigs).sum();
    }

    /** The lengths of all contigs, added up. */
    public long letters() {
        return genomes.stream().mapToLong(Genome::letters).sum();
    }

    /** The letters that are A, C, G or T: the number of suffixes. */
    public long bases() {
        return bases;
    }
}
