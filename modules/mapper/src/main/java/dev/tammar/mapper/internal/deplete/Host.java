package dev.tammar.mapper.internal.deplete;

import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Index;
import dev.tammar.index.internal.IndexBuilder;
import dev.tammar.search.internal.Circles;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A host genome, and the length of an exact match that marks a read as the host's. Threads may share an instance. */
public final class Host implements AutoCloseable {
    final Index index;
    final int minLength;

    /**
     * An index of the stretches of {@link #minLength} bases that cross the origin of a circular contig, or null if none
     * is circular.
     */
    final @Nullable Index origins;

    /** The caller remains responsible for closing {@code index}. */
    public Host(Index index, BitSet circular, int minLength, Workspace workspace) {
        this.index = index;
        this.minLength = minLength;
        origins = circular.isEmpty() ? null : indexOrigins(index.text(), circular, minLength - 1, workspace);
    }

    private static Index indexOrigins(PackedText text, BitSet circular, int reach, Workspace workspace) {
        try (TextBuilder builder = new TextBuilder(workspace.memoryBytes())) {
            builder.startGenome("origins");
            circular.stream().forEach(contig -> {
                int before = (int) Math.min(text.contigs().length(contig), reach);
                byte[] letters = new byte[before + reach];
                Circles.copyLetters(text, contig, -before, letters.length, letters);
                builder.append(letters, 0, letters.length);
                builder.endContig(Integer.toString(contig));
            });
            try (PackedText origins = builder.build()) {
                return IndexBuilder.inMemory(workspace.silent(), origins, "the origins of the circular contigs");
            }
        }
    }

    /** About what share of random reads of some length share {@link #minLength} bases with the host by chance. */
    public double chanceMatches(int readLength) {
        double places = 2.0 * (double) index.suffixes().length() * Math.max(0, readLength - minLength + 1);
        return -Math.expm1(-places * Math.pow(4, -minLength));
    }

    @Override
    public void close() {
        if (origins != null) {
            origins.close();
        }
    }
}
