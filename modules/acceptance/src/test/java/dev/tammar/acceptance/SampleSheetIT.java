package dev.tammar.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Tests sample sheets in the forms in which people save them. One run of Nextflow reads them all. */
class SampleSheetIT {
    private static final String HEADER = "sample,lane,fastq_1,fastq_2\n";
    private static final String CLEAN = HEADER + "Zoé,L1,a.fq,b.fq\nZoé,L2,c.fq,\n";
    private static final String LANES = """
            @RG\\tID:Zoe.L1\\tSM:Zoé\\tLB:Zoé a.fq b.fq
            @RG\\tID:Zoe.L2\\tSM:Zoé\\tLB:Zoé c.fq""";

    private record Sheet(String what, String text, Charset encoding, String expected) {}

    private static final List<Sheet> SHEETS = List.of(
            likeClean("clean", CLEAN),
            likeClean("a byte-order mark and CR LF", "\uFEFF" + CLEAN.replace("\n", "\r\n")),
            likeClean("bare CR, and no last one", CLEAN.strip().replace('\n', '\r')),
            likeClean("an accent apart from its letter", CLEAN.replaceFirst("é", "e\u0301")),
            likeClean("semicolons", "sep=;\n" + CLEAN.replace(',', ';')),
            likeClean("quotes and blanks", CLEAN.replace("Zoé", "\"Zoé\"").replace(",", " , ")),
            likeClean("a title, a comment and empty rows", "Run 7,,,\n,,,\n" + CLEAN + "\n# done\n,,,\n"),
            likeClean(
                    "other headers and order",
                    "R2,Notes,Sample ID,Lane,R1\nb.fq,\"x,\ny\",Zoé,L1,a.fq\n,,Zoé,L2,c.fq\n"),
            new Sheet("Excel's Unicode text", "\uFEFF" + CLEAN.replace(',', '\t'), UTF_16LE, LANES),
            new Sheet("a Windows code page", CLEAN, ISO_8859_1, LANES),
            sheet("sample,fastq_1,library,platform\n007,a.fq,x,ILLUMINA\n007,b.fq,,\n", """
                    @RG\\tID:007.1\\tSM:007\\tLB:x\\tPL:ILLUMINA a.fq
                    @RG\\tID:007.2\\tSM:007\\tLB:007 b.fq"""),
            sheet("Run 7\n\n" + HEADER + ",L1,a.fq,\ns,L1,,b.fq\nt,L1,c.fq,d.fq\n", """
                    row 4: sample is empty
                    row 5: fastq_1 is empty
                    row 6: fastq_2: there is no file d.fq"""),
            sheet(
                    HEADER + "s,L1,a.fq,\ns,L1,b.fq,\n",
                    "row 3: the read group s.L1 is also that of row 2; give each lane a name of its own"),
            sheet(HEADER + "s,L1,a.fq,b.fq\nt,L1,b.fq,\n", "row 3: b.fq is already listed in row 2"),
            sheet(HEADER + "s 1,L1,a.fq,\ns/1,L2,b.fq,\nS_1.,L3,c.fq,\n", """
                    row 3: its sample is nearly that of row 2; spell them alike, or rename one
                    row 4: its sample is nearly that of row 2; spell them alike, or rename one"""),
            sheet(HEADER + "肝,L1,a.fq,\n肺,L1,b.fq,\n", """
                    @RG\\tID:_28729c.L1\\tSM:肝\\tLB:肝 a.fq
                    @RG\\tID:_9365ff.L1\\tSM:肺\\tLB:肺 b.fq"""),
            sheet(
                    "sample,fastq_1\ns,a.fq,b.fq\n",
                    "row 2: 'b.fq' lies beyond the last column; quote a cell that holds the separator"),
            sheet(
                    HEADER + "s\\tPL:x,L1,a.fq,\n",
                    "row 2: sample: it holds a backslash or a control character, such as a tab; rename it"),
            sheet(
                    HEADER + "#s,L1,a.fq,\n",
                    "row 2: it starts with #, and could be a comment or a name; delete the row, or the #"),
            sheet("sample,fastq_1,R1\ns,a.fq,b.fq\n", "row 1: two columns stand for fastq_1; remove one"),
            sheet(
                    "s,a.fq\n",
                    "no row names the columns sample and fastq_1; start with the header "
                            + "sample,lane,fastq_1,fastq_2,library,platform,fasta"),
            sheet("sample,fastq_1,fasta\ns,a.fq,c.fq\ns,b.fq,d.fa\n", """
                    row 3: fasta: there is no file d.fa
                    row 3: its fasta differs from that of row 2; give all lanes of a sample the same"""),
            sheet(HEADER, "there is no row below the header"),
            sheet("PK\3\4", "it is a workbook; save it as CSV"));

    private static Sheet likeClean(String what, String text) {
        return new Sheet(what, text, UTF_8, LANES);
    }

    private static Sheet sheet(String text, String expected) {
        return new Sheet(expected, text, UTF_8, expected);
    }

    @TestFactory
    Stream<DynamicTest> areReadOrRefusedByRow(@TempDir Path folder) throws IOException {
        for (String reads : List.of("a.fq", "b.fq", "c.fq")) {
            Files.createFile(folder.resolve(reads));
        }
        for (int i = 0; i < SHEETS.size(); i++) {
            Files.writeString(
                    folder.resolve(i + ".csv"),
                    SHEETS.get(i).text(),
                    SHEETS.get(i).encoding());
        }

        new Nextflow(Clone.shared().root(), folder)
                .script("sheets.nf", "--sheets", "*.csv")
                .output();

        return IntStream.range(0, SHEETS.size())
                .mapToObj(i -> DynamicTest.dynamicTest(
                        SHEETS.get(i).what(),
                        () -> assertEquals(SHEETS.get(i).expected(), Places.text(folder.resolve(i + ".csv.read")))));
    }
}
