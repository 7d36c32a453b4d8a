package io.bytea.internal.sql.statement;

import io.bytea.internal.codec.Excerpt;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The {@code NAME = value} options that Firebolt's {@code COPY} and its external tables have. */
final class FireboltOptions {
    private static final List<String> TYPES = List.of("csv", "tsv", "json", "parquet", "orc");
    private static final String NO_CREDENTIALS = "give them to the engine's file system, as for any other path";

    private final TokenCursor in;
    private final Set<String> given = new HashSet<>();
    private boolean doubleQuotes = true;
    private boolean singleQuotes;

    private final Map<String, String> values =
            new HashMap<>(Map.of("written-by", "firebolt", "header", "false", "skip-blank-lines", "false"));
    /** The values of the options that are not for the source, by Firebolt's names. */
    final Map<String, String> others = new HashMap<>();

    FireboltOptions(TokenCursor in, boolean isExternalTable) {
        this.in = in;
        singleQuotes = isExternalTable;
        if (!isExternalTable) {
            values.putAll(Map.of("null", "", "empty-as-null", "true"));
            allowMismatch(true);
        }
    }

    /** Reads options up to the end or one of the words. Those with the other names go into {@link #others}. */
    void read(List<String> otherNames, String... stops) {
        while (!in.atEnd() && !in.isAny(stops)) {
            option(otherNames);
        }
    }

    private void option(List<String> otherNames) {
        int place = in.position();
        String name = in.word();
        if (!given.add(name)) {
            throw in.error(place, name.toUpperCase(Locale.ROOT) + " is given twice");
        }
        // The manual writes SKIP_BLANK_LINES without the sign.
        if (!in.accept("=") && !name.startsWith("skip_")) {
            in.moveTo(place);
            throw in.error(
                    place,
                    "unknown clause " + Excerpt.of(name.toUpperCase(Locale.ROOT)) + ", or an option without its =");
        }
        switch (name) {
            case "type" -> type(otherNames);
            case "delimiter", "field_delimiter" -> values.put("delimiter", controls(in.string()));
            case "newline", "new_line_character" -> terminator(controls(in.string()));
            case "null_string", "null_character" -> values.put("null", in.string());
            case "empty_field_as_null" -> values.put("empty-as-null", String.valueOf(in.flag()));
            case "escape", "escape_character" -> values.put("escape", in.value());
            case "date_order" -> values.put("date-order", in.value());
            case "quote" -> quote();
            case "allow_single_quotes" -> singleQuotes = in.flag();
            case "allow_double_quotes" -> doubleQuotes = in.flag();
            case "header" -> values.put("header", String.valueOf(in.flag()));
            case "skip_header_rows" -> values.put("skip", in.flag() ? "1" : "0");
            case "skip_blank_lines" -> values.put("skip-blank-lines", String.valueOf(in.flag()));
            case "allow_column_mismatch" -> allowMismatch(in.flag());
            case "allow_unknown_fields" -> values.put("extra-fields", in.flag() ? "drop" : "error");
            // A file's first bytes tell its compression, and the table must exist.
            case "compression" -> in.value();
            case "auto_create" -> in.flag();
            case "credentials", "error_file_credentials" ->
                throw in.unsupported(place, name.toUpperCase(Locale.ROOT), NO_CREDENTIALS);
            case "date_format", "timestamp_format" ->
                throw in.unsupported(
                        place, name.toUpperCase(Locale.ROOT), "load the column as text, and convert it in a query");
            case "parse_as_text" -> {
                if (in.flag()) {
                    throw in.unsupported(
                            place,
                            "PARSE_AS_TEXT",
                            "declare a column for each key; a text column takes a nested object as its text");
                }
            }
            default -> {
                if (!otherNames.contains(name)) {
                    in.moveTo(place);
                    throw in.unknown(place);
                }
                others.put(name, in.value());
            }
        }
        in.accept(",");
    }

    private void type(List<String> otherNames) {
        boolean parenthesized = in.accept("(");
        int place = in.position();
        String type = in.value().toLowerCase(Locale.ROOT);
        if (type.equals("avro")) {
            throw in.unsupported(place, "AVRO", "read it with the engine's own Avro format");
        }
        if (TYPES.contains(type)) {
            values.put("type", type);
        } else if (!type.equals("auto")) {
            throw in.error(place, "unknown TYPE " + Excerpt.of(type) + "; use CSV, TSV, JSON, PARQUET or ORC");
        }
        if (parenthesized) {
            in.accept(",");
            read(otherNames, ")");
            in.expect(")");
        }
    }

    private void quote() {
        int place = in.position();
        String quote = in.value();
        String character =
                Map.of("double_quote", "\"", "single_quote", "'").getOrDefault(quote.toLowerCase(Locale.ROOT), quote);
        if (character.length() != 1) {
            throw in.error(place, "expected DOUBLE_QUOTE or SINGLE_QUOTE");
        }
        values.put("quote", character);
    }

    private void terminator(String text) {
        if (!text.equals("\n")) {
            values.put("terminator", text);
        }
    }

    private void allowMismatch(boolean allowed) {
        values.put("missing-fields", allowed ? "null" : "error");
        values.put("missing-columns", allowed ? "null" : "error");
    }

    /** Firebolt's manual writes these with a backslash, in ordinary quotes. */
    private static String controls(String text) {
        return text.replace("\\t", "\t").replace("\\n", "\n").replace("\\r", "\r");
    }

    /** Returns the options for bytea's source. */
    Map<String, String> forSource() {
        Map<String, String> options = new HashMap<>(values);
        options.put("quotes", doubleQuotes && singleQuotes ? "both" : doubleQuotes || singleQuotes ? "double" : "none");
        if (singleQuotes && !doubleQuotes) {
            options.put("quote", "'");
        }
        if (Stream.of("quote", "escape", "terminator").anyMatch(options::containsKey)) {
            options.putIfAbsent("type", "csv");
        }
        // With a delimiter named, no other is tried for the header.
        if ("csv".equals(options.get("type")) || "tsv".equals(options.get("type"))) {
            options.putIfAbsent("delimiter", "csv".equals(options.get("type")) ? "," : "\t");
        }
        return options;
    }
}
