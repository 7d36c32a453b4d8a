package io.bytea.internal.sql.dialect;

/** A line and a column of a statement, both counted from 1. */
public record SourcePosition(int line, int column) {
    public static SourcePosition of(String text, int index) {
        int line = 1;
        int lineStart = 0;
        for (int at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) {
            line++;
            lineStart = at + 1;
        }
        return new SourcePosition(line, index - lineStart + 1);
    }

    @Override
    public String toString() {
        return "line " + line + ", column " + column;
    }
}
