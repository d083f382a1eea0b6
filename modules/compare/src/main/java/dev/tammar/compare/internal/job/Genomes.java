package dev.tammar.compare.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.text.ContigRange;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.GenomeLayout;
import dev.tammar.index.internal.Reference;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;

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

    void forEach(Consumer<Genome> work) {
        forEach("", Progress.NONE, work);
    }

    void forEach(String stage, Progress progress, Consumer<Genome> work) {
        progress.stage(stage, files());
        for (int file = 0; file < files(); file++) {
            read(file, work);
            progress.advance(1);
        }
    }

    public GenomeLayout layout() {
        GenomeLayout layout = new GenomeLayout();
        forEach(genome -> genome.addTo(layout));
        return layout;
    }

    /** Those of an open reference. */
    public static Genomes in(Reference reference) {
        Contigs contigs = reference.contigs();
        return new Genomes(contigs.genomeCount(), (work, genome) -> {
            ContigRange letters =
                    new ContigRange(reference.text(), contigs.firstContig(genome), contigs.firstContig(genome + 1));
            work.accept(new Genome(contigs.genomeName(genome), letters));
        });
    }

    /** Each contig as a genome of its own, which keeps the name of the genome that it is from. */
    Genomes byContig() {
        return new Genomes(
                files(),
                (work, file) -> read(file, genome -> {
                    ContigRange all = genome.letters();
                    for (int contig = all.firstContig(); contig < all.endContig(); contig++) {
                        work.accept(new Genome(genome.name(), new ContigRange(all.text(), contig, contig + 1)));
                    }
                }));
    }

    /** Only the first genome, or all but the first. */
    Genomes part(boolean first) {
        return new Genomes(first ? 1 : files(), (work, file) -> {
            boolean[] isFirst = {file == 0};
            read(file, genome -> {
                if (isFirst[0] == first) {
                    work.accept(genome);
                }
                isFirst[0] = false;
            });
        });
    }

    Genomes then(Genomes rest) {
        return new Genomes(files() + rest.files(), (work, file) -> {
            if (file < files()) {
                read(file, work);
            } else {
                rest.read(file - files(), work);
            }
        });
    }
}
