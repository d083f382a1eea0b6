package dev.tammar.mapper.internal.job;

import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.settings.MapperOptions.Mode;
import java.util.List;

/**
 * The insert sizes and the preset that were learned from the first reads. {@code --scatter} saves them, so that all its
 * chunks are mapped alike.
 *
 * <p>Its text is what {@code -I} takes: the {@linkplain InsertSizeText insert sizes}, and after them {@code
 * +preset:ont} or the like if the reads are long or of RNA. Without that the preset is {@code short}.
 */
public record Learned(InsertSizes inserts, Mode preset) {
    private static final String PRESET_MARK = "+preset:";
    private static final List<Mode> NAMED_PRESETS = List.of(Mode.HIFI, Mode.ONT, Mode.CLR, Mode.RNA);

    /** Returns these insert sizes with the preset {@code short}, as only short reads have mates. */
    public static Learned of(InsertSizes inserts) {
        return new Learned(inserts, Mode.SHORT);
    }

    public static Learned parse(String text) {
        for (Mode preset : NAMED_PRESETS) {
            String suffix = suffix(preset);
            if (text.endsWith(suffix)) {
                return new Learned(InsertSizeText.parse(text.substring(0, text.length() - suffix.length())), preset);
            }
        }
        return of(InsertSizeText.parse(text));
    }

    String text() {
        return InsertSizeText.format(inserts) + (NAMED_PRESETS.contains(preset) ? suffix(preset) : "");
    }

    private static String suffix(Mode preset) {
        return PRESET_MARK + PresetChooser.name(preset);
    }
}
