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

/** A description of an index file: its format, size and genomes. */
public final class IndexInfo {
    private final int format;
    private final long fileBytes;
    private final int period;
    private final long bases;
    private final List<Genome> genomes;

    /**
     * One genome in an index.
     *
     * @param letters the total length of its contigs, Ns included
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

    /** Describes an index file, or the up-to-date index beside a FASTA file, without reading all of it. */
    public static IndexInfo read(Path file, Settings settings) {
        try (Reference reference = new References(settings).existing(file)) {
            return reference.guarded(() -> new IndexInfo(reference.index()));
        }
    }

    /**
     * Like {@link #read}, but first verifies the checksums and that the suffix array is sorted. It throws if the index
     * is damaged.
     */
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

    /** Returns the version number of the file format. */
    public int format() {
        return format;
    }

    /** Whether the index was built with {@link IndexJob#compact}. */
    public boolean isCompact() {
        return format == Header.COMPACT;
    }

    /** Returns the size of the index file in bytes. */
    public long fileBytes() {
        return fileBytes;
    }

    /** Returns the period of the difference cover with which the suffixes were sorted; see {@link IndexJob#period}. */
    public int period() {
        return period;
    }

    /** Returns the indexed genomes, in input order. */
    public List<Genome> genomes() {
        return genomes;
    }

    /** Returns the number of contigs in all genomes. */
    public long contigs() {
        return genomes.stream().mapToLong(Genome::contigs).sum();
    }

    /** Returns the total length of all contigs, Ns included. */
    public long letters() {
        return genomes.stream().mapToLong(Genome::letters).sum();
    }

    /** Returns the number of letters that are A, C, G or T, which is also the number of suffixes. */
    public long bases() {
        return bases;
    }
}
