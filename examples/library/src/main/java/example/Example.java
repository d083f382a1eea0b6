package example;

import dev.tammar.api.GenomeFile;
import dev.tammar.api.GenomeIndex;
import dev.tammar.api.IndexJob;
import dev.tammar.api.MappedRead;
import dev.tammar.api.Settings;
import dev.tammar.api.TreeNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** Indexes a FASTA, maps one read, and walks the suffix tree to the longest repeat. */
public final class Example {
    public static void main(String[] arguments) {
        Settings settings = Settings.defaults();
        Path file = Path.of("target/example.tammar");
        IndexJob.of(List.of(GenomeFile.of(Path.of(arguments[0])))).output(file).run(settings);

        try (GenomeIndex index = GenomeIndex.open(file, settings)) {
            MappedRead read = index.map(arguments[1]).orElseThrow();
            System.out.printf("read: %s:%d %s, %d edits%n",
                    read.site().contig(), read.site().start(), read.cigar(), read.edits());

            TreeNode repeat = index.tree().root().preOrder()
                    .filter(node -> !node.isLeaf())
                    .max(Comparator.comparingLong(TreeNode::depth))
                    .orElseThrow();
            System.out.printf("longest repeat: %s at %d and %d%n",
                    repeat.label(), repeat.firstOccurrence().start(), repeat.lastOccurrence().start());
        }
    }
}
