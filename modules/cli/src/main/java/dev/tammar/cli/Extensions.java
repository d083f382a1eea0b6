package dev.tammar.cli;

import dev.tammar.api.MatchesJob;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the name of an output says about its content. A file must not hold something else than its name promises. */
final class Extensions {
    /** FASTA and FASTQ are not here: such a name is most likely an input's, which has an error of its own. */
    private static final Set<String> DATA_FORMATS = Set.of(
            "sam", "bam", "cram", "bed", "paf", "chain", "tsv", "csv", "xlsx", "vcf", "gff", "html", "png", "svg");

    /** Formats that a name may also promise, and that only get a warning. */
    private static final Set<String> OTHER_FORMATS = Set.of(
            "fasta",
            "fq",
            "fastq",
            "faa",
            "gb",
            "gbk",
            "gbff",
            "embl",
            "gff3",
            "gtf",
            "bcf",
            "bedgraph",
            "bg",
            "bedpe",
            "bw",
            "bigwig",
            "wig",
            "bb",
            "2bit",
            "gfa",
            "maf",
            "aln",
            "delta",
            "psl",
            "nwk",
            "dot",
            "json",
            "xml",
            "yaml",
            "yml",
            "xls",
            "ods",
            "pdf",
            "doc",
            "docx",
            "jpg",
            "jpeg",
            "gif",
            "tif",
            "tiff",
            "parquet",
            "bai",
            "fai",
            "tammar");

    private static final Set<String> OTHER_COMPRESSIONS = Set.of("zst", "xz", "bz2", "zip");

    private Extensions() {}

    /** The {@code --format} if given, else the constant that the output's extension spells, else the fallback. */
    static <F extends Enum<F>> F format(@Nullable F given, @Nullable Path output, F fallback) {
        if (given != null) {
            return given;
        }
        String wanted = promised(output);
        for (F format : fallback.getDeclaringClass().getEnumConstants()) {
            if (format.name().equalsIgnoreCase(wanted)) {
                return format;
            }
        }
        if (DATA_FORMATS.contains(wanted)) {
            throw new IllegalArgumentException(
                    output + ": this command does not write " + wanted + "; use another name, or give --format");
        }
        return fallback;
    }

    /** Whether the extension is that of a format, and of another than this one, which is in lower case. */
    static boolean promisesOtherThan(String format, @Nullable Path output) {
        String promised = promised(output);
        return !promised.equals(format) && (DATA_FORMATS.contains(promised) || OTHER_FORMATS.contains(promised));
    }

    private static String promised(@Nullable Path output) {
        String extension = last(String.valueOf(output).replaceFirst("(?i)\\.b?gz$", ""));
        return Set.of("fa", "fna", "fas").contains(extension) ? "fasta" : extension;
    }

    static MatchesJob.Picture picture(Path file) {
        return Arrays.stream(MatchesJob.Picture.values())
                .filter(picture -> file.toString().toUpperCase(Locale.ROOT).endsWith("." + picture))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the name of a plot must end in .png or .svg"));
    }

    static void requireKnownCompression(@Nullable Path output) {
        String name = String.valueOf(output);
        if (OTHER_COMPRESSIONS.contains(last(name)) || name.matches("(?is).*\\.(bam|cram)\\.b?gz")) {
            throw new IllegalArgumentException(
                    output + ": only text is compressed by its name, and only as .gz or .bgz; use another name");
        }
    }

    private static String last(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
