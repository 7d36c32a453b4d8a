package io.bytea.spark.internal.hooks;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.bytea.spark.internal.ScalaInterop;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;
import org.jspecify.annotations.Nullable;

/**
 * Implements the parser's interface, to which each Spark release adds methods. The JDK's proxy would not do: it wraps the
 * checked exceptions that Scala throws undeclared, and so hides Spark's own errors.
 */
public final class ParserProxy {
    private static final List<Method> METHODS = Stream.of(ParserInterface.class.getMethods())
            .filter(method -> !Modifier.isStatic(method.getModifiers()))
            .toList();

    private static @Nullable Class<?> compiled;

    /** A call of one of the parser's methods. */
    public record Call(ParserInterface next, Method method, List<Object> arguments) {
        public String name() {
            return method.getName();
        }

        /** Passes the call on, with another first argument if one is given. */
        public Object forward(@Nullable String text) {
            Object[] changed = arguments.toArray();
            if (text != null) {
                changed[0] = text;
            }
            try {
                return method.invoke(next, changed);
            } catch (ReflectiveOperationException thrown) {
                throw ScalaInterop.unchecked(Objects.requireNonNullElse(thrown.getCause(), thrown));
            }
        }
    }

    private ParserProxy() {}

    /** The next parser is also kept in a field, where Iceberg looks for its own. */
    public static ParserInterface of(ParserInterface next, Function<Call, Object> handler) {
        BiFunction<Integer, Object[], Object> byNumber =
                (number, arguments) -> handler.apply(new Call(next, METHODS.get(number), Arrays.asList(arguments)));
        return (ParserInterface) ScalaInterop.unchecked(() -> requireNonNull(compiled)
                .getConstructor(ParserInterface.class, BiFunction.class)
                .newInstance(next, byNumber));
    }

    static void compile() {
        ClassBodyEvaluator compiler = new ClassBodyEvaluator();
        compiler.setParentClassLoader(ParserInterface.class.getClassLoader());
        compiler.setClassName("ByteaParser");
        compiler.setImplementedInterfaces(new Class<?>[] {ParserInterface.class});
        try {
            compiler.cook("""
                private final java.util.function.BiFunction handler;
                private final %1$s next;
                    public ByteaParser(%1$s next, java.util.function.BiFunction handler) {
                        this.next = next;
                        this.handler = handler;
                    }
                """.formatted(ParserInterface.class.getName())
                    + IntStream.range(0, METHODS.size())
                            .mapToObj(ParserProxy::source)
                            .collect(joining()));
        } catch (CompileException failure) {
            throw new LinkageError("cannot wrap Spark's parser", failure);
        }
        compiled = compiler.getClazz();
    }

    private static String source(int number) {
        Method method = METHODS.get(number);
        Class<?>[] types = method.getParameterTypes();
        return "public %1$s %2$s(%3$s) { return (%1$s) handler.apply(Integer.valueOf(%4$s), new Object[] {%5$s}); }\n"
                .formatted(
                        method.getReturnType().getCanonicalName(),
                        method.getName(),
                        IntStream.range(0, types.length)
                                .mapToObj(i -> types[i].getCanonicalName() + " a" + i)
                                .collect(joining(", ")),
                        number,
                        IntStream.range(0, types.length).mapToObj(i -> "a" + i).collect(joining(", ")));
    }
}
