package dev.tammar.io.internal.sam;

import dev.tammar.core.internal.batch.ByteList;
import org.jspecify.annotations.Nullable;

/**
 * Collects the tags of one record, so that one loop can write them all.
 *
 * <p>With a separate call for each tag, the JIT compiler would inline the writers a dozen times. That compilation takes
 * longer than writing a million records.
 */
final class TagList {
    private static final int CAPACITY = 16;

    private final int[] names = new int[CAPACITY];
    private final int[] numbers = new int[CAPACITY];
    private final @Nullable ByteList[] texts = new ByteList[CAPACITY];
    private int size;

    void add(int tag, int number) {
        texts[size] = null;
        numbers[size] = number;
        names[size++] = tag;
    }

    void add(int tag, ByteList text) {
        texts[size] = text;
        names[size++] = tag;
    }

    /** Removes a tag from the list, if it is there. */
    void remove(int tag) {
        for (int i = 0; i < size; i++) {
            if (names[i] == tag) {
                size--;
                names[i] = names[size];
                numbers[i] = numbers[size];
                texts[i] = texts[size];
            }
        }
    }

    void drainTo(RecordSyntax syntax) {
        for (int i = 0; i != size; i++) {
            ByteList text = texts[i];
            if (text == null) {
                syntax.numberTag(names[i], numbers[i]);
            } else {
                syntax.textTag(names[i], text);
            }
        }
        size = 0;
    }
}
