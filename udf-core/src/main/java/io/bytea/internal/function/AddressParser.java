package io.bytea.internal.function;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Words;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads IPv4 and IPv6 addresses. The JDK's parser would look names up, and takes {@code 192.0.2}. */
public final class AddressParser {
    private final byte[] text;
    private final int to;
    private final byte[] address = new byte[Addresses.SIZE];
    private int at;
    private int size;

    private AddressParser(Text trimmed) {
        text = trimmed.array();
        at = trimmed.from();
        to = trimmed.to();
    }

    @SqlFunction(
            signature = "bytea_from_ip(t)",
            tryAlias = "v6_aton",
            means = "An IPv6 or IPv4 address as 16 bytes. IPv4 is mapped into `::ffff:0:0/96`. No name is looked up.",
            example = "192.0.2.1",
            gives = "\\x00000000000000000000ffffc0000201")
    public static byte @Nullable [] parse(Text text, ErrorMode errorMode) {
        AddressParser parser = new AddressParser(text.trim());
        return parser.read()
                ? parser.address
                : errorMode.fail(() -> SqlState.INVALID_TEXT_REPRESENTATION.error(
                        "bytea_from_ip: invalid IP address (write it as 192.0.2.1 or 2001:db8::1)", text, parser.at));
    }

    private boolean read() {
        if (Words.indexOf(text, at, to, (byte) ':') < to) {
            return readVersion6();
        }
        address[10] = -1;
        address[11] = -1;
        size = 12;
        return readVersion4();
    }

    private boolean readVersion6() {
        int gap = -1;
        if (accept(':')) {
            if (!accept(':')) {
                return false;
            }
            gap = 0;
        }
        while (at < to) {
            if (!readGroup()) {
                return false;
            }
            if (at < to && (!accept(':') || at == to)) {
                return false;
            }
            if (gap < 0 && accept(':')) {
                gap = size;
            }
        }
        int missing = address.length - size;
        if (gap < 0) {
            return missing == 0;
        }
        System.arraycopy(address, gap, address, gap + missing, size - gap);
        Arrays.fill(address, gap, gap + missing, (byte) 0);
        return missing > 0;
    }

    private boolean readGroup() {
        int start = at;
        int value = readNumber(16, 4);
        if (accept('.')) {
            at = start;
            return size <= 12 && readVersion4();
        }
        if (at == start || size == address.length) {
            return false;
        }
        address[size++] = (byte) (value >> 8);
        address[size++] = (byte) value;
        return true;
    }

    private boolean readVersion4() {
        for (int part = 0; part < 4; part++) {
            if (part > 0 && !accept('.')) {
                return false;
            }
            int start = at;
            int value = readNumber(10, 3);
            // Some programs read a leading zero as octal.
            if (at == start || value > 255 || (text[start] == '0' && at > start + 1)) {
                at = start;
                return false;
            }
            address[size++] = (byte) value;
        }
        return at == to;
    }

    private int readNumber(int radix, int maxDigits) {
        int value = 0;
        for (int i = 0; i < maxDigits && at < to && Hex.digit(text[at]) >= 0 && Hex.digit(text[at]) < radix; i++) {
            value = value * radix + Hex.digit(text[at++]);
        }
        return value;
    }

    private boolean accept(char character) {
        boolean found = at < to && text[at] == character;
        at += found ? 1 : 0;
        return found;
    }
}
