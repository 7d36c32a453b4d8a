package io.bytea.internal.codec;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;

/**
 * Hex in blocks of 16 bytes. The last block overlaps the one before it, so a 20-byte value needs no scalar tail.
 * 256-bit vectors serve AVX2 and AVX-512 alike.
 */
final class VectorHexKernel implements HexKernel {
    private static final int BLOCK = 16;
    private static final ScalarHexKernel SCALAR = new ScalarHexKernel();
    private static final ShortVector LOW_BYTE = ShortVector.broadcast(ShortVector.SPECIES_256, (short) 0xff);
    private static final ByteVector NIBBLE = all(0x0f);
    private static final ByteVector NINE = all(9);
    private static final ByteVector ZERO = all('0');
    private static final ByteVector BEFORE_A = all('a' - 10);
    private static final ByteVector LOWER_CASE = all(0x20);
    // Each range is moved to the bottom of the signed bytes, so that one comparison tests both its ends.
    private static final ByteVector DIGITS_TO_BOTTOM = all(128 - '0');
    private static final ByteVector AFTER_DIGITS = all(-128 + 10);
    private static final ByteVector LETTERS_TO_BOTTOM = all(128 - 'a');
    private static final ByteVector AFTER_LETTERS = all(-128 + 6);

    VectorHexKernel() {
        // Without wide registers or the optimizing compiler the API is emulated, far slower than scalar code.
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        if (ByteVector.SPECIES_PREFERRED.vectorBitSize() < 256
                || !vm.getVMOption("TieredStopAtLevel").getValue().equals("4")) {
            throw new UnsupportedOperationException("no compiled 256-bit vectors");
        }
    }

    @Override
    public void encode(byte[] source, byte[] target, int at) {
        int last = source.length - BLOCK;
        if (last < 0) {
            SCALAR.encode(source, target, at);
            return;
        }
        // The last block shares this code: with a second copy, the compiler stops inlining and puts vectors on the
        // heap.
        for (int i = 0; i < source.length; i += BLOCK) {
            int from = Math.min(i, last);
            ShortVector wide = (ShortVector) ByteVector.fromArray(ByteVector.SPECIES_128, source, from)
                    .convertShape(VectorOperators.B2S, ShortVector.SPECIES_256, 0);
            ByteVector nibbles = wide.and(LOW_BYTE)
                    .lanewise(VectorOperators.LSHR, 4)
                    .or(wide.lanewise(VectorOperators.LSHL, 8))
                    .reinterpretAsBytes()
                    .and(NIBBLE);
            nibbles.add(ZERO.blend(BEFORE_A, NINE.lt(nibbles))).intoArray(target, at + 2 * from);
        }
    }

    @Override
    public int decode(byte[] source, int from, byte[] target, int at) {
        int count = target.length - at;
        int done = decodeBlocks(source, from, 0, target, at);
        if (done > 0 && done < count && count - done < BLOCK) {
            done = decodeBlocks(source, from, count - BLOCK, target, at);
        }
        return done == count ? target.length : SCALAR.decode(source, from + 2 * done, target, at + done);
    }

    /** Returns how many bytes are done: it stops before a bad block, or where less than a block is left. */
    private static int decodeBlocks(byte[] source, int from, int first, byte[] target, int at) {
        int done = first;
        for (; done <= target.length - at - BLOCK; done += BLOCK) {
            ByteVector text = ByteVector.fromArray(ByteVector.SPECIES_256, source, from + 2 * done);
            VectorMask<Byte> digit = text.add(DIGITS_TO_BOTTOM).lt(AFTER_DIGITS);
            VectorMask<Byte> letter = text.or(LOWER_CASE).add(LETTERS_TO_BOTTOM).lt(AFTER_LETTERS);
            if (!digit.or(letter).allTrue()) {
                break;
            }
            ShortVector nibbles = text.blend(text.add(NINE), letter).and(NIBBLE).reinterpretAsShorts();
            ShortVector bytes = nibbles.lanewise(VectorOperators.LSHL, 4).or(nibbles.lanewise(VectorOperators.LSHR, 8));
            ((ByteVector) bytes.convertShape(VectorOperators.S2B, ByteVector.SPECIES_128, 0))
                    .intoArray(target, at + done);
        }
        return done;
    }

    private static ByteVector all(int value) {
        return ByteVector.broadcast(ByteVector.SPECIES_256, (byte) value);
    }

    @Override
    public String name() {
        return "vector";
    }
}
