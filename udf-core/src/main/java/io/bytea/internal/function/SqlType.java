package io.bytea.internal.function;

/** The SQL types that functions tell apart. Values are {@code byte[]}, {@code Text}, boxed numbers or {@code BigDecimal}. */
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
    OTHER;

    boolean isInteger() {
        return this == TINYINT || this == SMALLINT || this == INT || this == BIGINT;
    }
}
