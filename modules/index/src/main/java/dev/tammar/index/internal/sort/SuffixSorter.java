package dev.tammar.index.internal.sort;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.IntSink;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.bwt.BwtWriter;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RankedSample;
import dev.tammar.index.internal.search.QmerTable;
import org.jspecify.annotations.Nullable;

/**
 * Builds the suffix array of a DNA text.
 *
 * <p>Idea: one long holds 32 bases, so a much sparser difference cover than DC3's is affordable. First sort the sampled
 * suffixes by one period of bases, and order those still tied with DC3. Any two suffixes can then be compared with a
 * few words and one pair of sample ranks. So buckets of suffixes sort independently: in parallel, and in passes that
 * bound the memory. If memory allows, only about a seventh of the suffixes are sorted that way, and the order of the
 * rest follows by {@link Induction}.
 *
 * <p>Cost: O(n log n) time on any text. The least memory is 12 bytes a sampled suffix, about a byte a base at period
 * 256. Induction takes about two bytes a base.
 */
public final class SuffixSorter {
    /** The most suffixes that the sample can hold, because the top bit of a sample rank is used as a flag. */
    public static final long MAX_SAMPLE = SampleRanker.TIED;

    private static final String LAST_STAGE = "indexing, step 3 of 3";

    /** Receives the results as they are produced, so that the sorter need not hold them in memory. */
    public interface Output {
        /** Receives the ranked sample, before any other result. The sample is freed soon after this returns. */
        default void sample(RankedSample sample) {}

        IntSink suffixes();

        /**
         * Returns the BWT writer of a compact index, which is also the sink of {@link #suffixes}, or null for a full
         * index. The writer needs the suffixes in order, so induced suffixes are held back until all are sorted.
         */
        default @Nullable BwtWriter bwt() {
            return null;
        }

        /** Returns the sink for the entries of the {@link QmerTable}. */
        default IntSink qmerTable() {
            return (_, _, _) -> {};
        }
    }

    private SuffixSorter() {}

    public static void sort(PackedText text, DifferenceCover cover, SortPlan plan, Output output, Progress progress) {
        if (cover.period() == TextbookSorter.PERIOD) {
            TextbookSorter.sort(text, cover, plan, output, progress);
            return;
        }
        long suffixes = text.countBases();
        int q = QmerTable.qFor(suffixes);
        try (RankedSample sample = rankSample(text, cover, plan, progress)) {
            output.sample(sample);
            sample.lcp().close();
            SuffixOrder order = SuffixOrder.complete(text, sample);
            if (!induce(order, sample, q, plan, output, progress)) {
                progress.stage(LAST_STAGE, suffixes);
                new BucketPasses(order, plan, q).run(output.suffixes(), q, output.qmerTable(), progress);
            }
        }
        output.qmerTable().put(QmerTable.entries(q) - 1, new int[] {(int) suffixes}, 1);
    }

    /**
     * Finishes the sort by {@link Induction}. Does nothing and returns false if that would not fit in memory or save
     * much work.
     */
    private static boolean induce(
            SuffixOrder order, RankedSample sample, int q, SortPlan plan, Output output, Progress progress) {
        Induction induction = new Induction(order.text(), q, plan.threads());
        long suffixes = order.text().countBases();
        long room = plan.inductionBytes() - Integer.BYTES * induction.directCount();
        long passRoom = (room - sample.ranks().byteSize()) / Long.BYTES;
        if (induction.directCount() > suffixes / 2
                || induction.mostBytes(output) > room
                || passRoom < plan.passEntries()) {
            return false;
        }
        progress.stage(LAST_STAGE, induction.directCount() + suffixes);
        try (IntArray sorted = IntArray.allocate(induction.directCount())) {
            new BucketPasses(order.limitedTo(induction.direct()), plan.withRoomFor(passRoom), q)
                    .sortInto(sorted, progress);
            sample.close();
            induction.run(sorted, plan.threads(), output, progress);
        }
        return true;
    }

    private static RankedSample rankSample(PackedText text, DifferenceCover cover, SortPlan plan, Progress progress) {
        int q = QmerTable.qFor(cover.sampleSlots(text.countBases()));
        // The sample's rank and LCP arrays are not allocated yet, so their memory can hold the whole sample in one
        // pass.
        SortPlan onePass = plan.withRoomFor(cover.sampleSlots(text.length()));
        BucketPasses passes = new BucketPasses(SuffixOrder.ofSampleWindows(text, cover), onePass, q);
        try (IntArray order = IntArray.allocate(passes.suffixCount())) {
            progress.stage("indexing, step 1 of 3", order.length());
            passes.sortInto(order, progress);
            progress.stage("indexing, step 2 of 3", Progress.UNKNOWN);
            return SampleRanker.fromWindowOrder(text, cover, order, plan);
        }
    }
}
