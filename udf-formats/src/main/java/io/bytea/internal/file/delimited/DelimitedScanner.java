package io.bytea.internal.file.delimited;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.file.plan.Column;
import io.bytea.internal.function.Charsets;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** Finds the records and fields of delimited text, in place. If the buffer ends inside a record, it reads on and starts the record again. */
public sealed class DelimitedScanner permits SectionScanner, EnclosureScanner {
    /** How a field is written. The text of a quoted one is what lies between the quotes. */
    enum Form {
        PLAIN,
        ESCAPED,
        QUOTED,
        /** With doubled quotes, or an escape before a quote. */
        QUOTED_WITH_ESCAPES,
        /** With quotes around parts of it, which are still in its text. */
        SECTIONS,
        /** Quoted, and with the escapes of {@link #ESCAPED}. */
        ENCLOSED
    }

    private static final byte[] END_MARKER = {'\\', '.'};
    static final int NEEDS_MORE = -1;
    private static final int NOT_QUOTED = -2;
    /** An apostrophe that opens a field may never close, so the search for its end across lines has a bound. */
    private static final int SINGLE_QUOTE_REACH = 16 << 20;

    private static final int MAX_FIELDS = 10_001;

    final ReadBuffer input;
    final QuoteRules quotes;
    final Delimiters delimiters;
    private final TextEncoding encoding;
    private final byte[] separator;
    private final byte separatorStart;
    private final byte[] terminator;
    /** The escape character, or what else the end of a plain field is not looked for past. */
    private final byte stop;
    /** Two more bytes tell CR from CRLF, and a doubled quote from a closing one. */
    private final int lookAhead;

    private int[] bounds = new int[32];
    private Form[] forms = new Form[16];
    private int count;
    private int end;
    private int length;
    private long line = 1;
    private int lineEnds;
    boolean strayText;

    DelimitedScanner(ReadBuffer input, Delimiters delimiters, TextEncoding encoding) {
        this.input = input;
        this.delimiters = delimiters;
        this.encoding = encoding;
        separator =
                requireNonNull(Charsets.convertTo(Text.of(delimiters.field()), encoding.scanned(), ErrorMode.RAISE));
        // A line feed stands in for a byte that this dialect lacks.
        separatorStart = separator.length == 0 ? (byte) '\n' : separator[0];
        quotes = delimiters.quotes();
        stop = quotes.style() == QuoteRules.Style.SECTIONS
                ? quotes.mark()
                : delimiters.escape() < 0 ? (byte) '\n' : (byte) delimiters.escape();
        terminator = delimiters.terminator().getBytes(UTF_8);
        lookAhead = Math.max(separator.length, terminator.length) + 2;
    }

    static DelimitedScanner of(ReadBuffer input, Delimiters delimiters, TextEncoding encoding) {
        return switch (delimiters.quotes().style()) {
            case WHOLE_FIELD -> new DelimitedScanner(input, delimiters, encoding);
            case SECTIONS -> new SectionScanner(input, delimiters, encoding);
            case ENCLOSURE -> new EnclosureScanner(input, delimiters, encoding);
        };
    }

    public static DelimitedScanner ofLines(ReadBuffer input) {
        return new DelimitedScanner(input, Delimiters.LINES, TextEncoding.of(null, new byte[0], false));
    }

    /** Of the record after the current one. */
    public long nextOffset() {
        return input.offset() + length;
    }

    public boolean next() throws IOException {
        input.advance(length);
        line += lineEnds;
        length = 0;
        lineEnds = 0;
        if (!input.has(1)) {
            return false;
        }
        while (!scanRecord()) {
            input.fill();
        }
        input.checkRecordSize(end - input.start());
        return true;
    }

    /** For a look at the first lines under a guess, where an error only means that the guess is wrong. */
    boolean nextIfWellFormed() throws IOException {
        try {
            return next();
        } catch (ByteaException malformed) {
            return false;
        }
    }

    public long line() {
        return line;
    }

    boolean spansLines() {
        return lineEnds > 1;
    }

    int fieldCount() {
        return count;
    }

    Form form(int index) {
        return forms[index];
    }

    Text field(int index) {
        return new Text(input.array(), bounds[2 * index], bounds[2 * index + 1]);
    }

    /** Without its line end. */
    public Text record() {
        return new Text(input.array(), input.start(), end);
    }

    public boolean isBlank() {
        return record().trim().length() == 0;
    }

    boolean isEndMarker() {
        return delimiters.hasEndMarker() && record().contentEquals(END_MARKER);
    }

    /** Whether a field in single quotes holds a line end. */
    boolean hasSingleQuotedLines() {
        for (int i = 0; spansLines() && i < count; i++) {
            Text field = field(i);
            if ((forms[i] == Form.QUOTED || forms[i] == Form.QUOTED_WITH_ESCAPES)
                    && field.array()[field.to()] != quotes.mark()
                    && countLineEnds(field.from(), field.to()) > 0) {
                return true;
            }
        }
        return false;
    }

    /** Scans the current record again, by other rules. */
    DelimitedScanner rescan(Delimiters others) {
        InputStream text = new ByteArrayInputStream(input.array(), input.start(), end - input.start());
        return of(new ReadBuffer(text, 0, end - input.start()), others, encoding);
    }

    boolean endedByLineFeed() {
        return input.start() + length > end && input.array()[input.start() + length - 1] == '\n';
    }

    /** Whether something follows a field's closing double quote. */
    boolean hasStrayText() {
        return strayText;
    }

    private boolean scanRecord() {
        count = 0;
        lineEnds = 0;
        strayText = false;
        int at = input.start();
        while (true) {
            int after = scanField(at);
            if (after == NEEDS_MORE || isNearLimit(after)) {
                lineEnds = 0;
                return false;
            }
            if (!isSeparator(after) || isTerminator(after)) {
                end = after;
                length = after + lineEndLength(after) - input.start();
                lineEnds++;
                return true;
            }
            at = after + separator.length;
        }
    }

    /** Adds the field that starts here, and returns where it ends. */
    int scanField(int start) {
        int after = start < input.limit() && quotes.opens(input.array()[start]) ? scanQuoted(start) : NOT_QUOTED;
        return after == NOT_QUOTED ? scanPlain(start, start) : after;
    }

    int scanPlain(int fieldStart, int from) {
        Form form = Form.PLAIN;
        int at = nextSpecial(from);
        for (; !endsField(at); at = nextSpecial(at)) {
            if (delimiters.escape() >= 0 && input.array()[at] == stop) {
                form = Form.ESCAPED;
                at++;
                lineEnds += at < input.limit() && lineEndLength(at) == 1 ? 1 : 0;
            }
            at = Math.min(
                    input.limit(),
                    at + (at < input.limit() && encoding.startsPair(input.array(), at, input.limit()) ? 2 : 1));
        }
        addField(fieldStart, at, form);
        return at;
    }

    /** May also stop at a control character that is only data. */
    int nextSpecial(int from) {
        byte[] array = input.array();
        int limit = input.limit();
        int at = from;
        if (!encoding.hasAsciiTrails() && terminator.length == 0) {
            long separators = Words.repeat(separatorStart);
            long stops = Words.repeat(stop);
            for (; at <= limit - Long.BYTES; at += Long.BYTES) {
                long word = Words.get(array, at);
                long mask = Words.equalMask(word, separators)
                        | Words.belowMask(word, '\r' + 1)
                        | Words.equalMask(word, stops);
                if (mask != 0) {
                    return at + Words.firstMarked(mask);
                }
            }
        }
        while (at < limit
                && array[at] != separatorStart
                && array[at] != '\n'
                && array[at] != '\r'
                && array[at] != stop
                && !isTerminator(at)) {
            at += encoding.startsPair(array, at, limit) ? 2 : 1;
        }
        return at;
    }

    private int scanQuoted(int open) {
        byte[] array = input.array();
        byte quote = array[open];
        boolean isApostrophe = quote != quotes.mark();
        Form form = quotes.escape() >= 0 ? Form.QUOTED_WITH_ESCAPES : Form.QUOTED;
        int lines = 0;
        boolean crossed = false;
        boolean apostrophe = false;
        for (int from = open + 1; ; ) {
            int close = Words.indexOf(array, from, input.limit(), quote);
            lines += countLineEnds(from, close);
            if (isApostrophe) {
                // With an apostrophe inside, the field is quoted only if it closes before any delimiter: 'it's'.
                crossed |= lines > 0 || holdsSeparator(from, close);
                if ((apostrophe && crossed)
                        || (lines > 0 && (!quotes.spanLines() || close - open > SINGLE_QUOTE_REACH))) {
                    return NOT_QUOTED;
                }
            } else {
                checkQuotedLines(lines);
            }
            if (isNearLimit(close)) {
                return NEEDS_MORE;
            }
            if (close == input.limit()) {
                if (isApostrophe) {
                    return NOT_QUOTED;
                }
                throw unclosedQuote();
            }
            from = close + 1;
            if (quotes.escape() >= 0 && followsOddEscapes(close)) {
                continue;
            }
            if (from < input.limit() && array[from] == quote) {
                form = Form.QUOTED_WITH_ESCAPES;
                from++;
            } else if (endsField(from)) {
                lineEnds += lines;
                addField(open + 1, close, form);
                return from;
            } else if (!isApostrophe) {
                lineEnds += lines;
                strayText = true;
                return scanPlain(open, from);
            } else if (crossed) {
                return NOT_QUOTED;
            } else {
                apostrophe = true;
            }
        }
    }

    /** The opening quote ends the search at the latest. */
    private boolean followsOddEscapes(int quote) {
        int first = quote;
        while (input.array()[first - 1] == quotes.escape()) {
            first--;
        }
        return (quote - first) % 2 == 1;
    }

    /** Takes note of the line ends in a quoted range. */
    void passQuoted(int from, int to) {
        int lines = countLineEnds(from, to);
        checkQuotedLines(lines);
        lineEnds += lines;
    }

    private void checkQuotedLines(int lines) {
        if (lines > 0 && !quotes.spanLines()) {
            throw SqlState.BAD_COPY_FILE_FORMAT.error(
                    "a quoted field holds a line end or is not closed, though the option split promises otherwise");
        }
    }

    ByteaException unclosedQuote() {
        return SqlState.BAD_COPY_FILE_FORMAT.error("unclosed " + (quotes.mark() == '"' ? "double " : "")
                + "quote: the file ends inside this field. If quotes are data here, set the option quotes to none");
    }

    boolean isNearLimit(int at) {
        return at + lookAhead > input.limit() && !input.ended();
    }

    boolean endsField(int at) {
        return at >= input.limit() || isSeparator(at) || lineEndLength(at) > 0;
    }

    private boolean isTerminator(int at) {
        int after = at + terminator.length;
        return after > at
                && after <= input.limit()
                && input.array()[at] == terminator[0]
                && Arrays.equals(input.array(), at, after, terminator, 0, terminator.length);
    }

    private int countLineEnds(int from, int to) {
        byte lineEnd = (byte) (delimiters.bareCarriageReturns() ? '\r' : '\n');
        int found = 0;
        for (int at = from; (at = Words.indexOf(input.array(), at, to, lineEnd)) < to; at++) {
            found++;
        }
        return found;
    }

    private boolean holdsSeparator(int from, int to) {
        return Words.indexOf(input.array(), from, to, separatorStart) < to;
    }

    private boolean isSeparator(int at) {
        int after = at + separator.length;
        return after > at
                && after <= input.limit()
                && input.array()[at] == separatorStart
                && (after == at + 1 || Arrays.equals(input.array(), at, after, separator, 0, separator.length));
    }

    private int lineEndLength(int at) {
        if (terminator.length > 0) {
            return isTerminator(at) ? terminator.length : 0;
        }
        int b = at < input.limit() ? input.array()[at] : 0;
        if (b != '\r') {
            return b == '\n' ? 1 : 0;
        }
        return at + 1 < input.limit() && input.array()[at + 1] == '\n' ? 2 : delimiters.bareCarriageReturns() ? 1 : 0;
    }

    void addField(int from, int to, Form form) {
        if (count == MAX_FIELDS) {
            Column.checkCount(count);
        }
        if (count == forms.length) {
            forms = Arrays.copyOf(forms, 2 * count);
            bounds = Arrays.copyOf(bounds, 4 * count);
        }
        bounds[2 * count] = from;
        bounds[2 * count + 1] = to;
        forms[count++] = form;
    }
}
