package dev.tammar.compare.internal.job.pangenome;

import dev.tammar.compare.internal.pangenome.MatchStore;
import dev.tammar.compare.internal.pangenome.SegmentRules;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import java.util.List;

/**
 * The pangenome's reference and every genome's alignments to it. All output files of {@code pangenome} are made from
 * these.
 */
public record MatchedGenomes(
        PackedText reference, SegmentRules rules, List<String> names, MatchStore store, Workspace workspace) {}
