package io.bytea.internal.file;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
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
    void parquetAndOrcAreUsedOnlyByTheirOwnPackages() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..file.parquet", "..file.orc")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.parquet..", "org.apache.orc..", "org.apache.hadoop..")
                .check(MODULE);
    }
}
