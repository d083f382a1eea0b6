package dev.tammar.compare.internal.markers;

import dev.tammar.core.internal.text.Iupac;
import dev.tammar.core.internal.text.PackedText;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a marker's sequence as one of its targets has it, with N wherever the targets differ. */
final class MarkerLetters {
    private MarkerLetters() {}

    /**
     * Returns the sequence of the marker at {@code [start, end)} of the pivot, the indexed target.
     *
     * @param copies the marker's copies in the other targets
     * @param template the copy whose sequence and strand to use, or null for the pivot's
     */
    static String of(PackedText pivot, long start, long end, List<TargetCopy> copies, @Nullable TargetCopy template) {
        boolean isReverse = template != null && template.reverse();
        Map<Long, String> own = template == null ? Map.of() : template.edits();
        char[] shared = pivot.letters(start, end - start).toCharArray();
        for (TargetCopy copy : copies) {
            copy.edits().subMap(start, end).forEach((position, edit) -> {
                int at = (int) (position - start);
                if (edit.isEmpty() || edit.charAt(0) != pivot.letter(position)) {
                    shared[at] = 'N';
                }
                // Mask the letter before an insertion. A deletion in the chosen copy is an insertion in the others.
                if (edit.length() > 1) {
                    shared[Math.min(isReverse ? at + 1 : at, shared.length - 1)] = 'N';
                } else if (edit.isEmpty() && copy.equals(template)) {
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
