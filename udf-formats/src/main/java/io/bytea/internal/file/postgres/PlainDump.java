package io.bytea.internal.file.postgres;

import io.bytea.internal.codec.Text;
import io.bytea.internal.file.delimited.DelimitedScanner;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.OpenFile;
import io.bytea.internal.file.io.ReadBuffer;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the tables in pg_dump's SQL script. */
final class PlainDump {
    private static final Pattern LAST_COMMENT = Pattern.compile("-- PostgreSQL database (cluster )?dump complete");
    private static final Pattern QUOTE_OR_END = Pattern.compile("['\"]|--|;$|(?<![\\w$])\\$\\w*+\\$");
    private static final byte[] END_MARKER = {'\\', '.'};
    /** Of an INSERT only the start is of use. A table of 1,600 columns fits. */
    private static final int LONGEST_STATEMENT = 1 << 20;

    private final OpenFile file;
    private final DelimitedScanner lines;
    private final DumpContents contents = new DumpContents();
    private final StringBuilder statement = new StringBuilder();
    private @Nullable String openQuote;

    private PlainDump(OpenFile file, int longestLine) throws IOException {
        this.file = file;
        lines = DelimitedScanner.ofLines(new ReadBuffer(file.content(0), 0, longestLine));
    }

    static DumpContents read(OpenFile file, int longestLine) throws IOException {
        return new PlainDump(file, longestLine).read();
    }

    private DumpContents read() throws IOException {
        boolean complete = false;
        while (lines.next()) {
            Text bytes = lines.record();
            String line = new String(bytes.array(), bytes.from(), bytes.length(), contents.charset());
            // A backslash starts one of psql's own commands.
            if (statement.isEmpty() && (line.isBlank() || line.startsWith("--") || line.startsWith("\\"))) {
                complete |= LAST_COMMENT.matcher(line).matches();
                continue;
            }
            complete = false;
            statement.append(line, 0, Math.max(0, Math.min(line.length(), LONGEST_STATEMENT - statement.length())));
            if (endsStatement(line)) {
                take(statement.toString());
                statement.setLength(0);
            } else if (statement.length() < LONGEST_STATEMENT) {
                statement.append('\n');
            }
        }
        if (!complete) {
            throw CorruptFileErrors.error(
                    "the dump is cut short: it lacks pg_dump's last comment, \"PostgreSQL database dump complete\"");
        }
        return contents;
    }

    /** A function's body or a comment may hold anything, a COPY statement too. */
    private boolean endsStatement(String line) {
        Matcher next = QUOTE_OR_END.matcher(line);
        for (int at = 0; ; ) {
            if (openQuote != null) {
                int close = line.indexOf(openQuote, at);
                if (close < 0) {
                    return false;
                }
                at = close + openQuote.length();
                openQuote = null;
            }
            if (!next.find(at) || next.group().equals("--")) {
                return false;
            }
            if (next.group().equals(";")) {
                return true;
            }
            openQuote = next.group();
            at = next.end();
        }
    }

    private void take(String sql) throws IOException {
        DumpSql.Copy copy = DumpSql.copy(sql);
        if (copy == null) {
            contents.note(sql);
            return;
        }
        long offset = lines.nextOffset();
        contents.add(new DumpContents.Table(
                copy.table(), copy.columns(), lines.line(), () -> file.content(offset), contents.charset()));
        boolean inRows = true;
        while (inRows) {
            inRows = lines.next() && !lines.record().contentEquals(END_MARKER);
        }
    }
}
