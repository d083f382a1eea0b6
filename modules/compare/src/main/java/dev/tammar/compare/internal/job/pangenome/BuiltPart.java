package dev.tammar.compare.internal.job.pangenome;

import dev.tammar.compare.internal.job.Genome;
import dev.tammar.compare.internal.job.parts.PartHeader;
import dev.tammar.compare.internal.job.parts.PartKind;
import dev.tammar.compare.internal.job.parts.PartReader;
import dev.tammar.compare.internal.job.parts.PartWriter;
import dev.tammar.compare.internal.pangenome.SegmentRules;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.output.Sink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The part file that {@code pangenome --step build} writes: the options, the genomes' names, and the reference built
 * from them.
 */
public record BuiltPart(SegmentRules rules, Roster roster, PackedText reference) implements AutoCloseable {
    /** A constant header. This is the first part file of a run, so it has no earlier one to agree with. */
    private static final PartHeader HEADER = new PartHeader(0, 0, true);

    /** Reads the output of {@code --step build}. The caller closes the result. */
    public static BuiltPart read(Path file) {
        List<BuiltPart> read = new ArrayList<>();
        try {
            PartReader.read(file, PartKind.BUILD, HEADER, part -> {
                SegmentRules rules =
                        new SegmentRules((int) part.below(Integer.MAX_VALUE), Double.longBitsToDouble(part.number()));
                List<Long> fingerprints = part.list();
                List<String> names = fingerprints.stream().map(_ -> part.name()).toList();
                read.add(new BuiltPart(rules, new Roster(names, fingerprints), part.text()));
            });
        } catch (RuntimeException e) {
            read.forEach(BuiltPart::close);
            throw e;
        }
        return read.getFirst();
    }

    void write(Sink sink) {
        try (PartWriter part = new PartWriter(sink, PartKind.BUILD, HEADER)) {
            part.numbers(rules.minLength(), Double.doubleToLongBits(rules.minIdentity()));
            part.list(roster.fingerprints());
            roster.names().forEach(part::name);
            part.genome(asGenome());
            part.finish();
        }
    }

    /** Returns the header that the {@code --step match} part files made from this one must carry. */
    PartHeader header() {
        long fingerprint = 31 * asGenome().fingerprint()
                + Objects.hash(roster.names(), roster.fingerprints(), rules.minLength(), rules.minIdentity());
        return new PartHeader(fingerprint, rules.minLength(), true);
    }

    private Genome asGenome() {
        return new Genome("pangenome", ContigRange.whole(reference));
    }

    @Override
    public void close() {
        reference.close();
    }
}
