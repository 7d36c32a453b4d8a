package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.codec.Words;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Conversion between UTF-8 text and bytes in a charset, with nothing replaced. */
public final class Charsets {
    private static final Map<String, String> POSTGRES_NAMES = postgresNames();

    private Charsets() {}

    private static Map<String, String> postgresNames() {
        Map<String, String> names = new LinkedHashMap<>(Map.of("UTF8", "UTF-8"));
        int[] latinParts = {1, 2, 3, 4, 9, 10, 13, 14, 15, 16};
        for (int i = 0; i < latinParts.length; i++) {
            names.put("LATIN" + (i + 1), "ISO-8859-" + latinParts[i]);
        }
        for (int part = 5; part <= 8; part++) {
            names.put("ISO_8859_" + part, "ISO-8859-" + part);
        }
        for (int page = 1250; page <= 1258; page++) {
            names.put("WIN" + page, "windows-" + page);
        }
        // PostgreSQL lets any UTF-8 through SQL_ASCII, and its SJIS and GBK are Microsoft's.
        String others = "KOI8R=KOI8-R KOI8U=KOI8-U SQL_ASCII=UTF-8 UNICODE=UTF-8 WIN866=IBM866 WIN874=x-windows-874"
                + " BIG5=Big5 EUC_CN=GB2312 EUC_JP=x-eucJP-Open EUC_KR=EUC-KR EUC_TW=x-EUC-TW GB18030=GB18030"
                + " GBK=x-mswin-936 JOHAB=x-Johab SJIS=windows-31j UHC=x-windows-949";
        Stream.of(others.split(" ")).map(pair -> pair.split("=")).forEach(pair -> names.put(pair[0], pair[1]));
        names.values().removeIf(name -> !Charset.isSupported(name));
        return names;
    }

    public static Charset named(String name) {
        try {
            return Charset.forName(POSTGRES_NAMES.getOrDefault(name.toUpperCase(Locale.ROOT), name));
        } catch (IllegalArgumentException unknown) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("unknown charset " + Excerpt.of(name)
                    + "; use one of Java's names, or of PostgreSQL's: " + String.join(", ", POSTGRES_NAMES.keySet()));
        }
    }

    /** As in PostgreSQL, the text may not hold U+0000. */
    @SqlFunction(
            signature = "bytea_convert_from(b, charset)",
            returnsText = true,
            alias = "convert_from",
            means = "The text that bytes spell in a charset. Malformed bytes and U+0000 are errors.",
            example = {"\\xe9", "LATIN1"},
            gives = "é")
    public static byte @Nullable [] convertFrom(byte[] bytes, Charset charset, ErrorMode errorMode) {
        byte[] text = toUtf8(Text.of(bytes), charset, errorMode);
        if (text != null && Words.indexOf(text, 0, text.length, (byte) 0) < text.length) {
            int at = Words.indexOf(bytes, 0, bytes.length, (byte) 0);
            return errorMode.fail(() -> SqlState.CHARACTER_NOT_IN_REPERTOIRE.error(
                    "bytea_convert_from: invalid byte sequence for text: 0x00", Text.of(bytes), at));
        }
        return text;
    }

    public static byte @Nullable [] toUtf8(Text bytes, Charset charset, ErrorMode errorMode) {
        if (charset.equals(UTF_8)) {
            int at = Utf8.firstMalformed(bytes);
            return at < 0
                    ? bytes.copy()
                    : errorMode.fail(() -> malformed(SqlState.CHARACTER_NOT_IN_REPERTOIRE, bytes, charset, at));
        }

        ByteBuffer in = ByteBuffer.wrap(bytes.array(), bytes.from(), bytes.length());
        return transcode(in, charset.newDecoder(), UTF_8.newEncoder(), result -> {
            SqlState state =
                    result.isUnmappable() ? SqlState.UNTRANSLATABLE_CHARACTER : SqlState.CHARACTER_NOT_IN_REPERTOIRE;
            return errorMode.fail(() -> malformed(state, bytes, charset, in.position()));
        });
    }

    @SqlFunction(
            signature = "bytea_convert_to(t, charset)",
            alias = "convert_to",
            means = "Text as bytes in a charset, which must have all its characters.",
            example = {"é", "UTF8"},
            gives = "\\xc3a9")
    public static byte @Nullable [] convertTo(Text text, Charset charset, ErrorMode errorMode) {
        if (!charset.canEncode()) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("bytea_convert_to: charset " + charset + " can only be read");
        }
        if (charset.equals(UTF_8) || Utf8.firstMalformed(text) >= 0) {
            return toUtf8(text, UTF_8, errorMode);
        }
        ByteBuffer in = ByteBuffer.wrap(text.array(), text.from(), text.length());
        return transcode(
                in,
                UTF_8.newDecoder(),
                charset.newEncoder(),
                result -> errorMode.fail(() -> missingCharacter(text, charset)));
    }

    @SqlFunction(
            signature = "bytea_convert(b, source, target)",
            means = "Text in one charset as the same text in another, which must have all its characters.",
            example = {"\\xc3a9", "UTF8", "LATIN1"},
            gives = "\\xe9")
    public static byte @Nullable [] convert(byte[] bytes, Charset from, Charset to, ErrorMode errorMode) {
        byte[] text = convertFrom(bytes, from, errorMode);
        return text == null ? null : convertTo(Text.of(text), to, errorMode);
    }

    private interface Failure {
        byte @Nullable [] of(CoderResult result);
    }

    /** Works in pieces, so that the limit on a result is met before the memory is taken. */
    private static byte @Nullable [] transcode(
            ByteBuffer in, CharsetDecoder decoder, CharsetEncoder encoder, Failure failure) {
        CharBuffer chars = CharBuffer.allocate(Math.min(in.remaining(), 8192) + 8);
        ByteBuffer piece = ByteBuffer.allocate((int) (chars.capacity() * encoder.maxBytesPerChar()) + 16);
        ByteArrayOutputStream out = new ByteArrayOutputStream(in.remaining());
        boolean last = false;
        while (!last) {
            CoderResult decoded = decoder.decode(in, chars.clear(), true);
            last = decoded.isUnderflow() && decoder.flush(chars).isUnderflow();
            CoderResult result = decoded.isError() ? decoded : encoder.encode(chars.flip(), piece.clear(), last);
            if (result.isError()) {
                return failure.of(result);
            }
            if (last) {
                encoder.flush(piece);
            }
            Results.checkSize("charset conversion", (long) out.size() + piece.position());
            out.write(piece.array(), 0, piece.position());
        }
        return out.toByteArray();
    }

    private static ByteaException missingCharacter(Text text, Charset charset) {
        CharsetEncoder encoder = charset.newEncoder();
        int at = text.from();
        while (at < text.to()) {
            int length = Utf8.sequenceLength(text.array(), at, text.to());
            if (!encoder.canEncode(new String(text.array(), at, length, UTF_8))) {
                break;
            }
            at += length;
        }
        return SqlState.UNTRANSLATABLE_CHARACTER.error(
                "bytea_convert_to: encoding " + charset + " has no character " + Excerpt.character(text, at), text, at);
    }

    private static ByteaException malformed(SqlState state, Text bytes, Charset charset, int at) {
        return state.error(
                "invalid byte sequence for encoding " + charset + ": 0x"
                        + HexFormat.of().toHexDigits(bytes.array()[at]),
                bytes,
                at);
    }
}
