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

/**
 * Opens a job's reference. It tells an index from a FASTA file by content, and uses the index beside a FASTA file if
 * that is up to date.
 */
final class References {
    /** The checksums of an index up to this size are always verified, as that takes only a few milliseconds. */
    private static final long ALWAYS_CHECKED_BYTES = 32 * Sizes.MIB;

    private final Settings settings;
    private final Workspace workspace;

    References(Settings settings) {
        this.settings = settings;
        workspace = settings.workspace();
    }

    /**
     * Opens an index file, or the index beside a FASTA file, or loads the FASTA to be indexed in memory when needed.
     * The caller closes the result.
     */
    static Reference open(List<GenomeFile> genomes, Settings settings) {
        return new References(settings).find(genomes, _ -> 0);
    }

    /**
     * Opens the reference, runs {@code work} on it inside {@link Reference#guarded}, and closes it. If the index file
     * was overwritten meanwhile, that is thrown as the error, even if the work succeeded.
     */
    static <T> T use(List<GenomeFile> genomes, Settings settings, Function<Reference, T> work) {
        return use(genomes, settings, _ -> 0, work);
    }

    /**
     * Like {@link #use(List, Settings, Function)}, for work that needs more memory than indexing does. {@code memory}
     * gives the bytes needed for a genome's length, so that an out-of-memory refusal asks for enough.
     */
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

    /**
     * Calls {@code work} with the sequence of each file in turn, or of the one index, and the file's position in the
     * list. It builds no index.
     */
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

    /** Whether a regular file is an index, compressed or not. */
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
            // A pipe can be opened only once, so detect its kind and read it from the same input.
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
                    .warn(
                            "not using " + beside.name()
                                    + ": it was built before --gaps existed, and may hold gaps as N; rebuild it with 'tammar index'");
            beside.close();
            beside = null;
        }
        if (beside == null) {
            return fromFasta(genomes, memory);
        }
        return named(GenomeFile.named(GenomeFiles.names(genomes).getFirst(), path), beside);
    }

    /**
     * Opens an index file, or the up-to-date index beside a FASTA file. It throws if there is none, and never builds
     * one.
     */
    Reference existing(Path path) {
        InputFiles.requireReadable(List.of(path));
        Index index = openIfIndex(path);
        if (index == null && InputFiles.isRegular(path)) {
            index = currentIndexOf(GenomeFile.of(path));
        }
        if (index == null) {
            throw new TammarException(
                    path
                            + ": it is not a tammar index, and has no up-to-date index beside it; build one with 'tammar index'");
        }
        return new Reference(index, workspace);
    }

    private Reference fromFasta(List<GenomeFile> genomes, LongUnaryOperator memory) {
        Preflight.check(GenomeFiles.paths(genomes), SortOptions.DEFAULT_PERIOD, settings, null, memory);
        String name = genomes.size() == 1 ? genomes.getFirst().path().toString() : genomes.size() + " genomes";
        return new Reference(name, GenomeLoader.join(genomes, settings).text(), workspace);
    }

    /**
     * Whether the index treated gaps as the genome's {@code --gaps} option asks. An index built before that option
     * existed read them as N.
     */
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
     * Whether an index built before {@code --gaps} existed may have gaps stored as N. Its contig MD5s are of the
     * original letters, so a mismatch with the stored sequence shows that. Only small indexes are checked, as it is
     * slow.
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

    /**
     * Opens the index beside a FASTA file, or returns null if it is missing, stale or damaged. Its checksums are all
     * verified now if it fits in memory, since falling back to the FASTA is not possible later.
     */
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

    /**
     * Whether a file has the size and checksum of the FASTA that an index was built from. It is read only if the size
     * matches.
     */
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
