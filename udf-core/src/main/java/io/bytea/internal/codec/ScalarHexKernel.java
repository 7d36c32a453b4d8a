package io.bytea.internal.codec;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/** Hex through tables that are indexed by, or hold, a whole pair of digits. */
final class ScalarHexKernel implements HexKernel {
    private static final VarHandle PAIRS = MethodHandles.byteArrayViewVarHandle(char[].class, ByteOrder.LITTLE_ENDIAN);
    private static final char[] PAIR_OF_BYTE = new char[256];
    private static final short[] BYTE_OF_PAIR = new short[1 << 16];

    static {
        String digits = "0123456789abcdefABCDEF";
        for (int b = 0; b < 256; b++) {
            PAIR_OF_BYTE[b] = (char) (digits.charAt(b >> 4) | digits.charAt(b & 15) << 8);
        }
        Arrays.fill(BYTE_OF_PAIR, (short) -1);
        digits.chars()
                .forEach(high -> digits.chars()
                        .forEach(low -> BYTE_OF_PAIR[high | low << 8] =
                                (short) (HexFormat.fromHexDigit(high) << 4 | HexFormat.fromHexDigit(low))));
    }

    @Override
    public void encode(byte[] source, byte[] target, int at) {
        int i = 0;
        for (; i <= source.length - Long.BYTES; i += Long.BYTES) {
            long word = Words.get(source, i);
            Words.set(target, at + 2 * i, fourPairs((int) word));
            Words.set(target, at + 2 * i + Long.BYTES, fourPairs((int) (word >>> 32)));
        }
        for (; i < source.length; i++) {
            PAIRS.set(target, at + 2 * i, PAIR_OF_BYTE[source[i] & 0xff]);
        }
    }

    private static long fourPairs(int bytes) {
        return PAIR_OF_BYTE[bytes & 0xff]
                | (long) PAIR_OF_BYTE[bytes >>> 8 & 0xff] << 16
                | (long) PAIR_OF_BYTE[bytes >>> 16 & 0xff] << 32
                | (long) PAIR_OF_BYTE[bytes >>> 24] << 48;
    }

    @Override
    public int decode(byte[] source, int from, byte[] target, int at) {
        int in = from;
        int out = at;
        for (; out <= target.length - Long.BYTES; out += Long.BYTES, in += 2 * Long.BYTES) {
            long low = fourBytes(Words.get(source, in));
            long high = fourBytes(Words.get(source, in + Long.BYTES));
            if ((low | high) < 0) {
                break;
            }
            Words.set(target, out, low | high << 32);
        }
        for (; out < target.length; out++, in += 2) {
            int value = BYTE_OF_PAIR[(char) PAIRS.get(source, in)];
            if (value < 0) {
                break;
            }
            target[out] = (byte) value;
        }
        return out;
    }

    /** Negative if any pair is bad. */
    private static long fourBytes(long pairs) {
        return BYTE_OF_PAIR[(char) pairs]
                | (long) BYTE_OF_PAIR[(char) (pairs >>> 16)] << 8
                | (long) BYTE_OF_PAIR[(char) (pairs >>> 32)] << 16
                | (long) BYTE_OF_PAIR[(char) (pairs >>> 48)] << 24;
    }

    @Override
    public String name() {
        return "scalar";
    }
}
