package dev.tammar.align.internal;

import dev.tammar.core.internal.batch.Cigar;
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

    void lengthen(int index, int bases) {
        elements[index] = Cigar.element(Cigar.operation(elements[index]), Cigar.length(elements[index]) + bases);
    }
}
