package io.bytea.spark.internal.hooks;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.hooks.ProxySource;
import io.bytea.spark.internal.ScalaInterop;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;
import org.jspecify.annotations.Nullable;

/** Implements the parser's interface, to which each Spark release adds methods. */
public final class ParserProxy {
    private static final ProxySource SOURCE = new ProxySource(ParserInterface.class);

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
        BiFunction<Integer, Object[], Object> byNumber = (number, arguments) ->
                handler.apply(new Call(next, SOURCE.methods().get(number), Arrays.asList(arguments)));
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
            compiler.cook(SOURCE.classBody("ByteaParser"));
        } catch (CompileException failure) {
            throw new LinkageError("cannot wrap Spark's parser", failure);
        }
        compiled = compiler.getClazz();
    }
}
