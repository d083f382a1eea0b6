package dev.tammar.compare.internal.strings;

import dev.tammar.core.internal.memory.LongArray;

/**
 * Collects the occurrences of {@link CommonStrings}, one genome at a time. Those in the indexed genome are added on
 * construction.
 */
public final class OccurrenceCollector implements AutoCloseable {
    private final CommonStrings strings;
    private final FoundStrings found;
    private final LongArray occurrences;
    private final long pivotStart;

    public OccurrenceCollector(CommonStrings strings, long pivotStart, FoundStrings found) {
        this.pivotStart = pivotStart;
        this.strings = strings;
        this.found = found;
        occurrences = LongArray.allocate(strings.size());
        Pivot.OccurrenceSink inPivot = from(pivotStart);
        for (long occurrence = 0; occurrence < strings.size(); occurrence++) {
            inPivot.accept(
                    strings.representative(occurrence), strings.start(occurrence), strings.isReverse(occurrence));
        }
    }

    /** Returns a sink for the occurrences in the genome that starts at layout position {@code start}. */
    public Pivot.OccurrenceSink from(long start) {
        found.startGenome(start);
        return (string, position, reverse) -> add(string, start + position, reverse);
    }

    private void add(long string, long position, boolean reverse) {
        occurrences.set(string, occurrences.get(string) + 1);
        found.addOccurrence(strings.length(string), pivotStart + strings.start(string), position, reverse);
    }

    /**
     * Adds the strings to the result, each with a count of {@code genomes}. With {@code unique}, only those with
     * exactly that many occurrences are added.
     */
    public void finish(int genomes, boolean unique) {
        for (long string = 0; string < strings.size(); string++) {
            if (strings.representative(string) == string && (!unique || occurrences.get(string) == genomes)) {
                found.addString(strings.length(string), pivotStart + strings.start(string), genomes);
            }
        }
    }

    @Override
    public void close() {
        occurrences.close();
    }
}
