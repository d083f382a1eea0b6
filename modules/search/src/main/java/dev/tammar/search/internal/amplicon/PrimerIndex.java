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

    /** A primer whose last so many bases match may have a 5' tail. */
    public static final int THREE_PRIME_BASES = 16;

    /** Takes the sites that {@link #scan} finds. */
    interface SiteSink {
        /** The start is that of the whole primer, which may lie outside the letters if only its 3' end fits. */
        void accept(int strand, int start, PrimerSite.Fit fit, int mismatches);
    }

    private final List<Primer> primers;
    private final int k;
    private final int longestPrimer;
    private final boolean findsNearSites;

    /** Of each primer: as it is written, and then turned round. */
    private final OligoStrand[] strands;

    /** What is sought: each of the strands, with no exact end if near sites are wanted; and then their 3' ends. */
    private final OligoStrand[] sought;

    private final List<Seed> seeds = new ArrayList<>();
    private final List<Integer> seedStrands = new ArrayList<>();

    // For each word: whether it has seeds, and where they start among the entries.
    private final long[] hasSeeds = new long[Seed.WORDS / Long.SIZE];
    private final int[] starts = new int[Seed.WORDS + 1];

    /** Each a strand's number in the high half, and the offset of its seed. */
    private long[] entries = new long[0];

    /** Chooses the seeds. Call {@link #fill} once {@link #bytes} is known to fit. */
    public PrimerIndex(List<Primer> primers, PcrLimits limits, boolean findsNearSites) {
        this.primers = List.copyOf(primers);
        this.findsNearSites = findsNearSites;
        k = limits.k();
        longestPrimer = primers.stream()
                .mapToInt(primer -> primer.letters().length())
                .max()
                .orElse(0);
        strands = new OligoStrand[2 * primers.size()];
        sought = new OligoStrand[2 * strands.length];
        for (int strand = 0; strand < strands.length; strand++) {
            String letters = primer(strand).letters();
            strands[strand] = new OligoStrand(letters, facesLeft(strand), limits.exactTail());
            seek(strand, findsNearSites ? new OligoStrand(letters, facesLeft(strand), 0) : strands[strand]);
            if (letters.length() > THREE_PRIME_BASES + k) {
                String end = letters.substring(letters.length() - THREE_PRIME_BASES);
                seek(strands.length + strand, new OligoStrand(end, facesLeft(strand), 0));
            }
        }
    }

    private void seek(int number, OligoStrand strand) {
        sought[number] = strand;
        for (Seed seed : Seed.cover(strand, allowance(number))) {
            seeds.add(seed);
            seedStrands.add(number);
        }
    }

    private int allowance(int number) {
        return number >= strands.length ? 0 : findsNearSites ? k + 1 : k;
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

    int longestPrimer() {
        return longestPrimer;
    }

    int length(int strand) {
        return strands[strand].length;
    }

    /** Whether a primer at such a site is extended towards lower positions. */
    static boolean facesLeft(int strand) {
        return strand % 2 == 1;
    }

    /** Reports, perhaps more than once, each site among so many letters. */
    void scan(byte[] letters, int count, SiteSink sink) {
        int word = 0;
        for (int end = 0; end < count + Seed.WORD_BASES - 1; end++) {
            // Any other letter reads as A, which can only hide a mismatch.
            word = ((word << 2) | (Bases.code(letters[end]) & 3)) & (Seed.WORDS - 1);
            if ((hasSeeds[word >>> 6] & (1L << word)) != 0) {
                verify(word, letters, end + 1 - Seed.WORD_BASES, count, sink);
            }
        }
    }

    private void verify(int word, byte[] letters, int at, int count, SiteSink sink) {
        for (int i = starts[word]; i < starts[word + 1]; i++) {
            int number = (int) (entries[i] >>> Integer.SIZE);
            int start = at - (int) entries[i];
            if (start >= 0 && start + sought[number].length <= count) {
                int mismatches = sought[number].mismatches(letters, start, allowance(number));
                if (mismatches <= allowance(number)) {
                    report(number, letters, start, mismatches, sink);
                }
            }
        }
    }

    private void report(int number, byte[] letters, int start, int mismatches, SiteSink sink) {
        if (number < strands.length) {
            boolean fits = strands[number].mismatches(letters, start, k) <= k;
            sink.accept(number, start, fits ? PrimerSite.Fit.WITHIN_LIMITS : PrimerSite.Fit.NEARLY, mismatches);
        } else {
            int strand = number - strands.length;
            int tail = facesLeft(strand) ? 0 : length(strand) - THREE_PRIME_BASES;
            sink.accept(strand, start - tail, PrimerSite.Fit.THREE_PRIME_END, 0);
        }
    }
}
