package io.bytea.internal.registry;

/** The type of one call's result. Only a decimal has a precision and a scale. */
public record ResultType(SqlType type, int precision, int scale) {
    public static ResultType of(SqlType type) {
        return new ResultType(type, 0, 0);
    }
}
