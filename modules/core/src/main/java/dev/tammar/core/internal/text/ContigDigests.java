package dev.tammar.core.internal.text;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.work.Parallel;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Computes and stores each contig's MD5, for the {@code M5} tag of SAM headers.
 *
 * <p>MD5 is slower than reading a FASTA and most jobs do not need it, so a new text stores zeros instead. The exception
 * is a contig whose letters were changed on reading, such as U to T: see {@link TextBuilder#digestAsWritten}.
 */
public final class ContigDigests {
    private static final int BUFFER = 1 << 14;

    /** The size of one parallel task, in text positions. A task digests the contigs that start in its range. */
    private static final int STEP = 1 << 22;

    private ContigDigests() {}

    /** Returns the hexadecimal MD5 of the contig as its file spelled it. It is computed now if it was not stored. */
    public static String of(PackedText text, int contig) {
        return isStored(text, contig) ? HexFormat.of().formatHex(stored(text, contig)) : ofText(text, contig);
    }

    /** Computes the hexadecimal MD5 of the contig as the packed text spells it, with T for U and N for X. */
    public static String ofText(PackedText text, int contig) {
        byte[] letters = new byte[(int) Math.min(BUFFER, text.contigs().length(contig))];
        return HexFormat.of().formatHex(compute(text, contig, newMd5(), letters));
    }

    /**
     * Returns whether letters of the contig, such as U or X, were changed on reading. This may read the whole contig.
     */
    public static boolean isRespelled(PackedText text, int contig) {
        return isStored(text, contig) && !of(text, contig).equals(ofText(text, contig));
    }

    private static boolean isStored(PackedText text, int contig) {
        return !Arrays.equals(stored(text, contig), new byte[Contigs.MD5_BYTES]);
    }

    private static byte[] stored(PackedText text, int contig) {
        long offset = (long) contig * Contigs.MD5_BYTES;
        return text.contigs().md5s().copyOfRange(offset, offset + Contigs.MD5_BYTES);
    }

    /** Computes and stores, in parallel, the MD5 of every contig that does not have one yet. */
    public static void store(PackedText text, int threads) {
        Contigs contigs = text.contigs();
        Parallel.forRanges(threads, text.length(), STEP, (from, to) -> {
            MessageDigest md5 = newMd5();
            byte[] letters = new byte[BUFFER];
            int contig = from == 0 ? 0 : contigs.contigAt(from - 1) + 1;
            for (; contig < contigs.count() && contigs.start(contig) < to; contig++) {
                if (!isStored(text, contig)) {
                    contigs.md5s().put((long) contig * Contigs.MD5_BYTES, compute(text, contig, md5, letters));
                }
            }
        });
    }

    private static byte[] compute(PackedText text, int contig, MessageDigest md5, byte[] letters) {
        long end = text.contigs().end(contig);
        for (long next = text.contigs().start(contig); next < end; next += letters.length) {
            int count = (int) Math.min(letters.length, end - next);
            text.copyLetters(next, count, letters, 0);
            md5.update(letters, 0, count);
        }
        return md5.digest();
    }

    static MessageDigest newMd5() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new TammarException("this Java runtime has no MD5, which SAM headers need; use a standard one", e);
        }
    }
}
