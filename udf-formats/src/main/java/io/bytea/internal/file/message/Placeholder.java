package io.bytea.internal.file.message;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.plan.BytesFormat;
import io.bytea.internal.file.plan.MessageOptions;
import io.bytea.internal.type.SqlType;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** What Debezium sends for a large value that an update did not change, and that PostgreSQL therefore did not log. */
public final class Placeholder {
    public static final String TEXT = "__debezium_unavailable_value";

    /** How it stands in a binary column, in one mode or another. */
    private static final List<String> SPELLINGS =
            List.of(TEXT, spelled(BytesFormat.HEX), spelled(BytesFormat.BASE64), spelled(BytesFormat.BASE64URL));

    private Placeholder() {}

    public static String spelled(BytesFormat format) {
        return new String(format.encode(TEXT.getBytes(US_ASCII)), US_ASCII);
    }

    /** Takes the text of a value, or of an array's only element, which has the given type in the table. */
    public static boolean isText(String text, SqlType type) {
        return type.isBinary() ? SPELLINGS.contains(text) : TEXT.equals(text);
    }

    /** An array of integers gets the placeholder's bytes as its elements. */
    public static boolean isNumbers(int size, IntToLongFunction element) {
        return size == TEXT.length()
                && IntStream.range(0, size).allMatch(i -> element.applyAsLong(i) == TEXT.charAt(i));
    }

    public static ByteaException error(MessageOptions options) {
        return SqlState.DATA_EXCEPTION.error(
                "Debezium sent a placeholder for a large value that the update did not change, and the message does not hold the old one. Give the table REPLICA IDENTITY FULL, or set the option "
                        + options.format().sqlName() + ".unchanged to 'keep' or 'null'");
    }
}
