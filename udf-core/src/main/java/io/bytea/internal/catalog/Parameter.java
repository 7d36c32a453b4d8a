package io.bytea.internal.catalog;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.OnFault;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.AddressParser;
import io.bytea.internal.function.ArrayCasts;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Charsets;
import io.bytea.internal.function.Choices;
import io.bytea.internal.function.Digests;
import io.bytea.internal.function.LikePattern;
import io.bytea.internal.function.Numbers;
import io.bytea.internal.function.Uuids;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a function wants in one position: the SQL types that it takes, and the Java value that it makes of them. */
public enum Parameter {
    /** Bytes, or a text literal, which the cast reads. */
    BYTES(SqlType.BYTES, "bytes"),
    CASTABLE(SqlType.BYTES, "text, bytes or an integer"),
    ADDRESS(SqlType.BYTES, "bytes or the text of an address"),
    UUID(SqlType.BYTES, "bytes or the text of a UUID"),
    ARRAY(SqlType.BYTES_ARRAY, "an array of bytes, an array of text, or the text of an array"),
    PATTERN(SqlType.BYTES, "bytes"),
    TEXT(SqlType.TEXT, "text"),
    DIGITS(SqlType.TEXT, "text, an integer or a decimal"),
    INT(SqlType.INT, "an integer"),
    BIGINT(SqlType.BIGINT, "an integer"),
    FORMAT(SqlType.TEXT, "the name of a format"),
    STYLE(SqlType.TEXT, "the name of a style"),
    CHARSET(SqlType.TEXT, "the name of a charset"),
    ORDER(SqlType.TEXT, "the name of a byte order"),
    ALGORITHM(SqlType.TEXT, "the name of an algorithm");

    private final SqlType usualType;
    private final String wanted;

    Parameter(SqlType usualType, String wanted) {
        this.usualType = usualType;
        this.wanted = wanted;
    }

    /** The type that an untyped NULL takes here. */
    public SqlType usualType() {
        return usualType;
    }

    public boolean isName() {
        return usualType == SqlType.TEXT && this != TEXT && this != DIGITS;
    }

    void check(String function, int index, Argument argument) {
        if (!accepts(argument)) {
            String place = function + ": argument " + (index + 1) + " must be " + wanted;
            throw SqlState.DATATYPE_MISMATCH.error(
                    argument.type() == SqlType.TEXT && usualType == SqlType.BYTES
                            ? place
                                    + ", but is text. Write bytea(x) to read it as hex or escape text, or bytea_convert_to(x, 'UTF8') for its own bytes"
                            : place
                                    + (argument.type() == SqlType.OTHER
                                            ? ""
                                            : ", but is " + Choices.nameOf(argument.type())));
        }
        if (isName() && argument.constant() != null) {
            convert(argument.constant(), OnFault.RAISE);
        }
    }

    private boolean accepts(Argument argument) {
        SqlType type = argument.type();
        return type == SqlType.NULL
                || type == usualType
                || switch (this) {
                    case BYTES, PATTERN -> type == SqlType.TEXT && argument.constant() != null;
                    case CASTABLE -> type == SqlType.TEXT || type.isInteger();
                    case ADDRESS, UUID -> type == SqlType.TEXT;
                    case ARRAY -> type == SqlType.TEXT || type == SqlType.TEXT_ARRAY;
                    case DIGITS -> type.isInteger() || type == SqlType.DECIMAL;
                    case INT, BIGINT -> type.isInteger();
                    case TEXT, FORMAT, STYLE, CHARSET, ORDER, ALGORITHM -> false;
                };
    }

    /** Whether {@link #convert} would return a value of this type unchanged, so that it can be left out. */
    public boolean takesAsIs(SqlType type) {
        return type == usualType && this != PATTERN && this != ARRAY && !isName();
    }

    /** Returns what the function's method takes, or null for bad data under {@link OnFault#GIVE_NULL}. */
    public @Nullable Object convert(Object value, OnFault onFault) {
        return switch (this) {
            case BYTES, CASTABLE -> toBytes(value, onFault);
            case ADDRESS -> value instanceof Text text ? AddressParser.parse(text, onFault) : value;
            case UUID -> value instanceof Text text ? Uuids.fromText(text, onFault) : value;
            case ARRAY -> ArrayCasts.from(value, onFault);
            case PATTERN -> new LikePattern(requireNonNull(toBytes(value, OnFault.RAISE)));
            case TEXT -> value;
            case DIGITS ->
                value instanceof Text
                        ? value
                        : Text.of(
                                value instanceof BigDecimal decimal
                                        ? decimal.stripTrailingZeros().toPlainString()
                                        : value.toString());
            case INT -> Numbers.checkedInt(((Number) value).longValue());
            case BIGINT -> ((Number) value).longValue();
            case FORMAT -> Choices.FORMATS.get(value.toString());
            case STYLE -> Choices.STYLES.get(value.toString());
            case CHARSET -> Charsets.named(value.toString());
            case ORDER -> Numbers.Order.NAMES.get(value.toString());
            case ALGORITHM -> Digests.Algorithm.NAMES.get(value.toString());
        };
    }

    private static byte @Nullable [] toBytes(Object value, OnFault onFault) {
        if (value instanceof Text text) {
            return Casts.fromText(text, onFault);
        }
        return value instanceof Number number ? Casts.fromInteger(number) : (byte[]) value;
    }
}
