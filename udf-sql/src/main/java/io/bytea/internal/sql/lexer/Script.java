package io.bytea.internal.sql.lexer;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import java.util.Optional;
import java.util.stream.Stream;

/** Cuts a script into statements at the semicolons that are outside quotes, comments and {@code BEGIN ... END}. */
public final class Script {
    /** A statement, and the line of the script that it starts on. */
    public record Statement(String sql, int line, boolean hasSemicolon) {}

    private final String text;
    private int position;
    private int line = 1;
    private int lineCountedTo;

    public Script(String text) {
        this.text = text;
    }

    /** The index after the last statement and its semicolon. */
    public int position() {
        return position;
    }

    /** Takes the dialect each time, because a statement can change how the next one's literals end. */
    public Optional<Statement> next(Dialect dialect) {
        Lexer lexer = new Lexer(text, Lexer.dialectFor(text, position, dialect), position);
        boolean hasSemicolon = false;
        int start = -1;
        int end = position;
        int depth = 0;
        boolean mayBegin = true;
        boolean afterEnd = false;
        position = text.length();
        while (lexer.next()) {
            if (lexer.is(";") && depth == 0) {
                if (start < 0) {
                    continue;
                }
                position = lexer.end();
                hasSemicolon = true;
                break;
            }
            if (afterEnd && Stream.of("if", "while", "loop", "repeat", "for").anyMatch(lexer::is)) {
                depth++;
            } else if ((lexer.is("begin") && (mayBegin || depth > 0)) || (lexer.is("case") && depth > 0 && !afterEnd)) {
                depth++;
            }
            afterEnd = depth > 0 && lexer.is("end");
            depth -= afterEnd ? 1 : 0;
            // Spark's scripts start with BEGIN; Flink's statement sets have it after SET.
            mayBegin = dialect.engineHas(Feature.STATEMENT_SETS) && start >= 0 && lexer.is("set");
            mayBegin &= text.regionMatches(true, end - "statement".length(), "statement", 0, "statement".length());
            start = start < 0 ? lexer.start() : start;
            end = lexer.end();
        }
        if (start < 0) {
            return Optional.empty();
        }
        for (; lineCountedTo < start; lineCountedTo++) {
            line += text.charAt(lineCountedTo) == '\n' ? 1 : 0;
        }
        // A quote in a last comment may be the end of a literal to Spark, which EscapedQuotes must see.
        String after = text.substring(end, position - (hasSemicolon ? 1 : 0));
        String sql = text.substring(start, end);
        // A table's hint may come last too.
        boolean keepsComment = after.contains("/*+")
                || (dialect.engineHas(Feature.BACKSLASH_ESCAPES) && sql.contains("\\'") && after.contains("'"));
        return Optional.of(new Statement(keepsComment ? sql + after : sql, line, hasSemicolon));
    }
}
