package io.bytea.internal.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.FlinkSql;
import io.bytea.internal.sql.dialect.SparkSql;
import io.bytea.internal.sql.lexer.Script;
import io.bytea.internal.sql.lexer.SettingChange;
import io.bytea.internal.sql.statement.Statements;
import java.util.List;
import java.util.Optional;

/** The SQL parsers as targets of {@code tests/fuzz}. Anything but a result or our own error is a bug. The first byte chooses the settings. */
public final class Fuzzing {
    private static final List<String> STATEMENTS = List.of(
            "COPY ",
            "COPY t FROM 'f' ",
            "CREATE EXTERNAL TABLE t (a INT) ",
            "CREATE ",
            "ATTACH 'f' AS ",
            "COPY FROM DATABASE ");
    private static boolean startsStatement;

    private Fuzzing() {}

    public static void fuzzerInitialize(String[] arguments) {
        startsStatement = arguments[0].equals("statements");
    }

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length == 0) {
            return;
        }
        int choice = input[0] & 0xff;
        try {
            translate(
                    choice,
                    (startsStatement ? STATEMENTS.get((choice >> 1) % STATEMENTS.size()) : "")
                            + new String(input, 1, input.length - 1, UTF_8));
        } catch (ByteaException expected) {
            // Most inputs are malformed.
        }
    }

    private static void translate(int choice, String text) {
        Dialect dialect = new Dialect(
                (choice & 1) == 0
                        ? new SparkSql((choice & 2) == 0, (choice & 4) == 0, (choice & 16) == 0, name -> false)
                        : new FlinkSql(name -> false),
                (choice & 8) == 0,
                List.of(Database.values()).get(choice >> 5 & 3),
                (choice & 128) != 0,
                false);
        Statements.findStdin(text, dialect);
        Statements.parse(text, dialect, sql -> sql);
        Script script = new Script(text);
        for (Optional<Script.Statement> next = script.next(dialect); next.isPresent(); next = script.next(dialect)) {
            if (SettingChange.parse(next.get().sql(), dialect).isEmpty()) {
                Translator.translate(next.get().sql(), dialect);
            }
        }
    }
}
