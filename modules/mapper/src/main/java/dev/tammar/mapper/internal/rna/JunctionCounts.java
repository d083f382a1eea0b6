package dev.tammar.mapper.internal.rna;

import dev.tammar.core.internal.batch.Alignment;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.genes.KnownIntrons;
import dev.tammar.core.internal.genes.Motif;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Counts the fragments that cross each intron, and writes them as STAR's {@code SJ.out.tab}. Each thread has its own. */
final class JunctionCounts {
    /** A key has the intron's length in this many low bits, and its start in the bits above. No key is 0. */
    private static final int LENGTH_BITS = 28;

    private final PackedText text;

    // A hash table with open addressing.
    private long[] keys = new long[1024];
    private Counts[] counts = new Counts[keys.length];
    private int size;

    private long fragments;

    private static final class Counts {
        long unique;
        long multiple;
        int overhang;

        /**
         * The last fragment counted here, so that a fragment counts once even if both mates or several loci cross the
         * intron.
         */
        long lastFragment;
    }

    JunctionCounts(PackedText text) {
        this.text = text;
    }

    void add(FragmentRows fragment) {
        fragments++;
        for (int i = 0; i < fragment.size(); i++) {
            add(fragment.record(i), fragment.hits() == 1);
        }
    }

    private void add(Alignment record, boolean isUnique) {
        long position = record.cigarLength() < 3 ? 0 : text.contigs().start(record.contig) + record.start;
        for (int i = 0; i < record.cigarLength(); position += Cigar.referenceBases(record.cigar(i++))) {
            if (Cigar.isIntron(record.cigar(i))) {
                Counts intron = countsOf((position << LENGTH_BITS) | Cigar.length(record.cigar(i)));
                intron.overhang =
                        Math.max(intron.overhang, Math.min(exonBases(record, i, -1), exonBases(record, i, 1)));
                if (intron.lastFragment != fragments) {
                    intron.lastFragment = fragments;
                    intron.unique += isUnique ? 1 : 0;
                    intron.multiple += isUnique ? 0 : 1;
                }
            }
        }
    }

    /** The aligned bases from an intron to the next one, or to the read's end, in one direction. */
    private static int exonBases(Alignment record, int intron, int step) {
        int bases = 0;
        for (int i = intron + step; i >= 0 && i < record.cigarLength() && !Cigar.isIntron(record.cigar(i)); i += step) {
            bases += Cigar.isColumns(record.cigar(i)) ? Cigar.length(record.cigar(i)) : 0;
        }
        return bases;
    }

    void addAll(JunctionCounts other) {
        for (int slot = 0; slot < other.keys.length; slot++) {
            if (other.keys[slot] != 0) {
                Counts own = countsOf(other.keys[slot]);
                own.unique += other.counts[slot].unique;
                own.multiple += other.counts[slot].multiple;
                own.overhang = Math.max(own.overhang, other.counts[slot].overhang);
            }
        }
    }

    private Counts countsOf(long key) {
        if (2 * size >= keys.length) {
            grow();
        }
        int slot = slotOf(key);
        if (keys[slot] == 0) {
            keys[slot] = key;
            counts[slot] = new Counts();
            size++;
        }
        return counts[slot];
    }

    private int slotOf(long key) {
        int slot = (int) ((key * 0x9E37_79B9_7F4A_7C15L) >>> Integer.SIZE) & (keys.length - 1);
        while (keys[slot] != 0 && keys[slot] != key) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] oldKeys = keys;
        Counts[] oldCounts = counts;
        keys = new long[2 * oldKeys.length];
        counts = new Counts[keys.length];
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldKeys[old] != 0) {
                int slot = slotOf(oldKeys[old]);
                keys[slot] = oldKeys[old];
                counts[slot] = oldCounts[old];
            }
        }
    }

    /** Returns the table, with its rows in the order of the reference. */
    ByteList table(KnownIntrons known) {
        ByteList table = new ByteList();
        Contigs contigs = text.contigs();
        for (long key : Arrays.stream(keys).filter(each -> each != 0).sorted().toArray()) {
            long start = key >>> LENGTH_BITS;
            long end = start + (key & ((1L << LENGTH_BITS) - 1));
            int contig = contigs.contigAt(start);
            Counts intron = countsOf(key);
            table.add(contigs.uniqueName(contig).getBytes(StandardCharsets.UTF_8));
            Tables.endRow(
                    table,
                    start - contigs.start(contig) + 1,
                    end - contigs.start(contig),
                    known.strandOf(text, start, end).code(),
                    Motif.of(text, start, end).code(),
                    known.find(start, end) < 0 ? 0 : 1,
                    intron.unique,
                    intron.multiple,
                    intron.overhang);
        }
        return table;
    }
}
