package dev.tammar.io.internal.input;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * The format of an input, detected from its first bytes. It includes formats that tammar cannot read, so that an error
 * can say what a wrong file is.
 */
public enum FileKind {
    FASTA("FASTA", "check the order of the arguments", ">", ";"),
    SAM("SAM", "convert it with samtools fastq", "@HD\t", "@SQ\t", "@RG\t", "@PG\t"),
    FASTQ("FASTQ reads", "check the order of the arguments: the reference comes first", "@"),
    BAM("BAM", "check the order of the arguments: the reference comes first", "BAM\001"),
    CRAM(
            "CRAM",
            "check the order of the arguments: the reference comes first",
            "CRAM\001",
            "CRAM\002",
            "CRAM\003",
            "CRAM\004"),
    GENBANK("GenBank", "check the order of the arguments, or convert it to FASTA", "LOCUS ", "LOCUS\t"),
    EMBL("EMBL", "download the FASTA or GenBank file instead", "ID   "),
    GFF("GFF annotation", "check the order of the arguments, or give the FASTA", "##gff", "##sequence-region"),
    VCF("VCF", "give the sequence file instead", "##fileformat=VCF"),
    HTML("HTML or XML, perhaps the error page of a failed download", "download it again", "<"),
    ZIP("a zip archive or an Office document", "unpack it, or save it as plain text", "PK\003\004"),
    DOCUMENT("a PDF or word-processor document", "save it as plain text", "%PDF", "{\\rtf", "\320\317\021\340"),
    GIT_LFS("a Git LFS pointer", "fetch the file with git lfs pull", "version https://git-lfs"),
    SRA("an SRA archive", "convert it with fasterq-dump", "NCBI.sra"),
    TWO_BIT("a 2bit genome", "convert it with twoBitToFa", "C'A\032"),
    INDEX("a tammar index", "check the order of the arguments", "\211TAMMAR"),
    COLOURED("text with a terminal's colour codes", "make it again with --color=never", "\033["),
    TAR("a tar archive", "unpack it"),
    /** The file is empty, or its first 4 KiB are all white space. */
    BLANK("an empty file", "check the step that made it"),
    OTHER("something else", "FASTA starts with a >name line, and FASTQ with an @name line");

    /** The words that identify the first line of a GenBank release file, which has a header before its first record. */
    public static final String RELEASE_TITLE = "Genetic Sequence Data Bank";

    private static final int HEAD_BYTES = 4096;
    private static final int TAR_MAGIC_OFFSET = 257;

    private final String description;
    private final String cure;

    // The list comes from List.of, so it is immutable.
    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> prefixes;

    FileKind(String description, String cure, String... prefixes) {
        this.description = description;
        this.cure = cure;
        this.prefixes = List.of(prefixes);
    }

    /**
     * Detects the format of an input that has not been read yet, without consuming it. Afterwards read BAM and CRAM
     * through {@link Input#content}, and anything else through {@link Input#text}.
     */
    public static FileKind of(Input input) {
        byte[] content = input.peekContent(HEAD_BYTES);
        if (BAM.starts(content, 0) || CRAM.starts(content, 0)) {
            return BAM.starts(content, 0) ? BAM : CRAM;
        }
        if (Words.startsWith(content, TAR_MAGIC_OFFSET, "ustar\0")
                || Words.startsWith(content, TAR_MAGIC_OFFSET, "ustar  \0")) {
            return TAR;
        }
        byte[] head = input.peekText(HEAD_BYTES);
        int start = 0;
        while (start < head.length && (head[start] == '\n' || LineReader.isSpace(head[start]))) {
            start++;
        }
        for (FileKind kind : values()) {
            if (kind.starts(head, start)) {
                return kind;
            }
        }
        String firstLine = new String(
                head, start, Words.indexOf(head, start, head.length, '\n') - start, StandardCharsets.US_ASCII);
        if (firstLine.contains(RELEASE_TITLE)) {
            return GENBANK;
        }
        return start == head.length ? BLANK : OTHER;
    }

    /** Returns the input's format, or throws unless it is FASTA, GenBank, GFF or empty. */
    public static FileKind requireGenome(Input input) {
        FileKind kind = of(input);
        if (kind != FASTA && kind != GENBANK && kind != GFF && kind != BLANK) {
            throw kind.refuse(input, "a genome as FASTA, GenBank or GFF");
        }
        return kind;
    }

    private boolean starts(byte[] head, int start) {
        for (String prefix : prefixes) {
            if (Words.startsWith(head, start, prefix)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns the error for an input of this format where another was expected. {@code wanted} describes the expected
     * input.
     */
    public TammarException refuse(Input input, String wanted) {
        return input.error("expected " + wanted + ", but it looks like " + description + "; " + cure);
    }
}
