package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import java.nio.charset.StandardCharsets;

/**
 * The PAM motifs for one strand of a search, one of which must lie beside a site. They are stored as they read on the
 * genome's forward strand.
 */
final class Pam {
    static final Pam NONE = new Pam(Criteria.EXACT, false);

    /** Whether the PAM comes before the site on the forward strand. */
    final boolean isLeft;

    /**
     * One IUPAC string that covers all the motifs, such as NRG for NGG and NAG, as long as the shortest. The index is
     * searched with this.
     */
    final byte[] common;

    private final byte[][] motifs;

    Pam(Criteria criteria, boolean reverse) {
        isLeft = criteria.pamFollows() == reverse;
        motifs = criteria.pams().stream()
                .map(motif -> motif.getBytes(StandardCharsets.US_ASCII))
                .toArray(byte[][]::new);
        common =
                new byte[criteria.pams().stream().mapToInt(String::length).min().orElse(0)];
        for (byte[] motif : motifs) {
            if (reverse) {
                Iupac.reverseComplement(motif, 0, motif.length);
            }
            int skipped = isLeft ? motif.length - common.length : 0;
            for (int i = 0; i < common.length; i++) {
                common[i] = Iupac.letter(Iupac.set(common[i]) | Iupac.set(motif[skipped + i]));
            }
        }
    }

    /**
     * Whether there is at most one PAM motif. A match of {@link #common}, which covers all motifs, then needs no
     * further check.
     */
    boolean isSimple() {
        return motifs.length <= 1;
    }

    /**
     * Whether one of the PAM motifs lies beside a site, given that their combined IUPAC pattern {@link #common} does.
     * {@code edge} is the site's start or end, whichever is on the PAM's side.
     */
    boolean confirms(PackedText text, long edge) {
        return isSimple() || lengthAt(text, edge) > 0;
    }

    /**
     * Returns the length of the first motif that matches beside {@code edge}, the site's start or end on the PAM's
     * side. Returns 0 if none does.
     */
    int lengthAt(PackedText text, long edge) {
        for (byte[] motif : motifs) {
            if (fits(motif, text, isLeft ? edge - motif.length : edge)) {
                return motif.length;
            }
        }
        return 0;
    }

    private static boolean fits(byte[] motif, PackedText text, long start) {
        int matched = 0;
        while (start >= 0 && matched < motif.length && Iupac.matches(motif[matched], text.letter(start + matched))) {
            matched++;
        }
        return matched == motif.length;
    }
}
