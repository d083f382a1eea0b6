package dev.tammar.mapper.internal;

import java.util.Arrays;

/** The indexes of hits that wait for a gapped trial, the cheapest and then the oldest first: a heap that allocates nothing. */
final class TrialQueue {
    /** Each is a cost above an index. */
    private long[] heap = new long[16];

    private int size;

    void clear() {
        size = 0;
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int index, int cost) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        rise(size++, ((long) cost << Integer.SIZE) | index);
    }

    /** Lets the hole at the top sink to a leaf, and fills it with the last entry. */
    int takeCheapest() {
        int cheapest = (int) heap[0];
        long last = heap[--size];
        int hole = 0;
        for (int child = 1; child < size; child = 2 * hole + 1) {
            child += child + 1 < size && heap[child + 1] < heap[child] ? 1 : 0;
            heap[hole] = heap[child];
            hole = child;
        }
        rise(hole, last);
        return cheapest;
    }

    private void rise(int hole, long entry) {
        for (; hole > 0 && heap[(hole - 1) / 2] > entry; hole = (hole - 1) / 2) {
            heap[hole] = heap[(hole - 1) / 2];
        }
        heap[hole] = entry;
    }
}
