package dev.tammar.search.internal;

import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import java.nio.charset.StandardCharsets;

/** The motifs of which one must lie beside a site of one strand, as they read on the forward strand. */
final class Pam {
    static final Pam NONE = new Pam(Criteria.EXACT, false);

    /** Whether the motif lies before the site. */
    final boolean isLeft;

    /** Letters that every motif fits, over as many as the shortest has. Plans search for these. */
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

    /** Whether whatever fits {@link #common} is a motif. */
    boolean isSimple() {
        return motifs.length <= 1;
    }

    /** Whether a motif lies beside the site's edge, given that {@link #common} does. */
    boolean confirms(PackedText text, long edge) {
        return isSimple() || lengthAt(text, edge) > 0;
    }

    /** The length of the first motif that lies before a site's start or from its end on; 0 if none does. */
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
