package io.bytea.internal.hooks;

import io.bytea.ByteaException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the failure of an engine's job. The engines wrap a task's error, and Flink may hand over only its text. */
public final class JobFailures {
    private static final String BYTEAS = ByteaException.class.getName() + ": ";

    private JobFailures() {}

    private static List<Throwable> chain(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(100)
                .toList();
    }

    private static @Nullable String byteasMessage(Throwable failure) {
        for (Throwable link : chain(failure)) {
            String message = String.valueOf(link.getMessage());
            if (link instanceof ByteaException) {
                return message;
            }
            if (message.startsWith(BYTEAS)) {
                return message.substring(BYTEAS.length());
            }
        }
        return null;
    }

    /** Returns bytea's own message, or else the first line of the innermost one. */
    public static String cause(Throwable failure) {
        List<Throwable> chain = chain(failure);
        Throwable root = chain.get(chain.size() - 1);
        String engines = Objects.requireNonNullElse(root.getMessage(), root.toString())
                .lines()
                .findFirst()
                .orElse("");
        return Objects.requireNonNullElse(byteasMessage(failure), engines);
    }

    /** Spark 3.5 has no class or code for a cancelled job. */
    public static boolean isCancellation(Throwable failure) {
        return byteasMessage(failure) == null
                && chain(failure).stream()
                        .anyMatch(link -> link instanceof InterruptedException
                                || String.valueOf(link.getMessage()).matches("(?s).*Job (\\d+|was) cancelled.*"));
    }
}
