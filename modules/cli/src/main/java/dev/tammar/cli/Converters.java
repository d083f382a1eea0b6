package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * Converts command-line arguments to values such as genomes and sizes.
 *
 * <p>The converters are classes and not lambdas, for a faster start. The JVM's AOT cache cannot store picocli's old
 * class files, nor lambdas that refer to them, so each run would have to generate those again.
 */
final class Converters {
    private Converters() {}

    static final class ToGenome implements ITypeConverter<GenomeFile> {
        @Override
        public GenomeFile convert(String word) {
            return genome(word);
        }
    }

    static final class ToSize implements ITypeConverter<Size> {
        @Override
        public Size convert(String word) {
            return Size.of(word);
        }
    }

    /**
     * Parses {@code FILE} or {@code NAME=FILE}. An argument that is an existing path is taken as a path, even if it
     * contains {@code =}.
     */
    static GenomeFile genome(String word) {
        int equals = word.indexOf('=');
        if (equals <= 0 || equals == word.length() - 1 || Files.exists(Path.of(word))) {
            return GenomeFile.of(Path.of(word));
        }
        try {
            return GenomeFile.named(word.substring(0, equals), Path.of(word.substring(equals + 1)));
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(String.valueOf(e.getMessage()));
        }
    }

    /**
     * Splits a comma-separated list of files. An argument that is an existing path is taken as one file, even if it
     * contains a comma.
     */
    static List<Path> files(Path word) {
        List<Path> files = Arrays.stream(word.toString().split(",", -1))
                .filter(name -> !name.isEmpty())
                .map(Path::of)
                .toList();
        return Files.exists(word) || files.isEmpty() ? List.of(word) : files;
    }

    /**
     * A size in bytes, parsed from text such as {@code 500M} or {@code 8 GB}. K, M, G and T are powers of 1024, as in
     * samtools, Slurm and Nextflow.
     */
    record Size(long bytes) {
        private static final Pattern FORM = Pattern.compile("(?i)(\\d{1,18}(?:\\.\\d+)?) ?(?:([KMGT])i?)?B?");

        static Size of(String word) {
            Matcher size = FORM.matcher(word);
            if (!size.matches()) {
                throw new TypeConversionException("'" + word + "' is not a size; write it like 8G or 500M");
            }
            int power =
                    size.group(2) == null ? 0 : 1 + "KMGT".indexOf(size.group(2).toUpperCase(Locale.ROOT));
            return new Size(new BigDecimal(size.group(1))
                    .multiply(BigDecimal.valueOf(1L << (10 * power)))
                    .min(BigDecimal.valueOf(Long.MAX_VALUE / 2))
                    .longValue());
        }
    }
}
