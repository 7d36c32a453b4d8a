package io.bytea.internal.function;

import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import java.util.Arrays;

/** Describes a value to someone who does not know what it holds. */
public final class Inspection {
    private static final int BYTES_PER_LINE = 16;
    private static final int HEX_COLUMN = "00000000: ".length();
    private static final int TEXT_COLUMN = HEX_COLUMN + BYTES_PER_LINE * 5 / 2 + 1;
    private static final int LINE = TEXT_COLUMN + BYTES_PER_LINE + 1;

    private Inspection() {}

    @SqlFunction(
            signature = "bytea_entropy(b)",
            means =
                    "Shannon's entropy, in bits a byte: 0 for one repeated byte or none, and near 8 for a long compressed or encrypted value.",
            example = "\\x00010203",
            gives = "2.0")
    public static double entropy(byte[] bytes) {
        int[] counts = new int[256];
        for (byte b : bytes) {
            counts[b & 0xff]++;
        }
        double entropy = 0;
        for (int count : counts) {
            if (count > 0) {
                double share = (double) count / bytes.length;
                entropy -= share * log2(share);
            }
        }
        return entropy;
    }

    /** Exact for a power of two, and the same on every JVM. */
    private static double log2(double value) {
        int exponent = Math.getExponent(value);
        return exponent + StrictMath.log(Math.scalb(value, -exponent)) / StrictMath.log(2);
    }

    @SqlFunction(
            signature = "bytea_hexdump(b [, limit = 256])",
            returnsText = true,
            means = "What `xxd` prints for the first limit bytes, without the last line end.",
            example = "PK\\003\\004 and so on.",
            gives = "00000000: 504b 0304 2061 6e64 2073 6f20 6f6e 2e    PK.. and so on.")
    public static byte[] hexdump(byte[] bytes, int limit) {
        if (limit < 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "bytea_hexdump: the limit " + limit + " is out of range; it must be 0 or more");
        }
        int count = Math.min(bytes.length, limit);
        if (count == 0) {
            return new byte[0];
        }
        int fullLines = (count - 1) / BYTES_PER_LINE;
        byte[] dump = Results.allocate(
                "bytea_hexdump", (long) fullLines * LINE + TEXT_COLUMN + (count - 1) % BYTES_PER_LINE + 1);
        Arrays.fill(dump, (byte) ' ');
        for (int from = 0; from < count; from += BYTES_PER_LINE) {
            writeLine(Arrays.copyOfRange(bytes, from, Math.min(count, from + BYTES_PER_LINE)), from, dump);
        }
        return dump;
    }

    private static void writeLine(byte[] line, int offset, byte[] dump) {
        int start = offset / BYTES_PER_LINE * LINE;
        if (start > 0) {
            dump[start - 1] = '\n';
        }
        System.arraycopy(Hex.encode(Casts.fromInteger(offset)), 0, dump, start, 2 * Integer.BYTES);
        dump[start + 2 * Integer.BYTES] = ':';
        byte[] digits = Hex.encode(line);
        for (int i = 0; i < line.length; i++) {
            System.arraycopy(digits, 2 * i, dump, start + HEX_COLUMN + 2 * i + i / 2, 2);
            dump[start + TEXT_COLUMN + i] = line[i] >= ' ' && line[i] <= '~' ? line[i] : (byte) '.';
        }
    }
}
