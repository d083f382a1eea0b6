package dev.tammar.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.PackageMatcher;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Checks that the modules depend on each other only as docs/architecture.md says. It is in {@code cli} because that
 * module sees all the others.
 */
class ArchitectureTest {
    static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/dev/tammar/testkit/"))
            .importPackages("dev.tammar");

    /** The allowed dependencies: each line has a module, followed by the modules that it may use. */
    private static final Map<String, List<String>> USES = table("""
            core
            io       core
            report   core
            index    core
            align    index core
            tree     index core
            search   align index io core
            mapper   search align index io core
            compare  tree align index io core
            api      report mapper search compare tree index io core
            cli      api core
            """);

    /**
     * The internal packages that other modules may use: each line has a package, followed by those modules. An unlisted
     * package is private to its module, and {@code ..} includes subpackages.
     */
    private static final Map<String, List<String>> EXPORTS = table("""
            core.internal..              io report index align tree search mapper compare api
            io.internal                  search compare api
            io.internal.alignments       mapper compare api
            io.internal.bgzf             mapper compare
            io.internal.fasta            compare api
            io.internal.genes            mapper api
            io.internal.input            search mapper compare api
            io.internal.output           search mapper compare api
            io.internal.queries          search api
            io.internal.reads            mapper api
            io.internal.sam              search mapper compare api
            report.internal              api
            index.internal               align tree search mapper compare api
            index.internal.export        api
            index.internal.file          api
            index.internal.lce           align tree search mapper compare api
            index.internal.match         compare
            index.internal.search        align tree search mapper compare api
            align.internal..             search mapper compare
            tree.internal                compare api
            search.internal              mapper api
            search.internal.amplicon     api
            search.internal.job          api
            mapper.internal..            api
            compare.internal.coregenome  api
            compare.internal.homology    api
            compare.internal.job..       api
            compare.internal.markers     api
            compare.internal.palindrome  api
            compare.internal.pangenome   api
            compare.internal.strings     api
            api.internal                 cli
            """);

    private static Map<String, List<String>> table(String text) {
        return text.lines()
                .map(line -> List.of(line.split(" +", -1)))
                .collect(Collectors.toMap(List::getFirst, words -> words.subList(1, words.size())));
    }

    @Test
    void dependenciesRunOneWay() {
        assertAcrossModules(
                "USES",
                (user, used) -> USES.getOrDefault(module(user), List.of()).contains(module(used)));
    }

    @Test
    void internalsAreUsedOnlyAsDeclared() {
        assertAcrossModules(
                "EXPORTS",
                (user, used) -> !isInternal(used)
                        || EXPORTS.entrySet().stream()
                                .anyMatch(export -> export.getValue().contains(module(user))
                                        && PackageMatcher.of("dev.tammar." + export.getKey())
                                                .matches(used.getPackageName())));
    }

    @Test
    void algorithmsReadAndWriteNoFiles() {
        assertAcrossModules(
                "the rule that only api and job packages use io",
                (user, used) -> !module(used).equals("io")
                        || module(user).equals("api")
                        || user.getPackageName().matches(".*\\.internal\\.job\\b.*"));
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.tammar.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    private static void assertAcrossModules(String rule, BiPredicate<JavaClass, JavaClass> allowed) {
        List<String> breaches = PRODUCT.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> {
                    JavaClass used = use.getTargetClass().getBaseComponentType();
                    return used.getPackageName().startsWith("dev.tammar.")
                            && !module(used).equals(module(use.getOriginClass()))
                            && !allowed.test(use.getOriginClass(), used);
                })
                .map(Dependency::getDescription)
                .sorted()
                .toList();
        assertEquals(List.of(), breaches, "not allowed by " + rule);
    }

    private static String module(JavaClass type) {
        return type.getPackageName().split("\\.", -1)[2];
    }

    @ParameterizedTest(name = "only {1} uses {0}")
    @CsvSource({"htsjdk.., dev.tammar.io..", "picocli.., dev.tammar.cli.."})
    void aLibraryStaysInItsModule(String library, String module) {
        noClasses()
                .that()
                .resideOutsideOfPackage(module)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandLinePrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.tammar.cli..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(PRODUCT);
    }

    @Test
    void thePromisedTypesLieInThreePackages() {
        classes()
                .that()
                .arePublic()
                .and()
                .resideOutsideOfPackage("..internal..")
                .should()
                .resideInAnyPackage("dev.tammar.api", "dev.tammar.core", "dev.tammar.cli")
                .check(PRODUCT);
    }

    @Test
    void noPromisedSignatureShowsAnInternalType() {
        for (JavaClass type : PRODUCT) {
            for (JavaCodeUnit method : type.getCodeUnits()) {
                if (isPromised(type) && method.getModifiers().contains(JavaModifier.PUBLIC)) {
                    assertTrue(
                            method.getAllInvolvedRawTypes().stream().noneMatch(ArchitectureTest::isInternal),
                            method.getFullName());
                }
            }
        }
    }

    @Test
    void everyPackageIsNullMarked() {
        for (JavaClass type : PRODUCT) {
            assertTrue(type.getPackage().isAnnotatedWith(NullMarked.class), type.getPackageName());
        }
    }

    private static boolean isPromised(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC) && !isInternal(type);
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().matches("dev\\.tammar\\..*\\.internal\\b.*");
    }
}
