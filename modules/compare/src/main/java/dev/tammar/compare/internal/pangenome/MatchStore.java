package dev.tammar.compare.internal.pangenome;

import dev.tammar.core.internal.sort.ScratchFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps the alignments of all genomes in a scratch file, so that only those in use take memory. Threads may share it. */
public final class MatchStore implements AutoCloseable {
    private record Entry(List<String> contigNames, long bases, long offset, int numbers) {}

    private final ScratchFile file;
    private final Map<Integer, Entry> entries = new ConcurrentHashMap<>();

    public MatchStore(Path folder) {
        file = new ScratchFile(folder);
    }

    /** Stores a genome's alignments under its index, {@code number}. */
    public synchronized void put(int number, MatchedGenome genome) {
        ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Integer.BYTES, genome.numbers().length));
        bytes.asIntBuffer().put(genome.numbers());
        entries.put(number, new Entry(genome.contigNames(), genome.bases(), file.size(), genome.numbers().length));
        file.append(bytes.array(), bytes.capacity());
    }

    public boolean has(int number) {
        return entries.containsKey(number);
    }

    public int size() {
        return entries.size();
    }

    public MatchedGenome get(int number) {
        Entry entry = Objects.requireNonNull(entries.get(number));
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * entry.numbers);
        file.read(entry.offset, bytes.array(), 0, bytes.capacity());
        int[] numbers = new int[entry.numbers];
        bytes.asIntBuffer().get(numbers);
        return new MatchedGenome(entry.contigNames, entry.bases, numbers);
    }

    @Override
    public void close() {
        file.close();
    }
}
