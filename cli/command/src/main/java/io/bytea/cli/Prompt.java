package io.bytea.cli;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.sql.lexer.Script;
import io.bytea.internal.sql.statement.Statements;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** Reads statements from a terminal, with history and editing. */
record Prompt(Engine engine, ScriptRunner runner) {
    private static final Pattern QUIT = Pattern.compile("(?i)\\s*(\\\\q|quit|exit)\\s*;?\\s*");
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    void run() throws IOException {
        String home = Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        try (Terminal terminal = TerminalBuilder.builder().system(true).build()) {
            LineReader reader = LineReaderBuilder.builder()
                    .terminal(terminal)
                    .parser(this::parse)
                    .variable(LineReader.HISTORY_FILE, Path.of(home, ".bytea_history"))
                    .variable(LineReader.SECONDARY_PROMPT_PATTERN, "    -> ")
                    // Otherwise it would drop the backslashes of a literal.
                    .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                    .build();
            // A tab is COPY's delimiter.
            requireNonNull(reader.getKeyMaps().get(LineReader.MAIN)).bind(new Reference(LineReader.SELF_INSERT), "\t");
            terminal.handle(Terminal.Signal.INT, signal -> runner.cancel(PATIENCE));
            terminal.writer().println("End a statement with ; and leave with \\q. Ctrl-C cancels.");
            for (String entry = read(reader); !QUIT.matcher(entry).matches(); entry = read(reader)) {
                runner.run(ScriptInput.of(entry, null), false);
            }
        }
    }

    private static String read(LineReader reader) {
        try {
            return reader.readLine("bytea> ");
        } catch (UserInterruptException discarded) {
            return "";
        } catch (EndOfFileException ended) {
            return "quit";
        }
    }

    private ParsedLine parse(String entry, int cursor, Parser.ParseContext context) {
        if (context == Parser.ParseContext.ACCEPT_LINE && !QUIT.matcher(entry).matches() && !isComplete(entry)) {
            throw new EOFError(-1, -1, "the statement goes on");
        }
        return new DefaultParser().parse("", 0, context);
    }

    private boolean isComplete(String entry) {
        try {
            ScriptInput script = ScriptInput.of(entry, null);
            for (Optional<Script.Statement> next = script.next(engine.dialect());
                    next.isPresent();
                    next = script.next(engine.dialect())) {
                boolean hasData = Statements.findStdin(next.get().sql(), engine.dialect()) >= 0;
                if (!next.get().hasSemicolon() || (hasData && !script.copyData(OutputStream.nullOutputStream()))) {
                    return false;
                }
            }
            return true;
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }
}
