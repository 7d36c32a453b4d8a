package io.bytea;

import java.io.Serializable;
import java.util.Arrays;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Immutable bytes that are equal, hashed and ordered by content: a key where a bare array would group by identity.
 *
 * <pre>{@code
 * ByteaKey.of(new byte[] {1}).equals(ByteaKey.of(new byte[] {1}));            // true
 * hashes.mapToPair(hash -> new Tuple2<>(ByteaKey.of(hash), 1)).countByKey();   // in Spark
 * }</pre>
 */
public final class ByteaKey implements Comparable<ByteaKey>, Serializable {
    private static final long serialVersionUID = 1L;
    private final byte[] bytes;

    private ByteaKey(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Returns the key for a copy of the bytes. */
    public static ByteaKey of(byte[] bytes) {
        return new ByteaKey(bytes.clone());
    }

    /** Returns a copy of the bytes. */
    public byte[] toBytes() {
        return bytes.clone();
    }

    /** Compares as {@link ByteaComparator} does. */
    @Override
    public int compareTo(ByteaKey other) {
        return ByteaComparator.INSTANCE.compare(bytes, other.bytes);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ByteaKey key && Arrays.equals(bytes, key.bytes);
    }

    /** Returns the CRC-32C of the bytes. Partitions and savepoints depend on it, so it is the same in every release. */
    @Override
    public int hashCode() {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    /** Returns the bytes in the {@link ByteaStyle#HEX} style. */
    @Override
    public String toString() {
        return Bytea.toText(bytes, ByteaStyle.HEX);
    }
}
