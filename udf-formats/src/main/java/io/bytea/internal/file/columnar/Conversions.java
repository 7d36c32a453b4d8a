package io.bytea.internal.file.columnar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.file.scalar.NumberFit;
import io.bytea.internal.file.scalar.ScalarText;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Charsets;
import io.bytea.internal.function.Uuids;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Converts from the type that a Parquet or ORC file stores to the type that a column declares. */
record Conversions(UnaryOperator<Instant> toInstant, boolean missingAsNull) {
    /** Whether the stored values are the declared ones. */
    static boolean isSame(SqlType stored, Column column) {
        SqlType declared = column.type();
        if (declared.isBinary()) {
            return stored.is(Kind.BINARY) && column.keepsStoredBytes();
        }
        if (declared.is(Kind.INTERVAL)) {
            return stored.kind() == (declared.size() == Integer.BYTES ? Kind.INT : Kind.BIGINT);
        }
        if (declared.is(Kind.VARIANT)) {
            return stored.is(Kind.STRUCT);
        }
        return stored.kind() == declared.kind()
                && (stored.size() == declared.size() || declared.isTimestamp())
                && stored.scale() == declared.scale()
                && names(stored).equals(names(declared))
                && IntStream.range(0, stored.fields().size()).allMatch(i -> isSame(stored.part(i), column.part(i)));
    }

    private static List<String> names(SqlType type) {
        return type.fields().stream().map(Field::name).toList();
    }

    static byte[] decode(Column column, Text stored) {
        try {
            return column.fromText(stored);
        } catch (ByteaException error) {
            if (column.format() != null || error.offset().isEmpty()) {
                throw error;
            }
            throw SqlState.withMessage(
                    error,
                    error.getMessage() + "; if this text is itself the bytes, set the option column." + column.name()
                            + ".format 'raw'");
        }
    }

    private static UnaryOperator<Object> toBytes(SqlType stored, Column column) {
        if (column.format() == BytesFormat.UINT256 && (stored.isInteger() || stored.is(Kind.UNSIGNED))) {
            return value -> column.fromText(
                    Text.of(stored.isInteger() ? value.toString() : Long.toUnsignedString((Long) value)));
        }
        return switch (stored.kind()) {
            case BINARY, UUID -> value -> column.fromBytes((byte[]) value);
            case STRING -> value -> decode(column, Text.of((byte[]) value));
            case TINYINT, SMALLINT, INT, BIGINT -> value -> column.fromBytes(Casts.fromInteger((Number) value));
            case UNSIGNED -> value -> column.fromBytes(Casts.fromLong((Long) value, stored.size()));
            case ARRAY, MAP, STRUCT -> throw mismatch(stored, column);
            default -> value -> column.fromText(Text.of(ScalarText.of(stored, value)));
        };
    }

    UnaryOperator<Object> between(SqlType stored, Column column) {
        SqlType declared = column.type();
        Kind from = stored.kind();
        Kind to = declared.kind();
        if (from == Kind.NULL || isSame(stored, column) || (from == Kind.TIMESTAMP_LTZ && to == Kind.TIMESTAMP)) {
            return value -> value;
        }
        if (declared.isBinary()) {
            return toBytes(stored, column);
        }
        if (from == to && declared.isNested()) {
            return nested(stored, column);
        }
        boolean storesBytes = from == Kind.BINARY || from == Kind.STRING || from == Kind.UUID;
        if (storesBytes && to == Kind.STRING) {
            return value -> requireNonNull(
                    from == Kind.UUID
                            ? Uuids.print((byte[]) value, ErrorMode.RAISE)
                            : Charsets.toUtf8(Text.of((byte[]) value), UTF_8, ErrorMode.RAISE));
        }
        if (from == Kind.TIME && to == Kind.STRING) {
            return value -> ScalarText.of(stored, value).getBytes(UTF_8);
        }
        if (stored.isInteger() && declared.isInteger()) {
            return value -> NumberFit.integer(declared, ((Number) value).longValue());
        }
        if ((stored.isInteger() || from == Kind.UNSIGNED || from == Kind.DECIMAL)
                && (declared.isInteger() || to == Kind.DECIMAL)) {
            return value -> NumberFit.decimal(
                    declared,
                    new BigDecimal(from == Kind.UNSIGNED ? Long.toUnsignedString((Long) value) : value.toString()));
        }
        if (to == Kind.DOUBLE && (from == Kind.FLOAT || (stored.isInteger() && from != Kind.BIGINT))) {
            return value -> ((Number) value).doubleValue();
        }
        if (from == Kind.DATE && to == Kind.TIMESTAMP) {
            return value -> ((LocalDate) value).atStartOfDay().toInstant(ZoneOffset.UTC);
        }
        if (from == Kind.TIMESTAMP && to == Kind.TIMESTAMP_LTZ) {
            return value -> toInstant.apply((Instant) value);
        }
        throw mismatch(stored, column);
    }

    private UnaryOperator<Object> nested(SqlType stored, Column column) {
        if (stored.is(Kind.STRUCT)) {
            return struct(stored, column);
        }
        UnaryOperator<Object> element =
                stored.is(Kind.ARRAY) ? between(stored.part(0), column.part(0)) : struct(stored, column);
        return value -> Stream.of((Object[]) value)
                .map(item -> item == null ? null : element.apply(item))
                .toArray();
    }

    /** Also for an entry of a map. */
    private UnaryOperator<Object> struct(SqlType stored, Column column) {
        int[] sources = Names.locate(names(column.type()), names(stored), missingAsNull, "");
        List<UnaryOperator<Object>> parts = IntStream.range(0, sources.length)
                .mapToObj(i ->
                        sources[i] < 0 ? UnaryOperator.identity() : between(stored.part(sources[i]), column.part(i)))
                .toList();
        return value -> IntStream.range(0, sources.length)
                .mapToObj(i -> {
                    Object part = sources[i] < 0 ? null : ((Object[]) value)[sources[i]];
                    return part == null ? null : parts.get(i).apply(part);
                })
                .toArray();
    }

    private static ByteaException mismatch(SqlType stored, Column column) {
        return SqlState.DATATYPE_MISMATCH.error("column " + Excerpt.of(column.name()) + ": the file stores " + stored
                + ", which cannot be read as " + column.type() + "; declare the stored type");
    }
}
