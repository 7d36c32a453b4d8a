package io.bytea.internal.sql.statement;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Lexer;
import io.bytea.internal.type.SqlType.Field;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@code CREATE TABLE} of Flink's, cut where its options go.
 *
 * @param head up to that place
 * @param options whether it has any
 * @param like the table whose definition it copies; empty for none
 * @param query the one that fills it, if its columns are taken from that
 * @param tail from its {@code WITH}, {@code LIKE} or {@code AS} on
 */
public record NewTable(
        List<String> name,
        String head,
        boolean options,
        List<String> like,
        @Nullable String query,
        String tail) {
    /** Takes a statement that Flink has accepted. */
    public static Optional<NewTable> parse(String sql, Dialect dialect) {
        if (!Lexer.startsWith(sql, dialect, "create", "table")
                && !Lexer.startsWith(sql, dialect, "create", "temporary", "table")) {
            return Optional.empty();
        }
        TokenCursor in = new TokenCursor(sql, dialect);
        in.moveTo(in.is("create", "table") ? 2 : 3);
        in.accept("if", "not", "exists");
        List<String> name = in.qualifiedName();
        boolean hasColumns = in.is("(");
        in.skipTo("with", "like", "as");
        String head = in.textSince(0);
        int tail = in.position();
        boolean options = in.is("with");
        in.skipTo("like", "as");
        List<String> like = in.accept("like") ? in.qualifiedName() : List.of();
        String query = in.accept("as") && !hasColumns ? in.query() : null;
        in.skipTo();
        return Optional.of(
                new NewTable(name, head, options, like, query, in.position() == tail ? "" : in.textSince(tail)));
    }

    /** Returns the statement with options. A table that is made from a query inherits no length from its columns. */
    public String withOptions(String clause, Function<String, List<Field>> columnsOf) {
        List<Field> columns = query == null ? List.of() : columnsOf.apply(query);
        return head
                + clause
                + (columns.stream().noneMatch(column -> column.type().isBinary())
                        ? tail
                        : columns.stream()
                                .map(column -> (column.type().isBinary() ? "bytea(%s) AS %1$s" : "%s")
                                        .formatted(Dialect.quoteName(column.name())))
                                .collect(joining(", ", "AS SELECT ", " FROM (" + query + ")")));
    }

    /** Returns the statement, with its {@code LIKE} told to copy no options; unless it says what to do with them. */
    public String withoutInheritedOptions() {
        String clauses = tail.substring(tail.lastIndexOf('(') + 1).toLowerCase(Locale.ROOT);
        if (!clauses.matches("(?s)\\s*(including|excluding|overwriting)\\b.*\\)")) {
            return head + " " + tail + " (EXCLUDING OPTIONS)";
        }
        return head + " "
                + (clauses.contains("options") ? tail : tail.substring(0, tail.length() - 1) + " EXCLUDING OPTIONS)");
    }
}
