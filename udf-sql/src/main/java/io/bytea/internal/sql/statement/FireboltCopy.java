package io.bytea.internal.sql.statement;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.sql.statement.Statement.BadRows;
import io.bytea.internal.sql.statement.Statement.CopyFrom;
import io.bytea.internal.sql.statement.Statement.Entry;
import io.bytea.internal.sql.statement.Statement.Input;
import io.bytea.internal.sql.statement.Statement.Loaded;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Firebolt's {@code COPY}, after that word. */
final class FireboltCopy {
    private static final List<String> OWN_OPTIONS = List.of("pattern", "error_file", "max_errors_per_file");
    private static final Pattern POSITION = Pattern.compile("(?i)\\$c?([1-9]\\d{0,3})");

    private FireboltCopy() {}

    static CopyFrom from(TokenCursor in) {
        in.accept("into");
        List<String> table = in.qualifiedName();
        List<Entry> entries = in.is("(") ? in.parenthesizedList(() -> entry(in)) : List.of();
        in.expect("from");
        String url = in.string();
        if (in.is(",")) {
            throw in.unsupported(
                    in.position(), "a list of sources", "give their folder and a PATTERN, or run a COPY for each");
        }
        FireboltOptions options = new FireboltOptions(in, false);
        String condition = null;
        int start = in.position();
        while (!in.atEnd()) {
            if (in.isAny("limit", "offset")) {
                throw in.unsupported(
                        in.position(),
                        in.name().toUpperCase(Locale.ROOT),
                        "make an external table, and use INSERT ... SELECT");
            }
            if (condition == null && in.accept("where")) {
                condition = in.expression("with", "limit", "offset");
            } else if (in.is("where")) {
                throw in.unknown(in.position());
            }
            in.accept("with");
            boolean parenthesized = in.accept("(");
            options.read(OWN_OPTIONS, "where", "limit", "offset", parenthesized ? ")" : "limit");
            if (parenthesized) {
                in.expect(")");
            }
        }
        Map<String, String> forSource = options.forSource();
        List<Input> inputs = List.of(Globs.below(url, options.others.get("pattern")));
        BadRows badRows = badRows(in, start, options.others, forSource);
        return new CopyFrom(table, entries, inputs, "", FileOptions.of(forSource, false), condition, badRows);
    }

    private static Entry entry(TokenCursor in) {
        String name = in.name();
        String fallback = null;
        if (in.accept("default")) {
            int first = in.position();
            in.accept("-");
            do {
                in.skip();
            } while (in.accept("::") || in.is("("));
            fallback = in.textSince(first);
        }
        if (!in.isName()) {
            return new Loaded(name, name, 0, fallback);
        }
        int place = in.position();
        String field = in.name();
        Matcher position = POSITION.matcher(field);
        if (position.matches()) {
            return new Loaded(name, name, Integer.parseInt(position.group(1)), fallback);
        }
        if (field.startsWith("$")) {
            throw in.unsupported(
                    place,
                    "the source column " + Excerpt.of(field),
                    "name a field, or give its number from $1 to $9999");
        }
        return new Loaded(name, field, 0, fallback);
    }

    /** Adds the limit to the options. */
    private static BadRows badRows(TokenCursor in, int place, Map<String, String> given, Map<String, String> options) {
        String limit = given.getOrDefault("max_errors_per_file", "0");
        if (limit.matches("0+%?")) {
            return BadRows.fail("Nothing was loaded; MAX_ERRORS_PER_FILE lets the other rows in");
        }
        if (limit.matches("\\d{1,18}")) {
            // The source counts in each split.
            options.putAll(Map.of("max-rejects", limit, "split", "false"));
        } else if (!limit.equals("100%")) {
            throw in.unsupported(
                    place, "MAX_ERRORS_PER_FILE = " + Excerpt.of(limit), "give a number of rows, '0%' or '100%'");
        }
        return new BadRows(
                true,
                Stream.ofNullable(given.get("error_file")).toList(),
                List.of(),
                "That is more bad rows than MAX_ERRORS_PER_FILE allows");
    }
}
