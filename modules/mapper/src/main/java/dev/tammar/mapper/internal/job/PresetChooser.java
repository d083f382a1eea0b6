package dev.tammar.mapper.internal.job;

import dev.tammar.core.Progress;
import dev.tammar.core.TammarException;
import dev.tammar.core.internal.batch.ReadBatch;
import dev.tammar.index.internal.Reference;
import dev.tammar.mapper.internal.settings.MapperOptions;
import dev.tammar.mapper.internal.settings.MapperOptions.Mode;
import java.util.List;
import java.util.Locale;

/**
 * Chooses a preset from the lengths and errors of the first reads, or warns if the user's preset plainly does not fit
 * them. The choice depends only on the reads and the reference. Errors are measured only if the lengths leave a doubt.
 */
public final class PresetChooser {
    /** Reads with at most this error rate get {@code hifi}. */
    private static final double ACCURATE = 0.015;

    /** Above this error rate {@code hifi} loses reads, and {@code clr} may be better than {@code ont}. */
    private static final double NOISY = 0.05;

    /** Reads of up to 1,000 bases get {@code short} if their error rate is below this, whatever sequenced them. */
    private static final double NOISY_IF_SHORT = 0.02;

    /**
     * The least share of indels among the errors of noisy long reads. They have about a half, and a diverged strain a
     * tenth.
     */
    private static final double LEAST_GAP_SHARE = 0.25;

    /** Nanopore reads have 0.3 to 0.8 insertions for each deletion, and CLR reads 1.3 to 2. */
    private static final double CLR_INSERTIONS_PER_DELETION = 1.1;

    /** Insertions are up to a quarter of the errors of nanopore reads, and about half of those of CLR reads. */
    private static final double CLR_INSERTION_SHARE = 0.37;

    private final Reference reference;
    private final List<ReadBatch> batches;
    private final Progress progress;

    public PresetChooser(Reference reference, List<ReadBatch> firstReads, Progress progress) {
        this.reference = reference;
        this.batches = firstReads;
        this.progress = progress;
    }

    /** Returns the options with a preset: the user's if there is one, or else the one that suits the first reads. */
    public MapperOptions complete(MapperOptions options) {
        if (batches.stream().anyMatch(ReadBatch::hasPairs)) {
            return options.lacksPreset() ? options.withPreset(Mode.SHORT) : options;
        }
        ReadLengths lengths = new ReadLengths(batches);
        if (options.lacksPreset()) {
            return options.withPreset(lengths.n50() == 0 ? Mode.SHORT : choose(lengths));
        }
        if (lengths.n50() > 0) {
            warnOfMisfit(options, lengths);
        }
        return options;
    }

    private Mode choose(ReadLengths lengths) {
        if (lengths.arePlainlyShort()) {
            progress.note("using --preset short, as " + describe(lengths));
            return Mode.SHORT;
        }
        ReadErrors errors = errors(lengths);
        Mode preset = presetFor(lengths, errors);
        progress.note("using --preset " + name(preset) + ", as " + describe(lengths, errors));
        return preset;
    }

    private static Mode presetFor(ReadLengths lengths, ReadErrors errors) {
        double gapShare = errors.share(errors.insertions() + errors.deletions());
        if (!lengths.areLong() && (errors.divergence() < NOISY_IF_SHORT || gapShare < LEAST_GAP_SHARE)) {
            return Mode.SHORT;
        }
        if (errors.pieces() > 0 && errors.divergence() <= ACCURATE) {
            return Mode.HIFI;
        }
        boolean isClr = errors.divergence() > NOISY
                && errors.share(errors.insertions()) > CLR_INSERTION_SHARE
                && errors.insertions() > CLR_INSERTIONS_PER_DELETION * errors.deletions();
        return isClr ? Mode.CLR : Mode.ONT;
    }

    private void warnOfMisfit(MapperOptions options, ReadLengths lengths) {
        if (!options.isForLongReads()) {
            if (lengths.areLong() && options.has(Mode.RNA)) {
                throw new TammarException(
                        describe(lengths)
                                + ", and tammar splices only short reads; use a mapper for long RNA, such as minimap2 -x splice");
            } else if (lengths.areLong()) {
                progress.warn(describe(lengths) + "; --preset hifi, ont or clr maps long reads faster and better");
            }
        } else if (lengths.n50() <= ReadLengths.PLAINLY_SHORT) {
            warn(options, describe(lengths), Mode.SHORT);
        } else if (options.has(Mode.HIFI)) {
            ReadErrors errors = errors(lengths);
            if (errors.divergence() > NOISY) {
                warn(options, describe(lengths, errors), presetFor(lengths, errors));
            }
        }
    }

    private void warn(MapperOptions options, String reason, Mode better) {
        progress.warn(reason + "; --preset " + name(better) + " fits them better than " + name(options.preset()));
    }

    private ReadErrors errors(ReadLengths lengths) {
        int leastLength = lengths.areLong() ? ReadLengths.LONGEST_SHORT : 0;
        return ReadErrors.of(reference.index(), batches, leastLength);
    }

    private static String describe(ReadLengths lengths) {
        return String.format(Locale.ROOT, "the first reads have an N50 of %,d bases", lengths.n50());
    }

    private static String describe(ReadLengths lengths, ReadErrors errors) {
        return describe(lengths)
                + (errors.pieces() == 0
                        ? " and do not map"
                        : String.format(Locale.ROOT, " and %.1f%% errors", 100 * errors.divergence()));
    }

    /** Returns the preset's name as {@code --preset} takes it. */
    static String name(Mode preset) {
        return preset.name().toLowerCase(Locale.ROOT);
    }
}
