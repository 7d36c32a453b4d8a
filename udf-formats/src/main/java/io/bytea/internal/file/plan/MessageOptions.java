package io.bytea.internal.file.plan;

import static java.util.Objects.requireNonNullElse;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.function.Choices;
import io.bytea.internal.type.SqlType.Field;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The options of a format for messages, which wraps one of an engine's own.
 *
 * @param bytes null if the option is not set
 * @param wrapped the options that are left for the engine's format
 */
public record MessageOptions(
        Format format,
        @Nullable BytesFormat bytes,
        Map<String, BytesFormat> columns,
        DecimalMode decimals,
        Unchanged unchanged,
        boolean skipsErrors,
        Map<String, String> wrapped)
        implements Serializable {
    /** The formats that are wrapped, under Flink's names. */
    public enum Format {
        JSON,
        CSV,
        RAW,
        DEBEZIUM_JSON;

        public String wrappedName() {
            return Choices.nameOf(this);
        }

        public String sqlName() {
            return "bytea-" + wrappedName();
        }

        /** Debezium's keys, and its messages without an envelope, are plain JSON. */
        public List<String> options() {
            return this == JSON || this == DEBEZIUM_JSON
                    ? List.of("bytes", "on-error", "decimals", "unchanged")
                    : List.of("bytes", "on-error");
        }
    }

    /** Debezium's {@code decimal.handling.mode}. */
    public enum DecimalMode {
        PRECISE,
        STRING,
        DOUBLE
    }

    /** What becomes of Debezium's placeholder for a value that an update did not send. */
    public enum Unchanged {
        ERROR,
        KEEP,
        NULL
    }

    /** An option {@code column.NAME.bytes} starts with this word. */
    public static final String COLUMN = "column";

    private static final Pattern COLUMN_OPTION = Pattern.compile(COLUMN + "\\.(.+)\\.bytes", Pattern.DOTALL);
    private static final String IGNORE_ERRORS = "ignore-parse-errors";

    /** The keys have no prefix. */
    public static MessageOptions parse(Format format, Map<String, String> given, Set<String> wrappedKeys) {
        Map<String, BytesFormat> byColumn = new HashMap<>();
        Map<String, String> wrapped = new HashMap<>();

        given.forEach((key, value) -> {
            Matcher column = COLUMN_OPTION.matcher(key);
            if (column.matches()) {
                byColumn.put(column.group(1), BytesFormat.named(key, value));
            } else if (wrappedKeys.contains(key)) {
                wrapped.put(key, value);
            } else if (!format.options().contains(key)) {
                List<String> known = Stream.of(format.options(), List.of("column.NAME.bytes"), wrappedKeys)
                        .flatMap(Collection::stream)
                        .toList();
                throw LoadOptions.invalid("unknown option " + Excerpt.of(key) + " of " + format.sqlName()
                        + "; did you mean " + Names.nearest(known, key) + "?");
            }
        });
        // The wrapped format would turn a bad value into NULL, and without its parser it rounds long numbers.
        wrapped.remove(IGNORE_ERRORS);
        wrapped.remove("decode.json-parser.enabled");
        String bytes = given.get("bytes");
        boolean isDebezium = format == Format.DEBEZIUM_JSON;
        return new MessageOptions(
                format,
                bytes == null ? null : BytesFormat.named("bytes", bytes),
                byColumn,
                OptionValues.choice(given, "decimals", isDebezium ? DecimalMode.PRECISE : DecimalMode.DOUBLE),
                OptionValues.choice(given, "unchanged", isDebezium ? Unchanged.ERROR : Unchanged.KEEP),
                skipsErrors(given),
                wrapped);
    }

    private static boolean skipsErrors(Map<String, String> given) {
        boolean skips = OptionValues.isSecond(given, "on-error", "fail", "skip");
        boolean ignores = Boolean.TRUE.equals(OptionValues.flag(given, IGNORE_ERRORS));
        if (ignores && !skips && given.containsKey("on-error")) {
            throw LoadOptions.invalid("the option " + IGNORE_ERRORS
                    + " means on-error 'skip', but on-error is 'fail'; leave out one of them");
        }
        return skips || ignores;
    }

    /** A connector says only later which of the table's columns are in the message. */
    public void checkColumns(List<Field> fields) {
        List<String> binary = fields.stream()
                .filter(field -> field.type().holdsBinary())
                .map(Field::name)
                .toList();
        for (String column : columns.keySet()) {
            if (!binary.contains(column)) {
                throw LoadOptions.invalid("the option " + Excerpt.of(COLUMN + "." + column + ".bytes") + " of "
                        + format.sqlName() + " names no binary column of the message, which has "
                        + (binary.isEmpty() ? "none" : Names.list(binary)));
            }
        }
    }

    /** Whether an option says how the column's bytes are spelled. */
    public boolean namesSpellingOf(String column) {
        return bytes != null || columns.containsKey(column);
    }

    public BytesFormat spellingOf(String column) {
        return columns.getOrDefault(
                column,
                requireNonNullElse(bytes, format == Format.DEBEZIUM_JSON ? BytesFormat.BASE64 : BytesFormat.CAST));
    }

    public boolean hasSchema() {
        return "true".equalsIgnoreCase(wrapped.get("schema-include"));
    }
}
