package io.bytea.internal.file.dump.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.file.dump.section.Extent;
import io.bytea.internal.file.dump.section.Section;
import io.bytea.internal.file.dump.syntax.InsertHead;
import io.bytea.internal.file.dump.syntax.ScriptLexer;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import io.bytea.internal.file.io.CorruptFileErrors;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Passes over the rows in a script, and cuts them into sections that tasks can read. */
final class ScriptSections {
    private static final List<String> LARGE_OBJECT_CALLS = List.of("lo_open", "lowrite", "lo_close");

    private final Session session;
    private final ScriptLexer lexer;
    private final @Nullable String transcodedFrom;

    /** By the table's name as it is written. Scripts by hand go back and forth between tables, so runs may overlap. */
    private final Map<List<String>, Run> runs = new HashMap<>();

    /** Statements for one table, with only the rows of others between them.  */
    private static final class Run {
        final Relation table;
        final @Nullable TableName dumped;

        final long start;
        final long line;

        @Nullable
        InsertHead head;

        long end;

        Run(Relation table, @Nullable TableName dumped, long start, long line) {
            this.table = table;
            this.dumped = dumped;
            this.start = start;
            this.line = line;
        }
    }

    ScriptSections(Session session, ScriptLexer lexer, @Nullable String transcodedFrom) {
        this.session = session;
        this.lexer = lexer;
        this.transcodedFrom = transcodedFrom;
    }

    private Section section(long start, long end, long line, Section.Syntax syntax, List<String> names) {
        return new Section(new Extent.Script(start, end, line - 1, transcodedFrom), syntax, names, lexer.rules());
    }

    /** Takes the statement after the word COPY, and the lexer after its semicolon. */
    void copy(StatementCursor in, long line, @Nullable TableName dumped) throws IOException {
        CopyStatement copy = CopyStatement.parse(in);
        if (copy == null) {
            return;
        }
        Relation table = session.ownerOfRows(copy.table(), dumped);
        List<String> fields = copy.fieldsOf(table);
        if (copy.refusal() != null) {
            table.refuse("its COPY at line " + line + " " + copy.refusal());
        }
        if (!copy.hasInlineRows()) {
            return;
        }
        lexer.skipLine();
        lexer.sumInto(table.checksum);
        for (boolean ended = false; !ended; ) {
            long start = lexer.offset();
            long first = lexer.line();
            ended = lexer.skipRows(start + Extent.PIECE);
            if (!ended && lexer.peek(0) < 0) {
                throw CorruptFileErrors.error(
                        "the dump is cut short: it ends inside the rows of " + Excerpt.of(table.name.toString()));
            }
            if (lexer.offset() > start) {
                table.noteRows(session.part);
                table.sections.add(section(start, lexer.offset(), first, Section.Syntax.COPY, fields));
            }
        }
        lexer.sumInto(null);
        lexer.skipLine();
    }

    /** Takes the lexer after the head. */
    void insert(InsertHead head, long start, long line, @Nullable TableName dumped) throws IOException {
        Run run = runs.get(head.table());
        if (run == null || start - run.start >= Extent.PIECE || !Objects.equals(run.dumped, dumped)) {
            run = open(head.table(), session.ownerOfRows(head.table(), dumped), dumped, start, line);
        }
        Relation table = run.table;
        if (head.rows() == InsertHead.Rows.QUERY) {
            table.refuse(Statements.notRun("INSERT of a query at line " + line));
            return;
        }
        lexer.sumInto(table.checksum);
        lexer.takeSawLineEndInString();
        try {
            if (!head.equals(run.head)) {
                run.head = head;
                table.noteColumns(head, lexer);
            }
            lexer.skipStatement();
        } catch (ByteaException error) {
            throw CorruptFileErrors.at("table " + Excerpt.of(table.name.toString()), error);
        }
        lexer.sumInto(null);
        if (lexer.takeSawLineEndInString() && lexer.rules().addedCarriageReturns()) {
            table.notes.add("the dump was saved with CR LF, so each CR LF inside a string is read as LF");
        }
        run.end = lexer.offset();
    }

    private Run open(List<String> name, Relation table, @Nullable TableName dumped, long start, long line) {
        Run run = new Run(table, dumped, start, line);
        table.noteRows(session.part);
        close(name, runs.put(name, run));
        return run;
    }

    /** Takes a statement that has just been read. Returns whether it is one of a large object's. */
    boolean largeObjectCall(StatementCursor in, long start, long line) {
        String function = in.is("select") ? in.peek(in.peek(2).is(".") ? 3 : 1).value() : "";
        if (!LARGE_OBJECT_CALLS.contains(function)) {
            return false;
        }
        Run run = runs.get(List.<String>of());
        if (run == null || (function.equals("lo_open") && start - run.start >= Extent.PIECE)) {
            run = open(List.of(), session.database().largeObjects(), null, start, line);
        }
        run.end = lexer.offset();
        if (function.equals("lo_open")) {
            run.table.checksum.update(in.rest().getBytes(UTF_8));
        }
        lexer.sumInto(function.equals("lo_close") ? null : run.table.checksum);
        return true;
    }

    void closeRuns() {
        runs.forEach(this::close);
        runs.clear();
    }

    private void close(List<String> name, @Nullable Run run) {
        if (run != null && run.end > run.start) {
            run.table.sections.add(section(
                    run.start,
                    run.end,
                    run.line,
                    name.isEmpty() ? Section.Syntax.OBJECT_CALLS : Section.Syntax.INSERT,
                    name));
        }
    }
}
