package dev.tammar.index.internal.lce;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * The longest common extensions of a full index, in constant time.
 *
 * <p>Idea: compare up to a period of bases by words, which is where nearly all calls end. Suffixes that agree so far
 * both reach the sample after one shift, and what sampled suffixes share is a range minimum between their ranks.
 *
 * <p>Cost: at most period / 32 word compares, rounded up, and one range minimum.
 */
public class SampledLce implements Lce {
    private final PackedText text;
    final RankedSample sample;
    final RangeMinimum sampleMinima;

    public SampledLce(PackedText text, RankedSample sample, RangeMinimum sampleMinima) {
        this.text = text;
        this.sample = sample;
        this.sampleMinima = sampleMinima;
    }

    @Override
    public final long between(long first, long second, long limit) {
        return Math.min(between(first, second), limit);
    }

    public final DifferenceCover cover() {
        return sample.cover();
    }

    @Override
    public final boolean takesRangeMinimum(long shared) {
        return shared >= sample.cover().period();
    }

    @Override
    public final long between(long first, long second) {
        if (first == second) {
            return text.suffixLength(first);
        }
        int period = sample.cover().period();
        int limit = Math.min(text.suffixLength(first, period), text.suffixLength(second, period));
        for (int shared = 0; shared < limit; shared += Bases.PER_WORD) {
            long difference = compareWords(first + shared, second + shared);
            if (difference != 0 && shared + Bases.leadingMatches(difference) < limit) {
                return (long) shared + Bases.leadingMatches(difference);
            }
        }
        if (limit < period) {
            return limit;
        }
        int shift = sample.cover().shift(first, second);
        long firstRank = sample.rank(first + shift);
        long secondRank = sample.rank(second + shift);
        return shift + rangeMinimum(Math.min(firstRank, secondRank) + 1, Math.max(firstRank, secondRank) + 1);
    }

    // The two units of cost, open to a subclass that counts them.

    long compareWords(long first, long second) {
        return text.window(first) ^ text.window(second);
    }

    long rangeMinimum(long fromRank, long toRank) {
        return sampleMinima.minimum(fromRank, toRank);
    }
}
