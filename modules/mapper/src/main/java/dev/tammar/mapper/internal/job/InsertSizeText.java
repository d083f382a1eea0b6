package dev.tammar.mapper.internal.job;

import dev.tammar.mapper.internal.pair.InsertSizes;
import dev.tammar.mapper.internal.pair.InsertSizes.Model;
import dev.tammar.mapper.internal.pair.InsertSizes.Orientation;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes and parses insert sizes without rounding, as {@code FR:MEAN,SD,MAX,MIN} with {@code +} between orientations.
 */
final class InsertSizeText {
    private static final String NUMBER = "(\\d{1,6}(?:\\.\\d*)?)";
    private static final String SIZE = "(\\d{1,6}|1000000)";
    private static final Pattern MODEL =
            Pattern.compile("(FR|RF|FF|RR):" + NUMBER + "," + NUMBER + "," + SIZE + "," + SIZE);

    private InsertSizeText() {}

    static String format(InsertSizes sizes) {
        return sizes.models().stream()
                .map(model -> model.orientation() + ":" + decimal(model.mean()) + "," + decimal(model.deviation()) + ","
                        + model.longest() + "," + model.shortest())
                .collect(Collectors.joining("+"));
    }

    private static String decimal(double value) {
        return BigDecimal.valueOf(value).toPlainString();
    }

    static InsertSizes parse(String text) {
        List<Model> models =
                Arrays.stream(text.split("\\+", -1)).map(InsertSizeText::model).toList();
        if (models.stream().map(Model::orientation).distinct().count() < models.size()) {
            throw new IllegalArgumentException("the insert sizes name an orientation twice");
        }
        return new InsertSizes(models, 0);
    }

    private static Model model(String text) {
        Matcher fields = MODEL.matcher(text);
        if (!fields.matches() || Integer.parseInt(fields.group(5)) > Integer.parseInt(fields.group(4))) {
            throw new IllegalArgumentException("an insert size with its orientation is FR|RF|FF|RR:MEAN,SD,MAX,MIN,"
                    + " such as RF:3000,300,4200,1800, with none over 1000000, and not '" + text + "'");
        }
        return new Model(
                Orientation.valueOf(fields.group(1)),
                Double.parseDouble(fields.group(2)),
                Double.parseDouble(fields.group(3)),
                Math.max(1, Integer.parseInt(fields.group(5))),
                Integer.parseInt(fields.group(4)));
    }
}
