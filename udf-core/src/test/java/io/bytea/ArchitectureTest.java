package io.bytea;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.bytea.internal.catalog.Catalogue;
import io.bytea.internal.function.SqlFunction;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.bytea");

    /** Each may use those before it. */
    private static final List<String> ORDER = List.of(
            "codec",
            "compression",
            "function",
            "catalog",
            "sql",
            "file.io",
            "file.plan",
            "file.batch",
            "file.scalar",
            "file.delimited",
            "file.json",
            "file.postgres",
            "file.vertica",
            "file.columnar",
            "file.parquet",
            "file.orc",
            "file.load",
            "statement",
            "copy");

    @Test
    void importsPointOneWay() {
        List<String> packages = ORDER.stream().map("io.bytea.internal."::concat).toList();
        assertThat(CORE.stream().map(JavaClass::getPackageName).filter(name -> !name.equals("io.bytea")))
                .hasSameElementsAs(packages);
        for (int i = 1; i < packages.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages.subList(0, i).toArray(String[]::new))
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(packages.get(i))
                    .check(CORE);
        }
        noClasses()
                .that()
                .resideInAPackage("..file..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.bytea..sql")
                .check(CORE);
    }

    @Test
    void thePublicPackageNeedsNoOther() {
        classes()
                .that()
                .resideInAPackage("io.bytea")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.bytea", "java..", "org.jspecify..", "")
                .check(CORE);
    }

    @Test
    void thePassesOverSqlNeedOnlyTheJdk() {
        classes()
                .that()
                .resideInAnyPackage("..catalog", "..sql", "..statement", "..copy")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.bytea..", "java..", "org.jspecify..", "")
                .check(CORE);
    }

    @Test
    void everyDeclaredFunctionIsInTheCatalogue() {
        assertThat(CORE.stream()
                        .flatMap(type -> type.getMethods().stream())
                        .filter(method -> method.isAnnotatedWith(SqlFunction.class))
                        .map(JavaMethod::reflect))
                .hasSameElementsAs(Catalogue.FUNCTIONS.stream()
                        .map(function -> function.definition().method())
                        .toList());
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
