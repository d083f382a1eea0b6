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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Builds the header of a SAM, BAM or CRAM file.
 *
 * <p>htsjdk formats the {@code @HD} line and tammar's {@code @PG} line. The {@code @SQ} lines are written directly, as
 * htsjdk's objects would take a gigabyte for a million contigs.
 */
public final class SamHeader {
    static final String PROGRAM = "tammar";
    private static final String FORBIDDEN_IN_NAMES = "\\,\"'`()[]{}<>";

    private final PackedText reference;
    private final Contigs contigs;
    private final SamOptions options;
    private final boolean sorted;
    private final ByteColumn names = new ByteColumn();
    private final ByteColumn descriptions = new ByteColumn();

    /** Creates the header. It throws if a contig has a name that SAM forbids, or is longer than 2^31 - 1 bases. */
    public SamHeader(PackedText reference, SamOptions options, boolean sorted) {
        this(reference, options, sorted, FORBIDDEN_IN_NAMES);
    }

    /**
     * Makes the header for alignments to transcripts, from the options for the genome. The names may hold any punctuation:
     * annotations have names such as yeast's {@code tA(AGC)D}, and a quantifier needs them unchanged.
     */
    public static SamHeader ofTranscripts(PackedText transcripts, SamOptions ofGenome) {
        return new SamHeader(transcripts, ofGenome.withoutContigs(), false, "");
    }

    private SamHeader(PackedText reference, SamOptions options, boolean sorted, String forbiddenInNames) {
        this.reference = reference;
        this.contigs = reference.contigs();
        this.options = options;
        this.sorted = sorted;
        for (int contig = 0; contig < contigs.count(); contig++) {
            String name = contigs.uniqueName(contig);
            check(name, contig, forbiddenInNames);
            names.bytes().add(name.getBytes(StandardCharsets.UTF_8));
            names.endRow();
        }
        requireGivenContigs();
        for (String description : options.contigNotes().descriptions()) {
            description
                    .chars()
                    .forEach(letter -> descriptions.bytes().add(letter < ' ' ? ' ' : letter > '~' ? '?' : letter));
            descriptions.endRow();
        }
    }

    private void requireGivenContigs() {
        Map<String, Map<String, String>> unseen =
                new LinkedHashMap<>(options.headerLines().contigs());
        for (int contig = 0; contig < contigs.count() && !unseen.isEmpty(); contig++) {
            String length = String.valueOf(contigs.length(contig));
            Map<String, String> given = unseen.remove(names.text(contig));
            if (given != null && !given.getOrDefault("LN", length).equals(length)) {
                throw refusal(
                        names.text(contig),
                        contig,
                        "it has " + length + " bases, but its @SQ line says " + given.get("LN")
                                + "; give -H the lines of this reference");
            }
        }
        if (!unseen.isEmpty()) {
            throw new TammarException(contigs.genomeName(0) + ": it has no contig "
                    + unseen.keySet().iterator().next()
                    + ", which an @SQ line names; give -H the lines of this reference");
        }
    }

    private void check(String name, int contig, String forbidden) {
        for (int i = 0; i < name.length(); i++) {
            char letter = name.charAt(i);
            if (letter <= ' '
                    || letter > '~'
                    || forbidden.indexOf(letter) >= 0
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

    /**
     * Returns each contig's description for the {@code XR} tag, reduced to printable ASCII. It has no rows if that tag
     * is not wanted.
     */
    ByteColumn descriptions() {
        return descriptions;
    }

    /** Returns the header as SAM text. */
    public ByteList text() {
        String modelled = model().getSAMString();
        int firstLineEnd = modelled.indexOf('\n') + 1;
        ByteList text = new ByteList();
        add(modelled.substring(0, firstLineEnd), text);
        for (int contig = 0; contig < names.rows(); contig++) {
            add("@SQ\tSN:", text);
            text.add(names.array(), names.start(contig), names.end(contig));
            add(
                    "\tLN:" + contigs.length(contig) + "\tM5:" + ContigDigests.of(reference, contig)
                            + furtherFields(contig) + "\n",
                    text);
        }
        add(
                ReadGroup.headerLines(
                        options.declaredGroups(), options.headerLines().others()),
                text);
        add(modelled.substring(firstLineEnd), text);
        return text;
    }

    private String furtherFields(int contig) {
        Map<String, Map<String, String>> given = options.headerLines().contigs();
        boolean isAlt = options.contigNotes().alt().get(contig);
        boolean isCircular = options.contigNotes().circular().get(contig);
        if (given.isEmpty() && !isAlt && !isCircular) {
            return "";
        }
        Map<String, String> fields = new LinkedHashMap<>(given.getOrDefault(names.text(contig), Map.of()));
        fields.keySet().removeAll(List.of("SN", "LN", "M5"));
        if (isAlt) {
            fields.putIfAbsent("AH", "*");
        }
        if (isCircular) {
            fields.put("TP", "circular");
        }
        return HeaderText.spelled(fields);
    }

    /** Returns the header in BAM encoding, uncompressed. */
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
        SAMProgramRecord program = new SAMProgramRecord(options.headerLines().freeProgramId(PROGRAM));
        program.setProgramName(PROGRAM);
        program.setProgramVersion(options.version());
        program.setPreviousProgramGroupId(options.headerLines().previousProgram());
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
