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
 * Removes false SNPs that come from misalignment, by looking for each allele's flanking 31-mers (words) in every
 * genome.
 *
 * <p>Idea: two identical sequences can be aligned to the reference differently where the alignment is ambiguous, and
 * then seem to differ. But each still contains the other's k-mers. So take three 31-mers at every site of every genome.
 * Erase a call if its genome contains, anywhere, a 31-mer of a genome that has another allele at that site. Such a site
 * is doubtful, and also loses its calls on short contigs, which may be collapsed repeats.
 *
 * <p>Cost: one table of 31-mers, and one scan of each genome. If there would be too many, as with dozens of distant
 * strains, the genomes are split into groups at the longest edges of their spanning tree. Each group is checked
 * together with the reference, so close genomes are still compared and the time stays linear. A table that outgrows its
 * memory is built for half of the sites at a time, which changes no result.
 */
final class WordCheck {
    /** The least memory that the k-mer table gets. {@link #MOST_SLOTS} sets the most. */
    static final long LEAST_BYTES = 8 * Sizes.MIB;

    /**
     * The approximate number of 31-mers that a group of genomes may add to its first genome's. It is a constant, so
     * that results do not depend on memory.
     */
    static final long GROUP_WORDS = 4_000_000;

    private static final long MOST_SLOTS = 1 << 24;
    private static final int REFERENCE = 0;

    private final List<Variation> genomes;
    private final SnpMatrix calls;
    private final long slots;
    private final int threads;
    private final BitSet inDoubt = new BitSet();

    /**
     * The sites at which the reference's call is to be erased. That is done last, so that every group sees the same
     * reference.
     */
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

    /** Splits the genomes into groups whose 31-mers fit {@code groupWords}. Every group includes the reference. */
    private List<int[]> groups(long referenceLength, long groupWords) {
        List<SpanningTree.Link> links = SpanningTree.of(genomes.size(), calls::differences);
        List<int[]> groups = new ArrayList<>();
        ArrayDeque<List<SpanningTree.Link>> left = new ArrayDeque<>(List.of(links));
        while (!left.isEmpty()) {
            List<SpanningTree.Link> run = left.pop();
            // Allow extra for the first genome, so that close genomes stay together however far they are from the
            // reference.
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

    /**
     * Estimates a group's number of distinct 31-mers. Each SNP makes new ones at its own site and at other sites within
     * 31 bases.
     */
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

    /**
     * Checks the group at these sites with one table. Returns false, erasing nothing, if the table overflows. One site
     * always fits.
     */
    private boolean checkAtOnce(int[] group, int[] sites) {
        // Each site has at least two alleles, and each allele has its own 31-mers.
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
        // Similar genomes are adjacent, so most 31-mers equal the previous genome's and can be skipped.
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
                // Complemented, so that no k-mer equals the 0 that the array starts with.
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

    /** Returns the sites at which the genome has one allele called, but contains a 31-mer that carries another. */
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
