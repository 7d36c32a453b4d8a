package io.bytea.internal.file.dump.index;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.syntax.InsertHead;
import io.bytea.internal.file.dump.syntax.ScriptLexer;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import io.bytea.internal.file.dump.syntax.TextRules;
import io.bytea.internal.file.io.CorruptFileErrors;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a script as psql would, and notes where each table's rows lie. */
final class ScriptIndexer {
    private static final Set<String> COMMANDS = Set.of(
            ("abort alter analyse analyze begin call checkpoint close cluster comment commit copy create deallocate declare "
                            + "delete discard do drop end execute explain fetch grant import insert listen load lock merge move notify "
                            + "prepare reassign refresh reindex release reset revoke rollback savepoint security select set show start "
                            + "table truncate unlisten update vacuum values with")
                    .split(" "));
    private static final Pattern MESSAGE =
            Pattern.compile("(pg_dump|pg_dumpall|pg_restore|WARNING|NOTICE|DETAIL|HINT):");
    private static final int MOST_STRAY_LINES = 1000;

    private final Session session;
    private final ScriptLexer lexer;
    private final InsertHead.Reader heads;
    private final ScriptMarks marks;
    private final ScriptSections sections;
    private boolean sawStatement;
    private int strayLines;
    private long line = 1;

    /** The charset is the file's, if the text has been turned into UTF-8. */
    ScriptIndexer(Session session, InputStream text, @Nullable String transcodedFrom) {
        this.session = session;
        lexer = ScriptLexer.skimming(text, session.rules);
        heads = new InsertHead.Reader(lexer);
        marks = new ScriptMarks(session);
        sections = new ScriptSections(session, lexer, transcodedFrom);
    }

    void run() throws IOException {
        while (lexer.skipBlanks()) {
            line = lexer.line();
            try {
                readNext();
            } catch (ByteaException error) {
                throw CorruptFileErrors.at("line " + line, error);
            }
        }
        sections.closeRuns();
        marks.requireClosed();
        if (!sawStatement) {
            throw noDump();
        }
    }

    private void readNext() throws IOException {
        if (lexer.comes('-', '-')) {
            marks.comment(lexer.readLine());
            return;
        }
        if (lexer.comes('/', '*')) {
            lexer.skipBlockComment();
            return;
        }
        long start = lexer.offset();
        InsertHead head = heads.read();
        if (head != null) {
            sawStatement = true;
            sections.insert(head, start, line, marks.dumped());
            return;
        }
        if (COMMANDS.contains(lexer.peekWord())) {
            sawStatement = true;
            statement(start);
        } else {
            other();
        }
        lexer.follow(session.rules);
    }

    private void statement(long start) throws IOException {
        StatementCursor in = StatementCursor.read(lexer);
        if (sections.largeObjectCall(in, start, line)) {
            return;
        }
        sections.closeRuns();
        if (in.accept("copy")) {
            sections.copy(in, line, marks.dumped());
            return;
        }
        if (in.is("set", "client_encoding")) {
            // pg_dump itself ends this line with a line feed alone.
            session.rules =
                    new TextRules(session.rules.charset(), session.rules.standardStrings(), lexer.comes('\r', '\n'));
        }
        new Statements(session).apply(in, " at line " + line);
    }

    private void other() throws IOException {
        sections.closeRuns();
        if (lexer.peek(0) == ';') {
            lexer.next();
        } else if (lexer.peek(0) == '\\') {
            marks.command(lexer.readLine(), line);
        } else {
            passStrayLine();
        }
    }

    /** What a terminal or a tool printed around a dump is passed over. Inside one, it could be a damaged row. */
    private void passStrayLine() throws IOException {
        String stray = lexer.readLine();
        if (stray.startsWith(TableOfContents.SIGNATURE)) {
            throw CorruptFileErrors.error(
                    "the dump is an archive that was saved as text, which damages it; make it again with pg_dump -f");
        }
        if (MESSAGE.matcher(stray).lookingAt()) {
            return;
        }
        if (!session.databases.isEmpty() && !marks.isAfterDump()) {
            throw CorruptFileErrors.error(
                    "the dump is damaged: this line starts no statement, and is in no table's rows");
        }
        if (++strayLines > MOST_STRAY_LINES && !sawStatement) {
            throw noDump();
        }
    }

    private static ByteaException noDump() {
        return SqlState.BAD_COPY_FILE_FORMAT.error(
                "the file is no dump: it is neither an archive of pg_dump's nor a script of SQL statements");
    }
}
