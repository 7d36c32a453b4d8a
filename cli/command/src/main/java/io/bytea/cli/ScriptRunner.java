package io.bytea.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.sql.lexer.Script;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Runs the statements of a script, and prints what each gives. */
final class ScriptRunner {
    private static final long CANCEL_EVERY_MILLIS = 100;

    private final Engine engine;
    private final OutputStream results;
    private final PrintWriter out;
    private final Printer printer;
    private final PrintStream errors;
    private final PrintStream terminal;
    private final boolean verbose;
    private @Nullable Progress progress;
    private volatile CountDownLatch running = new CountDownLatch(0);
    private volatile boolean cancelled;

    ScriptRunner(
            Engine engine, ByteaCommand.Format format, OutputStream results, PrintStream terminal, boolean verbose) {
        this.engine = engine;
        this.terminal = terminal;
        errors = Terminal.lines(terminal);
        this.verbose = verbose;
        this.results = new Results(results);
        out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(this.results, UTF_8), 1 << 16));
        printer = switch (format) {
            case TABLE -> new TablePrinter(out);
            case CSV -> new CsvPrinter(out);
            case JSON -> new JsonPrinter(out);
        };
    }

    /** Returns whether every statement succeeded. */
    boolean run(ScriptInput script, boolean keepGoing) throws IOException {
        boolean succeeded = true;
        cancelled = false;
        try {
            while ((succeeded || keepGoing) && !cancelled) {
                Optional<Script.Statement> next = script.next(engine.dialect());
                if (next.isEmpty()) {
                    break;
                }
                succeeded &= run(next.get(), script);
                out.flush();
            }
        } catch (OutputClosed closed) {
            errors.println("error: cannot write the results: " + closed.getMessage());
            return false;
        }
        return succeeded;
    }

    private boolean run(Script.Statement statement, ScriptInput script) {
        running = new CountDownLatch(1);
        try (Progress started = new Progress(terminal, Boolean.getBoolean("bytea.progress"));
                StandardStreams streams = new StandardStreams(engine)) {
            progress = started;
            try (Result result = streams.execute(statement.sql(), script)) {
                Path output = streams.output();
                if (output == null) {
                    printer.print(result.untilCancelled(() -> cancelled), new Values(engine.style()));
                } else {
                    printer.printFile(output, results);
                }
            }
            return true;
        } catch (OutputClosed closed) {
            throw closed;
        } catch (Exception | StackOverflowError | OutOfMemoryError | AssertionError failure) {
            String message = cancelled ? "the statement was cancelled" : Failures.describe(failure);
            printer.printError(message);
            out.flush();
            errors.println("error in the statement at line " + statement.line() + ": " + message);
            if (verbose) {
                failure.printStackTrace(errors);
            }
            return false;
        } finally {
            running.countDown();
        }
    }

    /** Stops the statement that is running, from another thread, and waits at most so long for it to clean up. */
    void cancel(Duration patience) {
        cancelled = true;
        CountDownLatch statement = running;
        try {
            // A statement may start its job later, or start several.
            boolean ended = statement.getCount() == 0;
            for (long waited = 0; !ended && waited < patience.toMillis(); waited += CANCEL_EVERY_MILLIS) {
                engine.cancel();
                ended = statement.await(CANCEL_EVERY_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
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
