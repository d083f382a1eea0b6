package dev.tammar.core.internal.text;

import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.memory.IntArray;
import java.util.BitSet;

/**
 * Where each contig lies in the text, and which genome it belongs to. Both are numbered from 0, in input order.
 *
 * @param starts the first position of each contig, and the text's length
 * @param md5s 16 bytes a contig, for {@link ContigDigests}
 * @param flags a byte a contig, with what its file said of it; empty if that is unknown, as in an older index
 * @param genomeStarts the first contig of each genome, and the number of contigs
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

    /** A flag: the contig's file says that it is circular. */
    public static final int CIRCULAR = 1;

    /** A flag: the contig had alignment gaps, which were left out. */
    public static final int GAPS_DROPPED = 2;

    /** A flag: the contig had alignment gaps, which were read as N. */
    public static final int GAPS_KEPT = 4;

    public int count() {
        return names.count();
    }

    public long start(int contig) {
        return starts.get(contig);
    }

    /** The position after the contig's last letter, which is that of its separator. */
    public long end(int contig) {
        return starts.get(contig + 1L) - 1;
    }

    public long length(int contig) {
        return end(contig) - start(contig);
    }

    /** The contig that holds a position, its separator included. */
    public int contigAt(long position) {
        return (int) starts.firstAbove(position, 1, count()) - 1;
    }

    public String name(int contig) {
        return names.get(contig);
    }

    /** The name for outputs with no genome column: {@code genome#contig} if names clash. */
    public String uniqueName(int contig) {
        return namesClash ? genomeName(genomeOf(contig)) + "#" + name(contig) : name(contig);
    }

    public boolean hasFlags() {
        return flags.length() > 0;
    }

    public int flagsOf(int contig) {
        return hasFlags() ? flags.get(contig) : 0;
    }

    /** The contigs that have a flag. */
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

    /** The genome's first contig; for {@link #genomeCount}, the number of contigs. */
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
