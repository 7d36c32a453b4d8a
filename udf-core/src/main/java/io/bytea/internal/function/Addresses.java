package io.bytea.internal.function;

import static io.bytea.internal.function.Accepts.Also.ADDRESS;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.SqlState;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** IP addresses as 16 bytes, as in Vertica. A shorter value is padded with zeros on the right. */
public final class Addresses {
    static final int SIZE = 16;
    private static final long MAPPED = 0xffff;
    private static final int GLOBAL = 0;
    private static final int PRIVATE = 1;
    private static final int LOOPBACK = 2;
    private static final int UNSPECIFIED = 3;
    private static final int MULTICAST = 4;

    private Addresses() {}

    @SqlFunction(
            signature = "bytea_to_ip(b)",
            returnsText = true,
            tryAlias = "v6_ntoa",
            means =
                    "Up to 16 bytes, padded on the right, as an address in RFC 5952's form. A mapped one prints as IPv4.",
            example = "\\x20010db8",
            gives = "2001:db8::")
    public static byte @Nullable [] toText(byte[] bytes, ErrorMode errorMode) {
        if (bytes.length > SIZE) {
            return errorMode.fail(() -> SqlState.INVALID_PARAMETER_VALUE.error(
                    "bytea_to_ip: the value has " + bytes.length + " bytes, and an address has at most 16"));
        }
        return format(padded(bytes)).getBytes(US_ASCII);
    }

    private static ByteBuffer padded(byte[] bytes) {
        return ByteBuffer.wrap(Arrays.copyOf(bytes, SIZE));
    }

    private static String format(ByteBuffer address) {
        boolean mapped = address.getInt(8) == MAPPED;
        if (address.getLong(0) == 0 && (mapped || (address.getInt(8) == 0 && address.getChar(12) != 0))) {
            return IntStream.range(12, SIZE)
                    .mapToObj(i -> Integer.toString(address.get(i) & 0xff))
                    .collect(joining(".", mapped ? "" : "::", ""));
        }
        // RFC 5952: the first of the longest runs of two or more zero groups is left out.
        int gapEnd = 0;
        int gapLength = 1;
        for (int group = 0, run = 0; group < 8; group++) {
            run = address.getChar(2 * group) == 0 ? run + 1 : 0;
            if (run > gapLength) {
                gapLength = run;
                gapEnd = group + 1;
            }
        }
        return gapEnd == 0
                ? groups(address, 0, 8)
                : groups(address, 0, gapEnd - gapLength) + "::" + groups(address, gapEnd, 8);
    }

    private static String groups(ByteBuffer address, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(group -> Integer.toHexString(address.getChar(2 * group)))
                .collect(joining(":"));
    }

    @SqlFunction(
            signature = "bytea_subnet(b, bits)",
            alias = "v6_subnetn",
            means =
                    "The first bits of an address, given as bytes or as text. NULL outside 0 to 128 bits or over 16 bytes.",
            example = {"2001:db8::1", "16"},
            gives = "\\x20010000000000000000000000000000")
    public static byte @Nullable [] subnet(@Accepts(ADDRESS) byte[] bytes, long bits) {
        if (bytes.length > SIZE || bits < 0 || bits > 8 * SIZE) {
            return null;
        }
        byte[] network = Arrays.copyOf(bytes, SIZE);
        for (int i = 0; i < SIZE; i++) {
            network[i] &= (byte) (0xff00 >> Math.max(0, Math.min(8, (int) bits - 8 * i)));
        }
        return network;
    }

    @SqlFunction(
            signature = "bytea_subnet_text(b, bits)",
            returnsText = true,
            alias = "v6_subneta",
            means = "The same network as `bytea_subnet`, as text.",
            example = {"2001:db8::1", "32"},
            gives = "2001:db8::/32")
    public static byte @Nullable [] subnetText(@Accepts(ADDRESS) byte[] bytes, long bits) {
        byte[] network = subnet(bytes, bits);
        return network == null ? null : (format(ByteBuffer.wrap(network)) + "/" + bits).getBytes(US_ASCII);
    }

    @SqlFunction(
            signature = "bytea_ip_type(b)",
            alias = "v6_type",
            means =
                    "The kind of an address, given as bytes or as text: 0 global, 1 private or link-local, 2 loopback, 3 unspecified, 4 multicast.",
            example = "172.16.0.1",
            gives = "1")
    public static @Nullable Integer type(@Accepts(ADDRESS) byte[] bytes) {
        if (bytes.length > SIZE) {
            return null;
        }
        ByteBuffer address = padded(bytes);
        long low = address.getLong(8);
        if (address.getLong(0) == 0 && low >>> 32 == MAPPED) {
            return version4Type(address.get(12) & 0xff, address.get(13) & 0xff);
        }
        if (address.getLong(0) == 0 && (low == 0 || low == 1)) {
            return low == 0 ? UNSPECIFIED : LOOPBACK;
        }
        int first = address.getChar(0);
        return first >> 8 == 0xff ? MULTICAST : (first & 0xffc0) == 0xfe80 ? PRIVATE : GLOBAL;
    }

    private static int version4Type(int first, int second) {
        return switch (first) {
            case 0 -> UNSPECIFIED;
            case 10 -> PRIVATE;
            case 127 -> LOOPBACK;
            case 169 -> second == 254 ? PRIVATE : GLOBAL;
            case 172 -> second >> 4 == 1 ? PRIVATE : GLOBAL;
            case 192 -> second == 168 ? PRIVATE : GLOBAL;
            default -> first >> 4 == 14 ? MULTICAST : GLOBAL;
        };
    }
}
