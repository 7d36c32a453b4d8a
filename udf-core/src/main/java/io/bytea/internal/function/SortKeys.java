package io.bytea.internal.function;

import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.Text;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Values as bytes that sort as they do. No key starts another, so keys can be joined. Aggregates store these bytes. */
public final class SortKeys {
    private static final byte NULL_FIRST = 0;
    private static final byte VALUE = 1;
    private static final byte NULL_LAST = 2;

    /** As in PostgreSQL, NULL is the greatest unless it is placed. */
    public enum Direction {
        ASC,
        DESC,
        ASC_NULLS_FIRST,
        DESC_NULLS_LAST
    }

    private SortKeys() {}

    @SqlFunction(
            signature = "bytea_sort_key(x [, direction = asc])",
            means =
                    "Bytes that sort as the values of x's type do, NULL too. Several such keys, joined, sort as `ORDER BY` of several values does. Text sorts by its UTF-8 bytes.",
            example = {"-2", "asc"},
            gives = "\\x017ffffffffffffffe")
    public static byte[] of(@Nullable Object value, Direction direction) {
        if (value == null) {
            boolean last = direction == Direction.ASC || direction == Direction.DESC_NULLS_LAST;
            return new byte[] {last ? NULL_LAST : NULL_FIRST};
        }
        byte[] ascending = ascending(value);
        boolean ascends = direction == Direction.ASC || direction == Direction.ASC_NULLS_FIRST;
        return ByteBuffer.allocate(1 + ascending.length)
                .put(VALUE)
                .put(ascends ? ascending : Bits.not(ascending))
                .array();
    }

    /** Takes an array or a row as the list of its parts, which may be lists too. One that starts another comes first. */
    public static byte[] ofNested(@Nullable Object value) {
        if (!(value instanceof List<?> parts)) {
            return of(value, Direction.ASC);
        }
        ByteArrayOutputStream key = new ByteArrayOutputStream();
        key.write(VALUE);
        parts.forEach(part -> key.writeBytes(ofNested(part)));
        key.write(0);
        return key.toByteArray();
    }

    private static byte[] ascending(Object value) {
        if (value instanceof byte[] bytes) {
            return terminated(Text.of(bytes));
        }
        if (value instanceof Text text) {
            return terminated(text);
        }
        if (value instanceof BigDecimal decimal) {
            return ofInteger(decimal.movePointRight(Decimals.MAX_PRECISION).toBigInteger());
        }
        if (Scalars.isFloat(value)) {
            return ofLong(Scalars.floatKey(((Number) value).doubleValue()));
        }
        return ofLong(value instanceof Boolean truth ? (truth ? 1 : 0) : ((Number) value).longValue());
    }

    private static byte[] ofLong(long value) {
        return Casts.fromLong(value ^ Long.MIN_VALUE, Long.BYTES);
    }

    /** The signed length comes first, since a longer number is further from zero. */
    private static byte[] ofInteger(BigInteger value) {
        byte[] digits = value.toByteArray();
        return ByteBuffer.allocate(Integer.BYTES + digits.length)
                .putInt((value.signum() < 0 ? -digits.length : digits.length) ^ Integer.MIN_VALUE)
                .put(digits)
                .array();
    }

    /** A zero becomes 00 ff, and 00 00 is the end. */
    private static byte[] terminated(Text text) {
        long size = text.length() + 2L;
        for (int at = text.from(); at < text.to(); at++) {
            size += text.array()[at] == 0 ? 1 : 0;
        }
        ByteBuffer key = ByteBuffer.wrap(Results.allocate("bytea_sort_key", size));
        for (int at = text.from(); at < text.to(); at++) {
            key.put(text.array()[at]);
            if (text.array()[at] == 0) {
                key.put((byte) 0xff);
            }
        }
        return key.array();
    }
}
