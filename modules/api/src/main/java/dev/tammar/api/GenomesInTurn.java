package dev.tammar.api;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.text.TextBuilder;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.index.internal.file.Header;
import dev.tammar.io.internal.fasta.FastaGenome;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.input.InputFiles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads the letters of one genome's file after another, or those of one index, and tells which contigs are circular. */
final class GenomesInTurn {
    private final List<GenomeFile> files;
    private final List<String> names;
    private final CircularContigs circular;
    private final Settings settings;

    /** The names of circular contigs that no file has had so far. */
    private final Set<String> unseen;

    private boolean hasHinted;

    GenomesInTurn(List<GenomeFile> files, CircularContigs circular, Settings settings) {
        InputFiles.requireReadable(GenomeFiles.paths(files));
        if (files.size() > 1) {
            FastaSource.requireFasta(files);
        }
        this.files = files;
        this.circular = circular;
        this.settings = settings;
        names = GenomeFiles.names(files);
        unseen = new LinkedHashSet<>(circular.names());
    }

    /** Passes on each file with its circular contigs. Nothing is indexed. */
    void forEach(BiConsumer<Reference, BitSet> work) {
        settings.progress().stage("searching", files.size());
        for (int file = 0; file < files.size(); file++) {
            int own = file;
            read(file, reference -> work.accept(reference, circles(own, reference)));
            settings.progress().advance(1);
        }
    }

    /** Passes on one file. */
    void read(int file, Consumer<Reference> work) {
        GenomeFile genome = files.get(file);
        if (files.size() == 1 && (!InputFiles.isRegular(genome.path()) || isIndex(genome))) {
            References.use(files, settings, reference -> {
                reference.check();
                work.accept(reference);
                return file;
            });
            return;
        }
        Workspace workspace = settings.workspace();
        try (Reference reference = new Reference(genome.path().toString(), pack(file), workspace)) {
            work.accept(reference);
        }
    }

    private static boolean isIndex(GenomeFile genome) {
        try (Input input = Input.open(genome.path(), 1)) {
            return Header.startsIndex(input.peekContent(Header.MAGIC_BYTES));
        }
    }

    private PackedText pack(int file) {
        try (Input input = Input.open(files.get(file).path(), settings.threads());
                TextBuilder text = new TextBuilder(settings.memoryBytes())) {
            FastaSource.requireNoIndex(input);
            FastaGenome.read(input, names.get(file), text, settings.progress());
            return text.build();
        }
    }

    /** A name need be in only one file, so the last file answers for those that none has. One file gets the hint. */
    private BitSet circles(int file, Reference reference) {
        List<String> own = new ArrayList<>();
        for (String name : circular.names()) {
            String prefix = names.get(file) + "#";
            String bare = files.size() > 1 && name.startsWith(prefix) ? name.substring(prefix.length()) : name;
            if (bare.equals("all")
                    || ContigNames.lookUp(List.of(bare), reference.contigs())
                            .unknown()
                            .isEmpty()) {
                own.add(bare);
                unseen.remove(name);
            }
        }
        if (file == files.size() - 1) {
            if (file > 0 && !unseen.isEmpty()) {
                throw new TammarException("the genomes have no contig "
                        + ContigNames.some(unseen.iterator().next(), unseen.size()) + ", which is called circular");
            }
            own.addAll(unseen);
        }
        if (own.isEmpty() && (hasHinted || !circular.names().isEmpty())) {
            return new BitSet();
        }
        return new CircularContigs(own).find(List.of(files.get(file)), reference, new Progress() {
            @Override
            public void note(String hint) {
                hasHinted = true;
                settings.progress().note(hint);
            }
        });
    }
}
