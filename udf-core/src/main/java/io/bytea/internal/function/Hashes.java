package io.bytea.internal.function;

import io.bytea.internal.codec.SqlState;
import net.openhft.hashing.LongHashFunction;
import org.apache.commons.codec.digest.MurmurHash2;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;

/** The hashes by which other systems partition and bucket. */
public final class Hashes {
    private static final int KAFKA_SEED = 0x9747b28c;

    /** The murmur hashes have 32 bits. */
    public enum Algorithm {
        XXHASH64,
        MURMUR2,
        MURMUR3
    }

    private Hashes() {}

    @SqlFunction(
            signature = "bytea_hash(b, algorithm [, seed])",
            means =
                    "A signed hash: `xxhash64`, `murmur3` (x86, 32 bits, as Iceberg's buckets) or `murmur2` (as Kafka's partitioner). The default seed is Kafka's for `murmur2`, else 0.",
            example = {"foobar", "murmur2"},
            gives = "-790332482")
    public static long hash(byte[] bytes, Algorithm algorithm, @Nullable Long seed) {
        if (algorithm == Algorithm.XXHASH64) {
            return (seed == null ? LongHashFunction.xx() : LongHashFunction.xx(seed)).hashBytes(bytes);
        }
        return algorithm == Algorithm.MURMUR2
                ? MurmurHash2.hash32(bytes, bytes.length, seed == null ? KAFKA_SEED : narrow(seed))
                : MurmurHash3.hash32x86(bytes, 0, bytes.length, seed == null ? 0 : narrow(seed));
    }

    private static int narrow(long seed) {
        if (seed < Integer.MIN_VALUE || seed > 0xffffffffL) {
            throw SqlState.NUMERIC_VALUE_OUT_OF_RANGE.error("bytea_hash: the seed " + seed
                    + " is out of range; a murmur hash takes one of 32 bits, signed or unsigned");
        }
        return (int) seed;
    }
}
