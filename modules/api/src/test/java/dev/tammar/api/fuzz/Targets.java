package dev.tammar.api.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The fuzz targets, which {@code scripts/fuzz} runs under Jazzer. */
enum Targets {
    FASTA,
    GENBANK,
    GFF,
    GZIP,
    FASTQ,
    QUERIES,
    INDEX;

    /** Returns valid inputs from which the fuzzer starts. */
    List<byte[]> seeds() throws IOException {
        return switch (this) {
            case FASTA -> FastaFuzzer.seeds();
            case GENBANK -> GenBankFuzzer.seeds();
            case GFF -> GffFuzzer.seeds();
            case GZIP -> GzipFuzzer.seeds();
            case FASTQ -> FastqFuzzer.seeds();
            case QUERIES -> QueriesFuzzer.seeds();
            case INDEX -> IndexFuzzer.seeds();
        };
    }

    void run(byte[] data) {
        switch (this) {
            case FASTA -> FastaFuzzer.fuzzerTestOneInput(data);
            case GENBANK -> GenBankFuzzer.fuzzerTestOneInput(data);
            case GFF -> GffFuzzer.fuzzerTestOneInput(data);
            case GZIP -> GzipFuzzer.fuzzerTestOneInput(data);
            case FASTQ -> FastqFuzzer.fuzzerTestOneInput(data);
            case QUERIES -> QueriesFuzzer.fuzzerTestOneInput(data);
            case INDEX -> IndexFuzzer.fuzzerTestOneInput(data);
        }
    }

    /** Writes a target's starting inputs to a folder. The two arguments are the target's name and the folder. */
    static void main(String[] arguments) throws IOException {
        List<byte[]> seeds = valueOf(arguments[0]).seeds();
        for (int i = 0; i < seeds.size(); i++) {
            Files.write(Path.of(arguments[1], "seed-" + i), seeds.get(i));
        }
    }
}
