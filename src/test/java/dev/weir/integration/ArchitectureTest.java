package dev.weir.integration;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

/** Imports point one way: adapters, streams, the API, the kernel. */
class ArchitectureTest {

    private static final String API = "dev.weir";
    private static final String KERNEL = "dev.weir.internal..";
    private static final String STREAMS = "dev.weir.streams..";
    private static final String REACTOR = "dev.weir.reactor..";
    private static final String RXJAVA = "dev.weir.rxjava..";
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
                .whereLayer("rxjava")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("reactor")
                .mayOnlyBeAccessedByLayers("spring")
                .whereLayer("streams")
                .mayOnlyBeAccessedByLayers("spring", "reactor", "rxjava")
                .whereLayer("api")
                .mayOnlyBeAccessedByLayers("spring", "reactor", "rxjava", "streams")
                .whereLayer("kernel")
                .mayOnlyBeAccessedByLayers("streams", "api")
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
                .resideInAnyPackage(REACTOR, RXJAVA, SPRING)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..internal..")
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
