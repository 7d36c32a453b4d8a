package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keys that the environment of a task's process holds, which no SQL can change. The function gives only a reference to
 * one. A {@link Secret} parameter looks it up, so the key is no value of any query.
 */
public final class Secrets {
    public static final String FUNCTION = "bytea_secret";

    private static final byte[] MARK = FUNCTION.getBytes(US_ASCII);
    private static final Pattern NAME = Pattern.compile("\\w{1,64}");
    /** A process outlives many jobs, and a key's file may be replaced meanwhile. */
    private static final long KEPT_NANOS = Duration.ofSeconds(10).toNanos();

    private static final Map<String, Value> READ = new ConcurrentHashMap<>();

    /** A variable stands for a literal. A file stands for its own bytes, or for its text without a last line end. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Value(byte[] content, boolean isFile, long readAt) {
        public Text asText() {
            int end = content.length;
            end -= isFile && end > 0 && content[end - 1] == '\n' ? 1 : 0;
            end -= end < content.length && end > 0 && content[end - 1] == '\r' ? 1 : 0;
            return new Text(content, 0, end);
        }

        public Object forBytes() {
            return isFile ? content : Text.of(content);
        }
    }

    private Secrets() {}

    @SqlFunction(
            signature = "bytea_secret(name)",
            returnsText = true,
            means =
                    "Stands for a key or a password that is kept outside the query: the environment variable `BYTEA_SECRET_NAME`, or the file that `BYTEA_SECRET_NAME_FILE` names, where the job runs. It can only be such an argument.")
    public static List<byte[]> reference(Text name) {
        return List.of(MARK, name.copy());
    }

    public static Value lookUp(List<?> reference) {
        String name =
                reference.size() == 2 && textOf(reference.get(0)).equals(FUNCTION) ? textOf(reference.get(1)) : "";
        Value kept = READ.get(name);
        if (kept == null || System.nanoTime() - kept.readAt > KEPT_NANOS) {
            kept = read(name);
            READ.put(name, kept);
        }
        return kept;
    }

    /** Takes a key as bytes or as a literal. The cast's own error would quote it. */
    public static byte[] toBytes(Object key) {
        byte[] bytes = Casts.fromAny(key, ErrorMode.GIVE_NULL);
        if (bytes == null) {
            throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                    "invalid input syntax for type bytea in a key, which is not shown; double a backslash, or write the key as \\x and hex digits");
        }
        return bytes;
    }

    private static String textOf(@Nullable Object element) {
        return String.valueOf(element instanceof byte[] bytes ? Text.of(bytes) : element);
    }

    private static Value read(String name) {
        if (!NAME.matcher(name).matches()) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "a key that is no text or bytes must be bytea_secret('name'), with a name of letters, digits and underscores");
        }
        String variable = "BYTEA_SECRET_" + name.toUpperCase(Locale.ROOT);
        String value = System.getenv(variable);
        String file = System.getenv(variable + "_FILE");
        if ((value == null) == (file == null)) {
            throw SqlState.UNDEFINED_OBJECT.error("bytea_secret: set either " + variable + " or " + variable
                    + "_FILE in the environment of each process that runs the job");
        }
        try {
            return value != null
                    ? new Value(Text.of(value).array(), false, System.nanoTime())
                    : new Value(Files.readAllBytes(Path.of(file)), true, System.nanoTime());
        } catch (IOException | InvalidPathException unreadable) {
            // The path is not shown: the key itself may have been put there.
            throw SqlState.UNDEFINED_FILE.error(
                    "bytea_secret: the file that " + variable + "_FILE names cannot be read");
        }
    }
}
