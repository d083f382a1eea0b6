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
 * Turns the words of a command line into values.
 *
 * <p>The AOT cache takes no class as old as picocli's, nor a lambda that names one, which every job would then generate
 * anew. So on a job's path picocli gets classes and loops.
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

    /** {@code FILE} or {@code NAME=FILE}. A path that exists is a path, even with {@code =} in it. */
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

    /** One file, or several with commas between them. A path that exists is a path, even with a comma in it. */
    static List<Path> files(Path word) {
        List<Path> files = Arrays.stream(word.toString().split(",", -1))
                .filter(name -> !name.isEmpty())
                .map(Path::of)
                .toList();
        return Files.exists(word) || files.isEmpty() ? List.of(word) : files;
    }

    /** Bytes, or with K, M, G or T so many powers of 1024, as samtools, Slurm and Nextflow ({@code 8 GB}) mean them. */
    record Size(long bytes) {
        private static final Pattern FORM = Pattern.compile("(?i)(\\d{1,18}(?:\\.\\d+)?) ?(?:([KMGT])i?)?B?");

        static Size of(String word) {
            Matcher size = FORM.matcher(word);
            if (!size.matches()) {
                throw new TypeConversionException("'" + word + "' is no size; write it like 8G or 500M");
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
