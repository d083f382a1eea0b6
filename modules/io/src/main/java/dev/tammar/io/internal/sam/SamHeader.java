package dev.tammar.io.internal.sam;

import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ByteColumn;
import dev.tammar.core.internal.batch.ByteList;
import dev.tammar.core.internal.text.ContigDigests;
import dev.tammar.core.internal.text.Contigs;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.BamLayout;
import dev.tammar.io.internal.Words;
import htsjdk.samtools.SAMFileHeader;
import htsjdk.samtools.SAMProgramRecord;
import java.nio.charset.StandardCharsets;

/**
 * The header of a SAM, BAM or CRAM file.
 *
 * <p>htsjdk's model makes the first line and the last. The {@code @SQ} lines are written from the contig table, as the model
 * would take a gigabyte for a million contigs.
 */
public final class SamHeader {
    static final String PROGRAM = "tammar";
    private static final String FORBIDDEN_IN_NAMES = "\\,\"'`()[]{}<>";

    private final PackedText reference;
    private final Contigs contigs;
    private final SamOptions options;
    private final boolean sorted;
    private final ByteColumn names = new ByteColumn();

    /** Refuses contigs that SAM cannot name or is too small for. */
    public SamHeader(PackedText reference, SamOptions options, boolean sorted) {
        this.reference = reference;
        this.contigs = reference.contigs();
        this.options = options;
        this.sorted = sorted;
        for (int contig = 0; contig < contigs.count(); contig++) {
            String name = contigs.uniqueName(contig);
            check(name, contig);
            names.bytes().add(name.getBytes(StandardCharsets.UTF_8));
            names.endRow();
        }
    }

    private void check(String name, int contig) {
        for (int i = 0; i < name.length(); i++) {
            char letter = name.charAt(i);
            if (letter <= ' '
                    || letter > '~'
                    || FORBIDDEN_IN_NAMES.indexOf(letter) >= 0
                    || (i == 0 && (letter == '*' || letter == '='))) {
                throw refusal(
                        name,
                        contig,
                        "SAM forbids '" + letter + "' " + (i == 0 ? "at the start of" : "in")
                                + " a contig's name; rename it");
            }
        }
        if (contigs.length(contig) > Integer.MAX_VALUE) {
            throw refusal(name, contig, "SAM allows no contig of more than 2,147,483,647 bases; split it");
        }
    }

    private TammarException refusal(String name, int contig, String causeAndCure) {
        return new TammarException(
                contigs.genomeName(contigs.genomeOf(contig)) + ": contig " + name + ": " + causeAndCure);
    }

    public Contigs contigs() {
        return contigs;
    }

    public SamOptions options() {
        return options;
    }

    public boolean isSorted() {
        return sorted;
    }

    ByteColumn names() {
        return names;
    }

    /** The header as SAM has it. */
    public ByteList text() {
        String modelled = model().getSAMString();
        int firstLineEnd = modelled.indexOf('\n') + 1;
        ByteList text = new ByteList();
        add(modelled.substring(0, firstLineEnd), text);
        for (int contig = 0; contig < names.rows(); contig++) {
            add("@SQ\tSN:", text);
            text.add(names.array(), names.start(contig), names.end(contig));
            add("\tLN:" + contigs.length(contig) + "\tM5:" + ContigDigests.of(reference, contig) + "\n", text);
        }
        add(ReadGroup.headerLines(options.declaredGroups()), text);
        add(modelled.substring(firstLineEnd), text);
        return text;
    }

    /** The header as BAM has it, before compression. */
    public ByteList binary() {
        ByteList text = text();
        ByteList bam = new ByteList();
        add(BamLayout.MAGIC, bam);
        Words.addInt(bam, text.size());
        bam.add(text.array(), 0, text.size());
        Words.addInt(bam, names.rows());
        for (int contig = 0; contig < names.rows(); contig++) {
            Words.addInt(bam, names.length(contig) + 1);
            bam.add(names.array(), names.start(contig), names.end(contig));
            bam.add(0);
            Words.addInt(bam, (int) contigs.length(contig));
        }
        return bam;
    }

    private SAMFileHeader model() {
        SAMFileHeader header = new SAMFileHeader();
        header.setSortOrder(sorted ? SAMFileHeader.SortOrder.coordinate : SAMFileHeader.SortOrder.unsorted);
        if (!sorted) {
            header.setGroupOrder(SAMFileHeader.GroupOrder.query);
        }
        SAMProgramRecord program = new SAMProgramRecord(PROGRAM);
        program.setProgramName(PROGRAM);
        program.setProgramVersion(options.version());
        if (!options.commandLine().isBlank()) {
            program.setCommandLine(oneField(options.commandLine()));
        }
        header.addProgramRecord(program);
        return header;
    }

    private static String oneField(String text) {
        char[] letters = text.replace("\t", "\\t").toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = Character.isISOControl(letters[i]) ? ' ' : letters[i];
        }
        return new String(letters);
    }

    private static void add(String text, ByteList target) {
        target.add(text.getBytes(StandardCharsets.UTF_8));
    }
}
