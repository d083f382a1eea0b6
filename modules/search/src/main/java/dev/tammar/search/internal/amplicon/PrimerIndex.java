package dev.tammar.search.internal.amplicon;

import dev.tammar.core.internal.text.Bases;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the binding sites of all primers in one pass over a sequence. It is thread-safe once filled.
 *
 * <p>Idea: index the primers and not the genomes, as each genome is read only once. A table maps every 10-mer to the
 * primer {@link Seed}s that it matches, and a bit set says quickly that most 10-mers match none.
 *
 * <p>Cost: one bit test per base, and one comparison for each seed that matches.
 */
public final class PrimerIndex {
    /**
     * The array passed to {@link #scan} must have this many extra bytes after the sequence. Their values do not matter.
     */
    static final int PADDING = Seed.WORD_BASES;

    /** If this many bases at a primer's 3' end match exactly but the whole primer does not, it may have a 5' tail. */
    public static final int THREE_PRIME_BASES = 16;

    /** Receives the primer sites that {@link #scan} finds. */
    interface SiteSink {
        /**
         * Receives one site. {@code strand} is twice the primer's index, plus 1 for its reverse complement.
         * {@code start} is where the whole primer would start, which may be outside the sequence if only its 3' end
         * matches.
         */
        void accept(int strand, int start, PrimerSite.Fit fit, int mismatches);
    }

    private final List<Primer> primers;
    private final int k;
    private final int longestPrimer;
    private final boolean findsNearSites;

    /** Two entries per primer: the primer as written, and then its reverse complement. */
    private final OligoStrand[] strands;

    /**
     * The sequences to search for. The first half is each primer and its reverse complement; the second half is the 3'
     * end of each of those. If sites that nearly match are wanted, the first half does not require an exact 3' end.
     */
    private final OligoStrand[] sought;

    private final List<Seed> seeds = new ArrayList<>();
    private final List<Integer> seedStrands = new ArrayList<>();

    // For each 10-mer: a bit that says whether it matches any seed, and the index in "entries" where its seeds start.
    private final long[] hasSeeds = new long[Seed.WORDS / Long.SIZE];
    private final int[] starts = new int[Seed.WORDS + 1];

    /**
     * The seeds of each 10-mer. An entry has an index into {@link #sought} in its high 32 bits, and the seed's offset
     * in that sequence in its low 32.
     */
    private long[] entries = new long[0];

    /**
     * Chooses the primers' seeds, but does not build the table yet. Check that {@link #bytes} fits in memory, and then
     * call {@link #fill}.
     */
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

    /** Builds the table from 10-mers to seeds, with a counting sort. */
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

    /**
     * Whether this strand number is a primer's reverse complement, so that the polymerase would extend it towards lower
     * positions.
     */
    static boolean facesLeft(int strand) {
        return strand % 2 == 1;
    }

    /** Reports every primer site in the first {@code count} letters. A site may be reported more than once. */
    void scan(byte[] letters, int count, SiteSink sink) {
        int word = 0;
        for (int end = 0; end < count + Seed.WORD_BASES - 1; end++) {
            // An N reads as A here. That can only add candidates, which are then verified.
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
