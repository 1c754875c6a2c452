package org.pruval;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pruval.base.Problem;
import org.pruval.model.ModelState;
import org.pruval.result.Result;
import org.pruval.result.StudyResult;
import org.pruval.run.AssetClasses;
import org.pruval.store.Step;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter().importPath("target/classes");
    private static final String[] FINANCE = packages(
            "base",
            "contract",
            "kernel",
            "market",
            "product",
            "model",
            "pricing",
            "calibration",
            "modelrisk",
            "estimation",
            "rates",
            "notes",
            "marketrisk",
            "prudent");

    private static String[] packages(String... names) {
        return Arrays.stream(names).map(name -> "org.pruval." + name + "..").toArray(String[]::new);
    }

    @Test
    void layersKnowOnlyThoseBelow() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("finance")
                .definedBy(FINANCE)
                .layer("spool")
                .definedBy(packages("spool"))
                .layer("edges")
                .definedBy(packages("input", "store", "result", "report", "corep", "cloud"))
                .layer("steps")
                .definedBy(packages("asset", "function", "run", "study"))
                .layer("entry")
                .definedBy(packages("cli", "http", "lambda"))
                .whereLayer("finance")
                .mayOnlyAccessLayers("spool")
                .whereLayer("spool")
                .mayOnlyAccessLayers("finance")
                .whereLayer("edges")
                .mayOnlyAccessLayers("finance", "spool")
                .whereLayer("steps")
                .mayOnlyAccessLayers("finance", "spool", "edges")
                .check(CODE);
        slices().matching("org.pruval.(*)..").should().beFreeOfCycles().check(CODE);
        // The readers of input call each other through RunFiles, which reads each file once.
        slices().matching("org.pruval.(**)")
                .should()
                .beFreeOfCycles()
                .check(CODE.that(JavaClass.Predicates.resideOutsideOfPackage("org.pruval.input..")));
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
                        "com.opengamma.strata.basics.date",
                        "com.opengamma.strata.collect.named",
                        "com.google.common.collect",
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

    /** Reuse hashes a step's JSON, which would miss what anything but a record's components hold. */
    @Test
    void aStepIsPlainData() {
        List<Class<?>> steps = CODE.stream()
                .filter(type -> type.isAssignableTo(Step.class) && !type.isInterface())
                .<Class<?>>map(JavaClass::reflect)
                .toList();
        assertThat(steps).isNotEmpty();
        steps.forEach(step -> assertThat(reachable(step))
                .as(step.getName())
                .allMatch(type -> type.isRecord() || type.isEnum() || type == ModelState.class));
    }

    @Test
    void noStepKnowsThatRatesExist() {
        classes()
                .that()
                .resideInAPackage("org.pruval.asset.rates")
                .should()
                .onlyHaveDependentClassesThat(JavaClass.Predicates.resideInAPackage("org.pruval.asset.rates")
                        .or(JavaClass.Predicates.equivalentTo(AssetClasses.class)))
                .check(CODE);
        noClasses()
                .that()
                .resideInAnyPackage(packages("function", "run", "modelrisk", "prudent"))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.pruval.rates")
                .check(CODE);
    }

    /** The project's own types in a record, at any depth. */
    private static Set<Class<?>> reachable(Class<?> root) {
        Set<Class<?>> found = new HashSet<>();
        Deque<JavaClass> waiting = new ArrayDeque<>(List.of(CODE.get(root)));
        while (!waiting.isEmpty()) {
            JavaClass type = waiting.pop();
            if (type.getPackageName().startsWith("org.pruval") && found.add(type.reflect()) && type.isRecord()) {
                type.getFields().stream()
                        .filter(field -> !field.getModifiers().contains(JavaModifier.STATIC))
                        .forEach(field -> waiting.addAll(field.getAllInvolvedRawTypes()));
            }
        }
        return found;
    }

    @Test
    void theResultIsMadeOfPublicRecords() {
        Set<Class<?>> shared = new HashSet<>(reachable(Result.Settings.class));
        shared.add(Problem.class);
        assertThat(Stream.of(Result.class, StudyResult.class).flatMap(root -> reachable(root).stream()))
                .filteredOn(type -> !type.isEnum() && !shared.contains(type))
                .isNotEmpty()
                .allMatch(type -> type.getPackageName().startsWith("org.pruval.result"));
    }
}
