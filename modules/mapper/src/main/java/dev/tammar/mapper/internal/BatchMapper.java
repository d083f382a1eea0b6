package dev.tammar.mapper.internal;

import dev.tammar.align.internal.gapped.Polisher;
import dev.tammar.core.internal.batch.AlignmentBatch;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.index.internal.Index;
import dev.tammar.mapper.internal.extend.Evidence;
import dev.tammar.mapper.internal.extend.HitAligner;
import dev.tammar.mapper.internal.extend.Loci;
import dev.tammar.mapper.internal.extend.Locus;
import dev.tammar.mapper.internal.extend.Role;
import dev.tammar.mapper.internal.mapq.FragmentPlacement;
import dev.tammar.mapper.internal.mapq.Placement;
import dev.tammar.mapper.internal.mapq.Placer;
import dev.tammar.mapper.internal.mapq.ReadPlacement;
import dev.tammar.mapper.internal.mapq.RivalLister;
import dev.tammar.mapper.internal.pair.FragmentEvidence;
import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.records.MappingStats;
import dev.tammar.mapper.internal.records.RecordWriter;
import dev.tammar.mapper.internal.seed.Read;
import dev.tammar.mapper.internal.seed.SpanFinder;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.Parameters;
import dev.tammar.mapper.internal.splice.SplicedRecords;
import dev.tammar.mapper.internal.splice.Splicer;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Maps short reads. {@link #map} shows every stage from a read to its records. The records depend only on the read, its
 * mate and the insert sizes. One instance serves one thread.
 */
public final class BatchMapper implements Mapper {
    /** Enough fragments to overlap the cache misses of their seeds, and few enough to stay in the cache. */
    private static final int FRAGMENTS_AT_ONCE = 32;

    private final SpanFinder spans;
    private final HitAligner aligner;
    private final FragmentSearch search;
    private final Placer placer;
    private final RivalLister rivals;
    private final Polisher polisher;
    private final ClippedParts clips;
    private final RecordWriter writer;
    private final @Nullable SplicedRecords rnaWriter;
    private final MappingStats stats = new MappingStats();

    private final Read[] reads = new Read[2 * FRAGMENTS_AT_ONCE];
    private final StepPlan[] plans = new StepPlan[FRAGMENTS_AT_ONCE];
    private final StepPlan altPlan;
    private final StepPlan partPlan;
    private final FragmentPlacement placement = new FragmentPlacement();

    public BatchMapper(Index index, MapperOptions options, InsertSizes inserts) {
        this(index, Parameters.of(options, index), inserts);
    }

    BatchMapper(Index index, Parameters parameters, InsertSizes inserts) {
        spans = new SpanFinder(parameters);
        Splicer splicer = parameters.options().has(MapperOptions.Mode.RNA)
                ? new Splicer(index, parameters.scoring(), parameters.options().introns())
                : null;
        aligner = new HitAligner(index, parameters, splicer);
        search = new FragmentSearch(index, parameters, inserts, aligner);
        placer = new Placer(parameters, inserts);
        rivals = new RivalLister(parameters, aligner);
        polisher = new Polisher(index.text(), parameters.scoring());
        clips = new ClippedParts(parameters);
        writer = new RecordWriter(index.text(), parameters, stats);
        rnaWriter = splicer == null ? null : new SplicedRecords(index.text(), parameters, splicer, writer);
        Supplier<StepPlan> newPlan = () -> new StepPlan(new FragmentEvidence(index.text(), parameters, inserts));
        Arrays.setAll(reads, _ -> new Read());
        Arrays.setAll(plans, _ -> newPlan.get());
        altPlan = newPlan.get();
        partPlan = newPlan.get();
    }

    @Override
    public void count(MappingStats total) {
        total.add(stats);
        total.work.seedsSearched += search.seedsSearched();
        aligner.countWork(total.work);
    }

    @Override
    public void map(ReadBatch batch, AlignmentBatch records) {
        records.clear();
        for (int row = 0; row < batch.size(); ) {
            // Pack the reads, and find the span of each: what is left without adapters and bad tails.
            int count = 0;
            for (; count < FRAGMENTS_AT_ONCE && row < batch.size(); count++) {
                row += load(batch, row, count);
                search.add(plans[count]);
            }
            // Look up seeds, align their hits and pair the loci, in as many steps as each fragment needs.
            search.run();
            for (int i = 0; i < count; i++) {
                FragmentEvidence fragment = plans[i].fragment;
                // Choose a locus for each read, and its MAPQ.
                placer.place(fragment, placement);
                if (rnaWriter != null) {
                    // A read of RNA has secondary records for its equal loci, and no supplementary ones.
                    rnaWriter.write(fragment, placement, records);
                    continue;
                }
                for (int mate = 0; mate < fragment.size(); mate++) {
                    Evidence evidence = fragment.mate(mate);
                    ReadPlacement placed = placement.mate(mate);
                    // Add suboptimal hits and supplementary records. ALT contigs and clipped parts get searches of
                    // their own.
                    Evidence onAlt = evidence.hasAltHits() ? placeOnAlt(evidence, placed) : null;
                    rivals.list(placed, evidence, onAlt);
                    polish(evidence.read(), placed.main());
                    placeClippedParts(evidence.read(), placed);
                }
                placer.pairOnAlt(placement);
                writer.write(placement, records);
            }
        }
    }

    /** Loads the fragment that starts at a row into a slot, and returns its number of reads. */
    private int load(ReadBatch batch, int row, int slot) {
        FragmentEvidence fragment = plans[slot].fragment;
        Read first = reads[2 * slot];
        first.set(batch, row);
        if (batch.startsPair(row)) {
            Read second = reads[2 * slot + 1];
            second.set(batch, row + 1);
            spans.trimAdapters(first, second);
            spans.trimTails(second);
            fragment.beginPair(first, second);
        } else {
            fragment.beginSingle(first, Role.READ);
        }
        spans.trimTails(first);
        return fragment.size();
    }

    /**
     * Searches the ALT contigs separately, as they are other versions of the primary assembly and must not lower its
     * MAPQ.
     */
    private Evidence placeOnAlt(Evidence primary, ReadPlacement placed) {
        Evidence onAlt = searchAlone(altPlan, primary.read(), Role.ALT);
        placer.placeAlone(onAlt, placed.primary.isMapped ? primary.loci().bestPenalty() : Loci.NO_LOCUS, placed.alt);
        return onAlt;
    }

    /**
     * Realigns the chosen locus in a tandem repeat. MAPQ is computed first, because the competing loci are not
     * realigned.
     */
    private void polish(Read read, Placement placement) {
        Locus locus = placement.locus;
        if (placement.isMapped) {
            polisher.polish(read.strand(locus.strand), locus, locus.circumference > 0);
        }
    }

    private void placeClippedParts(Read read, ReadPlacement placed) {
        clips.begin(read, placed);
        while (clips.next()) {
            Evidence evidence = searchAlone(partPlan, clips.part(), clips.role());
            Placement part = placed.nextPart();
            placer.placeAlone(evidence, Loci.NO_LOCUS, part);
            if (clips.accept(part)) {
                rivals.list(part, evidence, null);
            }
        }
    }

    private Evidence searchAlone(StepPlan plan, Read read, Role role) {
        plan.fragment.beginSingle(read, role);
        search.add(plan);
        search.run();
        return plan.fragment.mate(0);
    }
}
