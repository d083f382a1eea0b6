package dev.tammar.core.internal.memory;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;

class OffHeapArrayTest {
    @Test
    void valuesPastTwoToThe31StayPositiveAndSorted() {
        long[] values = {0, (1L << 31) - 1, 1L << 31, IntArray.MAX_VALUE};
        try (IntArray array = IntArray.allocate(1)) {
            for (int i = 0; i < values.length; i++) {
                array.put(i, values[i]);
            }
            for (int i = 0; i < values.length; i++) {
                assertEquals(values[i], array.get(i));
                assertEquals(i + 1, array.firstAbove(values[i], 0, values.length));
            }
        }
    }

    @Test
    void growingKeepsTheElementsAndZeroesTheRest() {
        try (LongArray array = LongArray.allocate(2)) {
            array.set(1, -7);
            array.ensureLength(3_000_000);
            assertEquals(-7, array.get(1));
            assertEquals(0, array.get(2_999_999));
        }
    }

    @Test
    void useOutOfBoundsOrAfterClosingThrows() {
        ByteArray array = ByteArray.allocate(4);
        assertThrows(IndexOutOfBoundsException.class, () -> array.get(4));
        assertThrows(IndexOutOfBoundsException.class, () -> array.set(-1, (byte) 0));
        array.close();
        array.close();
        assertThrows(IndexOutOfBoundsException.class, () -> array.get(0));
    }
}
