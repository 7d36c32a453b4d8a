package io.bytea.cli;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.regex.Pattern;

/** A header and the rows, as PostgreSQL writes CSV: NULL is an empty field, and an empty string is quoted. */
record CsvPrinter(PrintWriter out) implements Printer {
    /** Also what bytea's own CSV reader would take for a quote or a NULL. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\r\n]|^$|^'|^\\\\[N.]$");

    @Override
    public void print(Result result, Values values) {
        if (!result.columns().isEmpty()) {
            out.append(result.columns().stream()
                    .map(column -> field(column.name()))
                    .collect(joining(",", "", "\n")));
        }
        while (result.rows().hasNext()) {
            out.append(result.rows().next().stream()
                    .map(value -> value == null ? "" : field(values.text(value)))
                    .collect(joining(",", "", "\n")));
            if (result.endless()) {
                out.flush();
            }
        }
    }

    private static String field(String text) {
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }
}
