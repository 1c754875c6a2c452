package org.pruval;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter().importPath("target/classes");
    private static final String[] FINANCE = packages(
            "base",
            "kernel",
            "market",
            "product",
            "model",
            "pricing",
            "calibration",
            "modelrisk",
            "estimation",
            "rates",
            "marketrisk",
            "prudent");

    private static String[] packages(String... names) {
        return Arrays.stream(names).map(name -> "org.pruval." + name).toArray(String[]::new);
    }

    @Test
    void layersKnowOnlyThoseBelow() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("finance")
                .definedBy(FINANCE)
                .layer("edges")
                .definedBy(packages("input", "store", "result", "report", "corep", "cloud"))
                .layer("steps")
                .definedBy(packages("function", "run", "study"))
                .layer("entry")
                .definedBy(packages("cli", "http", "lambda"))
                .whereLayer("finance")
                .mayNotAccessAnyLayer()
                .whereLayer("edges")
                .mayOnlyAccessLayers("finance")
                .whereLayer("steps")
                .mayOnlyAccessLayers("finance", "edges")
                .check(CODE);
        slices().matching("org.pruval.(*)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void financeKnowsNoFilesJsonOrFramework() {
        classes()
                .that()
                .resideInAnyPackage(FINANCE)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.pruval..",
                        "java.lang..",
                        "java.util..",
                        "java.time..",
                        "java.math",
                        "jdk.incubator.vector",
                        "org.hipparchus..",
                        "jakarta.validation..",
                        "org.jspecify..",
                        "com.google.errorprone.annotations",
                        "org.apache.commons.text.similarity",
                        "")
                .check(CODE);
    }

    /** The JDK's own may differ in the last digit from one processor to another. */
    @Test
    void transcendentalFunctionsArePortable() {
        for (String name : List.of("exp", "expm1", "log", "log1p", "sin", "cos")) {
            noClasses().should().callMethod(Math.class, name, double.class).check(CODE);
        }
    }
}
