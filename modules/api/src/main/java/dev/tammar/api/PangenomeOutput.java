package dev.tammar.api;

import dev.tammar.compare.internal.job.pangenome.MatchedGenomes;
import dev.tammar.compare.internal.job.pangenome.PangenomeTables;
import dev.tammar.compare.internal.pangenome.GroupContrast;
import dev.tammar.compare.internal.pangenome.Presence;
import dev.tammar.core.Progress;
import dev.tammar.core.internal.Failures;
import dev.tammar.core.internal.work.Workspace;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the output files of a pangenome into their folder. They get their final names together at the end, so a failed
 * run leaves none.
 */
final class PangenomeOutput implements AutoCloseable {
    private static final String GROUPS = "groups.tsv";
    private static final List<String> FILES = List.of("segments.fa", "presence.tsv", "locations.tsv", "report.html");

    private final Path folder;
    private final @Nullable Path groupTable;
    private final OutputFolder outputs;
    private List<GroupContrast.Group> groups = List.of();

    PangenomeOutput(Path folder, @Nullable Path groupTable, List<Path> inputs) {
        this.folder = folder;
        this.groupTable = groupTable;
        List<String> names = groupTable == null
                ? FILES
                : Stream.concat(FILES.stream(), Stream.of(GROUPS)).toList();
        outputs = new OutputFolder(folder, names, Set.of(), inputs);
    }

    Workspace workspace(Settings settings) {
        return settings.workspace(outputs.get(FILES.getFirst()));
    }

    /**
     * Reads the table of groups, if one was given. It is called first, so that a mistake in the table stops the run
     * before the slow work.
     */
    void readGroups(Supplier<List<String>> genomeNames, Progress progress) {
        if (groupTable != null) {
            groups = GroupTable.read(groupTable, genomeNames.get(), progress);
        }
    }

    /** Writes all the files and gives them their final names. */
    PangenomeSummary write(MatchedGenomes genomes) {
        PangenomeTables tables = new PangenomeTables(genomes, outputs.get("locations.tsv"));
        Presence presence = tables.presence();
        tables.writeSegments(outputs.get("segments.fa"));
        tables.writePresence(outputs.get("presence.tsv"));
        Map<GroupContrast.Group, List<GroupContrast.Difference>> contrasts = new LinkedHashMap<>();
        groups.forEach(group -> contrasts.put(group, GroupContrast.of(group, presence)));
        if (groupTable != null) {
            tables.writeGroups(contrasts, outputs.get(GROUPS));
        }
        PangenomePage page = new PangenomePage(tables, genomes.rules(), contrasts);
        outputs.get("report.html").write(page.fill().getBytes(StandardCharsets.UTF_8));
        outputs.commit();
        if (groupTable == null) {
            removeOldGroups();
        }
        page.warnings().forEach(genomes.workspace().progress()::warn);
        return new PangenomeSummary(
                presence.genomes(),
                presence.segments(),
                presence.basesHeldBy(_ -> true),
                presence.basesHeldBy(holders -> holders == presence.genomes()));
    }

    /**
     * Deletes a groups.tsv left by an earlier run, because its segment names would now refer to other sequences. A file
     * of that name without tammar's header line is the user's own, and is kept.
     */
    private void removeOldGroups() {
        Path file = folder.resolve(GROUPS);
        byte[] header = (String.join("\t", PangenomeTables.GROUP_COLUMNS) + "\n").getBytes(StandardCharsets.US_ASCII);
        if (Files.isRegularFile(file)) {
            try (InputStream old = Files.newInputStream(file)) {
                if (Arrays.equals(old.readNBytes(header.length), header)) {
                    Files.delete(file);
                }
            } catch (IOException e) {
                throw Failures.writing(file, e);
            }
        }
    }

    @Override
    public void close() {
        outputs.close();
    }
}
