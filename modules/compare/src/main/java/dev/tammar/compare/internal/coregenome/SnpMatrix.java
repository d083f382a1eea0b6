package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * The matrix of each genome's base at each site. A site is an unmasked position at which any genome differs from the
 * reference.
 *
 * <p>Idea: three longs hold 64 sites of one genome: the high bits of the bases, the low bits, and whether there is a
 * call. So two genomes are compared 64 sites at a time. Threads may change the calls of different genomes.
 */
public final class SnpMatrix implements AutoCloseable {
    private static final int HIGH = 0;
    private static final int LOW = 1;
    private static final int PRESENT = 2;
    private static final int PLANES = 3;

    private final IntArray positions;
    private final LongArray words;
    private final long rowWords;

    /** A bit mask of the sites that count when genomes are compared. */
    private final long[] compared;

    /** Builds the matrix at the reference positions in {@code sites}. The caller still owns {@code sites}. */
    SnpMatrix(PackedText reference, List<Variation> genomes, BitArray sites, int threads) {
        positions = IntArray.allocate(sites.count(0, sites.length()));
        rowWords = rowWords(positions.length());
        words = LongArray.allocate(rowWords * genomes.size());
        compared = new long[(int) (rowWords / PLANES)];
        Arrays.fill(compared, -1L);
        long site = 0;
        for (long position = sites.nextSet(0); position < sites.length(); position = sites.nextSet(position + 1)) {
            positions.set(site, position);
            set(0, site++, reference.base(position));
        }
        // The other rows start as copies of the reference's row, so its own missing calls are erased last.
        Parallel.forEach(threads, genomes.size() - 1, other -> fill(other + 1, genomes.get(other + 1), sites));
        fill(0, genomes.getFirst(), sites);
    }

    /** Returns the unmasked positions at which any genome has a SNP. The caller closes the result. */
    static BitArray sites(List<Variation> genomes, BitArray mask) {
        BitArray sites = new BitArray(mask.length());
        for (Variation genome : genomes) {
            for (long snp = 0; snp < genome.snpCount(); snp++) {
                sites.set(genome.snpPosition(snp));
            }
        }
        mask.forEachRun(sites::clear);
        return sites;
    }

    static long bytesFor(long sites, int genomes) {
        return Integer.BYTES * sites + Long.BYTES * rowWords(sites) * genomes;
    }

    private static long rowWords(long sites) {
        return PLANES * Math.ceilDiv(sites, Long.SIZE);
    }

    private void fill(int row, Variation genome, BitArray sites) {
        for (long word = 0; word < rowWords; word++) {
            words.set(row * rowWords + word, words.get(word));
        }
        for (long snp = 0; snp < genome.snpCount(); snp++) {
            if (sites.get(genome.snpPosition(snp))) {
                set(row, firstFrom(genome.snpPosition(snp)), genome.snpBase(snp));
            }
        }
        genome.called().forEachGap(sites.length(), (start, end) -> forEachSite(start, end, site -> erase(row, site)));
    }

    /** Returns the index of the first site at or after a reference position, or {@link #siteCount} if there is none. */
    int firstFrom(long position) {
        return (int) positions.firstAbove(position - 1, 0, siteCount());
    }

    /** Passes to {@code sink} the index of each site in the reference range {@code [start, end)}. */
    void forEachSite(long start, long end, IntConsumer sink) {
        for (int site = firstFrom(start); site < siteCount() && positions.get(site) < end; site++) {
            sink.accept(site);
        }
    }

    private void set(int row, long site, int base) {
        setBit(row, site, HIGH, base >>> 1);
        setBit(row, site, LOW, base & 1);
        setBit(row, site, PRESENT, 1);
    }

    /** Marks a genome's call at a site as missing. */
    void erase(int genome, int site) {
        setBit(genome, site, PRESENT, 0);
    }

    private void setBit(int row, long site, int plane, long bit) {
        long word = wordOf(row, site) + plane;
        words.set(word, (words.get(word) & ~(1L << site)) | (bit << site));
    }

    private long wordOf(int row, long site) {
        return row * rowWords + PLANES * (site >>> 6);
    }

    int siteCount() {
        return Math.toIntExact(positions.length());
    }

    /** Returns a site's position in the reference's text. */
    public long position(int site) {
        return positions.get(site);
    }

    /** Returns the 2-bit code of a genome's base at a site, or {@link Bases#OTHER} if it has no call there. */
    public int base(int genome, int site) {
        long word = wordOf(genome, site);
        int base = (int) (2 * ((words.get(word + HIGH) >>> site) & 1) + ((words.get(word + LOW) >>> site) & 1));
        return ((words.get(word + PRESENT) >>> site) & 1) == 0 ? Bases.OTHER : base;
    }

    /** Counts the sites at which the genome has a call, among those that count in comparisons. */
    long callCount(int genome) {
        long count = 0;
        for (int i = 0; i < compared.length; i++) {
            count += Long.bitCount(compared[i] & words.get(genome * rowWords + (long) PLANES * i + PRESENT));
        }
        return count;
    }

    /** Returns the sites at which at least two of the given genomes have different bases. */
    public BitSet variableAmong(int... genomes) {
        long[] variable = new long[compared.length];
        for (int plane = HIGH; plane <= LOW; plane++) {
            long[] ones = new long[variable.length];
            long[] zeros = new long[variable.length];
            for (int genome : genomes) {
                for (int i = 0; i < variable.length; i++) {
                    long word = genome * rowWords + (long) PLANES * i;
                    ones[i] |= words.get(word + PRESENT) & words.get(word + plane);
                    zeros[i] |= words.get(word + PRESENT) & ~words.get(word + plane);
                }
            }
            for (int i = 0; i < variable.length; i++) {
                variable[i] |= ones[i] & zeros[i] & compared[i];
            }
        }
        return BitSet.valueOf(variable);
    }

    /** Restricts all later comparisons to the sites inside {@code region}. The calls at other sites are kept. */
    void compareOnly(Spans region) {
        Arrays.fill(compared, 0);
        region.forEach((start, end) -> forEachSite(start, end, site -> compared[site >>> 6] |= 1L << site));
    }

    /** Counts the sites at which both genomes have a call and the calls differ. */
    long differences(int first, int second) {
        long count = 0;
        for (int i = 0; i < compared.length; i++) {
            count += Long.bitCount(differing(first, second, i));
        }
        return count;
    }

    /** Counts the sites in {@code [fromSite, toSite)} at which both genomes have a call and the calls differ. */
    long differences(int first, int second, int fromSite, int toSite) {
        long count = 0;
        for (int i = fromSite >>> 6; fromSite < toSite && i <= (toSite - 1) >>> 6; i++) {
            long inRange =
                    (i == fromSite >>> 6 ? -1L << fromSite : -1L) & (i == (toSite - 1) >>> 6 ? -1L >>> -toSite : -1L);
            count += Long.bitCount(inRange & differing(first, second, i));
        }
        return count;
    }

    /**
     * Returns distance(first, third) - distance(second, third), counting only the sites that all three genomes have
     * called.
     */
    long furtherFrom(int third, int first, int second) {
        long count = 0;
        for (int i = 0; i < compared.length; i++) {
            long apart = differing(first, second, i);
            if (apart != 0) {
                count += Long.bitCount(apart & differing(first, third, i))
                        - Long.bitCount(apart & differing(second, third, i));
            }
        }
        return count;
    }

    private long differing(int first, int second, int index) {
        long a = first * rowWords + (long) PLANES * index;
        long b = second * rowWords + (long) PLANES * index;
        long unequal = (words.get(a + HIGH) ^ words.get(b + HIGH)) | (words.get(a + LOW) ^ words.get(b + LOW));
        return unequal & compared[index] & words.get(a + PRESENT) & words.get(b + PRESENT);
    }

    @Override
    public void close() {
        positions.close();
        words.close();
    }
}
