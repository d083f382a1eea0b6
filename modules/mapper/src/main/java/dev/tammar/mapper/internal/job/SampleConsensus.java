package dev.tammar.mapper.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.core.internal.work.Workspace;
import dev.tammar.index.internal.Reference;
import dev.tammar.io.internal.reads.Lane;
import dev.tammar.io.internal.reads.Lanes;
import dev.tammar.io.internal.reads.QualityScale;
import dev.tammar.io.internal.reads.ReadOptions;
import dev.tammar.io.internal.reads.UmiSource;
import dev.tammar.mapper.internal.consensus.Consensus;
import dev.tammar.mapper.internal.consensus.ConsensusCaller;
import dev.tammar.mapper.internal.consensus.Pileup;
import dev.tammar.mapper.internal.settings.MapperOptions;
import java.util.List;

/** Carries a sample from its files of reads to their consensus, without writing a record. */
public final class SampleConsensus {
    private SampleConsensus() {}

    /** The first reads choose the preset. The caller holds {@code heldBytes}, the index included, and closes the result. */
    public static Consensus of(String name, Lane reads, Reference reference, long heldBytes, Workspace workspace) {
        long pileupBytes = ConsensusCaller.BYTES_PER_POSITION * reference.text().length();
        long held = heldBytes + pileupBytes + MapMemory.inputBytes(reads.files());
        Progress progress = workspace.progress();
        int threads = workspace
                .fit(name + ": calling its bases", held, MapMemory.threadBytes(true))
                .threads();
        // The qualities play no part in a call, so a doubt about their scale stops nothing.
        ReadOptions reading = new ReadOptions(
                false,
                false,
                QualityScale.PHRED33_IF_IN_DOUBT,
                false,
                UmiSource.NONE,
                workspace.temporaryFolder(),
                threads);
        try (Lanes source = Lanes.open(List.of(reads), List.of(), reading, reference.text(), threads, progress);
                Pileup pileup = new Pileup(reference.text())) {
            MapperOptions options = MapperOptions.DEFAULTS.with(MapperOptions.Mode.EQX, true);
            new MapPipeline(source, reference, options, null, progress).run(pileup::add, threads);
            return ConsensusCaller.call(name, pileup);
        }
    }
}
