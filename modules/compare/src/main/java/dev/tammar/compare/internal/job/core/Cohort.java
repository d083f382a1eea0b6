package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.coregenome.AlignedGenome;
import dev.tammar.compare.internal.coregenome.CoreGenome;
import dev.tammar.compare.internal.coregenome.GenomeStats;
import dev.tammar.compare.internal.coregenome.LetterStore;
import dev.tammar.compare.internal.coregenome.Variation;
import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.Genomes;
import dev.tammar.compare.internal.job.OneToOne;
import dev.tammar.compare.internal.job.parts.PartHeader;
import dev.tammar.compare.internal.job.parts.PartKind;
import dev.tammar.compare.internal.job.parts.PartReader;
import dev.tammar.compare.internal.job.parts.PartWriter;
import dev.tammar.compare.internal.strings.Pivot;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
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
    /** A guess at what a genome's differences and calls take, as that is known only once the threads have started. */
    private static final int POSITIONS_PER_KEPT_BYTE = 8;

    /** A genome's objects on the heap, with its rows in the report. */
    private static final int GENOME_BYTES = 4096;

    /** A file of at least so many records, this short on average, holds reads and no assembly. */
    private static final int FEWEST_READS = 1000;

    private static final int LONGEST_READ = 300;

    private static final String MEMORY_CURE = "allow it more, or give fewer genomes";

    private final Reference reference;
    private final Workspace workspace;
    private final LetterStore letters;
    private final long inputBytes;
    private final List<Variation> genomes = new ArrayList<>();

    /** Whatever is to be closed, in the order in which threads made it. */
    private final List<Variation> made = new ArrayList<>();

    /** The genomes from parts that do not hold their letters. */
    private final List<Variation> outdated = new ArrayList<>();

    private long keptBytes;
    private int expected;

    /** The reference must be one genome, and stays the caller's. So does what takes {@code heldBytes}. */
    public Cohort(Reference reference, long heldBytes, Workspace workspace) {
        if (reference.contigs().genomeCount() > 1) {
            throw new TammarException(reference.name()
                    + ": it holds several genomes, and the reference is one; give one of them, or this file alone");
        }
        reference.check();
        this.reference = reference;
        this.workspace = workspace;
        this.inputBytes = heldBytes;
        letters = new LetterStore(workspace.temporaryFolder());
        try {
            genomes.add(keep(AlignedGenome.ofReference(reference.contigs().genomeName(0), reference.text())));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** The memory that is enough, as a rule, for so many genomes on a reference of so many positions, with its index. */
    public static long memoryFor(long positions, int genomes) {
        return Workspace.RUNTIME_BYTES
                + Pivot.memoryFor(positions)
                + CoreGenome.memoryFor(positions)
                + likelyBytes(positions, genomes)
                + OneToOne.THREAD_BYTES;
    }

    private static long likelyBytes(long positions, int genomes) {
        return (GENOME_BYTES + 2 * positions / POSITIONS_PER_KEPT_BYTE) * genomes + CoreGenome.memoryFor(0, genomes);
    }

    /** Refuses, before any is aligned, too little memory to compare so many genomes. The amount that it names will do. */
    public void expect(int count) {
        expected = count;
        long least = heldBytes()
                + (long) GENOME_BYTES * count
                + Math.max(CoreGenome.memoryFor(0, count), OneToOne.THREAD_BYTES);
        if (workspace.spareBytes(least) < 0) {
            workspace.requireMemory(
                    Workspace.RUNTIME_BYTES
                            + heldBytes()
                            + likelyBytes(reference.text().length(), count)
                            + OneToOne.THREAD_BYTES,
                    "comparing " + Limits.format(count) + " genomes",
                    MEMORY_CURE);
        }
    }

    /** The positions of the reference that a BED or GFF file names, if there is one. The caller closes them. */
    public BitArray readMask(Optional<Path> file) {
        BitArray mask = new BitArray(reference.text().length());
        try {
            file.ifPresent(path -> MaskFile.read(path, reference.contigs(), mask));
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
        long likely = (GENOME_BYTES + reference.text().length() / POSITIONS_PER_KEPT_BYTE) * others.files();
        long room = Math.max(0, workspace.spareBytes(heldBytes() + OneToOne.THREAD_BYTES));
        Workspace fitted = workspace.fit(
                reference.name() + ": aligning to it", heldBytes() + Math.min(likely, room), OneToOne.THREAD_BYTES);
        List<Variation> aligned = new OneToOne(reference.index(), OneToOne.MIN_LENGTH)
                .mapAligned(
                        "aligning genomes",
                        others,
                        fitted,
                        (genome, alignments) -> keep(
                                AlignedGenome.of(genome.name(), genome.letters(), alignments, reference.text()),
                                fitted.threads() * OneToOne.THREAD_BYTES));
        aligned.forEach(genome -> warnOfReads(genome.stats()));
        genomes.addAll(aligned);
        requireOwnNames(reference.name(), "");
    }

    /** Adds a sample by the consensus of its reads, which has the reference's contigs and stays the caller's. */
    public void addConsensus(String name, PackedText consensus, GenomeStats.Reads reads) {
        genomes.add(keep(AlignedGenome.ofConsensus(name, consensus, reads, reference.text())));
        requireOwnNames(reference.name(), "");
    }

    private Variation keep(AlignedGenome genome) {
        return keep(genome, 0);
    }

    /** Closes the genome. A refusal allows for those yet to come, as if they were like those so far. */
    private synchronized Variation keep(AlignedGenome genome, long busyBytes) {
        try (genome) {
            made.add(new Variation(genome, letters));
        }
        keptBytes += GENOME_BYTES + made.getLast().byteSize();
        if (workspace.spareBytes(heldBytes() + busyBytes) < 0) {
            int count = Math.max(expected, made.size());
            long toCome = keptBytes / made.size() * (count - made.size());
            workspace.requireMemory(
                    Workspace.RUNTIME_BYTES
                            + heldBytes()
                            + busyBytes
                            + toCome
                            + CoreGenome.memoryFor(reference.text().length(), count),
                    genome.stats().name() + ": keeping the differences of " + count + " genomes",
                    MEMORY_CURE);
        }
        return made.getLast();
    }

    private void warnOfReads(GenomeStats genome) {
        if (genome.contigs() >= FEWEST_READS && genome.length() <= (long) LONGEST_READ * genome.contigs()) {
            workspace
                    .progress()
                    .warn(genome.name() + ": its " + Limits.format(genome.contigs()) + " records have "
                            + genome.length() / genome.contigs()
                            + " letters on average, so it looks like reads; give them with --reads");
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

    /** Renames the genomes that some file could not tell from another, and says so. */
    void setNamesApart() {
        List<String> names =
                genomes.stream().map(genome -> genome.stats().name()).toList();
        List<String> apart = GenomeNames.apart(names);
        for (int genome = 0; genome < names.size(); genome++) {
            if (!apart.get(genome).equals(names.get(genome))) {
                genomes.get(genome).rename(apart.get(genome));
                workspace
                        .progress()
                        .warn("some files would spell " + names.get(genome) + " as they do another name, so it is "
                                + apart.get(genome) + " in all; NAME=FILE sets a name");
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
                    genomes.add(keep(VariationCodec.read(part, reference.text())));
                    if (part.format() == VariationCodec.WITHOUT_LETTERS) {
                        outdated.add(genomes.getLast());
                    }
                }
            });
            requireOwnNames(file, " in --step align");
            workspace.progress().advance(1);
        }
    }

    /** Writes all genomes but the reference. */
    public void writePart(Sink sink) {
        try (PartWriter part = new PartWriter(sink, PartKind.ALIGN, header())) {
            for (Variation kept : genomes.subList(1, genomes.size())) {
                try (AlignedGenome genome = kept.restore()) {
                    VariationCodec.write(genome, part);
                }
            }
            part.finish();
        }
    }

    private PartHeader header() {
        return new PartHeader(
                new Genome("", ContigRange.whole(reference.text())).fingerprint(), OneToOne.MIN_LENGTH, true);
    }

    public Reference reference() {
        return reference;
    }

    /** The reference first. */
    List<Variation> genomes() {
        return genomes;
    }

    /** The names of the genomes whose parts an earlier version wrote, without their letters. */
    List<String> toAlignAgain() {
        return outdated.stream().map(genome -> genome.stats().name()).toList();
    }

    public synchronized long heldBytes() {
        return reference.residentBytes() + CoreGenome.memoryFor(reference.text().length()) + inputBytes + keptBytes;
    }

    @Override
    public void close() {
        made.forEach(Variation::close);
        letters.close();
    }
}
