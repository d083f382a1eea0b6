package dev.tammar.io.internal.input;

import dev.tammar.core.TammarException;
import dev.tammar.io.internal.Words;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** What an input looks like from its first bytes, so that a wrong file is refused by name. */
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
    /** No bytes, or only blanks in the part that was seen. */
    BLANK("an empty file", "check the step that made it"),
    OTHER("something else", "FASTA starts with a >name line, and FASTQ with an @name line");

    /** What follows the file's name on the first line of a GenBank release. */
    public static final String RELEASE_TITLE = "Genetic Sequence Data Bank";

    private static final int HEAD_BYTES = 4096;
    private static final int TAR_MAGIC_OFFSET = 257;

    private final String description;
    private final String cure;

    @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
    private final List<String> prefixes;

    FileKind(String description, String cure, String... prefixes) {
        this.description = description;
        this.cure = cure;
        this.prefixes = List.of(prefixes);
    }

    /** Looks at an input that has not been read yet. After {@link #BAM} or {@link #CRAM} read its content, else its text. */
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

    /** Refuses an input that is neither empty nor of a kind that holds a genome. */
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

    /** The error for an input of this kind where {@code wanted} should be. */
    public TammarException refuse(Input input, String wanted) {
        return input.error("expected " + wanted + ", but it looks like " + description + "; " + cure);
    }
}
