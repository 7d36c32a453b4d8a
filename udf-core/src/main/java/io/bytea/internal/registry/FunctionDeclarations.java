package io.bytea.internal.registry;

import io.bytea.ByteaException;
import io.bytea.ByteaStyle;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.SqlFunction;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the methods that have a {@link SqlFunction}, and refuses one that does not fit what it declares. */
final class FunctionDeclarations {
    private static final Pattern SIGNATURE =
            Pattern.compile("([a-z0-9_]+)\\((|\\w+(?:, \\w+)*(?: \\[, \\w+(?: = [^]]+)?])*)(, \\.\\.\\.)?\\)");
    private static final Pattern PARAMETER = Pattern.compile("(\\[, )?(\\w+)(?: = ([^]]+))?");
    static final Map<Class<?>, SqlType> JAVA_TYPES = Map.of(
            byte[].class, SqlType.BYTES,
            Text.class, SqlType.TEXT,
            Byte.class, SqlType.TINYINT,
            Short.class, SqlType.SMALLINT,
            Integer.class, SqlType.INT,
            Long.class, SqlType.BIGINT,
            Float.class, SqlType.FLOAT,
            Double.class, SqlType.DOUBLE,
            BigDecimal.class, SqlType.DECIMAL,
            Boolean.class, SqlType.BOOLEAN);

    private FunctionDeclarations() {}

    /** Returns a class's functions in the order of their names, since reflection has none. */
    static Stream<Definition> in(Class<?> owner) {
        return Stream.of(owner.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(SqlFunction.class))
                .map(FunctionDeclarations::read)
                .sorted(Comparator.comparing(Definition::name));
    }

    static Definition read(Method method) {
        try {
            Definition definition = parse(method, method.getAnnotation(SqlFunction.class));
            check(definition);
            return definition;
        } catch (IllegalArgumentException | ByteaException wrong) {
            throw new IllegalStateException("@SqlFunction on " + method + ": " + wrong.getMessage(), wrong);
        }
    }

    private static Definition parse(Method method, SqlFunction declared) {
        Matcher written = SIGNATURE.matcher(declared.signature());
        require(written.matches(), "the signature must look like f(a, b [, c = default]) or f(a, ...)");
        List<java.lang.reflect.Parameter> inJava = new ArrayList<>(List.of(method.getParameters()));
        if (!inJava.isEmpty() && inJava.get(inJava.size() - 1).getType() == ErrorMode.class) {
            inJava.remove(inJava.size() - 1);
        }
        require(
                PARAMETER.matcher(written.group(2)).results().count() == inJava.size(),
                "the signature and the method differ in their number of parameters");
        boolean variadic = written.group(3) != null;
        List<Parameter> parameters = new ArrayList<>();
        for (Matcher each = PARAMETER.matcher(written.group(2)); each.find(); ) {
            java.lang.reflect.Parameter java = inJava.get(parameters.size());
            Parameter parameter = Parameter.of(each.group(2), each.group(1) != null, each.group(3), java);
            parameters.add(parameter);
            require(
                    (java.getType() == byte[][].class) == (variadic && parameters.size() == inJava.size()),
                    "a parameter is a byte[][] if, and only if, it is the last and repeats");
            require(
                    !parameter.optional()
                            || parameter.omitted(ByteaStyle.HEX) != null
                            || !java.getType().isPrimitive(),
                    "the optional " + parameter.name() + " needs a default, or a type that can be null");
        }
        Signature signature = new Signature(List.copyOf(parameters), variadic);
        return new Definition(written.group(1), signature, resultOf(method, declared), method, declared);
    }

    private static SqlType resultOf(Method method, SqlFunction declared) {
        Class<?> returned = ParameterKind.boxed(method.getReturnType());
        SqlType string = declared.returnsText() ? SqlType.TEXT : SqlType.BYTES;
        String generic = method.getGenericReturnType().getTypeName();
        if (returned == long[].class || generic.endsWith("<java.lang.Long>")) {
            return SqlType.array(SqlType.BIGINT);
        }
        if (generic.endsWith("<?>")) {
            return Definition.ANY_ARRAY;
        }
        if (returned == Map.class) {
            return SqlType.map(SqlType.TEXT, SqlType.TEXT);
        }
        if (returned == Instant.class) {
            return SqlType.sized(Kind.TIMESTAMP_LTZ, 1000);
        }
        if (returned == byte[].class || returned == List.class) {
            return returned == List.class ? SqlType.array(string) : string;
        }
        SqlType result = returned == float[].class
                ? SqlType.array(SqlType.FLOAT)
                : JAVA_TYPES.getOrDefault(returned, SqlType.OTHER);
        require(!result.is(Kind.OTHER) && !result.isText() && !declared.returnsText(), "no SQL type fits the result");
        return result;
    }

    private static void check(Definition definition) {
        int modifiers = definition.method().getModifiers();
        require(Modifier.isPublic(modifiers) && Modifier.isStatic(modifiers), "the method must be public and static");
        SqlFunction declared = definition.declared();
        require(
                declared.tryAlias().isEmpty() || definition.takesErrorMode(),
                "a tryAlias needs an ErrorMode parameter");
        Signature signature = definition.signature();
        int count = declared.example().length;
        require(
                (count >= signature.requiredCount() || (count == 0 && !definition.hasExample()))
                        && (signature.variadic()
                                || count <= signature.parameters().size()),
                "the example has a wrong number of arguments");
        require(
                !definition.result().is(Kind.DECIMAL)
                        || (definition.indexOf("precision") >= 0 && definition.indexOf("scale") >= 0),
                "a decimal result needs the parameters precision and scale");
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
