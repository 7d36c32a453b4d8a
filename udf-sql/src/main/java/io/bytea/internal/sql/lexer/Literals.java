package io.bytea.internal.sql.lexer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.Escape;
import io.bytea.internal.codec.LiteralReader;
import io.bytea.internal.codec.LiteralReader.Mode;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import java.io.ByteArrayOutputStream;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reads literals as the databases do, and rewrites them so that the engine gets exactly their text. A second
 * translation must leave the result alone, because Spark stores a view's translated text and parses it anew.
 */
public final class Literals {
    private final Tokens tokens;
    private final Edits edits;
    private final Dialect dialect;
    private final BitSet operands = new BitSet();

    public Literals(Tokens tokens, Edits edits, Dialect dialect) {
        this.tokens = tokens;
        this.edits = edits;
        this.dialect = dialect;
    }

    /**
     * Reads the operand from {@code first} to {@code last} if it is literals alone, perhaps in parentheses.
     *
     * @param escapeFormat whether what takes the text reads octal escapes, so that bytes can be passed as those
     */
    public Optional<UntypedLiteral> readOperand(int first, int last, boolean escapeFormat) {
        int depth = tokens.parenthesesAround(first, last);
        int from = first + depth;
        int to = last - depth;
        if (from > to || !IntStream.rangeClosed(from, to).allMatch(this::isLiteral)) {
            return Optional.empty();
        }
        byte[] bytes = read(from, to);
        if (!escapeFormat && !isText(bytes)) {
            throw tokens.error(from, "invalid byte sequence for encoding \"UTF8\" in a literal that is used as text");
        }
        String text = asText(bytes);
        if (from < to || !engineReads(from, text)) {
            edits.replace(from, to, dialect.engine().textExpression(text));
        }
        operands.set(from, to + 1);
        return Optional.of(new UntypedLiteral(text, UntypedLiteral.Kind.CONSTANT, tokens.sql(), tokens.start(from)));
    }

    public boolean isLiteral(int index) {
        return tokens.kind(index) == Kind.STRING || tokens.kind(index) == Kind.ESCAPE_STRING;
    }

    /** Whether this is a literal that no cast or function of bytea's has taken. */
    public boolean isBare(int index) {
        return isLiteral(index) && !operands.get(index);
    }

    /** Whether the literal starts with {@code \x} or holds an octal escape, as written or as read. */
    public boolean isConstant(int index) {
        return looksLikeBytes(asText(read(index, index)))
                || (tokens.kind(index) == Kind.STRING && looksLikeBytes(tokens.unquoted(index)));
    }

    static boolean looksLikeBytes(String text) {
        // A step of two, because a backslash may escape another.
        for (int at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at + 2)) {
            if (at + 3 < text.length() && text.substring(at + 1, at + 4).chars().allMatch(c -> c >= '0' && c <= '7')) {
                return true;
            }
        }
        return text.startsWith("\\x");
    }

    public byte[] read(int from, int to) {
        Mode plain = dialect.conformingStrings() ? Mode.STANDARD : Mode.BACKSLASHES;
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        for (int index = from; index <= to; index++) {
            value.writeBytes(read(index, tokens.kind(index) == Kind.ESCAPE_STRING ? Mode.ESCAPE_STRING : plain));
        }
        return value.toByteArray();
    }

    static boolean isText(byte[] bytes) {
        return Utf8.firstMalformed(Text.of(bytes)) < 0;
    }

    /** Bytes that are not UTF-8 become octal escapes. */
    static String asText(byte[] bytes) {
        if (isText(bytes)) {
            return new String(bytes, UTF_8);
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        boolean afterLoneBackslash = false;
        for (byte b : bytes) {
            // A lone backslash before such a byte is an error, and must stay one.
            text.writeBytes(
                    b >= 0 ? new byte[] {b} : afterLoneBackslash ? new byte[] {'?'} : Escape.encode(new byte[] {b}));
            afterLoneBackslash = b == '\\' && !afterLoneBackslash;
        }
        return text.toString(UTF_8);
    }

    /** Whether the engine gets this text from the literal as it is written. */
    boolean engineReads(int index, String text) {
        return tokens.kind(index) == Kind.STRING
                && !tokens.text(index).startsWith("$")
                && tokens.unquoted(index).equals(text)
                && text.indexOf('\'') < 0
                && (!dialect.engineHas(Feature.BACKSLASH_ESCAPES) || (text.indexOf('\\') < 0 && !text.contains("${")));
    }

    private byte[] read(int index, Mode mode) {
        String literal = tokens.text(index);
        if (literal.startsWith("$")) {
            return Text.of(tokens.unquoted(index)).array();
        }
        String body = literal.substring(mode == Mode.ESCAPE_STRING ? 2 : 1, literal.length() - 1);
        return LiteralReader.read(
                Text.of(body).array(), literal.charAt(literal.length() - 1), mode, cause -> tokens.error(index, cause));
    }
}
