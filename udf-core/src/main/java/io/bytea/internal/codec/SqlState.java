package io.bytea.internal.codec;

import io.bytea.ByteaException;

/** The SQLSTATE codes in use, under PostgreSQL's condition names. */
public enum SqlState {
    FEATURE_NOT_SUPPORTED("0A000"),
    STRING_DATA_RIGHT_TRUNCATION("22001"),
    NUMERIC_VALUE_OUT_OF_RANGE("22003"),
    NULL_VALUE_NOT_ALLOWED("22004"),
    INVALID_DATETIME_FORMAT("22007"),
    DATETIME_FIELD_OVERFLOW("22008"),
    SUBSTRING_ERROR("22011"),
    DIVISION_BY_ZERO("22012"),
    INVALID_REGULAR_EXPRESSION("2201B"),
    INVALID_ARGUMENT_FOR_LOGARITHM("2201E"),
    INVALID_ARGUMENT_FOR_POWER_FUNCTION("2201F"),
    CHARACTER_NOT_IN_REPERTOIRE("22021"),
    INVALID_PARAMETER_VALUE("22023"),
    INVALID_ESCAPE_SEQUENCE("22025"),
    ARRAY_SUBSCRIPT_ERROR("2202E"),
    INVALID_TEXT_REPRESENTATION("22P02"),
    BAD_COPY_FILE_FORMAT("22P04"),
    UNTRANSLATABLE_CHARACTER("22P05"),
    NOT_NULL_VIOLATION("23502"),
    EXTERNAL_ROUTINE_INVOCATION_EXCEPTION("39000"),
    SYNTAX_ERROR("42601"),
    DUPLICATE_COLUMN("42701"),
    UNDEFINED_COLUMN("42703"),
    UNDEFINED_OBJECT("42704"),
    DATATYPE_MISMATCH("42804"),
    UNDEFINED_FUNCTION("42883"),
    UNDEFINED_TABLE("42P01"),
    DUPLICATE_TABLE("42P07"),
    DUPLICATE_DATABASE("42P04"),
    UNDEFINED_DATABASE("3D000"),
    OBJECT_IN_USE("55006"),
    QUERY_CANCELED("57014"),
    DATA_EXCEPTION("22000"),
    PROGRAM_LIMIT_EXCEEDED("54000"),
    IO_ERROR("58030"),
    UNDEFINED_FILE("58P01");

    private final String code;

    SqlState(String code) {
        this.code = code;
    }

    public boolean isOf(ByteaException error) {
        return code.equals(error.sqlState());
    }

    public ByteaException error(String message) {
        return new ByteaException(message, code);
    }

    /** Returns an error like the given one, with another message. */
    public static ByteaException withMessage(ByteaException error, String message) {
        return new ByteaException(message, error.sqlState(), error.offset().orElse(-1));
    }

    /** An error that shows the place of the error; {@code at} is an index into the text's array. */
    public ByteaException error(String cause, Text text, int at) {
        int offset = at - text.from();
        return new ByteaException(cause + " at offset " + offset + " in " + Excerpt.around(text, at), code, offset);
    }

    /** Likewise for an error in bytes. */
    public ByteaException error(String cause, byte[] bytes, int at) {
        return new ByteaException(cause + " at offset " + at + " in " + Excerpt.around(bytes, at), code, at);
    }
}
