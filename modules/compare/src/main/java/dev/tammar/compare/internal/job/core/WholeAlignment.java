package dev.tammar.compare.internal.job.core;

import dev.tammar.compare.internal.coregenome.CoreGenome;
import dev.tammar.compare.internal.job.GenomeNames;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.io.internal.bgzf.Bgzf;
import dev.tammar.io.internal.bgzf.BgzfWriter;
import dev.tammar.io.internal.output.Sink;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Writes the whole-genome alignment as bgzipped FASTA: every genome on the reference's coordinates, with the contigs
 * end to end.
 */
public final class WholeAlignment {
    private static final int LINE_LETTERS = 60;
    private static final int PIECE_LETTERS = 1 << 15;

    /** The compression level. The file is as large as all genomes together, so speed matters most. */
    private static final int LEVEL = 1;

    private WholeAlignment() {}

    /** Writes the alignment, compressing it on {@code threads} threads. {@code sink} must not compress it again. */
    public static void write(CoreGenome core, Sink sink, int threads) {
        try (BgzfWriter file = new BgzfWriter(LEVEL, threads, (_, blocks) -> sink.write(blocks))) {
            List<String> names = core.names();
            byte[] piece = new byte[PIECE_LETTERS];
            for (int genome = 0; genome < names.size(); genome++) {
                byte[] title = (">" + GenomeNames.asWord(names.get(genome))).getBytes(StandardCharsets.UTF_8);
                file.nextRecord(title.length).add(title);
                addLetters(core, genome, piece, file);
                file.nextRecord(1).add('\n');
            }
            file.flush();
        }
        sink.write(Bgzf.endBlock());
    }

    /**
     * Writes one genome's sequence lines. Each line break is written before its line, so the caller writes the last
     * one.
     */
    private static void addLetters(CoreGenome core, int genome, byte[] piece, BgzfWriter file) {
        Contigs contigs = core.reference().contigs();
        int roomInLine = 0;
        for (int contig = 0; contig < contigs.count(); contig++) {
            for (long start = contigs.start(contig); start < contigs.end(contig); start += PIECE_LETTERS) {
                int count = (int) Math.min(PIECE_LETTERS, contigs.end(contig) - start);
                core.copyRow(genome, start, start + count, piece);
                ByteList text = file.nextRecord(count + count / LINE_LETTERS + 1);
                for (int done = 0; done < count; ) {
                    if (roomInLine == 0) {
                        text.add('\n');
                        roomInLine = LINE_LETTERS;
                    }
                    int taken = Math.min(roomInLine, count - done);
                    text.add(piece, done, done + taken);
                    done += taken;
                    roomInLine -= taken;
                }
            }
        }
    }
}
