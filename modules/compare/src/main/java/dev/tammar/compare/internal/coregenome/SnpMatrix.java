package dev.tammar.compare.internal.coregenome;

import dev.tammar.core.internal.memory.BitArray;
import dev.tammar.core.internal.memory.IntArray;
import dev.tammar.core.internal.memory.LongArray;
import dev.tammar.core.internal.text.Bases;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Parallel;
import java.util.List;

/**
 * Each genome's base at each site: a position of the core where any differs from the reference.
 *
 * <p>Idea: 64 sites of a genome are three words: the high bits of their bases, the low bits, and which have a base at
 * all. So two genomes are compared 64 sites at a time.
 */
public final class SnpMatrix implements AutoCloseable {
    private static final int HIGH = 0;
    private static final int LOW = 1;
    private static final int PRESENT = 2;
    private static final int PLANES = 3;

    private final IntArray positions;
    private final LongArray words;
    private final long rowWords;

    /** The first genome is the reference. The sites stay the caller's. */
    SnpMatrix(PackedText reference, List<Variation> genomes, BitArray sites, int threads) {
        positions = IntArray.allocate(sites.count(0, sites.length()));
        rowWords = rowWords(positions.length());
        words = LongArray.allocate(rowWords * genomes.size());
        long site = 0;
        for (long position = sites.nextSet(0); position < sites.length(); position = sites.nextSet(position + 1)) {
            positions.set(site, position);
            set(0, site++, reference.base(position));
        }
        Parallel.forEach(threads, genomes.size() - 1, other -> fill(other + 1, genomes.get(other + 1), sites));
    }

    /** The positions of the core where any genome has a SNP. The caller closes them. */
    static BitArray sites(List<Variation> genomes, BitArray core) {
        BitArray sites = new BitArray(core.length());
        for (Variation genome : genomes) {
            for (long snp = 0; snp < genome.snpCount(); snp++) {
                if (core.get(genome.snpPosition(snp))) {
                    sites.set(genome.snpPosition(snp));
                }
            }
        }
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
        genome.forEachGap(sites.length(), (start, end) -> {
            for (long site = firstFrom(start); site < siteCount() && positions.get(site) < end; site++) {
                setBit(row, site, PRESENT, 0);
            }
        });
    }

    private long firstFrom(long position) {
        return positions.firstAbove(position - 1, 0, siteCount());
    }

    private void set(int row, long site, int base) {
        setBit(row, site, HIGH, base >>> 1);
        setBit(row, site, LOW, base & 1);
        setBit(row, site, PRESENT, 1);
    }

    private void setBit(int row, long site, int plane, long bit) {
        long word = wordOf(row, site) + plane;
        words.set(word, (words.get(word) & ~(1L << site)) | (bit << site));
    }

    private long wordOf(int row, long site) {
        return row * rowWords + PLANES * (site >>> 6);
    }

    public long siteCount() {
        return positions.length();
    }

    /** In the reference's text. */
    public long position(long site) {
        return positions.get(site);
    }

    /** The code of a genome's base, or {@link Bases#OTHER} if it has none there. */
    public int base(int genome, long site) {
        long word = wordOf(genome, site);
        int base = (int) (2 * ((words.get(word + HIGH) >>> site) & 1) + ((words.get(word + LOW) >>> site) & 1));
        return ((words.get(word + PRESENT) >>> site) & 1) == 0 ? Bases.OTHER : base;
    }

    /** The sites where both genomes have a base, in the high half; and in the low half, those where the two differ. */
    long compare(int first, int second) {
        long compared = 0;
        long different = 0;
        for (long a = first * rowWords, b = second * rowWords, end = a + rowWords; a < end; a += PLANES, b += PLANES) {
            long both = words.get(a + PRESENT) & words.get(b + PRESENT);
            long unequal = (words.get(a + HIGH) ^ words.get(b + HIGH)) | (words.get(a + LOW) ^ words.get(b + LOW));
            compared += Long.bitCount(both);
            different += Long.bitCount(both & unequal);
        }
        return (compared << Integer.SIZE) | different;
    }

    @Override
    public void close() {
        positions.close();
        words.close();
    }
}
