package io.bytea.internal.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaStyle;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Accumulator;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the function registry to plain Java values, as the engine modules bind it to theirs. */
final class JavaCalls {

    private JavaCalls() {}

    static @Nullable Object call(String name, @Nullable Object[] javaValues) {
        @Nullable Object[] values = Stream.of(javaValues).map(JavaCalls::toCore).toArray();
        Optional<Aggregate> aggregate = FunctionRegistry.aggregate(name);
        if (aggregate.isPresent()) {
            boolean ofText = Stream.of(values)
                    .anyMatch(row -> (row instanceof List<?> several && !several.isEmpty() ? several.get(0) : row)
                            instanceof Text);
            return fromCore(
                    aggregate(aggregate.get(), values),
                    aggregate.get().resultType(ofText ? SqlType.TEXT : SqlType.BYTES));
        }
        NamedFunction function = FunctionRegistry.function(name)
                .orElseThrow(() -> SqlState.UNDEFINED_FUNCTION.error("there is no function " + Excerpt.of(name)));
        List<Argument> arguments = describe(values);
        SqlType result = function.check(arguments);
        return fromCore(new Call(function, arguments, ByteaStyle.HEX).invoke(values), result);
    }

    private static @Nullable Object aggregate(Aggregate aggregate, @Nullable Object[] rows) {
        Accumulator state = aggregate.start().get();
        for (Object given : rows) {
            @Nullable Object[] row = given instanceof List<?> several ? several.toArray() : new Object[] {given};
            aggregate.check(describe(row));
            for (int i = 0; i < row.length; i++) {
                Object value = row[i];
                row[i] = value == null
                        ? null
                        : aggregate.signature().parameter(i).convert(value, ErrorMode.RAISE);
            }
            state.add(row);
        }
        return state.result();
    }

    private static @Nullable Object toCore(@Nullable Object value) {
        if (value instanceof List<?> elements) {
            return elements.stream().map(JavaCalls::toCore).toList();
        }
        return value instanceof String string ? Text.of(string) : value;
    }

    private static @Nullable Object fromCore(@Nullable Object value, SqlType type) {
        if (value instanceof List<?> elements) {
            return elements.stream().map(element -> fromCore(element, type)).toList();
        }
        if (value instanceof Text text) {
            return text.toString();
        }
        if (value instanceof float[] floats) {
            return IntStream.range(0, floats.length).mapToObj(i -> floats[i]).toList();
        }
        if (value instanceof long[] longs) {
            return LongStream.of(longs).boxed().toList();
        }
        return type.holds(SqlType::isText) && value instanceof byte[] text ? new String(text, UTF_8) : value;
    }

    private static List<Argument> describe(@Nullable Object[] values) {
        return Stream.of(values)
                .map(value -> new Argument(
                        typeOf(value), value instanceof Text || typeOf(value).isInteger() ? value : null))
                .toList();
    }

    private static SqlType typeOf(@Nullable Object value) {
        if (value instanceof List<?> elements) {
            return SqlType.array(elements.stream().map(JavaCalls::typeOf).reduce(SqlType.NULL, JavaCalls::common));
        }
        return value == null
                ? SqlType.NULL
                : FunctionDeclarations.JAVA_TYPES.getOrDefault(value.getClass(), SqlType.OTHER);
    }

    /** Text among bytes is read by the cast. */
    private static SqlType common(SqlType left, SqlType right) {
        if (left.is(Kind.NULL) || right.is(Kind.NULL)) {
            return left.is(Kind.NULL) ? right : left;
        }
        boolean strings = Stream.of(left, right).allMatch(type -> type.isBinary() || type.isText());
        return strings || (left.isNumber() && right.isNumber()) ? left : SqlType.OTHER;
    }
}
