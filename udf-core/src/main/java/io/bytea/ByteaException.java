package io.bytea;

import java.util.OptionalLong;

/**
 * Every error that bytea raises: what is wrong, where, and the SQLSTATE that PostgreSQL gives for it. An engine may
 * wrap it in an exception of its own, so look among the causes.
 *
 * <pre>{@code
 * try {
 *     Bytea.parse("\\xdezz");
 * } catch (ByteaException bad) {
 *     bad.getMessage();   // invalid hexadecimal digit "z" at offset 4 in "\xdezz"
 *     bad.sqlState();     // "22023"
 *     bad.offset();       // OptionalLong[4]
 * }
 * }</pre>
 */
public final class ByteaException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final String sqlState;
    private final long offset;

    /** An error that has no place in a value. */
    public ByteaException(String message, String sqlState) {
        this(message, sqlState, -1);
    }

    /** An error at a byte offset of a value, counted from 0. */
    public ByteaException(String message, String sqlState, long offset) {
        super(message);
        this.sqlState = sqlState;
        this.offset = offset;
    }

    /** Returns the cause, the place and a short excerpt, in words that are the same on every engine. */
    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** Returns the five-character SQLSTATE, such as {@code 22P02}. */
    public String sqlState() {
        return sqlState;
    }

    /** Returns the byte offset of the error in the value, from 0, if it has one. */
    public OptionalLong offset() {
        return offset < 0 ? OptionalLong.empty() : OptionalLong.of(offset);
    }
}
