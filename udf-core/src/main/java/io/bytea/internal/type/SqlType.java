package io.bytea.internal.type;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The type of a column, an expression or an argument, free of any engine.
 *
 * @param size a decimal's precision, the nanoseconds in a declared timestamp's last digit, the width in bytes of an unsigned integer, or the declared length of a binary (0 for none)
 * @param fields an array's element, a map's key and value, or a struct's fields
 * @param required whether it is declared NOT NULL
 */
public record SqlType(Kind kind, int size, int scale, List<Field> fields, boolean required) implements Serializable {
    /** A named column, or a part of a nested one. */
    public record Field(String name, SqlType type) implements Serializable {}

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
        /** Every value is NULL. */
        NULL,
        /** Spark stores an interval as an integer of this size. */
        INTERVAL,
        /** Only Spark's own reader can give it. */
        VARIANT,
        /** A type of an engine's that bytea has no use for. */
        OTHER,
        /** The engine has not resolved the expression. */
        UNKNOWN
    }

    public static final SqlType NULL = of(Kind.NULL);
    public static final SqlType BOOLEAN = of(Kind.BOOLEAN);
    public static final SqlType TINYINT = of(Kind.TINYINT);
    public static final SqlType SMALLINT = of(Kind.SMALLINT);
    public static final SqlType INT = of(Kind.INT);
    public static final SqlType BIGINT = of(Kind.BIGINT);
    public static final SqlType FLOAT = of(Kind.FLOAT);
    public static final SqlType DOUBLE = of(Kind.DOUBLE);
    public static final SqlType OTHER = of(Kind.OTHER);
    public static final SqlType UNKNOWN = of(Kind.UNKNOWN);
    public static final SqlType BYTES = of(Kind.BINARY);
    public static final SqlType TEXT = of(Kind.STRING);
    public static final SqlType DECIMAL = decimal(1, 0);

    public static SqlType of(Kind kind) {
        return sized(kind, 0);
    }

    public static SqlType sized(Kind kind, int size) {
        return new SqlType(kind, size, 0, List.of(), false);
    }

    public static SqlType decimal(int precision, int scale) {
        return new SqlType(Kind.DECIMAL, precision, scale, List.of(), false);
    }

    public static SqlType array(SqlType element) {
        return new SqlType(Kind.ARRAY, 0, 0, List.of(new Field("element", element)), false);
    }

    public static SqlType map(SqlType key, SqlType value) {
        return new SqlType(Kind.MAP, 0, 0, List.of(new Field("key", key), new Field("value", value)), false);
    }

    public static SqlType struct(List<Field> fields) {
        return new SqlType(Kind.STRUCT, 0, 0, fields, false);
    }

    public SqlType notNull() {
        return new SqlType(kind, size, scale, fields, true);
    }

    /** Returns {@link #OTHER} if the type has no such part. */
    public SqlType part(int index) {
        return index >= 0 && index < fields.size() ? fields.get(index).type() : OTHER;
    }

    public boolean is(Kind other) {
        return kind == other;
    }

    public boolean isArrayOf(Predicate<SqlType> element) {
        return kind == Kind.ARRAY && element.test(part(0));
    }

    public boolean isText() {
        return kind == Kind.STRING;
    }

    public boolean isBinary() {
        return kind == Kind.BINARY || kind == Kind.FIXED_BINARY;
    }

    /** Whether this type or a part of it, at any depth, passes the test. */
    public boolean holds(Predicate<SqlType> test) {
        for (Field field : fields) {
            if (field.type().holds(test)) {
                return true;
            }
        }
        return test.test(this);
    }

    public boolean holdsBinary() {
        return holds(SqlType::isBinary);
    }

    /** Whether a cast to the other type turns text into bytes or bytes into text, at any depth. */
    public boolean convertsTextAndBinary(SqlType to) {
        return (isText() && to.isBinary())
                || (isBinary() && to.isText())
                || IntStream.range(0, to.fields.size()).anyMatch(i -> part(i).convertsTextAndBinary(to.part(i)));
    }

    /** Returns a type that is binary wherever either type is. */
    public SqlType withBinaryOf(SqlType other) {
        if (kind != other.kind || fields.size() != other.fields.size()) {
            return other.holdsBinary() && !holdsBinary() ? other : this;
        }
        return mapParts(i -> part(i).withBinaryOf(other.part(i)));
    }

    /** Drops the declared length of each binary part. */
    public SqlType withoutLengths() {
        return isBinary() ? BYTES : mapParts(i -> part(i).withoutLengths());
    }

    private SqlType mapParts(IntFunction<SqlType> part) {
        List<Field> changed = IntStream.range(0, fields.size())
                .mapToObj(i -> new Field(fields.get(i).name(), part.apply(i)))
                .toList();
        return new SqlType(kind, size, scale, changed, required);
    }

    public boolean isNumber() {
        return isInteger() || kind == Kind.FLOAT || kind == Kind.DOUBLE || kind == Kind.DECIMAL;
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

    /** Returns the smallest signed type that holds every value of an unsigned one. */
    public SqlType asSigned() {
        return size == 1 ? SMALLINT : size == 2 ? INT : size == 4 ? BIGINT : decimal(20, 0);
    }

    /** Returns the type of one part of a boxed nested value: an element, an entry of a map, or a field. */
    public SqlType boxedPart(int index) {
        return kind == Kind.MAP ? struct(fields) : part(kind == Kind.ARRAY ? 0 : index);
    }
}
