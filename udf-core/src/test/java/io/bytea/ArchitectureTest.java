package io.bytea;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.bytea");

    @Test
    void importsPointOneWay() {
        noClasses()
                .that()
                .resideInAPackage("..codec")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.bytea..function", "io.bytea..sql", "io.bytea..file")
                .check(CORE);
        noClasses()
                .that()
                .resideInAnyPackage("..function", "..file")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.bytea..sql")
                .check(CORE);
        noClasses()
                .that()
                .resideInAnyPackage("..function", "..sql")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.bytea..file")
                .check(CORE);
    }

    @Test
    void onlyTheReadersNeedMoreThanTheJdk() {
        classes()
                .that()
                .resideOutsideOfPackage("..file")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "io.bytea..", "java..", "javax.crypto..", "jdk..", "com.sun.management", "org.jspecify..", "")
                .check(CORE);
    }

    @Test
    void theCoreKnowsNoEngine() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "org.apache.flink..", "scala..")
                .check(CORE);
    }
}
