package dev.tammar.index.internal.sort;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.IntSink;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.index.internal.lce.DifferenceCover;
import dev.tammar.index.internal.lce.RankedSample;
import dev.tammar.index.internal.search.QmerTable;

/**
 * Sorts all suffixes of a text: DC3, specialised for DNA.
 *
 * <p>Idea: a word holds 32 bases, so the first level can use a much wider difference cover than DC3's. Sort that small
 * sample by a period of bases, and rank what is still tied with DC3 proper. Any two suffixes then compare in a few words
 * and one pair of ranks, so buckets of suffixes sort independently: in parallel, and in passes that bound the memory.
 * Given room, only about a seventh are sorted so, and the rest follow from them by {@link Induction}.
 *
 * <p>Cost: O(n log n) time on any text. The least memory is 12 bytes a sampled suffix, about a byte a base at period 256.
 * Induction takes about two bytes a base.
 */
public final class SuffixSorter {
    /** Ranks within the sample keep their top bit for a mark. */
    public static final long MAX_SAMPLE = SampleRanker.TIED;

    private static final String LAST_STAGE = "indexing, step 3 of 3";

    /** Takes the results as they come, so that none needs to be held. */
    public interface Output {
        /** Called first. The sample is freed afterwards. */
        default void sample(RankedSample sample) {}

        IntSink suffixes();

        /** Takes the starts of the {@link QmerTable}. */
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
            if (output.suffixes().needsOrder() || !induce(order, sample, q, plan, output, progress)) {
                progress.stage(LAST_STAGE, suffixes);
                new BucketPasses(order, plan, q).run(output.suffixes(), q, output.qmerTable(), progress);
            }
        }
        output.qmerTable().put(QmerTable.entries(q) - 1, new int[] {(int) suffixes}, 1);
    }

    /** Does nothing and returns false if induction does not fit the memory, or would spare little. */
    private static boolean induce(
            SuffixOrder order, RankedSample sample, int q, SortPlan plan, Output output, Progress progress) {
        Induction induction = new Induction(order.text(), q, plan.threads());
        long suffixes = order.text().countBases();
        long room = plan.inductionBytes() - Integer.BYTES * induction.directCount();
        long passRoom = (room - sample.ranks().byteSize()) / Long.BYTES;
        if (induction.directCount() > suffixes / 2 || induction.mostBytes() > room || passRoom < plan.passEntries()) {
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
        // The sample's ranks and LCP values come later, and leave room for one pass.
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
