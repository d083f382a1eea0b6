package dev.tammar.tree.internal.strings;

import dev.tammar.core.internal.memory.LongArray;

/** Gathers the places of {@link CommonStrings}, genome by genome. The pivot's are known from the start. */
public final class CommonTally implements AutoCloseable {
    private final CommonStrings strings;
    private final FoundStrings found;
    private final LongArray places;

    public CommonTally(CommonStrings strings, FoundStrings found) {
        this.strings = strings;
        this.found = found;
        places = LongArray.allocate(strings.size());
        for (long occurrence = 0; occurrence < strings.size(); occurrence++) {
            add(strings.leader(occurrence), strings.start(occurrence), strings.isReverse(occurrence));
        }
    }

    /** Takes the places in a genome that starts at a position. */
    public Pivot.PlaceSink from(long start) {
        return (string, position, reverse) -> add(string, start + position, reverse);
    }

    private void add(long string, long position, boolean reverse) {
        places.set(string, places.get(string) + 1);
        found.addOccurrence(strings.length(string), strings.start(string), position, reverse);
    }

    /** Every genome holds each string, so one with as many places as there are genomes is unique in each. */
    public void finish(int genomes, boolean unique) {
        for (long string = 0; string < strings.size(); string++) {
            if (strings.leader(string) == string && (!unique || places.get(string) == genomes)) {
                found.addString(strings.length(string), strings.start(string), genomes);
            }
        }
    }

    @Override
    public void close() {
        places.close();
    }
}
