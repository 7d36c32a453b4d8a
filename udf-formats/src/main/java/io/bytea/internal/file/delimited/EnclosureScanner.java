package io.bytea.internal.file.delimited;

import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.file.io.TextEncoding;

/** Scans Vertica's text with {@code ENCLOSED BY}. */
final class EnclosureScanner extends DelimitedScanner {
    private final TextEncoding encoding;

    EnclosureScanner(ReadBuffer input, Delimiters delimiters, TextEncoding encoding) {
        super(input, delimiters, encoding);
        this.encoding = encoding;
    }

    @Override
    int scanField(int start) {
        byte[] array = input.array();
        int limit = input.limit();
        if (start == limit || array[start] != quotes.mark()) {
            return scanPlain(start, start);
        }
        Form form = Form.QUOTED;
        for (int at = start + 1; !isNearLimit(at); at += encoding.startsPair(array, at, limit) ? 2 : 1) {
            if (at >= limit) {
                throw unclosedQuote();
            }
            if (array[at] == quotes.mark() && endsField(at + 1)) {
                passQuoted(start, at);
                addField(start + 1, at, form);
                return at + 1;
            }
            if (delimiters.escape() >= 0 && array[at] == delimiters.escape() && at + 1 < limit) {
                form = Form.ENCLOSED;
                at++;
            }
        }
        return NEEDS_MORE;
    }
}
