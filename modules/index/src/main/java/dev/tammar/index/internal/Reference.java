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
 * A text and its index, which is either open already or built for this run when first asked for.
 *
 * <p>A job does its work inside {@link #guarded}, and calls {@link #expect} once it knows how large it is.
 */
public final class Reference implements AutoCloseable {
    /** Positions. The full index of fewer is a small part of any job's memory. */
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

    /** Takes over a text that has no index yet. */
    public Reference(String name, PackedText text, Workspace workspace) {
        this.name = name;
        this.workspace = workspace;
        this.text = text;
        this.ownsText = true;
    }

    /** Does some work. If that fails in a way that no input should cause, a damaged index is reported as the reason. */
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

    /** Throws if the index file has been overwritten. A job asks before it commits its output, and when it fails. */
    public synchronized void requireUnchanged() {
        if (index != null) {
            index.requireUnchanged();
        }
    }

    /**
     * The memory that the reference will take in a job that touches so many random places in it. Pages of a mapped file
     * count against a grant. Where only the machine sets the limit they do not, as the system takes them back.
     */
    public synchronized long residentBytes(long randomReads) {
        if (ownsText || index == null) {
            return IndexSize.inMemoryBytes(text);
        }
        boolean counts = !index.isMapped() || workspace.isRationed();
        return counts ? index.residentBytes(randomReads) : 0;
    }

    /** The same for a job that reads all of it. */
    public long residentBytes() {
        return residentBytes(Long.MAX_VALUE);
    }

    /** The same if an index was opened, and nothing if FASTA was read. */
    public long openedBytes() {
        return ownsText ? 0 : residentBytes();
    }

    /** What to do when a job does not fit beside the reference. */
    public synchronized String memoryCure() {
        boolean mayShrink = text.length() >= WORTH_COMPACTING
                && (index == null || !index.header().isCompact());
        return mayShrink
                ? "allow it more, or use an index from 'tammar index --compact', which takes about "
                        + Sizes.format(text.length())
                : "allow it more";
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
                        stored.starts(),
                        stored.names(),
                        stored.md5s(),
                        stored.flags(),
                        stored.genomeStarts(),
                        genomeNames,
                        false);
    }

    /** Whether {@link #index} has nothing to build. */
    public synchronized boolean hasIndex() {
        return index != null;
    }

    /** The index, which the first call builds if there was none to open. */
    public synchronized Index index() {
        if (index == null) {
            workspace
                    .progress()
                    .note("indexing " + name + " for this run only; 'tammar index' saves an index for later runs");
            index = IndexBuilder.inMemory(workspace, text, name);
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
            index.loadAhead(workspace.threads(), workspace.progress());
        }
    }

    /** Names the only genome. */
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
