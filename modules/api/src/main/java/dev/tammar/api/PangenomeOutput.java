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

/** The folder of a pangenome's files. They all appear at the end, or none does. */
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

    /** Reads the table of groups, if there is one, so that a fault in it stops the run before the work. */
    void readGroups(Supplier<List<String>> genomeNames, Progress progress) {
        if (groupTable != null) {
            groups = GroupTable.read(groupTable, genomeNames.get(), progress);
        }
    }

    /** Writes and commits all files. */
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

    /** The table of an earlier run would name segments that are now others. A user's own file of that name stays. */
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
