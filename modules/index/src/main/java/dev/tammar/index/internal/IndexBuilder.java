package dev.tammar.index.internal;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.AtomicFile;
import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntSink;
import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Background;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.bwt.BwtWriter;
import dev.tammar.index.internal.file.FileTarget;
import dev.tammar.index.internal.file.Header;
import dev.tammar.index.internal.file.ImageWriter;
import dev.tammar.index.internal.file.IndexImage;
import dev.tammar.index.internal.file.Section;
import dev.tammar.index.internal.file.SourceStamp;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RangeMinimum;
import dev.tammar.index.internal.lce.RankedSample;
import dev.tammar.index.internal.sort.SortPlan;
import dev.tammar.index.internal.sort.SuffixSorter;
import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;

/** Builds the index of a packed text, into a file or into memory. The caller still owns the text and closes it. */
public final class IndexBuilder {
    /** The number of sorting threads for each thread that computes contig MD5s, which are a twentieth of the work. */
    private static final int SORTERS_PER_DIGESTER = 4;

    private final PackedText text;
    private final SourceStamp source;
    private final SortOptions options;
    private final Progress progress;
    private final DifferenceCover cover;
    private final Map<Section, Long> sizes;

    public IndexBuilder(PackedText text, SourceStamp source, SortOptions options, Progress progress) {
        this.text = text;
        this.source = source;
        this.options = options;
        this.progress = progress;
        cover = DifferenceCover.of(options.period());
        if (cover.sampleSlots(text.length()) > SuffixSorter.MAX_SAMPLE) {
            throw new TammarException("a period of " + options.period()
                    + " samples more than 2^31 positions of this input; use a larger --period");
        }
        sizes = options.compact() ? IndexSize.ofCompact(text) : IndexSize.ofFull(text, cover);
    }

    /** Builds an index in memory, with default options, for this run only. The caller closes the index. */
    public static Index inMemory(Workspace workspace, PackedText text, String name) {
        SortOptions options = new SortOptions(SortOptions.DEFAULT_PERIOD, workspace.threads(), workspace.memoryBytes());
        return new IndexBuilder(text, new SourceStamp(0, 0), options, workspace.progress()).inMemory(name);
    }

    /**
     * Streams the index to the file and commits it. Throws before sorting starts if memory or disk space is too small.
     */
    public void writeTo(AtomicFile file) {
        Map<Section, Long> stored = ImageWriter.withBlockChecksums(sizes);
        SortPlan plan = plan(0, ImageWriter.fileBytes(stored) - ImageWriter.fileBytes(sizes));
        requireDisk(file.target(), ImageWriter.fileBytes(stored));
        try (FileTarget target = new FileTarget(file, ImageWriter.fileBytes(stored))) {
            build(
                    plan,
                    stored,
                    target,
                    () -> ContigDigests.store(text, Math.ceilDiv(plan.threads(), SORTERS_PER_DIGESTER)));
            progress.stage("syncing the index", Progress.UNKNOWN);
        }
        file.commit();
    }

    /** Builds the index in memory, for this run only. Error messages refer to it as {@code name}. */
    public Index inMemory(String name) {
        return inMemory(name, plan(ImageWriter.fileBytes(sizes), 0));
    }

    Index inMemory(String name, SortPlan plan) {
        ByteArray memory = ByteArray.allocate(ImageWriter.fileBytes(sizes));
        try {
            build(
                    plan,
                    sizes,
                    (offset, bytes) -> memory.segment().asSlice(offset).copyFrom(bytes),
                    () -> {});
        } catch (RuntimeException | Error e) {
            memory.close();
            throw e;
        }
        return new Index(IndexImage.owning(memory, name), true);
    }

    private SortPlan plan(long resultBytes, long checksumBytes) {
        long held = IndexSize.heldBytes(text) + resultBytes + checksumBytes;
        long needed = held + SortPlan.leastBytes(text.length(), cover);
        if (needed > options.memoryBytes()) {
            throw new TammarException("indexing " + text.length() + " positions needs " + Sizes.format(needed)
                    + " of memory, but the limit is " + Sizes.format(options.memoryBytes()) + "; "
                    + (resultBytes > 0 ? "run 'tammar index' first, or " : "") + "allow more memory");
        }
        return SortPlan.within(options.memoryBytes() - held, options.threads(), text.length(), cover);
    }

    private void requireDisk(Path target, long needed) {
        File folder = target.toAbsolutePath().resolveSibling(".").toFile();
        // Skip the check on a file system that does not report its size.
        if (folder.getTotalSpace() > 0 && folder.getUsableSpace() < needed) {
            throw new TammarException(target + ": the index needs " + Sizes.format(needed) + " of disk and "
                    + Sizes.format(folder.getUsableSpace()) + " is free; make room, or write it elsewhere with -o");
        }
    }

    /**
     * Sorts the suffixes and writes all sections. {@code finishText} and the writing of the text run on a background
     * thread during the sort, because the MD5 of one long contig cannot be parallelised.
     */
    private void build(SortPlan plan, Map<Section, Long> sections, ImageWriter.Target target, Runnable finishText) {
        try (ImageWriter writer = new ImageWriter(sections, target)) {
            try (Background _ = new Background(() -> {
                finishText.run();
                TextSections.of(text).forEach((section, array) -> writer.write(section, array, 1));
            })) {
                if (options.compact()) {
                    BwtWriter bwt = new BwtWriter(text, writer);
                    SuffixSorter.sort(text, cover, plan, new CompactOutput(bwt), progress);
                    bwt.finish();
                } else {
                    SuffixSorter.sort(text, cover, plan, new FullOutput(writer, plan.threads()), progress);
                }
            }
            int format = options.compact() ? Header.COMPACT : Header.FULL;
            writer.finish(format, text.length(), cover.period(), text.contigs().namesClash(), source);
        }
    }

    private record CompactOutput(BwtWriter bwt) implements SuffixSorter.Output {
        @Override
        public IntSink suffixes() {
            return bwt;
        }
    }

    private record FullOutput(ImageWriter writer, int threads) implements SuffixSorter.Output {
        @Override
        public void sample(RankedSample sample) {
            DifferenceCover cover = sample.cover();
            writer.put(
                    Section.COVER,
                    0,
                    IntStream.range(0, cover.size()).map(cover::member).toArray(),
                    cover.size());
            writer.write(Section.SAMPLE_RANKS, sample.ranks(), threads);
            writer.write(Section.SAMPLE_LCP, sample.lcp(), threads);
            try (RangeMinimum minima = RangeMinimum.of(sample.lcp(), threads)) {
                writer.write(Section.SAMPLE_BLOCK_MINIMA, minima.blockMinima(), threads);
                writer.write(Section.SAMPLE_SPARSE_TABLE, minima.sparseTable(), threads);
            }
        }

        @Override
        public IntSink suffixes() {
            return (index, values, count) -> writer.put(Section.SUFFIXES, index, values, count);
        }

        @Override
        public IntSink qmerTable() {
            return (index, values, count) -> writer.put(Section.QMER_TABLE, index, values, count);
        }
    }
}
