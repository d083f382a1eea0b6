package dev.tammar.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Peers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples of the README and of docs/ in a folder that looks like a checkout, and follows their links. */
class ManualIT {
    private static final List<String> OUTSIDE_PROGRAMS = List.of("samtools", "bcftools");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

    @TempDir
    Path folder;

    private static Stream<String> pages() {
        Stream<String> docs = Places.namesIn(Places.PROJECT.resolve("docs")).stream()
                .filter(name -> name.endsWith(".md"))
                .map(name -> "docs/" + name);
        return Stream.concat(Stream.of("README.md", "CHANGELOG.md", "test-genomes/README.md"), docs);
    }

    /** {@link ClusterIT} runs the page that needs Slurm, and {@link ModulesIT} the one that needs Nextflow. */
    static Stream<ManualPage> pagesWithExamples() {
        return pages().filter(name -> !name.equals(ClusterIT.WALK_THROUGH) && !name.equals(ModulesIT.WALK_THROUGH))
                .map(ManualPage::read)
                .filter(page -> !page.examples().isEmpty());
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void everyExampleSucceedsAndPrintsWhatIsShown(ManualPage page) {
        OUTSIDE_PROGRAMS.stream().filter(page::calls).forEach(Peers::require);
        Clone.shared().mirrorIn(folder);
        page.assertShows(page.shell(folder).run());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a 2", "a", "b 2\na 1", "tammar: a 1"})
    void aPageThatShowsOtherOutputFails(String wrong) {
        String example = "```sh\nprintf 'a\\t1\\nb\\t2\\n'\n```\n\n```output\n%s\n```\n";
        ManualPage right = ManualPage.parse("right", example.formatted("a  1\n...\nb ..."));
        Peers.Result result = right.shell(folder).run();

        right.assertShows(result);
        assertThrows(
                AssertionError.class,
                () -> ManualPage.parse("wrong", example.formatted(wrong)).assertShows(result));
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() {
        assertEquals(List.of(), pages().flatMap(ManualIT::brokenLinks).toList());
    }

    @Test
    void theReadmeListsEveryPage() {
        String readme = Places.text(Places.PROJECT.resolve("README.md"));
        pages().filter(name -> name.startsWith("docs/"))
                .forEach(name -> assertTrue(readme.contains("(" + name + ")"), name));
    }

    private static Stream<String> brokenLinks(String name) {
        Path page = Places.PROJECT.resolve(name);
        return LINK.matcher(Places.text(page))
                .results()
                .filter(link -> {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    return !Files.exists(target)
                            || (link.group(2) != null && anchors(target).noneMatch(link.group(2)::equals));
                })
                .map(link -> name + ": " + link.group());
    }

    /** The anchors that GitHub gives a page's headings. */
    private static Stream<String> anchors(Path page) {
        return Places.text(page)
                .lines()
                .filter(line -> line.matches("#+ .*"))
                .map(line ->
                        line.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT));
    }
}
