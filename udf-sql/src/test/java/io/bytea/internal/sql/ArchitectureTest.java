package io.bytea.internal.sql;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MODULE = new ClassFileImporter().importPath("target/classes");

    @Test
    void importsPointOneWay() {
        slices().matching("io.bytea.(**)").should().beFreeOfCycles().check(MODULE);
    }

    @Test
    void theModuleNeedsOnlyTheJdkAndALogger() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.bytea..", "java..", "org.jspecify..", "org.slf4j..", "")
                .check(MODULE);
    }
}
