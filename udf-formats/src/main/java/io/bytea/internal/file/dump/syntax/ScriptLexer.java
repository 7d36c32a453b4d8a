package io.bytea.internal.file.dump.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.LiteralReader;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.file.io.ReadBuffer;
import io.bytea.internal.file.io.TextEncoding;
import io.bytea.internal.function.Charsets;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/** Cuts a script into tokens as psql does. It works on bytes in place, since a script may be all of a database. */
public final class ScriptLexer {
    /** The kinds of token. */
    public enum Kind {
        WORD,
        QUOTED_NAME,
        STRING,
        NUMBER,
        SYMBOL,
        END
    }

    private static final int LONGEST_KEPT = 1 << 14;

    private final ReadBuffer input;
    private final boolean keepsText;
    private TextRules rules;
    private TextEncoding encoding;
    private @Nullable Checksum checksum;

    // Indexes from the start of the buffer's record.
    private int start;
    private int at;

    private long line = 1;
    private Kind kind = Kind.END;
    private int opening;
    private int closing;
    private boolean hasEscapes;
    private boolean isVerbatim;
    private boolean sawLineEndInString;

    private ScriptLexer(ReadBuffer input, TextRules rules, boolean keepsText) {
        this.input = input;
        this.keepsText = keepsText;
        this.rules = rules;
        encoding = encodingOf(rules);
    }

    /** Keeps all that it has read since the last {@link #release}. */
    public static ScriptLexer keeping(InputStream text, TextRules rules, int maxRecordSize) {
        return new ScriptLexer(new ReadBuffer(text, 0, maxRecordSize), rules, true);
    }

    /** Takes little memory for any input, and so gives a long string or line as an empty one. */
    public static ScriptLexer skimming(InputStream text, TextRules rules) {
        return new ScriptLexer(new ReadBuffer(text, 0, 64 * LONGEST_KEPT), rules, false);
    }

    private static TextEncoding encodingOf(TextRules rules) {
        return TextEncoding.of(rules.charset(), new byte[0], false);
    }

    public TextRules rules() {
        return rules;
    }

    public void follow(TextRules others) {
        encoding = others.charset().equals(rules.charset()) ? encoding : encodingOf(others);
        rules = others;
    }

    /** Adds the bytes from here on to a checksum, or stops that. */
    public void sumInto(@Nullable Checksum sum) {
        release();
        checksum = sum;
    }

    /** Forgets what has been read, the current token too. */
    public void release() {
        if (checksum != null) {
            checksum.update(input.array(), input.start(), at);
        }
        input.advance(at);
        start = Math.max(-1, start - at);
        at = 0;
    }

    private void releaseIfLong(int from) {
        if (!keepsText && at - from > LONGEST_KEPT) {
            release();
        }
    }

    /** Returns what has been read since the last {@link #release}, in place. */
    public Text kept() {
        return input.first(at);
    }

    public long offset() {
        return input.offset() + at;
    }

    public long line() {
        return line;
    }

    /** Whether a string has held a line end since this was last asked. */
    public boolean takeSawLineEndInString() {
        boolean saw = sawLineEndInString;
        sawLineEndInString = false;
        return saw;
    }

    /** Returns a byte that has not been read yet, or -1 past the end. */
    public int peek(int ahead) throws IOException {
        return input.has(at + ahead + 1L) ? input.byteAt(at + ahead) & 0xff : -1;
    }

    public boolean comes(char first, char second) throws IOException {
        return peek(0) == first && peek(1) == second;
    }

    /** Returns the word that comes next, in lower case, without reading it. */
    public String peekWord() throws IOException {
        int length = 0;
        while (length < LONGEST_KEPT && isInWord(peek(length))) {
            length++;
        }
        return fold(decode(at, at + length));
    }

    /** Reads these bytes if they come next and no word goes on after them. They hold so many line ends. */
    boolean accept(byte[] bytes, int lineEnds) throws IOException {
        boolean found = peek(bytes.length) >= 0
                && !isInWord(peek(bytes.length))
                && slice(at, at + bytes.length).contentEquals(bytes);
        at += found ? bytes.length : 0;
        line += found ? lineEnds : 0;
        return found;
    }

    /** Returns false at the end. A byte-order mark is a blank, since joined files have one each. */
    public boolean skipBlanks() throws IOException {
        while (true) {
            releaseIfLong(0);
            int b = peek(0);
            if (b == ' ' || (b >= '\t' && b <= '\r')) {
                line += b == '\n' ? 1 : 0;
                at++;
            } else if (b == 0xef && peek(1) == 0xbb && peek(2) == 0xbf) {
                at += 3;
            } else {
                return b >= 0;
            }
        }
    }

    /** Reads the rest of the line, and returns it without blanks at its end. */
    public String readLine() throws IOException {
        start = at;
        skipLine();
        return start < 0 ? "" : decode(start, at).stripTrailing();
    }

    /** Returns false if the text ends first. */
    public boolean skipLine() throws IOException {
        boolean found = skipPast('\n');
        line += found ? 1 : 0;
        return found;
    }

    private boolean skipPast(int wanted) throws IOException {
        int from = at;
        while (input.has(at + 1L)) {
            int found = Words.indexOf(input.array(), input.start() + at, input.limit(), (byte) wanted);
            at = Math.min(found + 1, input.limit()) - input.start();
            if (found < input.limit()) {
                return true;
            }
            if (!keepsText && at - from > LONGEST_KEPT) {
                release();
                from = -LONGEST_KEPT;
            }
        }
        return false;
    }

    /** Passes over {@code COPY} text, up to its end marker or to the first line at an offset. Returns whether it met the marker. */
    public boolean skipRows(long until) throws IOException {
        while (true) {
            releaseIfLong(0);
            if (comes('\\', '.') && (peek(2) < 0 || peek(2) == '\n' || peek(2) == '\r')) {
                return true;
            }
            if (offset() >= until || !skipLine()) {
                return false;
            }
        }
    }

    public void skipBlockComment() throws IOException {
        int depth = 0;
        do {
            releaseIfLong(0);
            int change = comes('/', '*') ? 1 : comes('*', '/') ? -1 : 0;
            line += require(peek(0)) == '\n' ? 1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        } while (depth > 0);
    }

    /** Passes blanks too. Returns false at the end. */
    public boolean skipComments() throws IOException {
        while (skipBlanks() && (comes('-', '-') || comes('/', '*'))) {
            if (peek(0) == '-') {
                skipLine();
            } else {
                skipBlockComment();
            }
        }
        return peek(0) >= 0;
    }

    /** Reads the next token. */
    public Kind next() throws IOException {
        skipComments();
        start = at;
        kind = scan(peek(0));
        return kind;
    }

    /** Reads the next token of a statement, where the text must not end. */
    public Kind nextInStatement() throws IOException {
        if (next() == Kind.END) {
            throw cutShort();
        }
        return kind;
    }

    /** Passes the rest of a statement that has no semicolon inside it. */
    public void skipStatement() throws IOException {
        do {
            nextInStatement();
        } while (!is(";"));
    }

    private Kind scan(int first) throws IOException {
        if (first < 0) {
            return Kind.END;
        }
        if (first == '\'' || first == '"') {
            return scanQuoted(0, first == '\'' && !rules.standardStrings());
        }
        if (peek(1) == '\'' && "EeNnBb".indexOf(first) >= 0) {
            return scanQuoted(1, (first | 0x20) == 'e' || !rules.standardStrings());
        }
        if (first == '$' && scanDollarQuoted()) {
            return Kind.STRING;
        }
        if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
            for (int b = first, last = 0;
                    isInWord(b) || b == '.' || ((b == '-' || b == '+') && (last | 0x20) == 'e');
                    last = b, b = peek(0)) {
                at++;
                releaseIfLong(start);
            }
            return Kind.NUMBER;
        }
        if (isInWord(first) && first != '$') {
            while (isInWord(peek(0))) {
                at++;
                releaseIfLong(start);
            }
            return Kind.WORD;
        }
        at += comes(':', ':') ? 2 : 1;
        return Kind.SYMBOL;
    }

    private Kind scanQuoted(int prefix, boolean escapes) throws IOException {
        int quote = peek(prefix);
        opening = prefix + 1;
        closing = 1;
        hasEscapes = escapes;
        isVerbatim = !escapes;
        at += opening;
        while (true) {
            passQuoted(quote);
            if (peek(0) != quote) {
                return quote == '"' ? Kind.QUOTED_NAME : Kind.STRING;
            }
            isVerbatim = false;
            at++;
        }
    }

    /** Passes the next quote that is not escaped. */
    private void passQuoted(int quote) throws IOException {
        while (true) {
            releaseIfLong(start);
            require(peek(0));
            byte[] array = input.array();
            int from = input.start() + at;
            int end = hasEscapes
                    ? nextQuoteOrEscape(array, from, quote)
                    : Words.indexOf(array, from, input.limit(), (byte) quote);
            countLineEnds(from, end);
            at = end - input.start();
            if (end < input.limit()) {
                int found = array[end];
                boolean isPair = found != quote
                        && (found == '\\'
                                || (peek(1) >= '0'
                                        && encoding.startsPair(input.array(), input.start() + at, input.limit())));
                line += isPair && require(peek(1)) == '\n' ? 1 : 0;
                at += isPair ? 2 : 1;
                if (found == quote) {
                    return;
                }
            }
        }
    }

    /** In some charsets the second byte of a character can look like a backslash. */
    private int nextQuoteOrEscape(byte[] array, int from, int quote) {
        int end = from;
        while (end < input.limit()
                && array[end] != quote
                && array[end] != '\\'
                && (array[end] >= 0 || !encoding.hasAsciiTrails())) {
            end++;
        }
        return end;
    }

    private void countLineEnds(int from, int to) {
        for (int end = from; (end = Words.indexOf(input.array(), end, to, (byte) '\n')) < to; end++) {
            line++;
            sawLineEndInString = true;
        }
    }

    private boolean scanDollarQuoted() throws IOException {
        int length = 1;
        while (length < LONGEST_KEPT && peek(length) != '$' && isInWord(peek(length))) {
            length++;
        }
        if (peek(length) != '$' || isDigit(peek(1))) {
            return false;
        }
        byte[] tag = slice(at, at + length + 1).copy();
        opening = tag.length;
        closing = tag.length;
        hasEscapes = false;
        isVerbatim = true;
        at += opening;
        do {
            passQuoted('$');
        } while (!comesAfterFirst(tag));
        at += tag.length - 1;
        return true;
    }

    private boolean comesAfterFirst(byte[] tag) throws IOException {
        for (int i = 1; i < tag.length; i++) {
            if (peek(i - 1) != (tag[i] & 0xff)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isDigit(int b) {
        return b >= '0' && b <= '9';
    }

    private static boolean isInWord(int b) {
        return b >= 0x80 || isDigit(b) || b == '_' || b == '$' || (b > 0 && (b | 0x20) >= 'a' && (b | 0x20) <= 'z');
    }

    private static int require(int b) {
        if (b < 0) {
            throw cutShort();
        }
        return b;
    }

    private static ByteaException cutShort() {
        return CorruptFileErrors.error("the dump is cut short: it ends inside a statement");
    }

    public Kind kind() {
        return kind;
    }

    /** Whether the token is this symbol, or this word in any case. */
    public boolean is(String lowerCase) {
        boolean same = (kind == Kind.WORD || kind == Kind.SYMBOL) && start >= 0 && at - start == lowerCase.length();
        for (int i = 0; same && i < lowerCase.length(); i++) {
            same = fold(input.byteAt(start + i)) == lowerCase.charAt(i);
        }
        return same;
    }

    /** Returns the token as it is written, in place. */
    public Text source() {
        return slice(start, at);
    }

    public Token token() {
        if (start < 0) {
            return new Token(kind, "", "", offset(), offset());
        }
        String source = decode(start, at);
        String quote = source.substring(Math.max(0, source.length() - 1));
        String value = switch (kind) {
            case WORD -> fold(source);
            case STRING, QUOTED_NAME ->
                decode(start + opening, at - closing).replace(isVerbatim ? quote : quote + quote, quote);
            default -> source;
        };
        // The source must mean the same under standard strings.
        String prefix = kind == Kind.STRING && hasEscapes && opening == 1 ? "E" : "";
        return new Token(kind, value, prefix + source, input.offset() + start, offset());
    }

    /** Returns the value of a string in UTF-8, in place if it can. */
    public Text string() {
        Text body = slice(start + opening, at - closing);
        if (!encoding.scanned().equals(UTF_8)) {
            body = Text.of(requireNonNull(Charsets.toUtf8(body, encoding.scanned(), ErrorMode.RAISE)));
        }
        if (rules.addedCarriageReturns()
                && Words.indexOf(body.array(), body.from(), body.to(), (byte) '\r') < body.to()) {
            body = Text.of(
                    new String(body.copy(), ISO_8859_1).replace("\r\n", "\n").getBytes(ISO_8859_1));
        }
        LiteralReader.Mode mode = hasEscapes ? LiteralReader.Mode.ESCAPE_STRING : LiteralReader.Mode.STANDARD;
        return isVerbatim ? body : Text.of(LiteralReader.read(body.copy(), '\'', mode, SqlState.SYNTAX_ERROR::error));
    }

    private Text slice(int from, int to) {
        return new Text(input.array(), input.start() + from, input.start() + to);
    }

    private String decode(int from, int to) {
        return new String(input.array(), input.start() + from, to - from, encoding.scanned());
    }

    /** PostgreSQL folds only ASCII letters. */
    private static int fold(int character) {
        return character >= 'A' && character <= 'Z' ? character | 0x20 : character;
    }

    private static String fold(String word) {
        char[] letters = word.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = (char) fold(letters[i]);
        }
        return new String(letters);
    }
}
