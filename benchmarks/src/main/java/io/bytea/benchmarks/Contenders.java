package io.bytea.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.io.BaseEncoding;
import io.bytea.Bytea;
import io.bytea.internal.codec.Base64Decoder;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Escape;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Choices;
import java.util.Base64;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.flink.table.utils.EncodingUtils;
import org.apache.spark.sql.catalyst.expressions.Hex$;

/** The ways to do each piece of work. Each gets its input in the form that suits it, and gives a {@code String} or bytes. */
final class Contenders {
    static final String BYTEA = "bytea";
    static final List<String> WORK = List.of(
            "hex encode",
            "hex decode",
            "base64 decode",
            "base64 decode, `try_`",
            "base64url decode",
            "escape encode",
            "escape decode");

    private Contenders() {}

    static Map<String, Callable<?>> of(String work, int size, Random random) {
        byte[] bytes = new byte[size];
        random.nextBytes(bytes);
        if (work.startsWith("escape")) {
            // One byte in fifty needs an escape.
            for (int i = 0; i < size; i++) {
                bytes[i] = random.nextInt(50) == 0 ? (byte) (bytes[i] | 0x80) : (byte) ('a' + random.nextInt(26));
            }
        }
        String format = work.substring(0, work.indexOf(' '));
        // Spark's base64 function wraps its text with CRLF.
        String string = format.equals("base64")
                ? Base64.getMimeEncoder().encodeToString(bytes)
                : Bytea.encode(bytes, Choices.FORMATS.get(format));
        ErrorMode errorMode = work.contains("try_") ? ErrorMode.GIVE_NULL : ErrorMode.RAISE;
        byte[] text = string.getBytes(US_ASCII);
        BaseEncoding guava = BaseEncoding.base16().lowerCase();
        HexFormat jdk = HexFormat.of();
        Map<String, Callable<?>> ways = new TreeMap<>();
        switch (work) {
            case "hex encode" -> {
                ways.put(BYTEA, () -> Hex.encode(bytes));
                ways.put("HexFormat", () -> jdk.formatHex(bytes));
                ways.put("commons-codec", () -> org.apache.commons.codec.binary.Hex.encodeHexString(bytes));
                ways.put("Guava", () -> guava.encode(bytes));
                ways.put("Spark", () -> Hex$.MODULE$.hex(bytes));
                ways.put("Flink", () -> EncodingUtils.hex(bytes));
            }
            case "hex decode" -> {
                ways.put(BYTEA, () -> Hex.decodePairs(Text.of(text), 0, ErrorMode.RAISE));
                ways.put("HexFormat", () -> jdk.parseHex(string));
                ways.put("commons-codec", () -> org.apache.commons.codec.binary.Hex.decodeHex(string));
                ways.put("Guava", () -> guava.decode(string));
                ways.put("Spark", () -> Hex$.MODULE$.unhex(text));
                ways.put("Flink", () -> EncodingUtils.unhex(text));
            }
            case "base64url decode" -> {
                ways.put(BYTEA, () -> Base64Decoder.URL.decode(Text.of(text), ErrorMode.RAISE));
                ways.put("JDK", () -> Base64.getUrlDecoder().decode(text));
            }
            case "base64 decode", "base64 decode, `try_`" -> {
                ways.put(BYTEA, () -> Base64Decoder.STANDARD.decode(Text.of(text), errorMode));
                ways.put("JDK MIME", () -> Base64.getMimeDecoder().decode(text));
            }
            case "escape encode" -> {
                ways.put(BYTEA, () -> Escape.encode(bytes));
                ways.put("byte loop", () -> escapeByteByByte(bytes));
            }
            default -> {
                ways.put(BYTEA, () -> Escape.decode(Text.of(text), ErrorMode.RAISE));
                ways.put("byte loop", () -> unescapeByteByByte(text));
            }
        }
        return ways;
    }

    /** Spark's hex is in upper case. */
    static void checkAgreement(String work, int size, Random random) throws Exception {
        Set<String> results = new HashSet<>();
        for (Map.Entry<String, Callable<?>> contender : of(work, size, random).entrySet()) {
            Object result = contender.getValue().call();
            String shown = result instanceof byte[] bytes ? new String(bytes, ISO_8859_1) : String.valueOf(result);
            results.add(work.equals("hex encode") ? shown.toLowerCase(Locale.ROOT) : shown);
        }
        if (results.size() != 1) {
            throw new IllegalStateException("the contenders disagree on " + work + " of " + size + " bytes");
        }
    }

    /** Two passes, the first for the size, as in PostgreSQL. */
    private static byte[] escapeByteByByte(byte[] bytes) {
        int size = 0;
        for (byte b : bytes) {
            size += b <= 0 ? 4 : b == '\\' ? 2 : 1;
        }
        byte[] text = new byte[size];
        int at = 0;
        for (byte b : bytes) {
            if (b <= 0 || b == '\\') {
                text[at++] = '\\';
            }
            if (b > 0) {
                text[at++] = b;
            } else {
                text[at++] = (byte) ('0' + (b >> 6 & 3));
                text[at++] = (byte) ('0' + (b >> 3 & 7));
                text[at++] = (byte) ('0' + (b & 7));
            }
        }
        return text;
    }

    private static byte[] unescapeByteByByte(byte[] text) {
        int size = 0;
        for (int at = 0; at < text.length; size++) {
            at += text[at] != '\\' ? 1 : text[at + 1] == '\\' ? 2 : 4;
        }
        byte[] bytes = new byte[size];
        for (int at = 0, out = 0; out < size; out++) {
            boolean octal = text[at] == '\\' && text[at + 1] != '\\';
            bytes[out] = octal ? (byte) (text[at + 1] << 6 | (text[at + 2] & 7) << 3 | text[at + 3] & 7) : text[at];
            at += octal ? 4 : text[at] == '\\' ? 2 : 1;
        }
        return bytes;
    }
}
