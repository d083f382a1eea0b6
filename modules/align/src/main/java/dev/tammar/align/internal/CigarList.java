package dev.tammar.align.internal;

import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedQuery;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;

/** A reusable list of {@link Cigar} elements, which merges neighbours of one operation. */
public final class CigarList {
    private int[] elements = new int[0];
    private int size;

    public int size() {
        return size;
    }

    public int get(int index) {
        return elements[index];
    }

    void clear() {
        size = 0;
    }

    void add(int operation, int length) {
        if (size > 0 && Cigar.operation(elements[size - 1]) == operation) {
            lengthen(size - 1, length);
        } else if (length > 0) {
            if (size == elements.length) {
                elements = Arrays.copyOf(elements, 2 * size + 4);
            }
            elements[size++] = Cigar.element(operation, length);
        }
    }

    void add(int element) {
        add(Cigar.operation(element), Cigar.length(element));
    }

    private void lengthen(int index, int bases) {
        elements[index] = Cigar.element(Cigar.operation(elements[index]), Cigar.length(elements[index]) + bases);
    }

    /**
     * Moves each gap as far left as it can go, in an alignment that starts at this offset and position. A gap may trade
     * places with the base before it when that equals the gap's last: the score stays the same.
     */
    void shiftGapsLeft(PackedQuery read, int offset, PackedText text, long position) {
        for (int i = 0; i < size; i++) {
            int operation = Cigar.operation(elements[i]);
            int length = Cigar.length(elements[i]);
            if (operation != Cigar.MATCH && isMatch(i - 1) && isMatch(i + 1)) {
                int shift = 0;
                while (shift < Cigar.length(elements[i - 1]) - 1
                        && (operation == Cigar.INSERTION
                                ? read.code(offset - 1) == read.code(offset + length - 1)
                                : text.letter(position - 1) == text.letter(position + length - 1))) {
                    shift++;
                    offset--;
                    position--;
                }
                lengthen(i - 1, -shift);
                lengthen(i + 1, shift);
            }
            offset += operation == Cigar.DELETION ? 0 : length;
            position += operation == Cigar.INSERTION ? 0 : length;
        }
    }

    private boolean isMatch(int index) {
        return index >= 0 && index < size && Cigar.operation(elements[index]) == Cigar.MATCH;
    }
}
