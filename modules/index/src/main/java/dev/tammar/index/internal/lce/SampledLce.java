package dev.tammar.index.internal.lce;

import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;

/**
 * Answers longest common extension (LCE) queries on a full index, in constant time.
 *
 * <p>Idea: first compare up to one period of bases, 32 at a time. Nearly all calls end there. Otherwise shift both
 * suffixes to positions that the difference cover samples. The LCE of two sampled suffixes is the minimum of the
 * sample's LCP values between their ranks.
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

    // These two methods are the units of cost. A test overrides them to count the calls.

    long compareWords(long first, long second) {
        return text.window(first) ^ text.window(second);
    }

    long rangeMinimum(long fromRank, long toRank) {
        return sampleMinima.minimum(fromRank, toRank);
    }
}
