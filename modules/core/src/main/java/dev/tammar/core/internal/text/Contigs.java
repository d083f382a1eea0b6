package dev.tammar.core.internal.text;

import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import java.util.BitSet;

/**
 * Where each contig lies in the text, and which genome it belongs to. Both are numbered from 0, in input order.
 *
 * @param starts the first position of each contig, followed by the text's length
 * @param md5s 16 bytes for each contig, see {@link ContigDigests}
 * @param flags one byte of flags, such as {@link #CIRCULAR}, for each contig; empty in an older index
 * @param genomeStarts the first contig of each genome, followed by the number of contigs
 * @param namesClash whether two genomes have a contig of the same name
 */
public record Contigs(
        IntArray starts,
        Names names,
        ByteArray md5s,
        ByteArray flags,
        IntArray genomeStarts,
        Names genomeNames,
        boolean namesClash)
        implements AutoCloseable {
    public static final int MD5_BYTES = 16;

    /** The flag of a contig that its input file declares circular. */
    public static final int CIRCULAR = 1;

    /** The flag of a contig whose input had alignment gap characters, which were removed. */
    public static final int GAPS_DROPPED = 2;

    /** The flag of a contig whose input had alignment gap characters, which were read as N. */
    public static final int GAPS_KEPT = 4;

    public int count() {
        return names.count();
    }

    public long start(int contig) {
        return starts.get(contig);
    }

    /** Returns the contig's exclusive end in the text, which is the position of its separator. */
    public long end(int contig) {
        return starts.get(contig + 1L) - 1;
    }

    public long length(int contig) {
        return end(contig) - start(contig);
    }

    /** Returns the index of the contig that contains a text position. A separator belongs to the contig before it. */
    public int contigAt(long position) {
        return (int) starts.firstAbove(position, 1, count()) - 1;
    }

    public String name(int contig) {
        return names.get(contig);
    }

    /**
     * Returns the contig's name for outputs without a genome column. If any contig name occurs in two genomes, all
     * names take the form {@code genome#contig}.
     */
    public String uniqueName(int contig) {
        return namesClash ? genomeName(genomeOf(contig)) + "#" + name(contig) : name(contig);
    }

    public boolean hasFlags() {
        return flags.length() > 0;
    }

    public int flagsOf(int contig) {
        return hasFlags() ? flags.get(contig) : 0;
    }

    /** Returns the indexes of the contigs that have {@code flag} set. */
    public BitSet flagged(int flag) {
        BitSet contigs = new BitSet();
        for (int contig = 0; contig < flags.length(); contig++) {
            if ((flags.get(contig) & flag) != 0) {
                contigs.set(contig);
            }
        }
        return contigs;
    }

    public int genomeCount() {
        return genomeNames.count();
    }

    public String genomeName(int genome) {
        return genomeNames.get(genome);
    }

    public int genomeOf(int contig) {
        return (int) genomeStarts.firstAbove(contig, 1, genomeCount()) - 1;
    }

    /** Returns the index of the genome's first contig. Passing {@link #genomeCount} returns the number of contigs. */
    public int firstContig(int genome) {
        return (int) genomeStarts.get(genome);
    }

    @Override
    public void close() {
        starts.close();
        names.close();
        md5s.close();
        flags.close();
        genomeStarts.close();
        genomeNames.close();
    }
}
