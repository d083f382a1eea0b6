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

/** Maps the reads of a sample and calls their consensus, without writing any alignments. */
public final class SampleConsensus {
    private SampleConsensus() {}

    /**
     * Returns the sample's consensus, which the caller closes. The preset is chosen from the first reads.
     *
     * @param heldBytes the memory that the caller already uses, including the index
     */
    public static Consensus of(String name, Lane reads, Reference reference, long heldBytes, Workspace workspace) {
        long pileupBytes = ConsensusCaller.BYTES_PER_POSITION * reference.text().length();
        long held = heldBytes + pileupBytes + MapMemory.inputBytes(reads.files());
        Progress progress = workspace.progress();
        int threads = workspace
                .fit(name + ": calling its bases", held, MapMemory.threadBytes(true))
                .threads();
        // Base qualities are not used for the consensus, so an uncertain Phred scale is no reason to refuse the reads.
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
