package io.bytea.internal.registry;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaStyle;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.crypto.PgpOptions;
import io.bytea.internal.crypto.RawCipher;
import io.bytea.internal.function.AddressParser;
import io.bytea.internal.function.ArrayCasts;
import io.bytea.internal.function.ArrayTexts;
import io.bytea.internal.function.Casts;
import io.bytea.internal.function.Charsets;
import io.bytea.internal.function.Choices;
import io.bytea.internal.function.Floats;
import io.bytea.internal.function.LikePattern;
import io.bytea.internal.function.Numbers;
import io.bytea.internal.function.Secret;
import io.bytea.internal.function.Secrets;
import io.bytea.internal.function.TextPatterns;
import io.bytea.internal.function.Uint256;
import io.bytea.internal.function.Uuids;
import io.bytea.internal.type.SqlType;
import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One position of a function, which checks an argument and converts its values.
 *
 * @param fallback the default of an optional one, as it was declared
 * @param choices the names that a {@link ParameterKind#CHOICE} takes
 * @param secret see {@link Secret}
 */
public record Parameter(
        String name,
        ParameterKind kind,
        boolean optional,
        @Nullable String fallback,
        @Nullable Choices<?> choices,
        boolean secret) {

    static Parameter of(
            String name, boolean optional, @Nullable String fallback, java.lang.reflect.Parameter declared) {
        Choices<?> choices = declared.getType().getEnumConstants() instanceof Enum<?>[] constants
                ? Choices.of(nounOf(name), constants)
                : null;
        return new Parameter(
                name,
                ParameterKind.of(declared),
                optional,
                fallback,
                choices,
                declared.isAnnotationPresent(Secret.class));
    }

    private static String nounOf(String name) {
        return name.equals("order") ? "byte order" : name;
    }

    /** Returns what the method gets if the call leaves this out. A style is that of the {@code bytea_output} setting. */
    @Nullable
    Object omitted(ByteaStyle setting) {
        if (fallback == null) {
            return name.equals("style") ? setting : null;
        }
        return convert(kind.usualType().isInteger() ? Long.valueOf(fallback) : Text.of(fallback), ErrorMode.RAISE);
    }

    void check(String function, int index, Argument argument) {
        if (!kind.accepts(argument) && !(secret && argument.type().isArrayOf(SqlType::isText))) {
            throw SqlState.DATATYPE_MISMATCH.error(
                    function + ": argument " + (index + 1) + " must be " + wanted() + given(argument.type()));
        }
        if ((kind.isName() || kind == ParameterKind.REGEX) && argument.constant() != null) {
            convert(argument.constant(), ErrorMode.RAISE);
        }
    }

    private String wanted() {
        String noun = nounOf(name);
        return kind == ParameterKind.CHOICE
                ? "the name of " + (noun.matches("[aeiou].*") ? "an " : "a ") + noun
                : kind.wanted();
    }

    private String given(SqlType type) {
        if (type.isText() && kind.usualType().isBinary()) {
            return ", but is text. Write bytea(x) to read it as hex or escape text, or bytea_convert_to(x, 'UTF8') for its own bytes";
        }
        return switch (type.kind()) {
            case OTHER -> "";
            case ARRAY -> ", but is an array";
            default -> ", but is " + (type.isBinary() ? "bytes" : type.isText() ? "text" : Choices.nameOf(type.kind()));
        };
    }

    /** Returns what the function's method takes, or null for bad data under {@link ErrorMode#GIVE_NULL}. */
    public @Nullable Object convert(Object value, ErrorMode errorMode) {
        if (secret) {
            return convertSecret(value);
        }
        return switch (kind) {
            case UINT256 -> Uint256.from(value, errorMode);
            case TEXTS -> ArrayTexts.strings(value);
            case CIPHER -> new RawCipher(value.toString());
            case PGP_OPTIONS -> new PgpOptions(value.toString());
            case BYTES, CASTABLE -> Casts.fromAny(value, errorMode);
            case ADDRESS -> value instanceof Text text ? AddressParser.parse(text, errorMode) : value;
            case UUID -> value instanceof Text text ? Uuids.parse(text, errorMode) : value;
            case ARRAY -> ArrayCasts.from(value, errorMode);
            case PATTERN -> new LikePattern(requireNonNull(Casts.fromAny(value, ErrorMode.RAISE)));
            case TEXT, STRING, KEY, DATA -> value;
            case ELEMENTS -> elementsOf(value);
            case REGEX -> TextPatterns.compile(value.toString());
            case DIGITS -> Numbers.digitsOf(value);
            case INT -> Numbers.checkedInt(((Number) value).longValue());
            case BIGINT -> ((Number) value).longValue();
            case FLOAT -> Floats.narrow((Number) value);
            case DOUBLE -> ((Number) value).doubleValue();
            case DECIMAL -> value instanceof BigDecimal ? value : BigDecimal.valueOf(((Number) value).longValue());
            case FLOATS -> Floats.narrowAll(value);
            case CHARSET -> Charsets.named(value.toString());
            case CHOICE -> requireNonNull(choices).get(value.toString());
        };
    }

    private Object convertSecret(Object value) {
        Secrets.Value kept = value instanceof List<?> reference ? Secrets.lookUp(reference) : null;
        return switch (kind) {
            case BYTES -> Secrets.toBytes(kept == null ? value : kept.forBytes());
            case TEXT -> kept == null ? value : kept.asText();
            default -> kept == null ? value : kept;
        };
    }

    private static Object elementsOf(Object array) {
        return array instanceof float[] floats
                ? IntStream.range(0, floats.length).mapToObj(i -> floats[i]).toList()
                : array;
    }
}
