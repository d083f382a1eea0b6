package dev.tammar.api.internal;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.Settings;
import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.Names;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.index.internal.SortOptions;
import dev.tammar.index.internal.file.DamagedIndexException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a command's {@code REF} or {@code GENOME...} stands for: an index file, the index beside a FASTA, or FASTA that
 * is indexed for this run only, when first asked.
 *
 * <p>A job does its work inside {@link #use}, and calls {@link #expect} once it knows how large it is.
 */
public final class Reference implements AutoCloseable {
    private final String name;
    private final Settings settings;
    private final PackedText text;
    private final @Nullable FastaSource source;
    private @Nullable Index index;
    private @Nullable Names genomeNames;

    Reference(Index index, Settings settings) {
        this.name = index.name();
        this.settings = settings;
        this.text = index.text();
        this.source = null;
        this.index = index;
    }

    Reference(String name, FastaSource source, Settings settings) {
        this.name = name;
        this.settings = settings;
        this.text = source.text();
        this.source = source;
    }

    /** The caller closes it. */
    public static Reference open(List<GenomeFile> genomes, Settings settings) {
        return new ReferenceFinder(settings).find(genomes);
    }

    /** Opens the reference, does some work with it as {@link #guarded} does, and closes it. */
    public static <T> T use(List<GenomeFile> genomes, Settings settings, Function<Reference, T> work) {
        try (Reference reference = open(genomes, settings)) {
            return reference.guarded(() -> work.apply(reference));
        }
    }

    /** Does some work. If that fails in a way that no input should cause, a damaged index is reported as the reason. */
    public <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (TammarException e) {
            throw e;
        } catch (RuntimeException e) {
            if (index != null) {
                index.loadAhead(settings.threads(), Progress.NONE);
            }
            throw e;
        } catch (InternalError e) {
            // This is how the JVM reports a page of a mapped file that cannot be read.
            TammarException damage = new DamagedIndexException(name, "a part of it could not be read");
            damage.addSuppressed(e);
            throw damage;
        }
    }

    /** What errors call it. */
    public String name() {
        return name;
    }

    /** The letters, which need no sorting. For names use {@link #contigs}. */
    public PackedText text() {
        return text;
    }

    /** The contigs, with the genome's name as this run has it: its file may have been renamed since it was indexed. */
    public Contigs contigs() {
        Contigs stored = text.contigs();
        return genomeNames == null
                ? stored
                : new Contigs(
                        stored.starts(), stored.names(), stored.md5s(), stored.genomeStarts(), genomeNames, false);
    }

    /** The index, which the first call builds if there was none to open. */
    public synchronized Index index() {
        if (index == null) {
            settings.progress()
                    .note("indexing " + name + " for this run only; 'tammar index' saves an index for later runs");
            SortOptions options =
                    new SortOptions(SortOptions.DEFAULT_PERIOD, settings.threads(), settings.memoryBytes());
            index = new IndexBuilder(text, Objects.requireNonNull(source).stamp(), options, settings.progress())
                    .inMemory(name);
        }
        return index;
    }

    /** Reads the index through and checks it, if the job will touch enough random places in it to gain by that. */
    public void expect(long randomReads) {
        if (index().isWorthLoadingFor(randomReads)) {
            check();
        }
    }

    /** Reads an index file through and checks its checksums, as a job that reads all of it should. Builds nothing. */
    public synchronized void check() {
        if (index != null) {
            index.loadAhead(settings.threads(), settings.progress());
        }
    }

    /** Names the only genome. */
    void rename(String genome) {
        byte[] utf8 = genome.getBytes(StandardCharsets.UTF_8);
        Names names = new Names(ByteArray.allocate(utf8.length), IntArray.allocate(2));
        names.bytes().put(0, utf8);
        names.offsets().set(1, utf8.length);
        genomeNames = names;
    }

    @Override
    public void close() {
        try (FastaSource _ = source;
                Index _ = index) {
            if (genomeNames != null) {
                genomeNames.close();
            }
        }
    }
}
