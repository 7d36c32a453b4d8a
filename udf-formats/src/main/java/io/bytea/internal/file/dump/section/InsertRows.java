package io.bytea.internal.file.dump.section;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.batch.BadRow;
import io.bytea.internal.file.batch.ColumnBuilder;
import io.bytea.internal.file.batch.RecordSource;
import io.bytea.internal.file.dump.syntax.InsertHead;
import io.bytea.internal.file.dump.syntax.ScriptLexer;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.file.scalar.TextValues;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The rows of INSERT statements. */
final class InsertRows extends RecordSource {
    private final Section section;
    private final ColumnMap columns;
    private final InputStream text;
    private final ScriptLexer lexer;
    private final InsertHead.Reader heads;
    private final InsertValues literals;
    private final TextValues values;
    private @Nullable InsertHead head;
    private int[] columnOfField = new int[0];
    private int[] fieldOfColumn = new int[0];
    private boolean inStatement;
    private long line = 1;
    private @Nullable BadRow bad;

    InsertRows(Section section, ColumnMap columns, InputStream text) {
        super(columns.plan());
        this.section = section;
        this.columns = columns;
        this.text = text;
        lexer = ScriptLexer.keeping(
                text, section.rules(), columns.plan().options().maxRecordSize());
        heads = new InsertHead.Reader(lexer);
        literals = new InsertValues(lexer);
        values = new TextValues(columns.plan(), UTF_8);
    }

    @Override
    protected boolean next(ColumnBuilder[] builders, int row) throws IOException, BadRow {
        if (!inStatement && !enterStatement()) {
            return false;
        }
        lexer.skipBlanks();
        lexer.release();
        line = lexer.line();
        bad = null;
        int count = requireNonNull(head).rows() == InsertHead.Rows.VALUES ? readValues(builders, row) : 0;
        readEnd();
        if (count > columnOfField.length || (head.columns() != null && count < columnOfField.length)) {
            throw new BadRow("wrong number of values: " + count + " for " + columnOfField.length + " columns");
        }
        for (int i = 0; i < builders.length; i++) {
            if (fieldOfColumn[i] < 0 || fieldOfColumn[i] >= count) {
                store(i, InsertValues.DEFAULT, builders[i], row);
            }
        }
        if (bad != null) {
            throw bad;
        }
        return true;
    }

    private boolean enterStatement() throws IOException {
        while (lexer.skipComments()) {
            line = lexer.line();
            if (accepts(heads.read())) {
                return true;
            }
        }
        // pg_dump ends the statements with two empty lines, and nothing else shows a cut between two of them.
        if (section.extent().hasEnding() && !lexer.kept().toString().endsWith(head == null ? "\n\n" : "\n\n\n")) {
            throw CorruptFileErrors.error("the table's rows are cut short");
        }
        return false;
    }

    /** Passes over a statement that is not for this table. */
    private boolean accepts(@Nullable InsertHead found) throws IOException {
        boolean isShared = !section.names().isEmpty();
        boolean hasRows = found != null && found.rows() != InsertHead.Rows.QUERY;
        if (!hasRows && !isShared) {
            throw CorruptFileErrors.error("the dump is damaged: an INSERT with VALUES is expected");
        }
        if (found == null || !hasRows || (isShared && !found.table().equals(section.names()))) {
            if (found == null || hasRows) {
                lexer.skipStatement();
            }
            return false;
        }
        if (!found.equals(head)) {
            head = found;
            List<String> listed = Objects.requireNonNullElse(found.columns(), columns.order());
            fieldOfColumn = columns.fieldsIn(listed);
            columnOfField = listed.stream().mapToInt(columns.names()::indexOf).toArray();
        }
        return true;
    }

    /** Returns how many there are. */
    private int readValues(ColumnBuilder[] builders, int row) throws IOException {
        lexer.nextInStatement();
        expect("(");
        int count = 0;
        do {
            int column = count < columnOfField.length ? columnOfField[count] : -1;
            count++;
            if (column < 0) {
                literals.skip();
            } else {
                store(column, literals.read(columns.types().get(column)), builders[column], row);
            }
        } while (lexer.is(","));
        expect(")");
        return count;
    }

    /** A row is read to its end even if it is bad, so that the next one can be. */
    private void store(int index, InsertValues.Value value, ColumnBuilder builder, int row) {
        Column column = columns.plan().columns().get(index);
        try {
            if (value.error() != null) {
                throw value.error();
            }
            if (value.isDefault()) {
                columns.requireNoDefault(index);
            }
            if (value.text() == null) {
                builder.setNull(row);
            } else {
                values.read(column, value.text(), builder, row);
            }
        } catch (ByteaException error) {
            bad = bad == null ? new BadRow(column.name(), error) : bad;
        }
    }

    private void readEnd() throws IOException {
        lexer.nextInStatement();
        inStatement = lexer.is(",");
        if (lexer.is("on")) {
            StatementCursor clause = StatementCursor.read(lexer);
            if (!clause.accept("conflict") || !clause.skipPast("do", "nothing")) {
                throw notRun("ON CONFLICT DO UPDATE");
            }
        } else if (!inStatement) {
            expect(";");
        }
    }

    private void expect(String symbol) {
        if (!lexer.is(symbol)) {
            throw notRun(Excerpt.of(lexer.source()));
        }
    }

    private static ByteaException notRun(String found) {
        return SqlState.FEATURE_NOT_SUPPORTED.error("only an INSERT of plain VALUES is read, and this has " + found
                + "; restore the script, and dump it with pg_dump");
    }

    @Override
    public Location location() {
        return section.extent().location("line", line, 0);
    }

    @Override
    protected Text record() {
        return lexer.kept();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
