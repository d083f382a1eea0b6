package dev.tammar.cli;

import dev.tammar.api.GenomeFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares a command's options and parameters to picocli, in the order in which its help lists them. An option's names
 * are separated by {@code |}.
 *
 * <p>Annotations are not used, as processing them would take a quarter of a short job's time.
 */
final class ArgumentList {
    private final CommandSpec spec;
    private int order;

    ArgumentList(CommandSpec spec, int firstOrder) {
        this.spec = spec;
        this.order = firstOrder;
    }

    <T> Argument<T> parameter(String label, Class<T> type, String description) {
        return add(
                positional(label, description).index(nextIndex()).required(true).type(type));
    }

    <T> Argument<T> optionalParameter(String label, Class<T> type, String description) {
        return add(
                positional(label, description).index(nextIndex()).arity("0..1").type(type));
    }

    /**
     * Declares a parameter that takes all remaining positional arguments, of which there must be at least
     * {@code least}.
     */
    <T> Argument<List<T>> parameters(String label, int least, Class<T> type, String description) {
        return add(positional(label, description)
                .index(nextIndex() + "..*")
                .arity(least + "..*")
                .required(least > 0)
                .type(List.class)
                .auxiliaryTypes(type)
                .initialValue(List.of()));
    }

    Argument<Boolean> flag(String names, String description) {
        return add(named(names, description).type(boolean.class).initialValue(false));
    }

    <T> Argument<T> option(String names, String label, Class<T> type, String description) {
        return add(named(names, description).paramLabel(label).type(type));
    }

    <T> Argument<List<T>> repeatable(String names, String label, Class<T> type, String description) {
        return add(named(names, description)
                .paramLabel(label)
                .type(List.class)
                .auxiliaryTypes(type)
                .initialValue(List.of()));
    }

    /**
     * Declares another program's option, hidden from the help. It is accepted only so that the command can tell the
     * user about it.
     */
    Argument<String> hidden(String names) {
        return add(named(names, "").paramLabel("N").type(String.class).hidden(true));
    }

    void help() {
        add(named("-h|--help", "Show this help.").usageHelp(true));
    }

    /**
     * Declares {@code -h} as an option that takes a number, as in bwa. A {@code -h} with no number after it still shows
     * the help.
     */
    Argument<String> numberOrHelp(String label, String description) {
        OptionSpec help = spec.findOption('h');
        spec.remove(help).addOption(help.toBuilder().names("--help").build());
        spec.preprocessor(new BareHelp());
        return option("-h", label, String.class, description);
    }

    private static final class BareHelp implements IParameterPreprocessor {
        /**
         * Replaces each {@code -h} that no number follows with {@code --help}. picocli passes the arguments as a stack,
         * so the next argument has the lower index.
         */
        @Override
        public boolean preprocess(
                Stack<String> words, CommandSpec command, ArgSpec argument, Map<String, Object> info) {
            for (int at = words.size() - 1; at >= 0 && !words.get(at).equals("--"); at--) {
                if (words.get(at).equals("-h") && (at == 0 || !words.get(at - 1).matches("-?\\d[\\d,.]*"))) {
                    words.set(at, "--help");
                }
            }
            return false;
        }
    }

    /**
     * Declares {@code --circular}, which takes comma-separated contig names and may be repeated. {@code what} names the
     * things that may cross an origin, for the help.
     */
    Argument<List<String>> circular(String what) {
        return add(named(
                        "--circular",
                        "Let " + what
                                + " span the origin of these contigs, or of every contig with 'all'. Contigs that their file declares circular are included unless you give 'none'.")
                .paramLabel("NAME")
                .splitRegex(",")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .initialValue(List.of()));
    }

    /** Declares an option that takes all arguments up to the next option, and may be repeated. */
    <T> Argument<List<T>> many(String names, String label, Class<T> type, String description) {
        return add(named(names, description)
                .paramLabel(label)
                .arity("1..*")
                .type(List.class)
                .auxiliaryTypes(type)
                .initialValue(List.of()));
    }

    void version() {
        add(named("-V|--version", "Show the version.").versionHelp(true));
    }

    Argument<GenomeFile> reference() {
        return parameter("REF", GenomeFile.class, "The reference: FASTA, GenBank, GFF or a tammar index.");
    }

    Argument<Path> output() {
        return option("-o|--output", "FILE", Path.class, "The output file (default: standard output).");
    }

    private String nextIndex() {
        return String.valueOf(spec.positionalParameters().size());
    }

    private static PositionalParamSpec.Builder positional(String label, String description) {
        return PositionalParamSpec.builder().paramLabel(label).description(description);
    }

    private OptionSpec.Builder named(String names, String description) {
        return OptionSpec.builder(names.split("\\|", -1))
                .description(description)
                .order(order++);
    }

    private <T> Argument<T> add(PositionalParamSpec.Builder builder) {
        PositionalParamSpec parameter = builder.build();
        spec.addPositional(parameter);
        return new Argument<>(parameter);
    }

    private <T> Argument<T> add(OptionSpec.Builder builder) {
        OptionSpec option = builder.build();
        spec.addOption(option);
        return new Argument<>(option);
    }
}
