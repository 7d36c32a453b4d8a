package io.bytea.internal.sql.statement;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.sql.statement.FileOptions.Columns;
import io.bytea.internal.sql.statement.Statement.BadRows;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The options of PostgreSQL's {@code COPY}, in parentheses or in the old form, under its own rules for what goes together. */
final class PostgresOptions {
    private static final Map<String, String> TYPES = Map.of("text", "postgres", "binary", "postgres-binary");
    private static final List<String> WRITTEN =
            List.of("postgres", "postgres-binary", "csv", "tsv", "json", "vertica", "native");
    private static final List<String> ONLY_READ = List.of("parquet", "orc");

    private final TokenCursor in;
    private final boolean reading;
    private final Map<String, Integer> places = new HashMap<>();
    private final Map<String, String> values = new HashMap<>();
    private final Map<String, Columns> columns = new HashMap<>();

    PostgresOptions(TokenCursor in, boolean reading) {
        this.in = in;
        this.reading = reading;
        in.accept("with");
        if (in.is("(")) {
            in.parenthesizedList(this::option);
        } else {
            while (!in.atEnd() && !in.is("where")) {
                oldOption();
            }
        }
    }

    private String option() {
        int place = in.position();
        String name = in.word();
        boolean bare = in.isAny(",", ")");
        switch (name) {
            case "format" -> put(place, name, type(place, in.value().toLowerCase(Locale.ROOT)));
            case "delimiter", "null", "quote", "escape", "encoding", "database" -> put(place, name, in.value());
            case "table" -> put(place, name, in.isString() ? in.string() : String.join(".", in.qualifiedName()));
            case "infinity" -> put(place, name, choice("error", "null", "clamp"));
            case "header" -> put(place, name, bare ? "true" : header());
            case "freeze" -> put(place, name, String.valueOf(bare || in.flag()));
            case "on_error" -> put(place, name, choice("stop", "ignore"));
            case "date_order" -> put(place, name, choice("dmy", "mdy"));
            case "log_verbosity" -> put(place, name, choice("default", "verbose", "silent"));
            case "reject_limit" -> put(place, name, in.value());
            case "force_quote", "force_null", "force_not_null" ->
                putColumns(place, name, () -> in.parenthesizedList(in::name));
            case "default" ->
                throw in.unsupported(
                        place,
                        "DEFAULT",
                        "leave the column out of the list, or load the marker as NULL and use coalesce");
            default -> throw unknown(place);
        }
        return name;
    }

    private void oldOption() {
        int place = in.position();
        String name = in.word();
        switch (name) {
            case "binary", "csv" -> put(place, "format", type(place, name));
            case "header", "freeze" -> put(place, name, "true");
            case "delimiter", "null", "quote", "escape", "encoding" -> {
                in.accept("as");
                put(place, name, in.string());
            }
            case "force" ->
                putColumns(
                        place,
                        in.accept("not", "null") ? "force_not_null" : "force_" + choice("quote", "null"),
                        () -> in.list(in::name));
            default -> throw unknown(place);
        }
    }

    private ByteaException unknown(int place) {
        in.moveTo(place);
        return in.unknown(place);
    }

    private String header() {
        int place = in.position();
        if (in.value().equalsIgnoreCase("match")) {
            return "match";
        }
        in.moveTo(place);
        return String.valueOf(in.flag());
    }

    private String choice(String... choices) {
        int place = in.position();
        String value = in.value().toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(value)) {
            throw in.error(place, "expected one of " + String.join(", ", choices));
        }
        return value;
    }

    private String type(int place, String format) {
        String type = TYPES.getOrDefault(format, format.replace('_', '-'));
        if (type.equals("avro") || (!reading && ONLY_READ.contains(type))) {
            throw in.unsupported(
                    place, "FORMAT " + type, "use a table in the engine's own format, with INSERT ... SELECT");
        }
        if (!WRITTEN.contains(type) && !ONLY_READ.contains(type)) {
            throw in.error(
                    place,
                    "unknown FORMAT " + Excerpt.of(format) + "; use text, csv, binary, tsv, json, vertica or native");
        }
        return type;
    }

    private void put(int place, String name, String value) {
        if (places.put(name, place) != null) {
            throw in.error(
                    place, "conflicting or redundant options: " + name.toUpperCase(Locale.ROOT) + " is given twice");
        }
        values.put(name, value);
    }

    private void putColumns(int place, String name, Supplier<List<String>> list) {
        put(place, name, "");
        columns.put(name, in.accept("*") ? new Columns(true, List.of()) : new Columns(false, list.get()));
    }

    FileOptions forFile() {
        String type = values.getOrDefault("format", "postgres");
        boolean isCsv = type.equals("csv") || type.equals("tsv");
        boolean isDelimited = isCsv || type.equals("postgres") || type.equals("vertica");
        check(isCsv, isDelimited);
        Map<String, String> options = new HashMap<>(Map.of("type", type, "written-by", "postgres"));
        Stream.of("delimiter", "null", "quote", "escape", "encoding", "date_order", "table", "database", "infinity")
                .filter(values::containsKey)
                .forEach(name -> options.put(name.replace('_', '-'), values.get(name)));
        if (isDelimited) {
            String header = values.getOrDefault("header", "false");
            options.put("header", header.equals("match") || (header.equals("true") && !reading) ? "match" : "false");
            options.put("skip", header.equals("true") && reading ? "1" : "0");
            options.put("skip-blank-lines", "false");
        }
        if (badRows().setAside()) {
            options.put("rejects-for", "values");
            Optional.ofNullable(values.get("reject_limit")).ifPresent(limit -> options.put("max-total-rejects", limit));
        }
        return new FileOptions(
                options, columnsOf("force_null"), columnsOf("force_not_null"), columnsOf("force_quote"), false);
    }

    private Columns columnsOf(String option) {
        return columns.getOrDefault(option, Columns.NONE);
    }

    BadRows badRows() {
        return "ignore".equals(values.get("on_error"))
                ? new BadRows(true, List.of(), List.of(), "That is more bad rows than REJECT_LIMIT allows")
                : BadRows.fail("Nothing was loaded; ON_ERROR ignore passes over rows with bad values");
    }

    private void check(boolean isCsv, boolean isDelimited) {
        require(isDelimited, "needs a delimited FORMAT, such as text or csv", "delimiter", "null");
        require(
                isDelimited || "false".equals(values.get("header")),
                "needs a delimited FORMAT, such as text or csv",
                "header");
        require(isCsv, "needs FORMAT csv", "quote", "escape", "force_quote", "force_null", "force_not_null");
        require(
                reading,
                "cannot be used with COPY TO",
                "force_null",
                "force_not_null",
                "on_error",
                "date_order",
                "table",
                "database",
                "infinity");
        require(reading || !"match".equals(values.get("header")), "MATCH cannot be used with COPY TO", "header");
        require(!reading, "cannot be used with COPY FROM", "force_quote");
        require(badRows().setAside(), "needs ON_ERROR ignore", "reject_limit");
        require(
                values.getOrDefault("reject_limit", "").matches("0*[1-9]\\d{0,17}"),
                "must be a whole number above zero",
                "reject_limit");
        for (String name : List.of("delimiter", "quote", "escape")) {
            require(
                    values.getOrDefault(name, "").matches("[\\x01-\\x7f&&[^\r\n]]"),
                    "must be a single one-byte character, and no line end; write a tab as E'\\t'",
                    name);
        }
        String delimiter = values.getOrDefault("delimiter", "csv".equals(values.get("format")) ? "," : "\t");
        String quote = isCsv ? values.getOrDefault("quote", "\"") : "\n";
        String marker = values.getOrDefault("null", "");
        require(
                isCsv || !delimiter.matches("[\\\\.a-z0-9]"),
                "cannot be a backslash, a dot, a small letter or a digit, except in CSV",
                "delimiter");
        require(!delimiter.equals(quote), "cannot be both the delimiter and the quote", "quote", "delimiter");
        require(
                Stream.of(delimiter, quote, "\r", "\n").noneMatch(marker::contains),
                "cannot hold the delimiter, the quote or a line end",
                "null");
    }

    /** Refuses the first of these options that is given, unless the condition holds. */
    private void require(boolean condition, String complaint, String... names) {
        for (String name : names) {
            Integer place = places.get(name);
            if (!condition && place != null) {
                throw in.error(place, name.toUpperCase(Locale.ROOT) + " " + complaint);
            }
        }
    }
}
