package dev.tammar.cli;

import dev.tammar.api.MatchesJob;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Infers an output's format from its file extension, and detects an extension that contradicts the format written. */
final class Extensions {
    /**
     * The extensions that are refused if the command cannot write that format. FASTA and FASTQ are not listed, as such
     * a name is probably an input's, which gets a more specific error.
     */
    private static final Set<String> DATA_FORMATS = Set.of(
            "sam", "bam", "cram", "bed", "paf", "chain", "tsv", "csv", "xlsx", "vcf", "gff", "html", "png", "svg");

    /** The extensions that give only a warning if the output is in another format. */
    private static final Set<String> OTHER_FORMATS = Set.of(
            "fasta",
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

    /**
     * Returns the output format: {@code given} if the user set {@code --format}, or else the one that the file's
     * extension names, or else {@code fallback}.
     */
    static <F extends Enum<F>> F format(@Nullable F given, @Nullable Path output, F fallback) {
        if (given != null) {
            return given;
        }
        String wanted = namedFormat(output);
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

    /** Whether the output's extension names a known format other than {@code format}, which must be in lower case. */
    static boolean namesOtherFormat(String format, @Nullable Path output) {
        String namedFormat = namedFormat(output);
        return !namedFormat.equals(format)
                && (DATA_FORMATS.contains(namedFormat) || OTHER_FORMATS.contains(namedFormat));
    }

    private static String namedFormat(@Nullable Path output) {
        String extension = last(String.valueOf(output).replaceFirst("(?i)\\.b?gz$", ""));
        return switch (extension) {
            case "fa", "fna", "fas" -> "fasta";
            case "fq" -> "fastq";
            default -> extension;
        };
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
                    output + ": only text output can be compressed, and only as .gz or .bgz; use another name");
        }
    }

    private static String last(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
