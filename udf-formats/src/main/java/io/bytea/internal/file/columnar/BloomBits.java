package io.bytea.internal.file.columnar;

import java.nio.LongBuffer;

/** Neither format has a checksum for a bloom filter, and one that has lost bits would hide rows. */
public final class BloomBits {
    private static final int WORDS_A_BLOCK = 4;
    private static final double LEAST_CHANCE = 1e-3;
    /** A value in Parquet's filter sets up to so many bits, all in one block. */
    private static final int BITS_A_VALUE = 8;

    private BloomBits() {}

    /** Whether the bits of a filter that holds values have a run of zeros that hashing would not leave. */
    public static boolean areWiped(LongBuffer bits) {
        int blocks = (bits.limit() + WORDS_A_BLOCK - 1) / WORDS_A_BLOCK;
        long ones = 0;
        int longestRun = 0;
        for (int block = 0, run = 0; block < blocks; block++) {
            long before = ones;
            for (int word = block * WORDS_A_BLOCK; word < Math.min(bits.limit(), (block + 1) * WORDS_A_BLOCK); word++) {
                ones += Long.bitCount(bits.get(word));
            }
            run = ones == before ? run + 1 : 0;
            longestRun = Math.max(longestRun, run);
        }
        double valuesABlock = (double) ones / BITS_A_VALUE / Math.max(1, blocks - longestRun);
        return ones == 0 || blocks * Math.exp(-valuesABlock * longestRun) < LEAST_CHANCE;
    }
}
