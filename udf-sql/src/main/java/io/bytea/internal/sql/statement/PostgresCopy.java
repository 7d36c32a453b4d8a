package io.bytea.internal.sql.statement;

import io.bytea.internal.sql.statement.Statement.CopyFrom;
import io.bytea.internal.sql.statement.Statement.CopyTo;
import io.bytea.internal.sql.statement.Statement.Entry;
import io.bytea.internal.sql.statement.Statement.Input;
import io.bytea.internal.sql.statement.Statement.Loaded;
import java.util.List;

/** PostgreSQL's {@code COPY}, after that word. */
final class PostgresCopy {
    private PostgresCopy() {}

    static CopyFrom from(TokenCursor in) {
        List<String> table = in.qualifiedName();
        List<Entry> entries = in.is("(") ? in.parenthesizedList(() -> Loaded.of(in.name())) : List.of();
        in.expect("from");
        refuseProgram(in, "run the program yourself, and load its output from a file or from STDIN");

        List<Input> inputs = in.accept("stdin") ? List.of() : List.of(Input.of(in.string()));
        PostgresOptions options = new PostgresOptions(in, true);
        String condition = in.accept("where") ? in.expression() : null;
        in.expectEnd();
        return new CopyFrom(table, entries, inputs, "", options.forFile(), condition, options.badRows());
    }

    static CopyTo to(TokenCursor in) {
        String query = null;
        if (in.accept("(")) {
            query = in.query();
            in.expect(")");
        }
        List<String> table = query == null ? in.qualifiedName() : List.of();
        List<String> columns = query == null && in.is("(") ? in.parenthesizedList(in::name) : List.of();
        in.expect("to");
        refuseProgram(in, "write to a file or to STDOUT, and give that to the program");

        String path = in.accept("stdout") ? null : in.string();
        PostgresOptions options = new PostgresOptions(in, false);
        in.expectEnd();
        return new CopyTo(query, table, columns, path, options.forFile());
    }

    private static void refuseProgram(TokenCursor in, String workaround) {
        if (in.is("program")) {
            throw in.unsupported(in.position(), "PROGRAM", workaround);
        }
    }
}
