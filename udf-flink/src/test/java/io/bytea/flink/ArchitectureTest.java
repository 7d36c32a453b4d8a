package io.bytea.flink;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses MODULE = new ClassFileImporter()
            .importUrl(ByteaFlink.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void importsPointOneWay() {
        slices().matching("io.bytea.(**)").should().beFreeOfCycles().check(MODULE);
    }

    @Test
    void onlyTheHooksUseReflection() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..hooks")
                .should()
                .dependOnClassesThat(belongToAnyOf(Field.class, Method.class, Constructor.class, StackWalker.class))
                .orShould()
                .callMethod(Class.class, "getSimpleName")
                .orShould()
                .callMethod(Class.class, "forName", String.class)
                .check(MODULE);
    }

    @Test
    void theFunctionsAndTheSourceDoNotNeedTheDialect() {
        noClasses()
                .that()
                .resideInAnyPackage("..function", "..aggregate", "..source", "..internal.catalog")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.bytea.flink.internal.dialect..")
                .check(MODULE);
    }
}
