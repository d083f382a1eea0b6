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
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * A list of genomes that can be read repeatedly, with only one file in memory at a time.
 *
 * @param files the number of files, each of which holds one or more genomes
 * @param reader given a consumer and a file's index, passes each genome of that file to the consumer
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

    /** Returns the genomes' names. This reads every file. */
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

    /** Returns the genomes that an open reference contains. */
    public static Genomes in(Reference reference) {
        Contigs contigs = reference.contigs();
        return new Genomes(
                contigs.genomeCount(),
                (work, genome) -> work.accept(
                        new Genome(contigs.genomeName(genome), ContigRange.ofGenome(reference.text(), genome))));
    }

    /**
     * Treats each FASTA record of the texts as a separate genome. It is named after the record, or
     * {@code genome#record} if any two records share a name. The texts must stay open.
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

    /** Returns a view in which each contig is a separate genome, still named after the genome that it came from. */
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

    /**
     * Passes each genome from index {@code first} on to {@code work}, until {@code wanted} returns false. If
     * {@code oneAFile} says that each file holds one genome, the earlier files are not read.
     */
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
     * Applies {@code work} to up to {@code atOnce} genomes in parallel, and returns the results in file order. Each
     * file must hold one genome. Each call gets a share of the threads, and reports no progress.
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

    /** Returns a view without the files whose indexes {@code leftOut} accepts. */
    public Genomes without(IntPredicate leftOut) {
        int[] kept = IntStream.range(0, files()).filter(leftOut.negate()).toArray();
        return new Genomes(kept.length, (work, file) -> read(kept[file], work));
    }

    /** Copies the first {@code count} genomes into one text, which the caller closes. */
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

    /** Gives the result of some work on a file, by the file's number. Each file must hold one genome. */
    public <T> IntFunction<T> resultsOf(Function<Genome, T> work) {
        return file -> {
            List<T> results = new ArrayList<>();
            read(file, genome -> results.add(work.apply(genome)));
            return results.getFirst();
        };
    }
}
