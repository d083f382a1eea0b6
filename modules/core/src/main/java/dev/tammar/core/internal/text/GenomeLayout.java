package dev.tammar.core.internal.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A coordinate system for several genomes laid end to end, as they would be in one index. It holds only the names and
 * lengths of contigs, and its positions may exceed 2^32.
 */
public final class GenomeLayout {
    private final List<byte[]> contigNames = new ArrayList<>();
    private final List<byte[]> genomeNames = new ArrayList<>();
    private long[] starts = new long[16];
    private int[] genomes = new int[16];

    /** Appends a genome, and returns its first position. */
    public long add(String genome, ContigRange letters) {
        long start = positions();

        Contigs contigs = letters.text().contigs();
        for (int contig = letters.firstContig(); contig < letters.endContig(); contig++) {
            addContig(contigs.names().utf8(contig), contigs.length(contig));
        }
        genomeNames.add(genome.getBytes(StandardCharsets.UTF_8));
        return start;
    }

    private void addContig(byte[] name, long length) {
        if (contigCount() + 1 == starts.length) {
            starts = Arrays.copyOf(starts, 2 * starts.length);
            genomes = Arrays.copyOf(genomes, starts.length);
        }
        starts[contigCount() + 1] = positions() + length + 1;
        genomes[contigCount()] = genomeCount();
        contigNames.add(name);
    }

    /** Returns a layout of only the given contigs, in the given order, as one unnamed genome. */
    public GenomeLayout reordered(int[] contigs) {
        GenomeLayout other = new GenomeLayout();
        for (int contig : contigs) {
            other.addContig(contigNames.get(contig), length(contig));
        }
        other.genomeNames.add(new byte[0]);
        return other;
    }

    /**
     * Names each genome after its only contig, for input in which every contig is a genome. If two contigs share a
     * name, all names take the form {@code genome#contig}.
     */
    public void nameGenomesByContig() {
        boolean clash = contigNames.stream().map(ByteBuffer::wrap).distinct().count() < contigCount();
        for (int contig = 0; contig < contigCount(); contig++) {
            String name = clash ? genomeName(contig) + "#" + contigName(contig) : contigName(contig);
            genomeNames.set(contig, name.getBytes(StandardCharsets.UTF_8));
        }
    }

    /** Returns the total number of positions: all letters, plus one separator for each contig. */
    public long positions() {
        return starts[contigCount()];
    }

    public int contigCount() {
        return contigNames.size();
    }

    public int genomeCount() {
        return genomeNames.size();
    }

    public int contigAt(long position) {
        int found = Arrays.binarySearch(starts, 0, contigCount(), position);
        return found >= 0 ? found : -found - 2;
    }

    public long start(int contig) {
        return starts[contig];
    }

    public long length(int contig) {
        return starts[contig + 1] - starts[contig] - 1;
    }

    public int genomeOf(int contig) {
        return genomes[contig];
    }

    public String contigName(int contig) {
        return new String(contigNames.get(contig), StandardCharsets.UTF_8);
    }

    public String genomeName(int genome) {
        return new String(genomeNames.get(genome), StandardCharsets.UTF_8);
    }

    public byte[] contigNameUtf8(int contig) {
        return contigNames.get(contig);
    }

    public byte[] genomeNameUtf8(int genome) {
        return genomeNames.get(genome);
    }
}
