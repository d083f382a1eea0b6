package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests the HTML report of {@code tammar shared}, as headless Chromium renders it. */
class SharedReportTest {
    private static final String NASTY = "<script>document.write(7*191)</script>&amp;{{strings}}$1";
    private static final int MARK = 0xFF0B5FB0;

    @TempDir
    Path folder;

    @Test
    void thePageShowsWhatTheTablesHold() throws IOException {
        List<Object> genomes = new ArrayList<>(Assemblies.pylori());
        genomes.set(0, NASTY + "=" + genomes.getFirst());
        Path page = folder.resolve("report.html");
        List<List<String>> rows = Assemblies.rows(Cli.output("shared", genomes, "--report", page));
        long covered = Assemblies.rows(Cli.output("shared", genomes, "--regions")).stream()
                .filter(cells -> cells.getFirst().equals("pylori-SJM180"))
                .mapToLong(cells -> Long.parseLong(cells.get(3)) - Long.parseLong(cells.get(2)) + 1)
                .sum();
        Path picture = folder.resolve("page.png");
        String dom = Browser.browse(page, "--dump-dom", "--screenshot=" + picture);

        assertEquals(
                List.of(
                        "pylori-SJM180",
                        "1",
                        "300,000",
                        String.format(Locale.ROOT, "%,d", covered),
                        String.format(Locale.ROOT, "%.1f%%", covered / 3000.0),
                        ""),
                table(dom, "genomes").get(1));
        assertEquals(
                Long.parseLong(rows.getLast().getFirst()),
                table(dom, "lengths").stream()
                        .mapToLong(cells -> Long.parseLong(cells.get(1).replace(",", "")))
                        .sum());
        assertEquals(20, table(dom, "longest").size());
        assertEquals(
                rows.getFirst().subList(0, 3), table(dom, "longest").getFirst().subList(0, 3));
        assertTrue(dom.contains("Exact sharing is less than the core genome"));

        assertEquals(
                NASTY.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"),
                table(dom, "genomes").getFirst().getFirst());
        assertFalse(
                Pattern.compile("<script|1337|src=|href=|url\\(").matcher(dom).find());

        BufferedImage image = ImageIO.read(picture.toFile());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        assertTrue(
                Arrays.stream(pixels).filter(pixel -> pixel == MARK).count() > 20_000, "the tracks and bars are drawn");
    }

    @Test
    void anEmptyResultIsSaidInWords() throws IOException {
        Path page = folder.resolve("report.html");
        Cli.ok(
                "shared",
                Assemblies.write(folder, List.of(List.of("ACGT"), List.of("N"))).files(),
                "--report",
                page);
        assertTrue(Files.readString(page).contains("No string is shared"));
        assertEquals(
                List.of("g1", "1", "1", "0", "0.0%", ""),
                table(Files.readString(page), "genomes").get(1));
    }

    /** Returns the text of each cell in the body of the HTML table with this {@code id}, row by row. */
    private static List<List<String>> table(String html, String id) {
        int start = html.indexOf("<tbody>", html.indexOf("<table id=\"" + id + "\""));
        return found("<tr>(.*?)</tr>", html.substring(start, html.indexOf("</tbody>", start)))
                .map(row -> found("<t[dh][^>]*>(.*?)</t[dh]>", row)
                        .map(cell -> cell.replaceAll("<[^>]*>", ""))
                        .toList())
                .toList();
    }

    private static Stream<String> found(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1));
    }
}
