package io.bytea.internal.file.delimited;

import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.file.io.TextEncoding;

/** Scans PostgreSQL's CSV, where a quote opens and closes anywhere in a field. The text is in UTF-8. */
final class SectionScanner extends DelimitedScanner {
    private boolean sawEscape;

    SectionScanner(ReadBuffer input, Delimiters delimiters, TextEncoding encoding) {
        super(input, delimiters, encoding);
    }

    @Override
    int scanField(int start) {
        byte[] array = input.array();
        Form form = Form.PLAIN;
        int at = nextSpecial(start);
        for (; !endsField(at); at = nextSpecial(at + 1)) {
            if (array[at] == quotes.mark()) {
                int close = closingQuote(at + 1);
                if (isNearLimit(close)) {
                    return NEEDS_MORE;
                }
                if (close == input.limit()) {
                    throw unclosedQuote();
                }
                passQuoted(at, close);
                boolean isWhole = at == start && endsField(close + 1);
                // No error here, but still a sign of a scan that began inside quotes.
                strayText |= !isWhole;
                form = isWhole && !sawEscape ? Form.QUOTED : Form.SECTIONS;
                at = close;
            }
        }
        int quoteLength = form == Form.QUOTED ? 1 : 0;
        addField(start + quoteLength, at - quoteLength, form);
        return at;
    }

    private int closingQuote(int from) {
        byte[] array = input.array();
        int limit = input.limit();
        sawEscape = false;
        int quote = -1;
        for (int at = from; ; at += 2) {
            quote = quote < at ? Words.indexOf(array, at, limit, quotes.mark()) : quote;
            at = quotes.escape() < 0 ? quote : Words.indexOf(array, at, quote, (byte) quotes.escape());
            while (at < quote && !isEscape(quotes, array, at, limit)) {
                at = Words.indexOf(array, at + 1, quote, (byte) quotes.escape());
            }
            if (!isEscape(quotes, array, at, limit)) {
                return quote;
            }
            sawEscape = true;
        }
    }

    /** Inside quotes. Without an escape character, a quote escapes a quote. */
    private static boolean isEscape(QuoteRules quotes, byte[] array, int at, int to) {
        byte escape = quotes.escape() < 0 ? quotes.mark() : (byte) quotes.escape();
        return at + 1 < to && array[at] == escape && (array[at + 1] == escape || array[at + 1] == quotes.mark());
    }

    /** Returns the text of a field of the form {@link Form#SECTIONS}. */
    static Text join(Text field, QuoteRules quotes) {
        byte[] array = field.array();
        byte[] out = new byte[field.length()];
        int size = 0;
        boolean inside = false;
        for (int at = field.from(); at < field.to(); at++) {
            if (inside && isEscape(quotes, array, at, field.to())) {
                out[size++] = array[++at];
            } else if (array[at] == quotes.mark()) {
                inside = !inside;
            } else {
                out[size++] = array[at];
            }
        }
        return new Text(out, 0, size);
    }
}
