package dev.tammar.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tammar.testkit.Inputs;
import dev.tammar.testkit.Peers;
import dev.tammar.testkit.SequenceBuilder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeDrawingTest {
    @TempDir
    Path folder;

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(longs = {1, 2, 3})
    void theEdgesSpellEachSuffix(long seed) {
        List<String> contigs = List.of(
                new SequenceBuilder(seed).random(20, "AACN").build(),
                new SequenceBuilder(-seed).random(15, "AC").build());
        Map<String, String> paths = new HashMap<>();
        Map<String, String> leaves = new HashMap<>();
        for (String line : Cli.output(
                        "export", Assemblies.write(folder, List.of(contigs)).files(), "--tree")
                .lines()
                .toList()) {
            Matcher edge =
                    Pattern.compile(" +(n\\d+) -> (n\\d+) \\[label=\"(.*)\"];").matcher(line);
            Matcher leaf =
                    Pattern.compile(" +(n\\d+) \\[shape=box.*label=\"(.*)\"];").matcher(line);
            if (edge.matches()) {
                paths.put(edge.group(2), paths.getOrDefault(edge.group(1), "") + edge.group(3));
            } else if (leaf.matches()) {
                leaves.put(leaf.group(2), paths.get(leaf.group(1)));
            }
        }
        Map<String, String> suffixes = new HashMap<>();
        for (int contig = 0; contig < contigs.size(); contig++) {
            for (int start = 0; start < contigs.get(contig).length(); start++) {
                suffixes.put(
                        "c" + contig + ":" + (start + 1),
                        contigs.get(contig).substring(start).replaceAll("N.*", "") + "$");
            }
        }
        suffixes.values().removeIf("$"::equals);
        assertEquals(suffixes, leaves);
    }

    @Test
    void graphvizShowsANameAsItIs() throws Exception {
        String name = "a\\N\"];x[&lt;<b>";
        Path dot = folder.resolve("tree.dot");
        Cli.ok("export", Inputs.write(folder.resolve("t.fa"), ">" + name + "\nCAGAGA\n"), "--tree", "-o", dot);
        String svg = Peers.output("dot", "-Tsvg", dot);
        assertTrue(svg.contains(">a\\N&quot;];x[&amp;lt;&lt;b&gt;:6</text>"), svg);
    }

    @Test
    void aLargeInputIsRefused() {
        Cli.assertFails(1, "too large to draw", "export", Assemblies.pylori().getFirst(), "--tree");
    }
}
