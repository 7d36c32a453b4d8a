package io.bytea;

import java.util.Arrays;
import java.util.Comparator;

/**
 * PostgreSQL's order: unsigned, byte by byte, and a prefix before what extends it. Serializable, for shuffles.
 *
 * <pre>{@code
 * ByteaComparator.INSTANCE.compare(new byte[] {0x7f}, new byte[] {(byte) 0x80});   // negative
 * pairs.sortByKey(ByteaComparator.INSTANCE);                                       // in Spark
 * }</pre>
 */
public enum ByteaComparator implements Comparator<byte[]> {
    /** The one instance. */
    INSTANCE;

    @Override
    public int compare(byte[] left, byte[] right) {
        return Arrays.compareUnsigned(left, right);
    }
}
