package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.coregenome.AlignedGenome;
import dev.tammar.compare.internal.coregenome.CoreGenome;
import dev.tammar.compare.internal.coregenome.GenomeStats;
import dev.tammar.compare.internal.coregenome.LetterStore;
import dev.tammar.compare.internal.coregenome.Variation;
import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.GenomeNames;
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

/**
 * The genomes of one run of {@code core}: the reference, and those aligned to it now or loaded from
 * {@code --step align} part files.
 */
public final class Cohort implements AutoCloseable {
    /**
     * An estimate for planning threads: a genome's SNPs and ranges take one byte for every this many reference bases.
     */
    private static final int POSITIONS_PER_KEPT_BYTE = 8;

    /** The heap memory for each genome's objects, including its rows in the report. */
    private static final int GENOME_BYTES = 4096;

    /**
     * An input looks like reads, not an assembly, if it has this many records and they average at most
     * {@link #LONGEST_READ} bases.
     */
    private static final int FEWEST_READS = 1000;

    private static final int LONGEST_READ = 300;

    private static final String MEMORY_CURE = "allow more memory, or give fewer genomes";

    private final Reference reference;
    private final Workspace workspace;
    private final LetterStore letters;
    private final long inputBytes;
    private final List<Variation> genomes = new ArrayList<>();

    /** Every genome created so far, in any order, so that all can be closed even after a failure. */
    private final List<Variation> made = new ArrayList<>();

    /** The genomes loaded from old part files that lack their sequence. */
    private final List<Variation> outdated = new ArrayList<>();

    private long keptBytes;
    private int expected;

    /**
     * Starts a cohort with only the reference, which must be one genome and which the caller still owns.
     * {@code heldBytes} is the memory that the caller's inputs take.
     */
    public Cohort(Reference reference, long heldBytes, Workspace workspace) {
        if (reference.contigs().genomeCount() > 1) {
            throw new TammarException(
                    reference.name()
                            + ": it holds several genomes, but the reference must be one genome; give one of them, or this file alone");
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

    /**
     * Estimates the memory that is usually enough for {@code genomes} genomes and a reference of {@code positions}
     * bases, with its index.
     */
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

    /**
     * Announces the number of genomes. Throws before any is aligned if memory is too small, and names an amount that is
     * enough.
     */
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

    /**
     * Returns the reference positions listed in a BED or GFF mask file, or none if there is no file. The caller closes
     * the result.
     */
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

    /** Aligns the genomes and adds them. If there are none, the reference is not indexed. */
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

    /**
     * Adds a sample by the consensus of its reads, which has the reference's coordinates. The caller still owns
     * {@code consensus}.
     */
    public void addConsensus(String name, PackedText consensus, GenomeStats.Reads reads) {
        genomes.add(keep(AlignedGenome.ofConsensus(name, consensus, reads, reference.text())));
        requireOwnNames(reference.name(), "");
    }

    private Variation keep(AlignedGenome genome) {
        return keep(genome, 0);
    }

    /**
     * Stores a genome in compact form and closes it. If memory runs out, the error's estimate includes the genomes
     * still to come.
     */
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
                            + " bases on average, so the file looks like reads; give reads with --reads");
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

    /**
     * Renames, with a warning, any genome whose name would clash with another's once blanks become {@code _} (see
     * {@link GenomeNames}).
     */
    void setNamesApart() {
        List<String> names =
                genomes.stream().map(genome -> genome.stats().name()).toList();
        List<String> apart = GenomeNames.apart(names);
        for (int genome = 0; genome < names.size(); genome++) {
            if (!apart.get(genome).equals(names.get(genome))) {
                genomes.get(genome).rename(apart.get(genome));
                workspace
                        .progress()
                        .warn("the name " + names.get(genome)
                                + " would clash with another in some output formats, so all outputs call it "
                                + apart.get(genome) + "; NAME=FILE sets a name");
            }
        }
    }

    /** Adds the genomes from part files that {@link #writePart} wrote. */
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

    /** Writes all genomes except the reference to a part file. */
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

    /** Returns all genomes, with the reference first. */
    List<Variation> genomes() {
        return genomes;
    }

    /** Returns the names of the genomes from old part files that lack their sequence, which should be aligned again. */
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
