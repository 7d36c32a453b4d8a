package io.bytea.internal.registry;

/**
 * The SQL types that functions tell apart. Values are {@code byte[]}, {@code Text}, boxed numbers and booleans,
 * {@code BigDecimal}, lists of these, {@code float[]} and {@code long[]}. In a result, text is its UTF-8 bytes.
 */
public enum SqlType {
    NULL,
    BYTES,
    TEXT,
    TINYINT,
    SMALLINT,
    INT,
    BIGINT,
    FLOAT,
    DOUBLE,
    DECIMAL,
    BOOLEAN,
    /** A date, time, timestamp or interval. Its value is a number that sorts as it does. */
    TIME,
    /** An array that is empty, or of nothing but NULLs. */
    NULL_ARRAY,
    BYTES_ARRAY,
    TEXT_ARRAY,
    /** As an argument, an array of any numbers. */
    FLOAT_ARRAY,
    /** Only a result. */
    BIGINT_ARRAY,
    OTHER;

    public static SqlType arrayOf(SqlType element) {
        return switch (element) {
            case NULL -> NULL_ARRAY;
            case BYTES -> BYTES_ARRAY;
            case TEXT -> TEXT_ARRAY;
            default -> element.isNumber() ? FLOAT_ARRAY : OTHER;
        };
    }

    public boolean isArray() {
        return name().endsWith("_ARRAY");
    }

    /** Whether the bytes in a result of this type are UTF-8 text. */
    public boolean holdsText() {
        return this == TEXT || this == TEXT_ARRAY;
    }

    public boolean isInteger() {
        return this == TINYINT || this == SMALLINT || this == INT || this == BIGINT;
    }

    boolean isNumber() {
        return isInteger() || this == FLOAT || this == DOUBLE || this == DECIMAL;
    }
}
