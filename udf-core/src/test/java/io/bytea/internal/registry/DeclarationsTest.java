package io.bytea.internal.registry;

import static io.bytea.internal.function.Accepts.Also.DIGITS;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.function.Accepts;
import io.bytea.internal.function.Numbers.Order;
import io.bytea.internal.function.SqlFunction;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DeclarationsTest {
    /** Each means the complaint that it must get. */
    public static final class Wrong {
        @SqlFunction(signature = "f(b [, a], c)", means = "must look like", example = "", gives = "")
        public static int requiredAfterOptional(byte[] b, Integer a, int c) {
            return 0;
        }

        @SqlFunction(signature = "f(b)", means = "number of parameters", example = "", gives = "")
        public static int unnamed(byte[] b, int n) {
            return 0;
        }

        @SqlFunction(signature = "f(b)", means = "fits the parameter", example = "", gives = "")
        public static int unknownType(String b) {
            return 0;
        }

        @SqlFunction(signature = "f(b)", means = "fits the parameter", example = "", gives = "")
        public static int bytesAsDigits(@Accepts(DIGITS) byte[] b) {
            return 0;
        }

        @SqlFunction(signature = "f(b)", returnsText = true, means = "fits the result", example = "", gives = "")
        public static int numberAsText(byte[] b) {
            return 0;
        }

        @SqlFunction(signature = "f(b, ...)", means = "the last and repeats", example = "", gives = "")
        public static int oneForMany(byte[] b) {
            return 0;
        }

        @SqlFunction(signature = "f(b [, n])", means = "needs a default", example = "", gives = "")
        public static int noDefault(byte[] b, int n) {
            return 0;
        }

        @SqlFunction(signature = "f(b [, order = middle])", means = "unknown byte order", example = "", gives = "")
        public static int badDefault(byte[] b, Order order) {
            return 0;
        }

        @SqlFunction(signature = "f(b)", means = "public and static", example = "", gives = "")
        static int hidden(byte[] b) {
            return 0;
        }

        @SqlFunction(signature = "f(b)", tryAlias = "g", means = "needs an ErrorMode", example = "", gives = "")
        public static int cannotFail(byte[] b) {
            return 0;
        }

        @SqlFunction(signature = "f(a, b)", means = "the example", example = "", gives = "")
        public static int shortExample(byte[] a, byte[] b) {
            return 0;
        }

        @SqlFunction(signature = "f(b)", means = "precision and scale", example = "", gives = "")
        public static BigDecimal untypedDecimal(byte[] b) {
            return BigDecimal.ONE;
        }

        private Wrong() {}
    }

    static Stream<Method> wrong() {
        return Stream.of(Wrong.class.getDeclaredMethods());
    }

    @ParameterizedTest
    @MethodSource("wrong")
    void aMethodThatDoesNotFitItsDeclarationIsNamed(Method method) {
        assertThatThrownBy(() -> FunctionDeclarations.read(method))
                .hasMessageContainingAll(
                        method.getName(),
                        method.getAnnotation(SqlFunction.class).means());
    }
}
