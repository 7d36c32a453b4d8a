package io.bytea.internal.file.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.ByteStrings;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A text file's charset, and whether its bytes can be scanned for ASCII delimiters as they are. */
public final class TextEncoding {
    private static final List<String> MARKED = List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

    private final Charset stored;
    private final int markLength;
    private final boolean transcoded;
    private final boolean @Nullable [] leads;

    private TextEncoding(Charset stored, int markLength, boolean onlyUtf8) {
        this.stored = stored;
        this.markLength = markLength;
        transcoded = !stored.equals(UTF_8) && (onlyUtf8 || !keepsAscii(stored));
        leads = transcoded || stored.equals(UTF_8) ? null : leadsOfAsciiTrails(stored);
    }

    public static TextEncoding of(@Nullable String option, byte[] start, boolean onlyUtf8) {
        for (String name : MARKED) {
            byte[] mark = "\ufeff".getBytes(Charset.forName(name));
            if ((option == null || name.startsWith(option)) && ByteStrings.startsWith(start, mark)) {
                return new TextEncoding(Charset.forName(name), mark.length, onlyUtf8);
            }
        }
        if (option == null && start.length >= 4 && (isAsciiInUtf16(start, 0) || isAsciiInUtf16(start, 1))) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "the file looks like UTF-16 without a byte-order mark; set the option encoding to UTF-16LE or UTF-16BE, or to UTF-8 if it is not");
        }
        return new TextEncoding(option == null ? UTF_8 : Charset.forName(option), 0, onlyUtf8);
    }

    private static boolean isAsciiInUtf16(byte[] start, int zeroParity) {
        return IntStream.range(0, start.length).allMatch(i -> i % 2 == zeroParity ? start[i] == 0 : start[i] > 0);
    }

    private static boolean keepsAscii(Charset charset) {
        String probe = "\t\n\r \"',;|\\09AZaz\033$B\016";
        return new String(probe.getBytes(US_ASCII), charset).equals(probe);
    }

    /** In Shift JIS, GBK and Big5 a character's second byte can look like a backslash or a bar. */
    private static boolean @Nullable [] leadsOfAsciiTrails(Charset charset) {
        boolean[] leads = new boolean[256];
        boolean asciiTrails = false;
        for (int lead = 0x80; lead < 256; lead++) {
            for (int trail : new int[] {'A', '\\', '|', 0xa1, 0xb0}) {
                String decoded = new String(new byte[] {(byte) lead, (byte) trail}, charset);
                boolean oneCharacter = decoded.length() == 1 && decoded.charAt(0) != '\ufffd';
                leads[lead] |= oneCharacter;
                asciiTrails |= oneCharacter && trail < 0x80;
            }
        }
        return asciiTrails ? leads : null;
    }

    /** The charset of the bytes that are scanned. */
    public Charset scanned() {
        return transcoded ? UTF_8 : stored;
    }

    public Charset stored() {
        return stored;
    }

    public int markLength() {
        return markLength;
    }

    public boolean isTranscoded() {
        return transcoded;
    }

    public boolean hasAsciiTrails() {
        return leads != null;
    }

    /** Whether the byte after this index belongs to the same character. */
    public boolean startsPair(byte[] array, int at, int to) {
        return leads != null && leads[array[at] & 0xff] && at + 1 < to && (array[at + 1] & 0xff) >= '0';
    }

    /** Doubles each backslash byte that is the second half of a character, so that the cast keeps it. */
    public Text protectTrails(Text text) {
        if (!hasAsciiTrails()) {
            return text;
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream(text.length());
        byte[] array = text.array();
        for (int at = text.from(); at < text.to(); at++) {
            out.write(array[at]);
            if (startsPair(array, at, text.to())) {
                out.write(array[++at]);
                if (array[at] == '\\') {
                    out.write('\\');
                }
            }
        }
        return Text.of(out.toByteArray());
    }

    public InputStream decode(InputStream afterMark) {
        return transcoded ? new Utf8Stream(afterMark, stored) : afterMark;
    }
}
