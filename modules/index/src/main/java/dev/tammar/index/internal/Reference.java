package dev.tammar.index.internal;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.Names;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.file.DamagedIndexException;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A reference genome and its index. The index is either opened from a file, or built in memory on first use.
 *
 * <p>A job does its work inside {@link #guarded}, and calls {@link #expect} once it knows how large it is.
 */
public final class Reference implements AutoCloseable {
    /** The smallest reference, in positions, for which a compact index saves enough memory to be worth suggesting. */
    private static final long WORTH_COMPACTING = 4 << 20;

    private final String name;
    private final Workspace workspace;
    private final PackedText text;
    private final boolean ownsText;
    private @Nullable Index index;
    private @Nullable Names genomeNames;

    public Reference(Index index, Workspace workspace) {
        this.name = index.name();
        this.workspace = workspace;
        this.text = index.text();
        this.ownsText = false;
        this.index = index;
    }

    /** Wraps a text that has no index yet. Closing the reference closes the text. */
    public Reference(String name, PackedText text, Workspace workspace) {
        this.name = name;
        this.workspace = workspace;
        this.text = text;
        this.ownsText = true;
    }

    /**
     * Runs {@code work}. If it throws an unexpected exception, verifies the index and reports any damage as the cause.
     */
    public <T> T guarded(Supplier<T> work) {
        try {
            return work.get();
        } catch (TammarException e) {
            throw e;
        } catch (RuntimeException e) {
            if (index != null) {
                index.loadAhead(workspace.threads(), Progress.NONE);
            }
            throw e;
        } catch (InternalError e) {
            // This is how the JVM reports a page of a mapped file that cannot be read.
            TammarException damage = new DamagedIndexException(name, "a part of it could not be read");
            damage.addSuppressed(e);
            throw damage;
        }
    }

    /**
     * Throws if the index file was overwritten while in use. A job calls this before committing its output, and on
     * failure.
     */
    public synchronized void requireUnchanged() {
        if (index != null) {
            index.requireUnchanged();
        }
    }

    /**
     * Estimates the memory that the reference takes in a job that makes {@code randomReads} random accesses to it. A
     * mapped index counts only under a user's, scheduler's or container's limit; otherwise the system can reclaim its
     * pages.
     */
    public synchronized long residentBytes(long randomReads) {
        if (ownsText || index == null) {
            return IndexSize.inMemoryBytes(text);
        }
        boolean counts = !index.isMapped() || workspace.isRationed();
        return counts ? index.residentBytes(randomReads) : 0;
    }

    /** Estimates the memory that the reference takes in a job that reads all of it. */
    public long residentBytes() {
        return residentBytes(Long.MAX_VALUE);
    }

    /** Returns {@link #residentBytes()} if the reference came from an index file, or 0 if it came from FASTA. */
    public long openedBytes() {
        return ownsText ? 0 : residentBytes();
    }

    /** Returns the advice for an error message when a job and the reference do not fit in memory together. */
    public synchronized String memoryCure() {
        boolean mayShrink = text.length() >= WORTH_COMPACTING
                && (index == null || !index.header().isCompact());
        return mayShrink
                ? "allow more memory, or use an index from 'tammar index --compact', which takes about "
                        + Sizes.format(text.length())
                : "allow more memory";
    }

    /** Returns the reference's name for error messages. */
    public String name() {
        return name;
    }

    /** Returns the sequence, without building the index. Use {@link #contigs} for the names to print. */
    public PackedText text() {
        return text;
    }

    /** Returns the contigs with the genome's current name, since its file may have been renamed after indexing. */
    public Contigs contigs() {
        Contigs stored = text.contigs();
        return genomeNames == null
                ? stored
                : new Contigs(
                        stored.starts(),
                        stored.names(),
                        stored.md5s(),
                        stored.flags(),
                        stored.genomeStarts(),
                        genomeNames,
                        false);
    }

    /** Returns whether the index is already open or built, so that {@link #index} returns at once. */
    public synchronized boolean hasIndex() {
        return index != null;
    }

    /** Returns the index. If there was no index file, the first call builds one in memory. */
    public synchronized Index index() {
        if (index == null) {
            workspace
                    .progress()
                    .note("indexing " + name + " for this run only; 'tammar index' saves an index for later runs");
            index = IndexBuilder.inMemory(workspace, text, name);
        }
        return index;
    }

    /**
     * Announces that the job will make about {@code randomReads} random accesses. Preloads and verifies the index if
     * that pays.
     */
    public void expect(long randomReads) {
        if (index().isWorthLoadingFor(randomReads)) {
            check();
        }
    }

    /** Preloads the whole index file and verifies its checksums. Does nothing if there is no index yet. */
    public synchronized void check() {
        if (index != null) {
            index.loadAhead(workspace.threads(), workspace.progress());
        }
    }

    /** Sets the name that {@link #contigs} reports for the genome. The reference must hold exactly one genome. */
    public void rename(String genome) {
        byte[] utf8 = genome.getBytes(StandardCharsets.UTF_8);
        Names names = new Names(ByteArray.allocate(utf8.length), IntArray.allocate(2));
        names.bytes().put(0, utf8);
        names.offsets().set(1, utf8.length);
        genomeNames = names;
    }

    @Override
    public void close() {
        try (PackedText _ = ownsText ? text : null;
                Index _ = index) {
            if (genomeNames != null) {
                genomeNames.close();
            }
        }
    }
}
