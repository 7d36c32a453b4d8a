package io.bytea.internal.file.delimited;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.plan.LoadOptions;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks whether a file's first values are in another encoding than the one that would be read. Nearly any text is
 * a valid binary value, so such a file would load without an error, and wrongly.
 */
public final class BinaryEncodingDetector {
    /** How many records to show to this class. */
    public static final int RECORDS = 50;

    private static final int CHARACTERS = 256;
    private static final String PAIRS = "(?:\\p{XDigit}{2})*+";
    private static final Pattern HEX = Pattern.compile("\\\\x" + PAIRS);

    /** The first that fits is reported. */
    private enum Other {
        COPY_TEXT(
                "\\\\\\\\x" + PAIRS,
                "has a second backslash, as in PostgreSQL's COPY text; set the option type to postgres if that is what the file is, and for JSON export it with psql -At, not COPY"),
        PREFIXED(
                "0[xX]\\p{XDigit}*+",
                "is hex after 0x; set the option format to hex, or written-by to sqlserver if the word NULL stands for NULL"),
        SPARK(
                "\\[(?:[0-9A-F]{2}(?: [0-9A-F]{2})*+)?]",
                "is spelled as Spark writes bytes; set the option written-by to spark"),
        PYTHON(
                "(?:bytearray\\()?b(['\"])[ -~]*\\1\\)?",
                "is spelled as Python prints bytes; set the option written-by to pandas, or format to python"),
        NODE(
                "\\{ ?\"(?:type\": ?\"Buffer\", ?\"data\": ?\\[[\\d, ]*+]|data\": ?\\[[\\d, ]*+], ?\"type\": ?\"Buffer\") ?}",
                "is spelled as Node writes a Buffer; set the option format to node"),
        ADDRESS(
                "<memory at 0x\\p{XDigit}++>|\\[B@\\p{XDigit}{1,8}|System\\.Byte\\[]",
                "is what a program prints for an object, and holds none of its bytes; export the column again, as hex"),
        MYSQL(
                "(?:[^\\\\\\x00]|\\\\(?:[0\\\\\t\n,\"]|$))*+",
                "has MySQL's escapes, such as \\0; set the option written-by to mysql"),
        DUCKDB(
                "(?:\\\\x[0-9A-F]{2}|[ -\\[\\]-~])*+",
                "is spelled as DuckDB writes bytes; set the option written-by to duckdb");

        private final Pattern pattern;
        private final String advice;

        Other(String pattern, String advice) {
            this.pattern = Pattern.compile(pattern);
            this.advice = advice;
        }

        /** Plain text fits two of the spellings too, so it is no sign of them. */
        boolean isShownBy(Text value) {
            return switch (this) {
                case DUCKDB -> beginning(value).indexOf("\\x", 1) > 0;
                case MYSQL -> beginning(value).contains("\\0") && Utf8.firstMalformed(value) >= 0;
                default -> true;
            };
        }
    }

    private final Column column;
    private final Map<Other, Integer> fitting = new EnumMap<>(Other.class);
    private final Map<Other, String> examples = new EnumMap<>(Other.class);
    private int values;

    private BinaryEncodingDetector(Column column) {
        this.column = column;
    }

    /** Null if the options leave nothing to guess about this column. */
    public static @Nullable BinaryEncodingDetector of(Column column, LoadOptions options) {
        return options.writtenBy() == null && column.type().isBinary() && column.format() == null
                ? new BinaryEncodingDetector(column)
                : null;
    }

    /** Returns the format that one value shows by its frame, or null. */
    public static @Nullable BytesFormat formatOf(Text value) {
        return Stream.of(Other.PREFIXED, Other.SPARK, Other.PYTHON, Other.NODE)
                .filter(other -> matches(other.pattern, value))
                .map(other -> other == Other.PREFIXED ? BytesFormat.HEX : BytesFormat.valueOf(other.name()))
                .findFirst()
                .orElse(null);
    }

    static boolean isHex(Text value) {
        return matches(HEX, value);
    }

    private static String beginning(Text value) {
        return new String(value.array(), value.from(), Math.min(value.length(), CHARACTERS), ISO_8859_1);
    }

    private static boolean matches(Pattern pattern, Text value) {
        Matcher matcher = pattern.matcher(beginning(value));
        return matcher.matches() || (value.length() > CHARACTERS && matcher.hitEnd());
    }

    /** Takes a value that is not NULL. */
    public void see(Text value) {
        if (value.length() == 0 || (value.length() == 4 && beginning(value).equalsIgnoreCase("null"))) {
            return;
        }
        values++;
        // This runs for each small file, and of the others only DuckDB's starts as the usual spelling does.
        for (Other other : value.startsWith('\\', 'x') ? List.of(Other.DUCKDB) : List.of(Other.values())) {
            if (matches(other.pattern, value)) {
                fitting.merge(other, 1, Integer::sum);
                if (!examples.containsKey(other) && other.isShownBy(value)) {
                    examples.put(other, Excerpt.of(value));
                }
            }
        }
    }

    public void check() {
        examples.forEach((other, example) -> {
            int count = fitting.getOrDefault(other, 0);
            // Raw bytes hold a backslash and a zero now and then, so there every value must fit.
            if (count == values || (other != Other.MYSQL && 2 * count > values)) {
                throw LoadOptions.invalid(
                        "column " + Excerpt.of(column.name()) + ": " + (count == values ? "each" : "the greater part")
                                + " of the first values, such as " + example + ", " + other.advice
                                + ". If these characters are the bytes, set the option written-by to firebolt");
            }
        });
    }
}
