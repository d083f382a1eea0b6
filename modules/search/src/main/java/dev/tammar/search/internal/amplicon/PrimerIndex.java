package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Bases;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the sites of all primers in one pass over some letters. All threads share one.
 *
 * <p>Idea: index the primers and not the genomes, as each genome is read only once. A table leads from every word of ten
 * bases to the {@link Seed}s that it fits, and one bit a word says that most have none.
 *
 * <p>Cost: a bit test a letter, and a comparison for each seed that fits.
 */
public final class PrimerIndex {
    /** The array of letters that is scanned needs so many more, of any value. */
    static final int PADDING = Seed.WORD_BASES;

    private final List<Primer> primers;
    private final int k;

    /** Of each primer: as it is written, and then turned round. */
    private final OligoStrand[] strands;

    private final List<Seed> seeds = new ArrayList<>();
    private final List<Integer> seedStrands = new ArrayList<>();

    // For each word: whether it has seeds, and where they start among the entries.
    private final long[] hasSeeds = new long[Seed.WORDS / Long.SIZE];
    private final int[] starts = new int[Seed.WORDS + 1];

    /** Each a strand's number in the high half, and the offset of its seed. */
    private long[] entries = new long[0];

    /** Chooses the seeds. Call {@link #fill} once {@link #bytes} is known to fit. */
    public PrimerIndex(List<Primer> primers, PcrLimits limits) {
        this.primers = List.copyOf(primers);
        k = limits.k();
        strands = new OligoStrand[2 * primers.size()];
        for (int strand = 0; strand < strands.length; strand++) {
            strands[strand] = new OligoStrand(primer(strand).letters(), facesLeft(strand), limits.exactTail());
            for (Seed seed : Seed.cover(strands[strand], k)) {
                seeds.add(seed);
                seedStrands.add(strand);
            }
        }
    }

    public long bytes() {
        return Long.BYTES * (Seed.countWords(seeds) + Seed.WORDS);
    }

    /** Sorts the seeds by their words, by counting. */
    public void fill() {
        seeds.forEach(seed -> seed.forEachWord(word -> starts[word]++));
        for (int word = 0; word < Seed.WORDS; word++) {
            starts[word + 1] += starts[word];
        }
        entries = new long[starts[Seed.WORDS]];
        for (int i = 0; i < seeds.size(); i++) {
            long entry =
                    ((long) seedStrands.get(i) << Integer.SIZE) | seeds.get(i).from();
            seeds.get(i).forEachWord(word -> {
                entries[--starts[word]] = entry;
                hasSeeds[word >>> 6] |= 1L << word;
            });
        }
    }

    Primer primer(int strand) {
        return primers.get(strand / 2);
    }

    int length(int strand) {
        return strands[strand].length;
    }

    /** Whether a primer at such a site is extended towards lower positions. */
    static boolean facesLeft(int strand) {
        return strand % 2 == 1;
    }

    /** Adds, perhaps more than once, each site among so many letters: by its start, or by its end if it faces left. */
    void scan(byte[] letters, int count, PrimerSites facingRight, PrimerSites facingLeft) {
        int word = 0;
        for (int end = 0; end < count + Seed.WORD_BASES - 1; end++) {
            // Any other letter reads as A, which can only hide a mismatch.
            word = ((word << 2) | (Bases.code(letters[end]) & 3)) & (Seed.WORDS - 1);
            if ((hasSeeds[word >>> 6] & (1L << word)) != 0) {
                verify(word, letters, end + 1 - Seed.WORD_BASES, count, facingRight, facingLeft);
            }
        }
    }

    private void verify(int word, byte[] letters, int at, int count, PrimerSites facingRight, PrimerSites facingLeft) {
        for (int i = starts[word]; i < starts[word + 1]; i++) {
            int strand = (int) (entries[i] >>> Integer.SIZE);
            int start = at - (int) entries[i];
            int end = start + length(strand);
            int mismatches = start >= 0 && end <= count ? strands[strand].mismatches(letters, start, k) : k + 1;
            if (mismatches <= k && facesLeft(strand)) {
                facingLeft.add(end, strand, mismatches);
            } else if (mismatches <= k) {
                facingRight.add(start, strand, mismatches);
            }
        }
    }
}
