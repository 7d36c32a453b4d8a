package io.bytea.cli;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.statement.Statements;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Runs a statement with a temporary file in the place of its {@code STDIN} or {@code STDOUT}, since tasks read and write only files. */
public final class StandardStreams implements Closeable {
    private final Engine engine;
    private @Nullable Path file;
    private boolean isOutput;

    public StandardStreams(Engine engine) {
        this.engine = engine;
    }

    public Result execute(String sql, ScriptInput input) throws Exception {
        Dialect dialect = engine.dialect();
        int stdin = Statements.findStdin(sql, dialect);
        int word = stdin >= 0 ? stdin : Statements.findStdout(sql, dialect);
        if (word < 0) {
            return engine.execute(sql);
        }
        isOutput = stdin < 0;
        String name = isOutput ? "STDOUT" : "STDIN";
        Path path = Files.createTempDirectory("copy").resolve(name);
        file = path;
        if (!isOutput) {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(path), 1 << 16)) {
                if (!input.copyData(out)) {
                    throw Statements.noEndOfData();
                }
            }
        }
        String literal = "E'file:" + path.toString().replace("\\", "\\\\").replace("'", "''") + "'";
        try {
            return engine.execute(sql.substring(0, word) + literal + sql.substring(word + name.length()));
        } catch (ByteaException failure) {
            if (SqlState.SYNTAX_ERROR.isOf(failure) || SqlState.FEATURE_NOT_SUPPORTED.isOf(failure)) {
                // The same error, with its place in what the user wrote.
                Statements.parseAlone(sql, dialect);
            }
            throw failure;
        }
    }

    /** What the statement wrote to {@code STDOUT}, if it did. */
    @Nullable
    Path output() {
        return isOutput ? file : null;
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            Files.deleteIfExists(file);
            Files.delete(file.getParent());
        }
    }
}
