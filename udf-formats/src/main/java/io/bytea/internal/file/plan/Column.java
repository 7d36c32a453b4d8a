package io.bytea.internal.file.plan;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.function.Casts;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.internal.type.SqlType.Kind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A declared column, with its {@code column.NAME} options.
 *
 * @param nativeType what a binary file holds here, where the declared type cannot say
 */
public record Column(
        String name,
        SqlType type,
        @Nullable BytesFormat format,
        @Nullable NativeType nativeType,
        boolean truncate,
        FieldRules rules)
        implements Serializable {
    /** One of the database's own types, such as {@code timetz} or {@code jsonb}. */
    public record NativeType(Name name, int precision, int scale) implements Serializable {
        public enum Name {
            CHAR,
            NUMERIC,
            TIME,
            TIMETZ,
            INTERVAL,
            TEXT,
            VARCHAR,
            JSON,
            JSONB,
            UUID,
            MONEY,
            INET
        }
    }

    private static final List<String> OPTIONS =
            List.of("format", "type", "null-if", "force-quote", "max-length", "not-null");
    private static final int MAX_COLUMNS = 10_000;
    private static final Pattern OPTION = Pattern.compile(
            "column\\.(.+)\\.(" + String.join("|", OPTIONS) + ")", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    private static final Pattern TYPE = Pattern.compile(
            "(binary|varbinary|char|numeric)\\(([1-9]\\d{0,8})(?:,(\\d{1,4}))?\\)|time|timetz|interval|text|varchar|json|jsonb|uuid|money|inet|numeric");
    private static final Set<String> VERTICA_TYPES = Set.of("time", "timetz", "interval", "numeric", "char");
    private static final Set<String> POSTGRES_TYPES =
            Set.of("time", "interval", "numeric", "char", "text", "varchar", "json", "jsonb", "uuid", "money", "inet");

    static List<Column> declare(List<Field> fields, Map<String, String> given, LoadOptions options) {
        checkCount(fields.size());
        List<String> names = fields.stream().map(Field::name).toList();
        List<Column> columns = new ArrayList<>(fields.stream()
                .map(field -> new Column(field.name(), field.type(), null, null, options.truncate(), FieldRules.USUAL)
                        .withDefault(options.format()))
                .toList());
        given.forEach((key, value) -> {
            if (key.regionMatches(true, 0, "column.", 0, "column.".length())) {
                Matcher parts = OPTION.matcher(key);
                int index = parts.matches() ? Names.indexOf(names, parts.group(1)) : -1;
                if (index < 0) {
                    List<String> known = names.stream()
                            .flatMap(name -> OPTIONS.stream().map(option -> "column." + name + "." + option))
                            .toList();
                    throw LoadOptions.invalid("unknown option " + Excerpt.of(key)
                            + ": it names no option of a column; did you mean " + Names.nearest(known, key) + "?");
                }
                columns.set(
                        index, columns.get(index).with(parts.group(2).toLowerCase(Locale.ROOT), key, value, options));
            }
        });
        return List.copyOf(columns);
    }

    public static void checkCount(int count) {
        if (count > MAX_COLUMNS) {
            throw SqlState.PROGRAM_LIMIT_EXCEEDED.error("too many columns: the limit is 10,000");
        }
    }

    private Column with(String option, String key, String value, LoadOptions options) {
        return switch (option) {
            case "format" -> withFormat(key, value);
            case "type" -> withType(key, value, options);
            case "null-if" ->
                with(new FieldRules(
                        OptionValues.choice(key, value, FieldRules.NullIf.class),
                        rules.forceQuote(),
                        rules.maxLength(),
                        rules.exact()));
            case "force-quote" ->
                with(new FieldRules(rules.nullIf(), OptionValues.flag(key, value), rules.maxLength(), rules.exact()));
            case "max-length" ->
                with(new FieldRules(rules.nullIf(), rules.forceQuote(), maxLength(key, value), rules.exact()));
            default ->
                OptionValues.flag(key, value)
                        ? new Column(name, type.notNull(), format, nativeType, truncate, rules)
                        : this;
        };
    }

    public Column exact() {
        return with(new FieldRules(rules.nullIf(), rules.forceQuote(), rules.maxLength(), true));
    }

    private Column with(FieldRules others) {
        return new Column(name, type, format, nativeType, truncate, others);
    }

    private int maxLength(String key, String value) {
        if (type.kind() != Kind.STRING || !value.matches("[1-9]\\d{0,8}")) {
            throw LoadOptions.invalid(
                    "the option " + key + " needs a string column, and a number of characters from 1 up");
        }
        return Integer.parseInt(value);
    }

    private Column withFormat(String key, String value) {
        requireThat(type.holdsBinary(), key);
        return new Column(name, type, BytesFormat.named(key, value), nativeType, truncate, rules);
    }

    public Column withDefault(@Nullable BytesFormat fallback) {
        return format == null && type.holdsBinary()
                ? new Column(name, type, fallback, nativeType, truncate, rules)
                : this;
    }

    /** A part of a nested column, under the whole one's options. */
    public Column part(int index) {
        return new Column(name, type.part(index), format, nativeType, truncate, rules);
    }

    private Column withType(String key, String value, LoadOptions options) {
        Matcher parts = TYPE.matcher(value.toLowerCase(Locale.ROOT).replace(" ", ""));
        if (!parts.matches()) {
            throw LoadOptions.invalid("the option " + key
                    + " must be binary(n) or varbinary(n) with n at least 1, time, timetz, interval, numeric(p,s), char(n), text, varchar, json, jsonb, uuid, money or inet, not "
                    + Excerpt.of(value));
        }
        String typeName = parts.group(1) == null ? parts.group() : parts.group(1);
        int size = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
        if (typeName.endsWith("binary")) {
            requireThat(type.isBinary(), key);
            SqlType sized = SqlType.sized(typeName.equals("binary") ? Kind.FIXED_BINARY : Kind.BINARY, size);
            return new Column(name, type.required() ? sized.notNull() : sized, format, null, truncate, rules);
        }
        if (options.type() == FileType.NATIVE && size == 0 && typeName.equals("numeric")) {
            throw LoadOptions.invalid(
                    "the option " + key + " needs the precision and scale for a native file, as in numeric(37,15)");
        }
        boolean fits = options.type() == FileType.NATIVE
                ? VERTICA_TYPES.contains(typeName)
                        && (type.isText() || (typeName.equals("numeric") && type.is(Kind.DECIMAL)))
                : options.type() == FileType.POSTGRES_BINARY
                        && POSTGRES_TYPES.contains(typeName)
                        && type.holds(part -> part.isText());
        if (!fits) {
            throw LoadOptions.invalid(
                    "the option " + key + " can be " + typeName + " only for a string column of a file of type "
                            + (!VERTICA_TYPES.contains(typeName)
                                    ? "postgres-binary"
                                    : POSTGRES_TYPES.contains(typeName) ? "native or postgres-binary" : "native"));
        }
        int scale = parts.group(3) == null ? 0 : Integer.parseInt(parts.group(3));
        NativeType stored = new NativeType(NativeType.Name.valueOf(typeName.toUpperCase(Locale.ROOT)), size, scale);
        return new Column(name, type, format, stored, truncate, rules);
    }

    private void requireThat(boolean binary, String key) {
        if (!binary) {
            throw LoadOptions.invalid("the option " + key + " needs a column that is declared binary, but "
                    + Excerpt.of(name) + " is " + type);
        }
    }

    /** Whether bytes that are stored as bytes load unchanged. */
    public boolean keepsStoredBytes() {
        return type.size() == 0 && (format == null || format == BytesFormat.RAW);
    }

    /** Whether each good value is the stored bytes. The width is that of every stored value, or 0 if they vary. */
    public boolean isStoredAsItIs(SqlType stored, int width) {
        boolean holdsBytes = stored.is(Kind.BINARY) || stored.is(Kind.UUID);
        boolean keepsLength = type.is(Kind.FIXED_BINARY) ? width == type.size() : type.size() == 0 || !truncate;
        return keepsLength
                && (format == null ? holdsBytes : format == BytesFormat.RAW && (holdsBytes || stored.isText()));
    }

    /** Makes a binary column's value of text, by the column's format or else the cast. */
    public byte[] fromText(Text text) {
        return fit((format == null ? BytesFormat.CAST : format).decode(text));
    }

    /** Makes a binary column's value of stored bytes. */
    public byte[] fromBytes(byte[] bytes) {
        return format == null ? fit(bytes) : fromText(Text.of(bytes));
    }

    /** The reverse of {@link #fromBytes}. */
    public byte[] toStored(byte[] value) {
        return format == null ? fit(value) : format.encode(fit(value));
    }

    /** Pads or cuts to the declared length. */
    public byte[] fit(byte[] bytes) {
        int length = type.size();
        boolean fixed = type.is(Kind.FIXED_BINARY);
        if (length == 0) {
            return bytes;
        }
        if (bytes.length > length && !truncate) {
            ByteaException tooLong = Casts.tooLong(bytes.length, (fixed ? "binary(" : "varbinary(") + length + ")");
            throw new ByteaException(
                    tooLong.getMessage() + " (the option too-long can truncate it)", tooLong.sqlState());
        }
        return fixed ? Casts.binary(bytes, length) : Casts.varbinary(bytes, length);
    }

    /** Returns where a string in UTF-8 ends under {@code max-length}. As in SQL, blanks past the limit are dropped in any case. */
    public int endOf(Text string) {
        byte[] array = string.array();
        int end = string.from();
        for (int count = 0; count < rules.maxLength() && end < string.to(); count++) {
            end += Math.max(1, Utf8.sequenceLength(array, end, string.to()));
        }
        for (int at = end; !truncate && at < string.to(); at++) {
            if (array[at] != ' ') {
                throw SqlState.STRING_DATA_RIGHT_TRUNCATION.error(
                        "value too long for type varchar(" + rules.maxLength() + ")");
            }
        }
        return end;
    }
}
