package io.bytea.spark.internal.dialect.parser;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;

/**
 * Implements the parser's interface, to which each Spark release adds methods. The JDK's proxy would not do: it wraps the
 * checked exceptions that Scala throws undeclared, and so hides Spark's own errors.
 */
final class ParserProxy {
    private static final List<Method> METHODS = Stream.of(ParserInterface.class.getMethods())
            .filter(method -> !Modifier.isStatic(method.getModifiers()))
            .toList();
    private static final Class<?> COMPILED = compile();

    private ParserProxy() {}

    /** The next parser is only kept in a field, where Iceberg looks for its own. */
    static ParserInterface of(ParserInterface next, BiFunction<Method, Object[], Object> handler) {
        BiFunction<Integer, Object[], Object> byNumber =
                (number, arguments) -> handler.apply(METHODS.get(number), arguments);
        try {
            return (ParserInterface) COMPILED.getConstructor(ParserInterface.class, BiFunction.class)
                    .newInstance(next, byNumber);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("cannot wrap Spark's parser", failure);
        }
    }

    private static Class<?> compile() {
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
        return compiler.getClazz();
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
