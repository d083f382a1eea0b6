package dev.tammar.io.internal.queries;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.io.internal.input.FileKind;
import dev.tammar.io.internal.input.Input;
import dev.tammar.io.internal.queries.NamedOligo.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads primer pairs from a table, a FASTA file or a primer BED. The format is detected from the content. The caller
 * closes the input.
 */
public final class PrimerFile {
    private static final String HOW_TO_PAIR =
            "put each pair on one row, or name its primers like NAME_F and NAME_R, or NAME_LEFT and NAME_RIGHT";

    private static final int NAMED = 20;

    private final Input input;
    private final ChosenColumns chosen;
    private final Progress progress;
    private final Skips skips;
    private final @Nullable PrimerBed bed;

    /**
     * Whether primers are paired by their names, and not by table rows or a BED scheme. Only then are the last two
     * unpaired primers taken for a pair.
     */
    private boolean isPairedByName;

    public PrimerFile(Input input, ChosenColumns chosen, Progress progress) {
        this.input = input;
        this.chosen = chosen;
        this.progress = progress;
        skips = new Skips(input.name(), progress);
        FileKind kind = FileKind.of(input);
        if (kind == FileKind.BAM || kind == FileKind.CRAM) {
            throw kind.refuse(input, "primers as a table, FASTA or BED");
        }
        bed = chosen.sequences().isEmpty() && PrimerBed.starts(input) ? new PrimerBed(input, skips) : null;
    }

    /** Whether the file is a primer BED in which some primers have coordinates but no sequence. */
    public boolean needsReference() {
        return bed != null && bed.needsReference();
    }

    /**
     * Reads the pairs. A primer with no partner is kept on its own if {@code isMultiplex}, and is otherwise an error.
     */
    public List<PrimerPair> pairs(@Nullable PackedText reference, boolean isMultiplex) {
        List<PrimerPair> all = bed == null ? read() : PrimerPairing.of(bed.primers(reference));
        skips.firstUnreadOligo().ifPresent(oligo -> {
            throw input.error(oligo + " is not one sequence in a notation that is understood; write only its bases");
        });
        boolean hasSkips = skips.finish();
        input.reportEnd(progress);
        if (isPairedByName && !hasSkips) {
            all = PrimerPairing.withLastTwoJoined(all);
        }
        List<PrimerPair> pairs = new ArrayList<>();
        List<String> alone = new ArrayList<>();
        List<String> unused = new ArrayList<>();
        for (PrimerPair pair : all) {
            boolean hasPrimer = !pair.oligos().stream().allMatch(PrimerFile::isProbe);
            for (NamedOligo oligo : pair.oligos()) {
                if (hasPrimer && !pair.isComplete()) {
                    alone.add(Skips.shown(oligo.name()));
                } else if (!hasPrimer || (oligo.role() == Role.UNKNOWN && !isMultiplex)) {
                    unused.add(Skips.shown(oligo.name()));
                }
            }
            if (hasPrimer) {
                pairs.add(isMultiplex ? pair : withoutUnknownRoles(pair));
            }
        }
        if (pairs.isEmpty()) {
            throw input.error("it holds no primer; " + HOW_TO_PAIR);
        }
        if (!alone.isEmpty() && !isMultiplex) {
            throw input.error("no partner is found for " + some(alone) + "; " + HOW_TO_PAIR
                    + ", or give --multiplex to pair every primer with every other");
        }
        if (!unused.isEmpty()) {
            progress.warn(input.name() + ": no primer pair includes " + some(unused)
                    + "; name a probe after its pair, like NAME_P");
        }
        warnOfRepeatedName(pairs);
        return pairs;
    }

    private static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
                + (names.size() > NAMED ? " and " + (names.size() - NAMED) + " more" : "");
    }

    private static boolean isProbe(NamedOligo oligo) {
        return oligo.role() == Role.PROBE;
    }

    /** Returns the pair without its oligos of unknown role, such as one that has the pair's name and no F, R or P. */
    private static PrimerPair withoutUnknownRoles(PrimerPair pair) {
        return new PrimerPair(
                pair.name(),
                pair.oligos().stream()
                        .filter(oligo -> oligo.role() != Role.UNKNOWN)
                        .toList());
    }

    private List<PrimerPair> read() {
        QueryReader reader = QueryReader.of(input, chosen, null, skips, progress);
        isPairedByName = !(reader instanceof TableQueries rows)
                || rows.columns.sequences().size() == 1;
        if (reader instanceof TableQueries table) {
            return PrimerTable.pairs(table, input, skips);
        }
        if (reader instanceof ReadQueries) {
            throw FileKind.FASTQ.refuse(input, "primers as a table, FASTA or BED");
        }
        List<NamedOligo> oligos = new ArrayList<>();
        for (ReadBatch batch = new ReadBatch(); reader.fill(batch); batch.clear()) {
            if (batch.bases().length(0) == 0) {
                skips.skip("a record", batch.names().text(0), "it has no letters");
            } else {
                oligos.add(new NamedOligo(batch.names().text(0), batch.bases().text(0), Role.UNKNOWN));
            }
        }
        return PrimerPairing.of(oligos);
    }

    private void warnOfRepeatedName(List<PrimerPair> pairs) {
        Set<String> names = new HashSet<>();
        for (PrimerPair pair : pairs) {
            if (!names.add(pair.name())) {
                progress.warn(input.name() + ": several pairs are named " + Skips.shown(pair.name())
                        + ", so their rows cannot be told apart; choose another column with --name-column");
                return;
            }
        }
    }
}
