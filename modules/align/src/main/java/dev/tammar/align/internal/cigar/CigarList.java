package dev.tammar.align.internal.cigar;

import dev.tammar.core.internal.batch.Cigar;
import dev.tammar.core.internal.text.PackedText;
import java.util.Arrays;
import java.util.function.LongToIntFunction;

/** A reusable list of {@link Cigar} elements, which merges adjacent elements with the same operation. */
public final class CigarList {
    private int[] elements = new int[0];
    private int[] spare = new int[0];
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

    void reserve(int count) {
        if (elements.length < count) {
            elements = Arrays.copyOf(elements, count);
        }
    }

    /** Moves the elements of {@code other} into this list, replacing its own. {@code other} is left empty. */
    public void takeFrom(CigarList other) {
        int[] own = elements;
        elements = other.elements;
        size = other.size;
        other.elements = own;
        other.size = 0;
    }

    public void add(int operation, int length) {
        if (size > 0
                && Cigar.operation(elements[size - 1]) == operation
                && Cigar.length(elements[size - 1]) + length <= Cigar.MAX_LENGTH) {
            elements[size - 1] += Cigar.element(0, length);
        } else if (length > 0) {
            if (size == elements.length) {
                elements = Arrays.copyOf(elements, 2 * size + 4);
            }
            elements[size++] = Cigar.element(operation, length);
        }
    }

    public void add(int element) {
        add(Cigar.operation(element), Cigar.length(element));
    }

    public void addReversed(CigarList other) {
        for (int i = other.size - 1; i >= 0; i--) {
            add(other.elements[i]);
        }
    }

    public boolean endsWith(int operation) {
        return size > 0 && Cigar.operation(elements[size - 1]) == operation;
    }

    /** Shortens the last element by {@code bases}, and removes it if nothing is left. */
    public void shortenLast(int bases) {
        if (bases > 0) {
            elements[size - 1] -= Cigar.element(0, bases);
            size -= Cigar.length(elements[size - 1]) == 0 ? 1 : 0;
        }
    }

    public int[] copy(int from, int to) {
        return Arrays.copyOfRange(elements, from, to);
    }

    /**
     * Left-aligns every gap, in an alignment that starts at query {@code offset} and text {@code position}. A gap moves
     * one column left while the base before it equals its last base, so the score stays the same. At least one aligned
     * column is kept before each gap.
     */
    public void shiftGapsLeft(LongToIntFunction queryCodes, long offset, PackedText text, long position) {
        int count = size;
        int[] unshifted = elements;
        elements = spare;
        spare = unshifted;
        size = 0;
        reserve(count);
        int columns = 0;
        for (int i = 0; i < count; i++) {
            int element = unshifted[i];
            int length = Cigar.length(element);
            if (Cigar.isGap(element) && i + 1 < count && Cigar.isColumns(unshifted[i + 1])) {
                int shift = 0;
                while (shift < columns - 1
                        && (Cigar.operation(element) == Cigar.INSERTION
                                ? queryCodes.applyAsInt(offset - shift - 1)
                                        == queryCodes.applyAsInt(offset - shift + length - 1)
                                : text.letter(position - shift - 1) == text.letter(position - shift + length - 1))) {
                    shift++;
                }
                insertBefore(shift, element);
                columns = shift;
            } else {
                add(element);
                columns = Cigar.isColumns(element) ? columns + length : 0;
            }
            offset += Cigar.queryBases(element);
            position += Cigar.referenceBases(element);
        }
    }

    /** Inserts the element {@code gap} before the last {@code columns} aligned columns of the list. */
    private void insertBefore(int columns, int gap) {
        int at = size;
        int split = columns;
        while (split > 0 && Cigar.length(elements[at - 1]) <= split) {
            split -= Cigar.length(elements[--at]);
        }
        int added = split > 0 ? 2 : 1;
        if (size + added > elements.length) {
            elements = Arrays.copyOf(elements, 2 * size + 4);
        }
        System.arraycopy(elements, at, elements, at + added, size - at);
        size += added;
        elements[at] = gap;
        if (split > 0) {
            elements[at - 1] -= Cigar.element(0, split);
            elements[at + 1] = Cigar.element(Cigar.operation(elements[at - 1]), split);
        }
    }
}
