package io.bytea.internal.registry;

import io.bytea.internal.codec.Text;
import io.bytea.internal.crypto.PgpOptions;
import io.bytea.internal.crypto.RawCipher;
import io.bytea.internal.function.Accepts;
import io.bytea.internal.function.LikePattern;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a parameter wants: the SQL types that it takes, and the Java type that it makes of them. */
public enum ParameterKind {
    /** Bytes, or a text literal, which the cast reads. */
    BYTES(SqlType.BYTES, byte[].class, "bytes"),
    CASTABLE(SqlType.BYTES, byte[].class, "text, bytes or an integer"),
    ADDRESS(SqlType.BYTES, byte[].class, "bytes or the text of an address"),
    UUID(SqlType.BYTES, byte[].class, "bytes or the text of a UUID"),
    UINT256(SqlType.BYTES, byte[].class, "bytes, digits, an integer or a whole decimal"),
    ARRAY(SqlType.array(SqlType.BYTES), List.class, "an array of bytes, an array of text, or the text of an array"),
    PATTERN(SqlType.BYTES, LikePattern.class, "bytes"),
    TEXT(SqlType.TEXT, Text.class, "text"),
    DIGITS(SqlType.TEXT, Text.class, "text, an integer or a decimal"),
    INT(SqlType.INT, Integer.class, "an integer"),
    BIGINT(SqlType.BIGINT, Long.class, "an integer"),
    FLOAT(SqlType.FLOAT, Float.class, "a number"),
    DOUBLE(SqlType.DOUBLE, Double.class, "a number"),
    DECIMAL(SqlType.DECIMAL, BigDecimal.class, "a decimal or an integer"),
    FLOATS(SqlType.array(SqlType.FLOAT), float[].class, "an array of numbers"),
    /** The method is given NULL too. */
    ELEMENTS(SqlType.array(SqlType.BIGINT), List.class, "an array of numbers, times, booleans, text or bytes"),
    TEXTS(SqlType.array(SqlType.TEXT), List.class, "an array of text"),
    CIPHER(SqlType.TEXT, RawCipher.class, "the name of a cipher"),
    PGP_OPTIONS(SqlType.TEXT, PgpOptions.class, "text"),
    REGEX(SqlType.TEXT, Pattern.class, "text"),
    CHARSET(SqlType.TEXT, Charset.class, "the name of a charset"),
    /** The name of one of an enum's constants. */
    CHOICE(SqlType.TEXT, Enum.class, "a name"),
    /** For an aggregate that joins either. */
    STRING(SqlType.BYTES, Void.class, "bytes or text"),
    /** Any value that has an order. The method is given NULL too. */
    KEY(SqlType.INT, Object.class, "a number, a time, a boolean, text or bytes"),
    DATA(SqlType.TEXT, Object.class, "text or bytes");

    @SuppressWarnings("ImmutableEnumChecker") // The types hold immutable lists.
    private final SqlType usualType;

    private final Class<?> javaType;
    private final String wanted;

    ParameterKind(SqlType usualType, Class<?> javaType, String wanted) {
        this.usualType = usualType;
        this.javaType = javaType;
        this.wanted = wanted;
    }

    /** The first kind of a Java type is the one that needs no {@link Accepts}. */
    static ParameterKind of(java.lang.reflect.Parameter declared) {
        Class<?> type = declared.getType() == byte[][].class ? byte[].class : boxed(declared.getType());
        Accepts accepts = declared.getAnnotation(Accepts.class);
        return Stream.of(values())
                .filter(kind -> kind.javaType == (type.isEnum() ? Enum.class : type))
                .filter(kind ->
                        accepts == null || kind.name().equals(accepts.value().name()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no SQL type fits the parameter " + declared));
    }

    public static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    /** The type that an untyped NULL takes here. */
    public SqlType usualType() {
        return usualType;
    }

    String wanted() {
        return wanted;
    }

    public boolean isName() {
        return this == CHOICE || this == CHARSET || this == CIPHER || this == PGP_OPTIONS;
    }

    boolean accepts(Argument argument) {
        SqlType type = argument.type();
        return type.is(Kind.NULL)
                || switch (this) {
                    case BYTES, PATTERN -> type.isBinary() || (type.isText() && argument.constant() != null);
                    case CASTABLE -> type.isBinary() || type.isText() || type.isInteger();
                    case UINT256 -> type.isBinary() || type.isText() || type.isInteger() || type.is(Kind.DECIMAL);
                    case TEXTS -> type.isText() || type.isArrayOf(element -> element.isText() || element.is(Kind.NULL));
                    case ADDRESS, UUID, STRING, DATA -> type.isBinary() || type.isText();
                    case ARRAY ->
                        type.isText()
                                || type.isArrayOf(
                                        element -> element.isBinary() || element.isText() || element.is(Kind.NULL));
                    case DIGITS -> type.isText() || type.isInteger() || type.is(Kind.DECIMAL);
                    case INT, BIGINT -> type.isInteger();
                    case DECIMAL -> type.isInteger() || type.is(Kind.DECIMAL);
                    case FLOAT, DOUBLE -> type.isNumber();
                    case FLOATS -> type.isArrayOf(element -> element.isNumber() || element.is(Kind.NULL));
                    case KEY -> hasOrder(type);
                    case ELEMENTS -> type.isArrayOf(ParameterKind::hasOrder);
                    case TEXT, REGEX, CHARSET, CHOICE, CIPHER, PGP_OPTIONS -> type.isText();
                };
    }

    private static boolean hasOrder(SqlType type) {
        return !type.isNested() && !type.is(Kind.OTHER) && !type.is(Kind.VARIANT);
    }

    /** Whether an engine's value of this type needs no conversion, once text is a {@link Text}. */
    public boolean takesAsIs(SqlType type) {
        boolean isConverted = this == PATTERN || this == REGEX || this == DECIMAL || this == KEY || isName();
        return type.is(usualType.kind()) && !type.isNested() && !isConverted;
    }
}
