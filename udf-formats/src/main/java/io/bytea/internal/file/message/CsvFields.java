package io.bytea.internal.file.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.Words;
import io.bytea.internal.function.ByteStrings;
import java.util.Arrays;
import java.util.Map;

/** Finds the fields of a line of CSV, by the options of the wrapped format, which has checked them. */
final class CsvFields {
    private final byte[] delimiter;
    private final byte[] quote;
    private final byte[] escape;

    CsvFields(Map<String, String> options) {
        String written = options.getOrDefault("field-delimiter", ",");
        delimiter = (written.startsWith("\\u")
                        ? Character.toString(Integer.parseInt(written.substring(2), 16))
                        : written.translateEscapes())
                .getBytes(UTF_8);
        quote = (Boolean.parseBoolean(options.get("disable-quote-character"))
                        ? ""
                        : options.getOrDefault("quote-character", "\""))
                .getBytes(UTF_8);
        escape = options.getOrDefault("escape-character", "").getBytes(UTF_8);
    }

    byte[] emptyString() {
        return ByteStrings.repeat(quote, 2);
    }

    /** Negative if the field that ends here is the line's last. */
    int startOfNext(byte[] line, int end) {
        return isAt(line, end, delimiter) ? end + delimiter.length : -1;
    }

    /** Looks only at the delimiters, quoted or not, which is much quicker than following the quotes. */
    boolean mayHaveEmptyField(byte[] line) {
        for (int start = 0;
                start <= line.length;
                start = Words.indexOf(line, start, line.length, delimiter[delimiter.length - 1]) + 1) {
            if (start == line.length || line[start] == delimiter[0] || line[start] == '\n' || line[start] == '\r') {
                return true;
            }
        }
        return false;
    }

    int endOfField(byte[] line, int start) {
        boolean isQuoted = isAt(line, start, quote);
        boolean inQuotes = false;
        int at = start;
        for (; at < line.length; at++) {
            if (isQuoted && isAt(line, at, quote)) {
                inQuotes = !inQuotes;
            } else if (isAt(line, at, escape)) {
                at += escape.length;
            } else if (!inQuotes && (line[at] == '\n' || line[at] == '\r' || isAt(line, at, delimiter))) {
                break;
            }
        }
        return at;
    }

    private static boolean isAt(byte[] line, int at, byte[] symbol) {
        return symbol.length > 0
                && at + symbol.length <= line.length
                && line[at] == symbol[0]
                && Arrays.equals(line, at, at + symbol.length, symbol, 0, symbol.length);
    }
}
