package io.bytea.internal.file.message;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.plan.MessageOptions;

/** The wrapped formats read a message's first record and ignore the rest, which would be lost without this check. */
public final class SingleRecord {
    private final MessageOptions.Format format;
    private final CsvFields fields;

    public SingleRecord(MessageOptions options) {
        format = options.format();
        fields = new CsvFields(options.wrapped());
    }

    /** Takes a message that the wrapped format has read. */
    public void check(byte[] message) {
        int end = switch (format) {
            case JSON, DEBEZIUM_JSON -> isFlatObject(message) ? message.length : endOfJson(message);
            case CSV -> endOfLine(message);
            case RAW -> message.length;
        };
        for (int at = end; at < message.length; at++) {
            if ((message[at] & 0xff) > ' ') {
                throw SqlState.BAD_COPY_FILE_FORMAT.error("the message goes on after its first record, with "
                        + Excerpt.of(new Text(message, at, message.length))
                        + "; send each record as a message, or in a file end each with a line feed");
            }
        }
    }

    private int endOfLine(byte[] message) {
        int end = message.length;
        if (Words.indexOf(message, 0, end, (byte) '\n') < end || Words.indexOf(message, 0, end, (byte) '\r') < end) {
            for (int start = 0; start >= 0; start = fields.startOfNext(message, end)) {
                end = fields.endOfField(message, start);
            }
        }
        return end;
    }

    /** The usual case takes one quick search. */
    private static boolean isFlatObject(byte[] message) {
        return message.length > 0
                && message[0] == '{'
                && Words.indexOf(message, 0, message.length, (byte) '}') == message.length - 1;
    }

    /** The first value is well-formed, so counting brackets will do, at a small part of a second parser's cost. */
    private static int endOfJson(byte[] message) {
        int depth = 0;
        int at = 0;
        while (at < message.length) {
            byte symbol = message[at++];
            if (symbol == '"') {
                at = endOfString(message, at);
            } else if (symbol == '{' || symbol == '[') {
                depth++;
            } else if ((symbol == '}' || symbol == ']') && --depth == 0) {
                break;
            }
        }
        return at;
    }

    private static int endOfString(byte[] message, int from) {
        int at = from;
        int backslashes;
        do {
            int quote = Words.indexOf(message, at, message.length, (byte) '"');
            backslashes = 0;
            while (message[quote - backslashes - 1] == '\\') {
                backslashes++;
            }
            at = quote + 1;
        } while (backslashes % 2 == 1 && at < message.length);
        return at;
    }
}
