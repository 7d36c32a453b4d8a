package io.bytea.cli;

import static java.util.stream.Collectors.joining;

import io.bytea.ByteaException;
import io.bytea.internal.sql.lexer.Translation;
import java.io.FileNotFoundException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the cause of a failure among the engine's wrappers. */
public final class Failures {
    private static final Pattern CLASS_NAME =
            Pattern.compile("\\b(?:[a-z]\\w*\\.)+[A-Z][\\w$]*(?:Exception|Error)(?:: |$)", Pattern.MULTILINE);
    private static final Pattern PLACE = Pattern.compile("line \\d+");
    private static final int MAX_LINES = 8;

    private Failures() {}

    public static String describe(Throwable failure) {
        List<Throwable> chain = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(100)
                .toList();
        // Flink may hand over only the text of an exception from a task.
        Optional<Throwable> error = chain.stream()
                .filter(link -> link instanceof ByteaException
                        || String.valueOf(link.getMessage()).startsWith(ByteaException.class.getName()))
                .findFirst();
        if (error.isPresent()) {
            return CLASS_NAME.matcher(String.valueOf(error.get().getMessage())).replaceFirst("");
        }
        if (chain.stream().anyMatch(StackOverflowError.class::isInstance)) {
            return Translation.nestedTooDeeply().getMessage();
        }
        if (chain.stream().anyMatch(OutOfMemoryError.class::isInstance)) {
            return "the JVM ran out of memory; give it more, as in BYTEA_JAVA_OPTS=-Xmx8g";
        }
        List<String> messages = chain.stream()
                .map(link -> link instanceof ClassNotFoundException
                        ? "class not found: " + link.getMessage()
                        : link.getMessage())
                .filter(Objects::nonNull)
                .toList();
        String root = messages.isEmpty()
                ? "the engine failed without a message; run again with --verbose"
                : messages.get(messages.size() - 1);
        // A wrapper that adds the place in the statement is worth keeping.
        String placed = messages.stream()
                .filter(message -> message.endsWith(root)
                        && message.length() < root.length() + 120
                        && PLACE.matcher(message).find())
                .reduce(root, (outer, inner) -> inner);
        Throwable last = chain.get(chain.size() - 1);
        String cause = last instanceof FileNotFoundException || last instanceof NoSuchFileException
                ? "no such file: " + placed
                : placed;
        // After a semicolon, Spark prints the whole plan.
        String shown = CLASS_NAME.matcher(cause.split(";\n", -1)[0]).replaceAll("");
        return shown.lines()
                .filter(line -> !line.isBlank() && !line.startsWith("\tat "))
                .limit(MAX_LINES)
                .map(line -> line.length() > 500 ? line.substring(0, 500) + "..." : line)
                .collect(joining("\n"));
    }
}
