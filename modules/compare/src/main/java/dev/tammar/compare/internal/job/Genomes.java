package dev.tammar.compare.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Parallel;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * Genomes that are in memory one at a time, in order, as often as they are asked for.
 *
 * @param files the number of files, each of which holds one genome or more
 * @param reader passes on the genomes of a file
 */
public record Genomes(int files, ObjIntConsumer<Consumer<Genome>> reader) {
    private void read(int file, Consumer<Genome> work) {
        reader.accept(work, file);
    }

    public void forEach(Consumer<Genome> work) {
        forEach("", Progress.NONE, work);
    }

    public void forEach(String stage, Progress progress, Consumer<Genome> work) {
        progress.stage(stage, files());
        for (int file = 0; file < files(); file++) {
            read(file, work);
            progress.advance(1);
        }
    }

    /** This reads them all. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        forEach(genome -> names.add(genome.name()));
        return names;
    }

    public GenomeLayout layout() {
        GenomeLayout layout = new GenomeLayout();
        forEach(genome -> genome.addTo(layout));
        return layout;
    }

    /** Those of an open reference. */
    public static Genomes in(Reference reference) {
        Contigs contigs = reference.contigs();
        return new Genomes(
                contigs.genomeCount(),
                (work, genome) -> work.accept(
                        new Genome(contigs.genomeName(genome), ContigRange.ofGenome(reference.text(), genome))));
    }

    /**
     * Each record of some texts as a genome with a text of its own, as if it had its own file. It is named after the
     * record, or {@code genome#record} if two records have one name. The texts must stay open.
     */
    public static Genomes ofRecords(List<PackedText> texts) {
        List<ContigRange> records = texts.stream()
                .flatMap(text -> IntStream.range(0, text.contigs().count())
                        .mapToObj(contig -> new ContigRange(text, contig, contig + 1)))
                .toList();
        boolean namesClash = records.stream()
                        .map(record -> record.text().contigs().name(record.firstContig()))
                        .distinct()
                        .count()
                < records.size();
        return new Genomes(records.size(), (work, number) -> {
            ContigRange record = records.get(number);
            Contigs contigs = record.text().contigs();
            String prefix = namesClash ? contigs.genomeName(contigs.genomeOf(record.firstContig())) + "#" : "";
            String name = prefix + contigs.name(record.firstContig());
            try (TextBuilder builder = new TextBuilder()) {
                new Genome(name, record).appendTo(builder);
                try (PackedText text = builder.build()) {
                    work.accept(new Genome(name, ContigRange.whole(text)));
                }
            }
        });
    }

    /** Each contig as a genome of its own, which keeps the name of the genome that it is from. */
    public Genomes byContig() {
        return new Genomes(
                files(),
                (work, file) -> read(file, genome -> {
                    ContigRange all = genome.letters();
                    for (int contig = all.firstContig(); contig < all.endContig(); contig++) {
                        work.accept(new Genome(genome.name(), new ContigRange(all.text(), contig, contig + 1)));
                    }
                }));
    }

    /** Those from a number on, while more are wanted. Files are passed over unread if each is known to hold one. */
    public void forEachFrom(
            int first,
            boolean oneAFile,
            String stage,
            Progress progress,
            BooleanSupplier wanted,
            ObjIntConsumer<Genome> work) {
        int[] next = {oneAFile ? first : 0};
        progress.stage(stage, files() - next[0]);
        for (int file = next[0]; file < files() && wanted.getAsBoolean(); file++) {
            read(file, genome -> {
                int number = next[0]++;
                if (number >= first && wanted.getAsBoolean()) {
                    work.accept(genome, number);
                }
            });
            progress.advance(1);
        }
    }

    /**
     * Works on several files at once, each of which must hold one genome. Each is given a silent workspace with its
     * share of the threads, and the results are in the order of the files.
     */
    public <T> List<T> mapInParallel(
            String stage, int atOnce, Workspace workspace, BiFunction<Genome, Workspace, T> work) {
        int outer = Math.clamp(Math.min(atOnce, files()), 1, workspace.threads());
        Workspace each = new Workspace(
                workspace.threads() / outer, workspace.memoryBytes(), workspace.temporaryFolder(), Progress.NONE);
        Map<Integer, T> results = new ConcurrentSkipListMap<>();
        workspace.progress().stage(stage, files());
        Parallel.forEach(outer, files(), file -> {
            read(file, genome -> results.put(file, work.apply(genome, each)));
            workspace.progress().advance(1);
        });
        return List.copyOf(results.values());
    }

    /** All files but those that a test picks by their numbers. */
    public Genomes without(IntPredicate leftOut) {
        int[] kept = IntStream.range(0, files()).filter(leftOut.negate()).toArray();
        return new Genomes(kept.length, (work, file) -> read(kept[file], work));
    }

    /** The first so many as one text, which the caller closes. */
    public PackedText copy(int count, boolean oneAFile, Workspace workspace) {
        try (TextBuilder builder = new TextBuilder(workspace.memoryBytes())) {
            int[] copied = {0};
            forEachFrom(0, oneAFile, "", Progress.NONE, () -> copied[0] < count, (genome, _) -> {
                genome.appendTo(builder);
                copied[0]++;
            });
            return builder.build();
        }
    }

    public Genomes then(Genomes rest) {
        return new Genomes(files() + rest.files(), (work, file) -> {
            if (file < files()) {
                read(file, work);
            } else {
                rest.read(file - files(), work);
            }
        });
    }
}
