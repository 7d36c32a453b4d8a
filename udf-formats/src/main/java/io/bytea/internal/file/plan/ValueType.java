package io.bytea.internal.file.plan;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * The type of a declared or stored column, free of any engine.
 *
 * @param size a decimal's precision, the nanoseconds in a declared timestamp's last digit, the width in bytes of an unsigned integer, or the declared length of a binary (0 for none)
 * @param fields an array's element, a map's key and value, or a struct's fields
 * @param required whether it is declared NOT NULL
 */
public record ValueType(Kind kind, int size, int scale, List<Field> fields, boolean required) implements Serializable {
    /** A named column, or a part of a nested one. */
    public record Field(String name, ValueType type) implements Serializable {}

    /**
     * Readers give numbers and booleans boxed, a decimal as {@code BigDecimal}, a string (in UTF-8) or a binary as
     * {@code byte[]}, a date as {@code LocalDate}, a time as the {@code Duration} since midnight, which may be 24 hours, either timestamp as {@code Instant} (one
     * without a zone as if in UTC), and an array or struct as {@code Object[]}. A map is an array of pairs.
     */
    public enum Kind {
        BOOLEAN,
        TINYINT,
        SMALLINT,
        INT,
        BIGINT,
        FLOAT,
        DOUBLE,
        DECIMAL,
        STRING,
        BINARY,
        FIXED_BINARY,
        DATE,
        TIME,
        TIMESTAMP,
        TIMESTAMP_LTZ,
        ARRAY,
        MAP,
        STRUCT,
        /** Stored only, as 16 bytes. */
        UUID,
        /** Stored only, as a {@code Long}. */
        UNSIGNED,
        /** Stored only: every value is NULL. */
        NULL,
        /** Declared only: one of Spark's, which is stored as an integer of this size. */
        INTERVAL,
        /** Declared only: only Spark's own reader can give it. */
        VARIANT
    }

    public static ValueType of(Kind kind) {
        return sized(kind, 0);
    }

    public static ValueType sized(Kind kind, int size) {
        return new ValueType(kind, size, 0, List.of(), false);
    }

    public static ValueType decimal(int precision, int scale) {
        return new ValueType(Kind.DECIMAL, precision, scale, List.of(), false);
    }

    public static ValueType array(ValueType element) {
        return new ValueType(Kind.ARRAY, 0, 0, List.of(new Field("element", element)), false);
    }

    public static ValueType map(ValueType key, ValueType value) {
        return new ValueType(Kind.MAP, 0, 0, List.of(new Field("key", key), new Field("value", value)), false);
    }

    public static ValueType struct(List<Field> fields) {
        return new ValueType(Kind.STRUCT, 0, 0, fields, false);
    }

    public ValueType notNull() {
        return new ValueType(kind, size, scale, fields, true);
    }

    public ValueType part(int index) {
        return fields.get(index).type();
    }

    public boolean isBinary() {
        return kind == Kind.BINARY || kind == Kind.FIXED_BINARY;
    }

    /** Whether this type or a part of it, at any depth, passes the test. */
    public boolean holds(Predicate<ValueType> test) {
        return test.test(this) || fields.stream().anyMatch(field -> field.type().holds(test));
    }

    public boolean isInteger() {
        return kind == Kind.TINYINT || kind == Kind.SMALLINT || kind == Kind.INT || kind == Kind.BIGINT;
    }

    public boolean isTimestamp() {
        return kind == Kind.TIMESTAMP || kind == Kind.TIMESTAMP_LTZ;
    }

    public boolean isScalar() {
        return !isNested() && kind != Kind.INTERVAL && kind != Kind.VARIANT;
    }

    public boolean isNested() {
        return kind == Kind.ARRAY || kind == Kind.MAP || kind == Kind.STRUCT;
    }

    @Override
    public String toString() {
        return kind == Kind.DECIMAL
                ? "decimal(" + size + "," + scale + ")"
                : kind.name().toLowerCase(Locale.ROOT);
    }
}
