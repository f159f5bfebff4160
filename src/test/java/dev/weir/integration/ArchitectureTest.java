package dev.weir.integration;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Imports point one way: adapters, streams, the API, the kernel. */
class ArchitectureTest {

    private static final String API = "dev.weir";
    private static final String KERNEL = "dev.weir.internal..";
    private static final String STREAMS = "dev.weir.streams..";
    private static final String REACTOR = "dev.weir.reactor..";
    private static final String RXJAVA = "dev.weir.rxjava..";
    private static final String KAFKA = "dev.weir.kafka..";
    private static final String SPRING = "dev.weir.spring..";

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/dev/weir/integration/"))
            .importPackages("dev.weir");

    @Test
    void eachLayerIsUsedOnlyFromAbove() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("spring")
                .definedBy(SPRING)
                .layer("kafka")
                .definedBy(KAFKA)
                .layer("reactor")
                .definedBy(REACTOR)
                .layer("rxjava")
                .definedBy(RXJAVA)
                .layer("streams")
                .definedBy(STREAMS)
                .layer("api")
                .definedBy(API)
                .layer("kernel")
                .definedBy(KERNEL)
                .whereLayer("spring")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("kafka")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("rxjava")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("reactor")
                .mayOnlyBeAccessedByLayers("spring")
                .whereLayer("streams")
                .mayOnlyBeAccessedByLayers("spring", "kafka", "reactor", "rxjava")
                .whereLayer("api")
                .mayOnlyBeAccessedByLayers("spring", "kafka", "reactor", "rxjava", "streams")
                .whereLayer("kernel")
                .mayOnlyBeAccessedByLayers("streams", "api")
                .check(LIBRARY);
    }

    @Test
    void eachInternalPackageUsesOnlyThoseBeforeIt() {
        List<String> order = Stream.of("turn", "graph", "runtime", "nodes", "time", "delivery", "tables", "inspect")
                .map(name -> "dev.weir.internal." + name + "..")
                .toList();
        classes()
                .that()
                .resideInAPackage(KERNEL)
                .should()
                .resideInAnyPackage(order.toArray(String[]::new))
                .check(LIBRARY);
        for (int i = 1; i < order.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(order.subList(0, i).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(order.get(i))
                    .check(LIBRARY);
        }
    }

    @Test
    void internalClassesAreGivenTheirPartsAndNotTheKernel() {
        noClasses()
                .that()
                .resideInAPackage(KERNEL)
                .and()
                .haveNameNotMatching(".*[.](Kernel|Facade)")
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("dev.weir.internal.runtime.Kernel")
                .check(LIBRARY);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(LIBRARY);
    }

    @Test
    void adaptersUseNothingInternalOfWeirOrOfTheirLibrary() {
        noClasses()
                .that()
                .resideInAnyPackage(REACTOR, RXJAVA, SPRING, KAFKA)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..internal..", "..internals..")
                .check(LIBRARY);
    }

    @Test
    void kernelAndApiKnowNothingOfStreams() {
        noClasses()
                .that()
                .resideInAnyPackage(API, KERNEL)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.reactivestreams..")
                .check(LIBRARY);
    }
}
