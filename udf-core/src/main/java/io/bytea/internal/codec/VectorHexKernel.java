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
        for (int i = 0; i < last; i += BLOCK) {
            encodeBlock(source, i, target, at + 2 * i);
        }
        encodeBlock(source, last, target, at + 2 * last);
    }

    private static void encodeBlock(byte[] source, int from, byte[] target, int at) {
        ShortVector wide = (ShortVector) ByteVector.fromArray(ByteVector.SPECIES_128, source, from)
                .convertShape(VectorOperators.B2S, ShortVector.SPECIES_256, 0);
        ByteVector nibbles = wide.lanewise(VectorOperators.LSHR, 4)
                .and((short) 0x000f)
                .or(wide.lanewise(VectorOperators.LSHL, 8).and((short) 0x0f00))
                .reinterpretAsBytes();
        nibbles.add((byte) '0')
                .blend(nibbles.add((byte) ('a' - 10)), nibbles.compare(VectorOperators.GT, (byte) 9))
                .intoArray(target, at);
    }

    @Override
    public int decode(byte[] source, int from, byte[] target, int at) {
        int last = target.length - at - BLOCK;
        int done = 0;
        while (done < last && decodeBlock(source, from + 2 * done, target, at + done)) {
            done += BLOCK;
        }
        if (last >= 0 && done >= last && decodeBlock(source, from + 2 * last, target, at + last)) {
            return target.length;
        }
        return SCALAR.decode(source, from + 2 * done, target, at + done);
    }

    private static boolean decodeBlock(byte[] source, int from, byte[] target, int at) {
        ByteVector text = ByteVector.fromArray(ByteVector.SPECIES_256, source, from);
        // Each range is moved to the bottom of the signed bytes, so that one comparison tests both its ends.
        VectorMask<Byte> digit = text.add((byte) (128 - '0')).lt((byte) (-128 + 10));
        VectorMask<Byte> letter = text.or((byte) 0x20).add((byte) (128 - 'a')).lt((byte) (-128 + 6));
        if (!digit.or(letter).allTrue()) {
            return false;
        }
        ShortVector nibbles =
                text.blend(text.add((byte) 9), letter).and((byte) 0x0f).reinterpretAsShorts();
        ShortVector bytes = nibbles.lanewise(VectorOperators.LSHL, 4).or(nibbles.lanewise(VectorOperators.LSHR, 8));
        ((ByteVector) bytes.convertShape(VectorOperators.S2B, ByteVector.SPECIES_128, 0)).intoArray(target, at);
        return true;
    }

    @Override
    public String name() {
        return "vector";
    }
}
