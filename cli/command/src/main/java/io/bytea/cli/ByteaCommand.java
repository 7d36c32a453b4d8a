package io.bytea.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.EngineSql;
import io.bytea.internal.sql.dialect.Setting;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The command's arguments. The launcher script has already chosen the engine's class path. */
@Command(
        name = "bytea",
        sortOptions = false,
        description = "Runs SQL on an embedded Spark or Flink with bytea installed.",
        footer = "%nExit status: 0, 1 if a statement failed, 2 for wrong usage.")
public final class ByteaCommand implements Callable<Integer> {
    /** Starts an engine. */
    public interface Starter {
        Engine start(boolean streaming) throws Exception;
    }

    enum Format {
        TABLE,
        CSV,
        JSON
    }

    private final Starter starter;

    @Spec
    @Nullable
    CommandSpec spec;

    @Option(names = "--engine", paramLabel = "spark|flink", description = "The engine. The default is spark.")
    EngineSql.Engine engine = EngineSql.Engine.SPARK;

    @Option(
            names = "--dialect",
            paramLabel = "postgres|firebolt|vertica",
            description = "Read the statements as this database's: SET bytea_dialect.")
    Database dialect = Database.NONE;

    @Option(
            names = "--strict",
            description =
                    "Give PostgreSQL's answer or refuse the statement: SET bytea_strict. The dialect is postgres unless another is given.")
    boolean strict;

    @Option(names = "--streaming", description = "Run Flink in streaming mode.")
    boolean streaming;

    @Option(
            names = "--format",
            paramLabel = "table|csv|json",
            description = "How to print results. The default is table.")
    Format format = Format.TABLE;

    @Option(names = "--keep-going", description = "Go on after a statement fails.")
    boolean keepGoing;

    @Option(names = "--verbose", description = "Print the stack trace of an error.")
    boolean verbose;

    @Option(names = "-e", paramLabel = "SQL", description = "The statements to run.")
    @Nullable
    String sql;

    @Option(
            names = {"-c", "--command"},
            paramLabel = "SQL",
            description = "As -e, but COPY ... FROM STDIN reads standard input. May be repeated.")
    List<String> commands = new ArrayList<>();

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "A file of statements. The default is standard input, or a prompt on a terminal.")
    @Nullable
    Path file;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private ByteaCommand(Starter starter) {
        this.starter = starter;
    }

    public static int run(Starter starter, String... arguments) {
        System.setErr(Terminal.lines(System.err));
        return new CommandLine(new ByteaCommand(starter))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .execute(arguments);
    }

    @Override
    public Integer call() throws Exception {
        if (streaming && engine != EngineSql.Engine.FLINK) {
            throw usage("--streaming needs --engine flink");
        }
        if ((sql != null && file != null) || (!commands.isEmpty() && (sql != null || file != null))) {
            throw usage("Give only one of -e, -c and a file");
        }
        String name = file == null ? "standard input" : file.toString();
        try (InputStream stream = file == null || name.equals("-") ? System.in : Files.newInputStream(file)) {
            return run(scripts(stream)) ? 0 : 1;
        } catch (CharacterCodingException malformed) {
            throw usage(name + " is not UTF-8; save it as that");
        } catch (IOException unreadable) {
            throw usage("Cannot read " + name + ": "
                    + (unreadable instanceof NoSuchFileException ? "no such file" : unreadable.getMessage()));
        }
    }

    /** None for the prompt. The launcher knows whether there is a terminal. */
    private List<ScriptInput> scripts(InputStream stream) throws IOException {
        if (sql != null) {
            return List.of(ScriptInput.of(sql, null));
        }
        List<ScriptInput> scripts = new ArrayList<>();
        ReadBuffer data = ScriptInput.buffer(stream);
        for (String command : commands) {
            scripts.add(ScriptInput.of(command, data));
        }
        return commands.isEmpty() && !Boolean.getBoolean("bytea.prompt")
                ? List.of(new ScriptInput(stream, null))
                : scripts;
    }

    private boolean run(List<ScriptInput> scripts) throws Exception {
        PrintStream terminal = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
        System.setOut(new LibraryOutput(System.err, verbose));
        try (Engine started = starter.start(streaming)) {
            if (dialect != Database.NONE || strict) {
                started.execute("SET " + Setting.BYTEA_DIALECT.key() + " = "
                                + (dialect == Database.NONE ? Database.POSTGRES : dialect))
                        .close();
            }
            if (strict) {
                started.execute("SET " + Setting.BYTEA_STRICT.key() + " = on").close();
            }
            ScriptRunner runner =
                    new ScriptRunner(started, format, new FileOutputStream(FileDescriptor.out), terminal, verbose);
            // A COPY that is stopped by a signal removes its hidden folders too.
            Runtime.getRuntime().addShutdownHook(new Thread(() -> runner.cancel(Duration.ofSeconds(5))));
            if (scripts.isEmpty()) {
                new Prompt(started, runner).run();
            }
            boolean succeeded = true;
            for (ScriptInput script : scripts) {
                succeeded = (succeeded || keepGoing) && runner.run(script, keepGoing) && succeeded;
            }
            return succeeded;
        }
    }

    private ParameterException usage(String message) {
        return new ParameterException(requireNonNull(spec).commandLine(), message);
    }
}
