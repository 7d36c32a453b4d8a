package io.bytea.internal.file.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.plan.MessageOptions;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Words the error for a message that cannot be read, and logs those that are skipped. */
public final class BadMessages {
    private static final long NANOS_BETWEEN_LINES = TimeUnit.SECONDS.toNanos(10);
    private static final int LONGEST_CAUSE = 200;

    private final MessageOptions options;
    private long skipped;
    private long nextLine = System.nanoTime();

    public BadMessages(MessageOptions options) {
        this.options = options;
    }

    public static ByteaException inColumn(String column, ByteaException error) {
        return SqlState.withMessage(error, "column " + Excerpt.of(column) + ": " + error.getMessage());
    }

    /** Throws, unless the message is to be skipped. */
    public void report(byte[] message, Exception failure) {
        if (!options.skipsErrors()) {
            ByteaException error = describe(message, failure);
            throw SqlState.withMessage(
                    error,
                    error.getMessage() + ". To drop such messages, set the option "
                            + options.format().sqlName() + ".on-error to 'skip'");
        }
        skipped++;
        long now = System.nanoTime();
        if (now - nextLine >= 0) {
            nextLine = now + NANOS_BETWEEN_LINES;
            LoggerFactory.getLogger(BadMessages.class)
                    .warn(
                            "skipped a message, {} so far: {}",
                            skipped,
                            describe(message, failure).getMessage());
        }
    }

    /** The wrapped format's own exception quotes the whole message, however long it is, so only its causes are kept. */
    private ByteaException describe(byte[] message, Exception failure) {
        String start = options.format().sqlName() + ": ";
        Text text = Text.of(message);
        if (failure instanceof ByteaException ours) {
            return SqlState.withMessage(ours, start + ours.getMessage());
        }
        StringJoiner causes = new StringJoiner(" ");
        for (Throwable cause = requireNonNullElse(failure.getCause(), failure);
                cause != null;
                cause = cause.getCause()) {
            String line = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
            causes.add(line.substring(0, Math.min(line.length(), LONGEST_CAUSE)));
        }
        boolean hasSchema = new String(message, ISO_8859_1).startsWith("{\"schema\"");
        String advice = options.format() == MessageOptions.Format.DEBEZIUM_JSON && hasSchema != options.hasSchema()
                ? "; the option bytea-debezium-json.schema-include may have to be '" + hasSchema + "'"
                : "";
        return SqlState.INVALID_TEXT_REPRESENTATION.error(start + "cannot read the message " + Excerpt.of(text) + ": "
                + causes.toString().replaceFirst("\\.$", "") + advice);
    }
}
