package dev.tammar.align.internal.edits;

import dev.tammar.core.internal.batch.Cigar;
import java.util.Arrays;

/** A reusable list of {@link Edits}, which merges neighbours of one operation. */
public final class EditList {
    private int[] elements = new int[64];
    private int size;

    public int size() {
        return size;
    }

    public int get(int index) {
        return elements[index];
    }

    public void clear() {
        size = 0;
    }

    public void add(int operation, int length) {
        if (size > 0
                && Cigar.operation(elements[size - 1]) == operation
                && Cigar.length(elements[size - 1]) + length <= Edits.MAX_LENGTH) {
            elements[size - 1] += Cigar.element(0, length);
        } else if (length > 0) {
            if (size == elements.length) {
                elements = Arrays.copyOf(elements, 2 * size);
            }
            elements[size++] = Cigar.element(operation, length);
        }
    }

    public void add(int element) {
        add(Cigar.operation(element), Cigar.length(element));
    }

    public void addReversed(EditList other) {
        for (int i = other.size - 1; i >= 0; i--) {
            add(other.elements[i]);
        }
    }

    public boolean endsWith(int operation) {
        return size > 0 && Cigar.operation(elements[size - 1]) == operation;
    }

    /** Takes bases off the last element, and removes it if none are left. */
    public void shortenLast(int bases) {
        if (bases > 0) {
            elements[size - 1] -= Cigar.element(0, bases);
            size -= Cigar.length(elements[size - 1]) == 0 ? 1 : 0;
        }
    }

    public int[] copy(int from, int to) {
        return Arrays.copyOfRange(elements, from, to);
    }
}
