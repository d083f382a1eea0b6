package dev.tammar.compare.internal.job.pangenome;

import dev.tammar.compare.internal.pangenome.MatchStore;
import dev.tammar.compare.internal.pangenome.SegmentRules;
import dev.tammar.core.internal.text.PackedText;
import dev.tammar.core.internal.work.Workspace;
import java.util.List;

/** The reference, and every genome's alignments to it: all that the files of a pangenome are made from. */
public record MatchedGenomes(
        PackedText reference, SegmentRules rules, List<String> names, MatchStore store, Workspace workspace) {}
