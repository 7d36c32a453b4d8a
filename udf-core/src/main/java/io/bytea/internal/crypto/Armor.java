package io.bytea.internal.crypto;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.bcpg.ArmoredInputStream;
import org.bouncycastle.bcpg.FastCRC24;

/** OpenPGP's text form. */
public final class Armor {
    private static final Base64.Encoder LINES = Base64.getMimeEncoder(76, new byte[] {'\n'});
    private static final Pattern BEGIN = Pattern.compile("^-----BEGIN.*-----$", Pattern.MULTILINE);
    private static final Pattern END = Pattern.compile("^-----END.*-----$", Pattern.MULTILINE);
    private static final Pattern EMPTY = Pattern.compile("\\A(?:.+\\R)++\\R=twTO\\R-----END");

    private Armor() {}

    /** Bouncy Castle's writer has other lines than pgcrypto's, and names the block after its content. */
    public static String encode(byte[] data, List<String> keys, List<String> values) {
        StringBuilder text = new StringBuilder("-----BEGIN PGP MESSAGE-----\n");
        if (keys.size() != values.size()) {
            throw CryptoErrors.badArgument("mismatched array dimensions: give as many header values as keys");
        }
        for (int i = 0; i < keys.size(); i++) {
            String key = keys.get(i);
            if (!US_ASCII.newEncoder().canEncode(key + values.get(i))
                    || key.contains(": ")
                    || (key + values.get(i)).contains("\n")) {
                throw CryptoErrors.badArgument(
                        "header " + (i + 1) + " must be ASCII without newlines, and its key must not contain \": \"");
            }
            text.append(key).append(": ").append(values.get(i)).append('\n');
        }
        FastCRC24 checksum = new FastCRC24();
        for (byte b : data) {
            checksum.update(b & 0xff);
        }
        int sum = checksum.getValue();
        return text.append('\n')
                .append(LINES.encodeToString(data))
                .append(data.length == 0 ? "=" : "\n=")
                .append(LINES.encodeToString(new byte[] {(byte) (sum >> 16), (byte) (sum >> 8), (byte) sum}))
                .append("\n-----END PGP MESSAGE-----\n")
                .toString();
    }

    public static byte[] decode(Text text) {
        String block = block(text);
        // The library fails on a block without data.
        if (EMPTY.matcher(block).find()) {
            return new byte[0];
        }
        try (ArmoredInputStream in = open(block)) {
            return in.readAllBytes();
        } catch (IOException | RuntimeException malformed) {
            throw corrupt();
        }
    }

    /** The values of a key that repeats are joined by line feeds. */
    public static Map<String, String> headers(Text text) {
        Map<String, String> headers = new LinkedHashMap<>();
        try (ArmoredInputStream in = open(block(text))) {
            for (String line : Objects.requireNonNullElse(in.getArmorHeaders(), new String[0])) {
                String[] parts = line.split(": ", 2);
                if (parts.length < 2) {
                    throw corrupt();
                }
                headers.merge(parts[0], parts[1], (first, second) -> first + "\n" + second);
            }
        } catch (IOException | RuntimeException malformed) {
            throw corrupt();
        }
        return headers;
    }

    /** The library takes a block that is cut short for a whole one. */
    private static String block(Text text) {
        String all = text.toString();
        Matcher begin = BEGIN.matcher(all);
        Matcher end = END.matcher(all);
        if (!begin.find() || !end.find(begin.end())) {
            throw corrupt();
        }
        return all.substring(begin.start(), end.end()) + "\n";
    }

    private static ArmoredInputStream open(String block) throws IOException {
        return new ArmoredInputStream(new ByteArrayInputStream(block.getBytes(UTF_8)));
    }

    private static ByteaException corrupt() {
        return CryptoErrors.badData("Corrupt ascii-armor: a line from -----BEGIN to -----END is missing or changed");
    }
}
