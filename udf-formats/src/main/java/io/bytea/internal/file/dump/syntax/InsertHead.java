package io.bytea.internal.file.dump.syntax;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.Column;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An INSERT up to its rows.
 *
 * @param columns null if it lists none
 */
public record InsertHead(List<String> table, @Nullable List<String> columns, Rows rows) {
    /** What follows. */
    public enum Rows {
        VALUES,
        DEFAULT_VALUES,
        /** The statement has been read to its end. */
        QUERY
    }

    /** Returns the columns that it lists. For a table that is not defined, it reads the first row and numbers its values. */
    public List<String> columnsFor(boolean isDefined, ScriptLexer lexer) throws IOException {
        if (columns != null || isDefined || rows != Rows.VALUES) {
            return Objects.requireNonNullElse(columns, List.of());
        }
        int count = 0;
        int depth = 0;
        do {
            lexer.nextInStatement();
            if (depth == 0 ? !lexer.is("(") : lexer.is(";")) {
                throw SqlState.SYNTAX_ERROR.error("a row of VALUES is not in parentheses");
            }
            if (depth == 0 || (depth == 1 && lexer.is(","))) {
                Column.checkCount(++count);
            }
            depth += lexer.token().nesting();
        } while (depth > 0);
        return numberedColumns(count);
    }

    /** As PostgreSQL names those of VALUES. */
    public static List<String> numberedColumns(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> "column" + number)
                .toList();
    }

    /** Reads heads. Most are the same bytes as the one before, and are not parsed again. */
    public static final class Reader {
        private static final int MOST_TOKENS = 4000;

        private final ScriptLexer lexer;
        private @Nullable InsertHead last;
        private byte[] lastBytes = new byte[0];
        private int lastLineEnds;

        public Reader(ScriptLexer lexer) {
            this.lexer = lexer;
        }

        /** Takes the lexer at the first byte of a statement. Returns null, and reads nothing, if that is no INSERT. */
        public @Nullable InsertHead read() throws IOException {
            lexer.release();
            if (last != null && lexer.accept(lastBytes, lastLineEnds)) {
                return last;
            }
            if (!lexer.peekWord().equals("insert")) {
                return null;
            }
            long offset = lexer.offset();
            long line = lexer.line();
            List<Token> tokens = new ArrayList<>();
            do {
                lexer.nextInStatement();
                if (tokens.size() < MOST_TOKENS) {
                    tokens.add(lexer.token());
                }
            } while (!lexer.is(";") && !endsHead(tokens));
            InsertHead head = parse(new StatementCursor(tokens));
            if (head.rows() == Rows.QUERY && !lexer.is(";")) {
                StatementCursor.read(lexer);
            }
            lastBytes = lexer.kept().copy();
            lastLineEnds = (int) (lexer.line() - line);
            last = lastBytes.length == lexer.offset() - offset && head.rows() != Rows.QUERY ? head : null;
            return head;
        }

        /** A table or a column may be called values too. */
        private boolean endsHead(List<Token> tokens) {
            return lexer.is("values")
                    && tokens.size() > 3
                    && Stream.of(".", ",", "(").noneMatch(tokens.get(tokens.size() - 2)::is);
        }

        private static InsertHead parse(StatementCursor in) {
            if (!in.accept("insert", "into")) {
                throw in.expected("INSERT INTO");
            }
            List<String> table = in.qualifiedName();
            if (in.accept("as")) {
                in.name();
            }
            boolean isQuery = in.is("(", "select") || in.is("(", "values") || in.is("(", "with");
            List<String> columns = isQuery ? null : in.names();
            in.accept("overriding", "system", "value");
            return new InsertHead(
                    table,
                    columns,
                    in.is("values") ? Rows.VALUES : in.is("default", "values") ? Rows.DEFAULT_VALUES : Rows.QUERY);
        }
    }
}
