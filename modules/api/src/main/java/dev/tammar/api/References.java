package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.Reference;
import dev.tammar.index.internal.SortOptions;
import dev.tammar.index.internal.file.Header;
import dev.tammar.index.internal.file.SourceStamp;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells an index from FASTA by content, and decides whether the index beside a FASTA can be trusted. */
final class References {
    /** Checking the checksums of an index up to this size takes a few milliseconds, so it is always done. */
    private static final long ALWAYS_CHECKED_BYTES = 32 * Sizes.MIB;

    private final Settings settings;
    private final Workspace workspace;

    References(Settings settings) {
        this.settings = settings;
        workspace = settings.workspace();
    }

    /** Opens an index file, the index beside a FASTA, or FASTA that is yet to be indexed. The caller closes it. */
    static Reference open(List<GenomeFile> genomes, Settings settings) {
        return new References(settings).find(genomes, _ -> 0);
    }

    /**
     * Opens the reference, does some work with it as {@link Reference#guarded} does, and closes it. An index that was
     * overwritten meanwhile fails the work, or is given as the reason why it failed.
     */
    static <T> T use(List<GenomeFile> genomes, Settings settings, Function<Reference, T> work) {
        return use(genomes, settings, _ -> 0, work);
    }

    /** The same for work that needs more memory than indexing does, by the number of positions. A refusal names that. */
    static <T> T use(
            List<GenomeFile> genomes, Settings settings, LongUnaryOperator memory, Function<Reference, T> work) {
        try (Reference reference = new References(settings).find(genomes, memory)) {
            try {
                return reference.guarded(() -> work.apply(reference));
            } finally {
                reference.requireUnchanged();
            }
        }
    }

    /** Passes on the letters of one file after another, or those of one index, with the file's number. Sorts nothing. */
    static void forEachText(List<GenomeFile> genomes, Settings settings, ObjIntConsumer<Reference> work) {
        InputFiles.requireReadable(GenomeFiles.paths(genomes));
        if (genomes.size() > 1) {
            GenomeLoader.requireFasta(genomes);
        } else if (!InputFiles.isRegular(genomes.getFirst().path()) || isIndex(genomes.getFirst())) {
            use(genomes, settings, reference -> {
                reference.check();
                work.accept(reference, 0);
                return 0;
            });
            return;
        }
        Workspace workspace = settings.workspace();
        try (GenomeLoader loader = new GenomeLoader(genomes, workspace)) {
            for (int file = 0; file < genomes.size(); file++) {
                try (Reference reference =
                        new Reference(genomes.get(file).path().toString(), loader.read(file), workspace)) {
                    work.accept(reference, file);
                }
            }
        }
    }

    /** Whether a regular file is an index, be it compressed. */
    static boolean isIndex(GenomeFile genome) {
        try (Input input = Input.open(genome.path(), 1)) {
            return Header.startsIndex(input.peekContent(Header.MAGIC_BYTES));
        }
    }

    private Reference find(List<GenomeFile> genomes, LongUnaryOperator memory) {
        Arguments.require(!genomes.isEmpty(), "no genome was given");
        InputFiles.requireReadable(GenomeFiles.paths(genomes));
        if (genomes.size() > 1) {
            return fromFasta(genomes, memory);
        }
        GenomeFile genome = genomes.getFirst();
        Path path = genome.path();
        if (!InputFiles.isRegular(path)) {
            // A pipe can be opened only once.
            try (Input input = Input.open(path, settings.threads())) {
                Index piped = readIfIndex(input);
                return piped == null
                        ? new Reference(input.name(), GenomeLoader.read(genome, input, settings), workspace)
                        : named(genome, piped);
            }
        }
        Index given = openIfIndex(path);
        if (given != null) {
            return named(genome, given);
        }
        Index beside = currentIndexOf(genome);
        if (beside != null && genome.gaps().isEmpty() && mayHideGaps(beside)) {
            settings.progress()
                    .warn("not using " + beside.name()
                            + ": it is from before --gaps, and may have gaps as N; rebuild it with 'tammar index'");
            beside.close();
            beside = null;
        }
        if (beside == null) {
            return fromFasta(genomes, memory);
        }
        return named(GenomeFile.named(GenomeFiles.names(genomes).getFirst(), path), beside);
    }

    /** An index that is given by name, or the current one of a FASTA. Nothing is built. */
    Reference existing(Path path) {
        InputFiles.requireReadable(List.of(path));
        Index index = openIfIndex(path);
        if (index == null && InputFiles.isRegular(path)) {
            index = currentIndexOf(GenomeFile.of(path));
        }
        if (index == null) {
            throw new TammarException(
                    path + ": it is not a tammar index, and has none that is current; build one with 'tammar index'");
        }
        return new Reference(index, workspace);
    }

    private Reference fromFasta(List<GenomeFile> genomes, LongUnaryOperator memory) {
        Preflight.check(GenomeFiles.paths(genomes), SortOptions.DEFAULT_PERIOD, settings, null, memory);
        String name = genomes.size() == 1 ? genomes.getFirst().path().toString() : genomes.size() + " genomes";
        return new Reference(name, GenomeLoader.join(genomes, settings).text(), workspace);
    }

    /** An index from before there was a choice read gaps as N. */
    private static boolean hasGapsAsAsked(Index index, GenomeFile genome) {
        Contigs contigs = index.text().contigs();
        return genome.gaps()
                .map(gaps -> switch (gaps) {
                    case DROP ->
                        contigs.hasFlags() && contigs.flagged(Contigs.GAPS_KEPT).isEmpty();
                    case KEEP -> contigs.flagged(Contigs.GAPS_DROPPED).isEmpty();
                })
                .orElse(true);
    }

    /**
     * An older index keeps no word of gaps, but its M5s are of the letters as they were written. Those of a large one
     * would take longer to compare than most jobs do.
     */
    private static boolean mayHideGaps(Index index) {
        Contigs contigs = index.text().contigs();
        return !contigs.hasFlags()
                && index.header().fileBytes() <= ALWAYS_CHECKED_BYTES
                && index.text().countBases() + contigs.count() < index.text().length()
                && IntStream.range(0, contigs.count())
                        .anyMatch(contig -> ContigDigests.isRespelled(index.text(), contig));
    }

    private Reference named(GenomeFile genome, Index index) {
        if (!hasGapsAsAsked(index, genome) && (index.text().contigs().hasFlags() || mayHideGaps(index))) {
            index.close();
            throw new TammarException(
                    index.name() + ": it was built with another --gaps; rebuild it, or leave the option out");
        }
        try {
            index.ensureSafeToRead(settings.threads(), settings.progress());
        } catch (RuntimeException e) {
            index.close();
            throw e;
        }
        if (genome.name().isPresent() && index.text().contigs().genomeCount() > 1) {
            index.close();
            throw new TammarException(
                    index.name() + ": it holds several genomes, so one name cannot be set; leave out NAME=");
        }
        Reference reference = new Reference(index, workspace);
        genome.name().ifPresent(reference::rename);
        return reference;
    }

    private @Nullable Index openIfIndex(Path path) {
        try (Input input = Input.open(path, settings.threads())) {
            if (GenomeLoader.isIndex(input) && InputFiles.isRegular(path) && !settings.indexInMemory()) {
                return checked(Index.open(path), input.size() <= ALWAYS_CHECKED_BYTES);
            }
            return readIfIndex(input);
        }
    }

    private @Nullable Index readIfIndex(Input input) {
        if (!Header.startsIndex(input.peekContent(Header.MAGIC_BYTES))) {
            return null;
        }
        settings.progress().stage("reading the index", Progress.UNKNOWN);
        return checked(Index.read(input.content(), input.name(), settings.memoryBytes()), true);
    }

    private Index checked(Index index, boolean checksums) {
        try {
            if (checksums) {
                boolean quick = index.header().fileBytes() <= ALWAYS_CHECKED_BYTES;
                index.loadAhead(quick ? 1 : settings.threads(), quick ? Progress.NONE : settings.progress());
            }
            return index;
        } catch (RuntimeException e) {
            index.close();
            throw e;
        }
    }

    /** Checked in full if that fits, as only now can a damaged one still be passed over. */
    private @Nullable Index currentIndexOf(GenomeFile genome) {
        Path fasta = genome.path();
        Path path = Index.beside(fasta);
        if (!Files.isRegularFile(path)) {
            return null;
        }
        try {
            Index mapped = Index.open(path);
            boolean keep = false;
            try {
                if (!hasStamp(fasta, mapped.header().source(), settings.progress())) {
                    throw new TammarException(
                            path + ": it is stale, as " + fasta + " has changed; rebuild it with 'tammar index'");
                }
                if (!hasGapsAsAsked(mapped, genome)) {
                    throw new TammarException(
                            path + ": it was not built with this --gaps; rebuild it with 'tammar index'");
                }
                keep = !settings.indexInMemory();
                boolean fits = workspace.spareBytes(mapped.header().fileBytes()) > 0 || !workspace.isRationed();
                return keep ? checked(mapped, fits) : openIfIndex(path);
            } finally {
                if (!keep) {
                    mapped.close();
                }
            }
        } catch (TammarException e) {
            settings.progress().warn("not using " + e.getMessage());
            return null;
        }
    }

    /** Whether a regular file has the bytes that an index was built from. Only a file of the right size is read. */
    private static boolean hasStamp(Path file, SourceStamp expected, Progress progress) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) != expected.byteCount()) {
                return false;
            }
            progress.stage("matching FASTA and index", expected.byteCount());
            SourceStamp.Builder stamp = new SourceStamp.Builder();
            byte[] buffer = new byte[1 << 18];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                stamp.update(buffer, 0, count);
                progress.advance(count);
            }
            return stamp.build().equals(expected);
        } catch (IOException e) {
            throw Failures.reading(file, e);
        }
    }
}
