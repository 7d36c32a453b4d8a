package io.bytea.internal.function;

import io.bytea.internal.codec.Bitstring;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's bit strings, as a way between hex digits and integers. A bit string is a text of ones and zeros here. */
public final class BitStrings {
    private BitStrings() {}

    @SqlFunction(
            signature = "bytea_bits(x [, n])",
            returnsText = true,
            means =
                    "What `x::bit(n)` does. A text is bits, or hex digits after `x`, and is cut or padded on the right. An integer gives its last n bits.",
            example = {"5", "4"},
            gives = "0101")
    public static byte @Nullable [] cast(@Nullable Object value, @Nullable Integer length) {
        if (length != null && length < 1) {
            throw SqlState.INVALID_PARAMETER_VALUE.error("length for type bit must be at least 1");
        }
        if (value == null) {
            return null;
        }
        if (value instanceof Text || value instanceof byte[]) {
            byte[] bits = value instanceof Text text ? parse(text) : Bitstring.encode((byte[]) value);
            return length == null ? bits : ByteStrings.rpad(bits, length, new byte[] {'0'});
        }
        if (length == null
                || !(value instanceof Number number)
                || Scalars.isFloat(value)
                || value instanceof BigDecimal) {
            throw SqlState.DATATYPE_MISMATCH.error(
                    "only a text can be cast to varbit, and only a text or an integer to bit(n)");
        }
        byte[] bits = Results.allocate("bytea_bits", length);
        for (int i = 0; i < length; i++) {
            bits[length - 1 - i] = (byte) ('0' + (number.longValue() >> Math.min(i, Long.SIZE - 1) & 1));
        }
        return bits;
    }

    private static byte[] parse(Text text) {
        int prefix = text.length() == 0 ? 0 : text.array()[text.from()] | 0x20;
        int first = text.from() + (prefix == 'x' || prefix == 'b' ? 1 : 0);
        int width = prefix == 'x' ? 4 : 1;
        ByteBuffer bits = ByteBuffer.wrap(Results.allocate("bytea_bits", (long) width * (text.to() - first)));
        for (int at = first; at < text.to(); at++) {
            int digit = Character.digit(text.array()[at], 1 << width);
            if (digit < 0) {
                throw SqlState.INVALID_TEXT_REPRESENTATION.error(
                        Excerpt.character(text, at) + " is not a valid " + (width == 1 ? "binary" : "hexadecimal")
                                + " digit",
                        text,
                        at);
            }
            for (int bit = width - 1; bit >= 0; bit--) {
                bits.put((byte) ('0' + (digit >> bit & 1)));
            }
        }
        return bits.array();
    }

    @SqlFunction(
            signature = "bytea_bits_to_int(t)",
            means = "Up to 32 bits as an INT. Fewer are never negative.",
            example = "101",
            gives = "5")
    public static int toInt(Text bits) {
        return (int) toNumber(bits, Integers.Width.INT);
    }

    @SqlFunction(
            signature = "bytea_bits_to_bigint(t)",
            means = "Up to 64 bits as a BIGINT. Fewer are never negative.",
            example = "xff",
            gives = "255")
    public static long toBigint(Text bits) {
        return toNumber(bits, Integers.Width.BIGINT);
    }

    private static long toNumber(Text text, Integers.Width width) {
        byte[] bits = parse(text);
        if (bits.length > width.bits) {
            throw width.outOfRange();
        }
        long number = 0;
        for (byte bit : bits) {
            number = number << 1 | (bit & 1);
        }
        return number;
    }
}
