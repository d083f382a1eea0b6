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
 *
 * <p>Cost: O(n log n) time on any text. Memory is 12 bytes a sampled suffix, about a byte a base at period 256.
 */
public final class SuffixSorter {
    /** Ranks within the sample keep their top bit for a mark. */
    public static final long MAX_SAMPLE = SampleRanker.TIED;

    /** Takes the results as they come, so that none needs to be held. */
    public interface Output {
        /** Called first. The sample is freed afterwards. */
        default void sample(RankedSample sample) {}

        IntSink suffixes();

        /** Takes the starts of the {@link QmerTable}. */
        default IntSink qmerTable() {
            return (_, _) -> {};
        }
    }

    private SuffixSorter() {}

    public static void sort(PackedText text, DifferenceCover cover, SortPlan plan, Output output, Progress progress) {
        if (cover.period() == TextbookSorter.PERIOD) {
            TextbookSorter.sort(text, cover, plan, output, progress);
            return;
        }
        try (RankedSample sample = rankSample(text, cover, plan, progress)) {
            output.sample(sample);
            sample.lcp().close();
            new BucketPasses(SuffixOrder.complete(text, sample), plan)
                    .run("indexing, step 3 of 3", output.suffixes(), output.qmerTable(), progress);
        }
    }

    private static RankedSample rankSample(PackedText text, DifferenceCover cover, SortPlan plan, Progress progress) {
        BucketPasses passes = new BucketPasses(SuffixOrder.ofSampleWindows(text, cover), plan);
        try (IntArray order = IntArray.allocate(passes.suffixCount())) {
            long[] filled = {0};
            IntSink collect = (positions, count) -> {
                order.copyFrom(filled[0], positions, count);
                filled[0] += count;
            };
            passes.run("indexing, step 1 of 3", collect, (_, _) -> {}, progress);
            progress.stage("indexing, step 2 of 3", Progress.UNKNOWN);
            return SampleRanker.fromWindowOrder(text, cover, order, plan);
        }
    }
}
