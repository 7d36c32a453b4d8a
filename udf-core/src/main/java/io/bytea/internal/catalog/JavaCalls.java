package io.bytea.internal.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaStyle;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.OnFault;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Binds the catalogue to plain Java values, as the engine modules bind it to theirs. */
public final class JavaCalls {
    private JavaCalls() {}

    public static @Nullable Object call(String name, @Nullable Object[] javaValues) {
        @Nullable Object[] values = Stream.of(javaValues).map(JavaCalls::toCore).toArray();
        List<Argument> arguments = Stream.of(values).map(JavaCalls::describe).toList();
        Optional<Aggregate> aggregate = Catalogue.aggregate(name);
        if (aggregate.isPresent()) {
            arguments.forEach(row -> aggregate.get().check(List.of(row)));
            return aggregate
                    .get()
                    .of(Stream.of(values)
                            .filter(Objects::nonNull)
                            .map(row -> (byte[]) Parameter.BYTES.convert(row, OnFault.RAISE))
                            .toArray(byte[][]::new));
        }
        Routine routine = Catalogue.routine(name)
                .orElseThrow(() -> SqlState.UNDEFINED_FUNCTION.error("there is no function " + Excerpt.of(name)));
        routine.check(arguments);
        Object result = new Call(routine, arguments, ByteaStyle.HEX).invoke(values);
        SqlType type = routine.definition().result();
        return type == SqlType.TEXT || type == SqlType.TEXT_ARRAY ? toStrings(result) : result;
    }

    private static @Nullable Object toCore(@Nullable Object value) {
        if (value instanceof List<?> elements) {
            return elements.stream().map(JavaCalls::toCore).toList();
        }
        return value instanceof String string ? Text.of(string) : value;
    }

    private static @Nullable Object toStrings(@Nullable Object text) {
        if (text instanceof List<?> elements) {
            return elements.stream().map(JavaCalls::toStrings).toList();
        }
        return text == null ? null : new String((byte[]) text, UTF_8);
    }

    private static Argument describe(@Nullable Object value) {
        if (value instanceof Text) {
            return new Argument(SqlType.TEXT, value);
        }
        if (value instanceof List<?> elements) {
            boolean strings = elements.stream()
                    .allMatch(
                            element -> SqlType.arrayOf(describe(element).type()).isArray());
            return new Argument(strings ? SqlType.TEXT_ARRAY : SqlType.OTHER, null);
        }
        boolean integer =
                value instanceof Byte || value instanceof Short || value instanceof Integer || value instanceof Long;
        return new Argument(
                value == null
                        ? SqlType.NULL
                        : value instanceof byte[]
                                ? SqlType.BYTES
                                : integer
                                        ? SqlType.BIGINT
                                        : value instanceof BigDecimal ? SqlType.DECIMAL : SqlType.OTHER,
                null);
    }
}
