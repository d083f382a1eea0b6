package dev.tammar.core.internal.text;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.work.Parallel;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Each contig's MD5, which SAM headers carry. MD5 is slower than reading a FASTA and most jobs need none, so a new text
 * has zeros in their place, but for contigs whose letters it {@linkplain TextBuilder#digestAsWritten respells}.
 */
public final class ContigDigests {
    private static final int BUFFER = 1 << 14;

    /** One thread at a time takes the contigs that start in so many positions. */
    private static final int STEP = 1 << 22;

    private ContigDigests() {}

    /** In hexadecimal, as in {@code M5}: of the letters as their file has them. It is computed if it was not stored. */
    public static String of(PackedText text, int contig) {
        return isStored(text, contig) ? HexFormat.of().formatHex(stored(text, contig)) : ofText(text, contig);
    }

    /** The same of the letters as the text has them, which takes a pass over the contig. */
    public static String ofText(PackedText text, int contig) {
        byte[] letters = new byte[(int) Math.min(BUFFER, text.contigs().length(contig))];
        return HexFormat.of().formatHex(compute(text, contig, newMd5(), letters));
    }

    /** Whether the contig's file has letters that the text does not, such as U or X. This may take a pass too. */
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

    /** Stores all those of a new text, on all threads. */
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
