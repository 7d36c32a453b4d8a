package io.bytea.internal.file.postgres;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.io.Output;
import io.bytea.internal.function.AddressParser;
import io.bytea.internal.function.Addresses;
import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** PostgreSQL's {@code inet} and {@code cidr} in binary: a family, the mask's bits, whether it is a cidr, a length and the address. */
final class Inets {
    private static final int HEADER = 4;
    private static final int IPV4 = 2;
    private static final int IPV6 = 3;
    private static final Pattern TEXT = Pattern.compile("([^/]+)(?:/(\\d{1,3}))?");

    private Inets() {}

    static boolean isOne(Text value) {
        int size = value.length() - HEADER;
        return (size == 4 || size == 16)
                && value.array()[value.from()] == (size == 4 ? IPV4 : IPV6)
                && value.array()[value.from() + 3] == size;
    }

    static String text(Text value) {
        byte[] bytes = value.copy();
        int size = bytes.length - HEADER;
        byte[] address = ByteBuffer.allocate(16)
                .putShort(10, (short) -1)
                .put(16 - size, bytes, HEADER, size)
                .array();
        String host = new String(requireNonNull(Addresses.toText(address, ErrorMode.RAISE)), US_ASCII);
        int bits = bytes[1] & 0xff;
        return (size == 16 && !host.contains(":") ? "::ffff:" : "")
                + host
                + (bits == Byte.SIZE * size && bytes[2] == 0 ? "" : "/" + bits);
    }

    static void write(Text text, Output out) {
        Matcher parts = TEXT.matcher(text.toString());
        byte[] address = parts.matches() ? AddressParser.parse(Text.of(parts.group(1)), ErrorMode.GIVE_NULL) : null;
        int size = text.toString().contains(":") ? 16 : 4;
        int bits = address == null || parts.group(2) == null ? Byte.SIZE * size : Integer.parseInt(parts.group(2));
        if (address == null || bits > Byte.SIZE * size) {
            throw StringType.INET.invalid(text);
        }
        out.put(size == 4 ? IPV4 : IPV6).put(bits).put(0).put(size).put(address, 16 - size, 16);
    }
}
