package dev.tammar.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the modules to docs/architecture.md. This module sees all the others. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/dev/tammar/testkit/"))
            .importPackages("dev.tammar");

    @ParameterizedTest(name = "{0} may use only {1}")
    @CsvSource({
        "core, core",
        "io, io core",
        "index, index core",
        "mapper, mapper index core",
        "tree, tree index core",
        "api, api io mapper tree index core",
        "cli, cli api core"
    })
    void dependenciesRunOneWay(String module, String allowed) {
        String[] packages = Stream.of(allowed.split(" ", -1))
                .map(name -> "dev.tammar." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("dev.tammar." + module + "..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("dev.tammar..")
                        .and(JavaClass.Predicates.resideOutsideOfPackages(packages)))
                .allowEmptyShould(true)
                .check(PRODUCT);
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
