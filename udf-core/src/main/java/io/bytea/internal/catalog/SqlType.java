package io.bytea.internal.catalog;

/**
 * The SQL types that functions tell apart. Values are {@code byte[]}, {@code Text}, boxed numbers, {@code BigDecimal} or
 * lists of the first two. In a result, text is its UTF-8 bytes.
 */
public enum SqlType {
    NULL,
    BYTES,
    TEXT,
    TINYINT,
    SMALLINT,
    INT,
    BIGINT,
    DECIMAL,
    BOOLEAN,
    BYTES_ARRAY,
    TEXT_ARRAY,
    OTHER;

    /** An array of nothing but NULLs counts as one of bytes. */
    public static SqlType arrayOf(SqlType element) {
        return element == TEXT ? TEXT_ARRAY : element == BYTES || element == NULL ? BYTES_ARRAY : OTHER;
    }

    public boolean isArray() {
        return this == BYTES_ARRAY || this == TEXT_ARRAY;
    }

    boolean isInteger() {
        return this == TINYINT || this == SMALLINT || this == INT || this == BIGINT;
    }
}
