package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.Sizes;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.work.Parallel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Erases the calls that a genome's own letters contradict.
 *
 * <p>Idea: two equal sequences that are aligned apart may be aligned differently wherever that is ambiguous, and then
 * seem to differ. But each still holds the other's letters. So take every genome's three words at every site, and erase
 * a call if its genome holds, anywhere, the word of a genome that has another base there. A site where that happens is
 * in doubt, and loses its calls on short contigs too, as those may be collapsed repeats.
 *
 * <p>Cost: one table of words, and one scan of each genome. Where the words of all genomes would be too many, as in
 * dozens of far strains, the genomes are parted at their longest links. Each group is then checked with the reference,
 * so close genomes still meet and the time stays linear. A table that outgrows its memory is made for half of the sites
 * at a time, which changes no result.
 */
final class WordCheck {
    /** The memory that the table may take is at least this, and at most that of {@link #MOST_SLOTS}. */
    static final long LEAST_BYTES = 8 * Sizes.MIB;

    /** About how many words a group may have beyond its first genome's. It is fixed, so that memory changes no result. */
    static final long GROUP_WORDS = 4_000_000;

    private static final long MOST_SLOTS = 1 << 24;
    private static final int REFERENCE = 0;

    private final List<Variation> genomes;
    private final SnpMatrix calls;
    private final long slots;
    private final int threads;
    private final BitSet inDoubt = new BitSet();

    /** These calls are erased last, so that every group meets the same reference. */
    private final BitSet ofReference = new BitSet();

    WordCheck(List<Variation> genomes, SnpMatrix calls, long tableBytes, int threads) {
        this.genomes = genomes;
        this.calls = calls;
        this.slots = Math.min(MOST_SLOTS, tableBytes / WordTable.BYTES_PER_SLOT);
        this.threads = threads;
    }

    void run(long referenceLength, long groupWords) {
        for (int[] group : groups(referenceLength, groupWords)) {
            int[] sites = calls.variableAmong(group).stream().toArray();
            check(group, sites);
        }
        ofReference.stream().forEach(site -> calls.erase(REFERENCE, site));
        Parallel.forEach(
                threads,
                genomes.size(),
                genome -> genomes.get(genome)
                        .onShortContigs()
                        .forEach((start, end) -> calls.forEachSite(start, end, site -> {
                            if (inDoubt.get(site)) {
                                calls.erase(genome, site);
                            }
                        })));
    }

    /** The genomes of each group, the reference among them. */
    private List<int[]> groups(long referenceLength, long groupWords) {
        List<SpanningTree.Link> links = SpanningTree.of(genomes.size(), calls::differences);
        List<int[]> groups = new ArrayList<>();
        ArrayDeque<List<SpanningTree.Link>> left = new ArrayDeque<>(List.of(links));
        while (!left.isEmpty()) {
            List<SpanningTree.Link> run = left.pop();
            // However far the reference is, a group has room for genomes that are close to each other.
            if (likelyWords(run, referenceLength) <= groupWords + 2 * likelyWords(run.subList(0, 1), referenceLength)) {
                IntStream members = run.stream().mapToInt(SpanningTree.Link::genome);
                groups.add(IntStream.concat(IntStream.of(REFERENCE), members)
                        .distinct()
                        .toArray());
            } else {
                int longest = IntStream.range(1, run.size())
                        .reduce((a, b) -> run.get(b).length() > run.get(a).length() ? b : a)
                        .orElseThrow();
                left.push(run.subList(longest, run.size()));
                left.push(run.subList(0, longest));
            }
        }
        return groups;
    }

    /** Each SNP along a link makes new words for its own site, and for the other sites within a word of it. */
    private double likelyWords(List<SpanningTree.Link> run, long referenceLength) {
        double snps = genomes.get(run.getFirst().genome()).snpCount()
                + run.stream().skip(1).mapToDouble(SpanningTree.Link::length).sum();
        double sites = Math.min(snps, calls.siteCount());
        return GenomeLetters.WORDS_PER_SITE
                * (sites + snps * (1 + GenomeLetters.WORD_LENGTH * sites / referenceLength));
    }

    private void check(int[] group, int[] sites) {
        if (sites.length > 0 && !checkAtOnce(group, sites)) {
            check(group, Arrays.copyOfRange(sites, 0, sites.length / 2));
            check(group, Arrays.copyOfRange(sites, sites.length / 2, sites.length));
        }
    }

    /** Returns false, and erases nothing, if the words do not fit. Those of one site always get room. */
    private boolean checkAtOnce(int[] group, int[] sites) {
        // A site has two bases or more, each with its words.
        long leastWords = 2L * GenomeLetters.WORDS_PER_SITE * sites.length;
        if (leastWords > slots) {
            return false;
        }
        try (WordTable table = new WordTable(leastWords, sites.length == 1 ? Long.MAX_VALUE : slots)) {
            if (!addWords(group, sites, table)) {
                return false;
            }
            Parallel.forEach(threads, group.length, member -> erase(group[member], contradicted(group[member], table)));
            return true;
        }
    }

    private boolean addWords(int[] group, int[] sites, WordTable table) {
        // Genomes come in the order of their likeness, so most words are those of the genome before.
        try (LongArray last = LongArray.allocate((long) GenomeLetters.WORDS_PER_SITE * sites.length)) {
            for (int genome : group) {
                try (GenomeLetters letters = genomes.get(genome).letters()) {
                    if (!addWordsOf(genome, letters.siteWords(), sites, last, table)) {
                        return false;
                    }
                }
            }
            return table.flush();
        }
    }

    private boolean addWordsOf(
            int genome, GenomeLetters.SiteWords words, int[] sites, LongArray last, WordTable table) {
        for (int i = 0; i < sites.length; i++) {
            int base = calls.base(genome, sites[i]);
            if (base == Bases.OTHER) {
                continue;
            }
            words.moveTo(calls.position(sites[i]));
            for (int which = 0; which < GenomeLetters.WORDS_PER_SITE; which++) {
                long word = words.word(which);
                long index = (long) GenomeLetters.WORDS_PER_SITE * i + which;
                // Inverted, so that no word reads as the 0 that the array starts with.
                long seen = ~((word << 2) | base);
                if (word != GenomeLetters.NO_WORD && last.get(index) != seen) {
                    last.set(index, seen);
                    if (!table.add(word, sites[i], base)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** The sites where a genome has one base, and holds a word that has another. */
    private BitSet contradicted(int genome, WordTable table) {
        BitSet sites = new BitSet();
        WordTable.Sink compare = (site, base) -> {
            int own = calls.base(genome, site);
            if (own != base && own != Bases.OTHER) {
                sites.set(site);
            }
        };
        try (GenomeLetters letters = genomes.get(genome).letters()) {
            letters.forEachWord((words, count) -> table.forEachCall(words, count, compare));
        }
        return sites;
    }

    private synchronized void erase(int genome, BitSet sites) {
        inDoubt.or(sites);
        if (genome == REFERENCE) {
            ofReference.or(sites);
        } else {
            sites.stream().forEach(site -> calls.erase(genome, site));
        }
    }
}
