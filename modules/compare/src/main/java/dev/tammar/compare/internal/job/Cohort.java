package dev.tammar.compare.internal.job;

import dev.tammar.compare.internal.coregenome.CoreGenome;
import dev.tammar.compare.internal.coregenome.GenomeStats;
import dev.tammar.compare.internal.coregenome.Variation;
import dev.tammar.compare.internal.strings.Pivot;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.Limits;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The reference and the genomes that were aligned to it, whether in this process or in steps before it. */
public final class Cohort implements AutoCloseable {
    /** A guess at what a genome's differences take, as that is known only once the threads have started. */
    private static final int POSITIONS_PER_KEPT_BYTE = 8;

    /** A file of at least so many records, this short on average, holds reads and no assembly. */
    private static final int FEWEST_READS = 1000;

    private static final int LONGEST_READ = 300;

    private final Reference reference;
    private final Workspace workspace;
    private final List<Variation> genomes = new ArrayList<>();

    /** Whatever is to be closed, in the order in which threads made it. */
    private final List<Variation> made = new ArrayList<>();

    private long keptBytes;

    /** The reference must be one genome, and stays the caller's. */
    public Cohort(Reference reference, Workspace workspace) {
        if (reference.contigs().genomeCount() > 1) {
            throw new TammarException(reference.name()
                    + ": it holds several genomes, and the reference is one; give one of them, or this file alone");
        }
        reference.check();
        this.reference = reference;
        this.workspace = workspace;
        genomes.add(keep(Variation.ofReference(reference.contigs().genomeName(0), reference.text()), 0));
    }

    /** The most memory that a reference of so many positions takes, with its index. */
    public static long memoryFor(long positions) {
        return Pivot.memoryFor(positions) + CoreGenome.memoryFor(positions) + OneToOne.THREAD_BYTES;
    }

    /** The positions of the reference that a BED file names, if there is one. The caller closes them. */
    public BitArray readMask(Optional<Path> bed) {
        BitArray mask = new BitArray(reference.text().length());
        try {
            bed.ifPresent(file -> BedMask.read(file, reference.contigs(), mask));
            return mask;
        } catch (RuntimeException e) {
            mask.close();
            throw e;
        }
    }

    /** Adds genomes by aligning them. Without any, the reference needs no index. */
    public void align(Genomes others) {
        if (others.files() == 0) {
            return;
        }
        long likely = reference.text().length() / POSITIONS_PER_KEPT_BYTE * others.files();
        long room = Math.max(0, workspace.spareBytes(heldBytes() + OneToOne.THREAD_BYTES));
        Workspace fitted = workspace.fit(
                reference.name() + ": aligning to it", heldBytes() + Math.min(likely, room), OneToOne.THREAD_BYTES);
        List<Variation> aligned = new OneToOne(reference.index(), OneToOne.MIN_LENGTH)
                .map(
                        "aligning genomes",
                        others,
                        fitted,
                        (genome, alignments) -> keep(
                                Variation.of(genome.name(), genome.letters(), alignments, reference.text()),
                                fitted.threads() * OneToOne.THREAD_BYTES));
        aligned.forEach(genome -> warnOfReads(genome.stats()));
        genomes.addAll(aligned);
        requireOwnNames(reference.name(), "");
    }

    private synchronized Variation keep(Variation genome, long busyBytes) {
        made.add(genome);
        keptBytes += genome.byteSize();
        workspace.requireMemory(
                Workspace.RUNTIME_BYTES + heldBytes() + busyBytes,
                genome.stats().name() + ": keeping the differences of " + made.size() + " genomes",
                "allow it more, or give fewer genomes");
        return genome;
    }

    private void warnOfReads(GenomeStats genome) {
        if (genome.contigs() >= FEWEST_READS && genome.length() <= (long) LONGEST_READ * genome.contigs()) {
            workspace
                    .progress()
                    .warn(genome.name() + ": its " + Limits.format(genome.contigs()) + " records have "
                            + genome.length() / genome.contigs()
                            + " letters on average, so it looks like reads; assemble them first");
        }
    }

    private void requireOwnNames(Object file, String where) {
        Set<String> names = new HashSet<>();
        for (Variation genome : genomes) {
            if (!names.add(genome.stats().name())) {
                throw new TammarException(file + ": another genome is named "
                        + genome.stats().name() + " too; give each once, or name it with NAME=FILE" + where);
            }
        }
    }

    /** Adds the genomes of the parts that {@link #writePart} wrote. */
    public void readParts(List<Path> parts) {
        if (parts.isEmpty()) {
            return;
        }
        PartHeader header = header();
        workspace.progress().stage("merging", parts.size());
        for (Path file : parts) {
            PartReader.read(file, PartKind.ALIGN, header, part -> {
                while (part.hasMore()) {
                    genomes.add(keep(VariationCodec.read(part, reference.text().length()), 0));
                }
            });
            requireOwnNames(file, " in --step align");
            workspace.progress().advance(1);
        }
    }

    /** Writes all genomes but the reference. */
    public void writePart(Sink sink) {
        try (PartWriter part = new PartWriter(sink, PartKind.ALIGN, header())) {
            genomes.stream().skip(1).forEach(genome -> VariationCodec.write(genome, part));
            part.finish();
        }
    }

    private PartHeader header() {
        return new PartHeader(
                new Genome("", ContigRange.whole(reference.text())).fingerprint(), OneToOne.MIN_LENGTH, true);
    }

    Reference reference() {
        return reference;
    }

    /** The reference first. */
    List<Variation> genomes() {
        return genomes;
    }

    synchronized long heldBytes() {
        return reference.residentBytes() + CoreGenome.memoryFor(reference.text().length()) + keptBytes;
    }

    @Override
    public void close() {
        made.forEach(Variation::close);
    }
}
