package dev.tammar.core.internal.text;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.memory.ByteArray;
import dev.tammar.core.internal.work.Parallel;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Computes each contig's MD5, which SAM headers carry. MD5 is slower than reading a FASTA, so it runs on all threads. */
final class ContigDigests {
    private static final int BUFFER = 1 << 14;

    /** One thread at a time takes the contigs that start in so many positions. */
    private static final int STEP = 1 << 22;

    private ContigDigests() {}

    static void write(PackedText text, ByteArray md5s, int threads) {
        Contigs contigs = text.contigs();
        Parallel.forRanges(threads, text.length(), STEP, (from, to) -> {
            MessageDigest md5 = newMd5();
            byte[] letters = new byte[BUFFER];
            int contig = from == 0 ? 0 : contigs.contigAt(from - 1) + 1;
            for (; contig < contigs.count() && contigs.start(contig) < to; contig++) {
                for (long next = contigs.start(contig); next < contigs.end(contig); next += BUFFER) {
                    int count = (int) Math.min(BUFFER, contigs.end(contig) - next);
                    text.copyLetters(next, count, letters, 0);
                    md5.update(letters, 0, count);
                }
                md5s.put((long) contig * Contigs.MD5_BYTES, md5.digest());
            }
        });
    }

    private static MessageDigest newMd5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new TammarException("this Java runtime has no MD5, which SAM headers need; use a standard one", e);
        }
    }
}
