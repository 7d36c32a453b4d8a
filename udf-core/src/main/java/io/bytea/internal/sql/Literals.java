package io.bytea.internal.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.Escape;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.sql.Lexer.Kind;
import io.bytea.internal.sql.LiteralReader.Mode;
import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.stream.IntStream;

/**
 * Reads the literals that are ours, and writes them back so that the engine gets exactly their text. What it writes is
 * never read by us again, because Spark stores a view's translated text and parses it anew.
 */
final class Literals {
    private final Tokens tokens;
    private final Edits edits;
    private final Dialect dialect;

    Literals(Tokens tokens, Edits edits, Dialect dialect) {
        this.tokens = tokens;
        this.edits = edits;
        this.dialect = dialect;
    }

    void translateEscapeString(int index) {
        edits.replace(index, index, quote(new String(LiteralReader.read(tokens, index, Mode.ESCAPE_STRING), UTF_8)));
    }

    /**
     * Reads the operand from {@code first} to {@code last} if it is plain literals alone, perhaps in parentheses.
     *
     * @param escapeFormat whether what takes the text reads octal escapes, so that bytes can be passed as those
     */
    void readOperand(int first, int last, boolean escapeFormat) {
        int from = first;
        int to = last;
        while (tokens.is(from, "(") && tokens.partner(from) == to) {
            from++;
            to--;
        }
        if (from > to || !IntStream.rangeClosed(from, to).allMatch(index -> tokens.kind(index) == Kind.STRING)) {
            return;
        }
        ByteArrayOutputStream value = new ByteArrayOutputStream();
        for (int index = from; index <= to; index++) {
            value.writeBytes(
                    LiteralReader.read(tokens, index, dialect.conformingStrings() ? Mode.STANDARD : Mode.BACKSLASHES));
        }
        byte[] bytes = value.toByteArray();
        if (Utf8.firstMalformed(Text.of(bytes)) >= 0) {
            if (!escapeFormat) {
                throw tokens.error(
                        from, "invalid byte sequence for encoding \"UTF8\" in a literal that is used as text");
            }
            bytes = withOctalEscapes(bytes);
        }
        String text = new String(bytes, UTF_8);
        boolean plain = from == to
                && tokens.unquoted(from).equals(text)
                && text.indexOf('\'') < 0
                && (!dialect.isSpark() || text.indexOf('\\') < 0);
        if (!plain) {
            edits.replace(from, to, quote(text));
        }
    }

    private static byte[] withOctalEscapes(byte[] bytes) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        boolean afterLoneBackslash = false;
        for (byte b : bytes) {
            // A lone backslash before such a byte is an error, and must stay one.
            text.writeBytes(
                    b >= 0 ? new byte[] {b} : afterLoneBackslash ? new byte[] {'?'} : Escape.encode(new byte[] {b}));
            afterLoneBackslash = b == '\\' && !afterLoneBackslash;
        }
        return text.toByteArray();
    }

    private String quote(String text) {
        if (!dialect.isSpark()) {
            return "'" + text.replace("'", "''") + "'";
        }
        if (!dialect.rawStrings()) {
            return "CAST(X'" + HexFormat.of().formatHex(text.getBytes(UTF_8)) + "' AS STRING)";
        }
        // Spark joins adjacent literals. It would also substitute ${name}, even inside one.
        return "r'" + text.replace("'", "' r\"'\" r'").replace("${", "$' r'{") + "'";
    }
}
