package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Spells a marker as one of its targets has it, with N wherever the targets differ. */
final class MarkerLetters {
    private MarkerLetters() {}

    /**
     * @param copies the marker's, in the targets other than the pivot
     * @param speller the copy whose letters and strand are wanted, or null for the pivot's
     */
    static String of(PackedText pivot, long start, long end, List<TargetCopy> copies, @Nullable TargetCopy speller) {
        boolean isReverse = speller != null && speller.reverse();
        Map<Long, String> own = speller == null ? Map.of() : speller.edits();
        char[] shared = pivot.letters(start, end - start).toCharArray();
        for (TargetCopy copy : copies) {
            copy.edits().subMap(start, end).forEach((position, edit) -> {
                int at = (int) (position - start);
                if (edit.isEmpty() || edit.charAt(0) != pivot.letter(position)) {
                    shared[at] = 'N';
                }
                // The letter before an insertion is masked. What the speller lacks is an insertion of the others.
                if (edit.length() > 1) {
                    shared[Math.min(isReverse ? at + 1 : at, shared.length - 1)] = 'N';
                } else if (edit.isEmpty() && copy.equals(speller)) {
                    shared[Math.clamp(isReverse ? at + 1 : at - 1, 0, shared.length - 1)] = 'N';
                }
            });
        }
        StringBuilder letters = new StringBuilder();
        for (int at = 0; at < shared.length; at++) {
            int count = own.getOrDefault(start + at, "N").length();
            if (count > 0) {
                letters.append(shared[at]).repeat('N', count - 1);
            }
        }
        byte[] bytes = letters.toString().getBytes(StandardCharsets.US_ASCII);
        if (isReverse) {
            Iupac.reverseComplement(bytes, 0, bytes.length);
        }
        return new String(bytes, StandardCharsets.US_ASCII);
    }
}
