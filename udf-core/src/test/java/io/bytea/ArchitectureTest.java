package io.bytea;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.bytea.internal.function.SqlFunction;
import io.bytea.internal.registry.FunctionRegistry;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CORE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.bytea");

    @Test
    void importsPointOneWay() {
        slices().matching("io.bytea.(**)").should().beFreeOfCycles().check(CORE);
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
    void everyDeclaredFunctionIsInTheRegistry() {
        assertThat(CORE.stream()
                        .flatMap(type -> type.getMethods().stream())
                        .filter(method -> method.isAnnotatedWith(SqlFunction.class))
                        .map(JavaMethod::reflect))
                .hasSameElementsAs(FunctionRegistry.FUNCTIONS.stream()
                        .map(function -> function.definition().method())
                        .toList());
    }
}
