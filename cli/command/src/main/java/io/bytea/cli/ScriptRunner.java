package io.bytea.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.sql.Script;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the statements of a script, and prints what each gives. */
final class ScriptRunner {
    private final Engine engine;
    private final PrintWriter out;
    private final Printer printer;
    private final PrintStream errors;
    private final boolean verbose;
    private @Nullable Progress progress;

    ScriptRunner(Engine engine, ByteaCommand.Format format, OutputStream results, PrintStream errors, boolean verbose) {
        this.engine = engine;
        this.errors = errors;
        this.verbose = verbose;
        out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(new Results(results), UTF_8), 1 << 16));
        printer = switch (format) {
            case TABLE -> new TablePrinter(out);
            case CSV -> new CsvPrinter(out);
            case JSON -> new JsonPrinter(out);
        };
    }

    /** Returns whether every statement succeeded. */
    boolean run(String text, boolean keepGoing) {
        Script script = new Script(text);
        boolean succeeded = true;
        try {
            while (succeeded || keepGoing) {
                Optional<Script.Statement> next = script.next(engine.dialect());
                if (next.isEmpty()) {
                    break;
                }
                succeeded &= run(next.get());
                out.flush();
            }
        } catch (OutputClosed closed) {
            errors.println("error: cannot write the results: " + closed.getMessage());
            return false;
        }
        return succeeded;
    }

    private boolean run(Script.Statement statement) {
        try (Progress started = new Progress(errors, Boolean.getBoolean("bytea.progress"))) {
            progress = started;
            try (Result result = engine.execute(statement.sql())) {
                printer.print(result, new Values(engine.style()));
            }
            return true;
        } catch (OutputClosed closed) {
            throw closed;
        } catch (Exception | StackOverflowError | OutOfMemoryError | AssertionError failure) {
            String message = Failures.describe(failure);
            printer.printError(message);
            out.flush();
            errors.println("error in the statement at line " + statement.line() + ": " + message);
            if (verbose) {
                failure.printStackTrace(errors);
            }
            return false;
        }
    }

    /** Unchecked, because a {@code PrintWriter} would swallow the failure and let an endless job go on. */
    private static final class OutputClosed extends RuntimeException {
        private static final long serialVersionUID = 1L;

        OutputClosed(IOException cause) {
            super(cause.getMessage(), cause);
        }
    }

    private final class Results extends FilterOutputStream {
        Results(OutputStream stream) {
            super(stream);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            if (progress != null) {
                progress.erase();
            }
            try {
                this.out.write(bytes, offset, length);
            } catch (IOException closed) {
                throw new OutputClosed(closed);
            }
        }
    }
}
