package io.bytea.internal.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class HexKernelTest {
    @Test
    void theScalarKernelMatchesTheJdk() {
        matchesTheJdk(new ScalarHexKernel());
    }

    @Test
    void theVectorKernelMatchesTheJdk() {
        HexKernel kernel = HexKernel.fastest();
        Assumptions.assumeTrue(System.getProperty("os.arch").equals("amd64"), "needs 256-bit vectors");
        assertThat(kernel.name()).isEqualTo("vector");
        matchesTheJdk(kernel);
    }

    private static void matchesTheJdk(HexKernel kernel) {
        Random random = new Random(1);
        for (int length = 0; length <= 130; length++) {
            for (int shift = 0; shift < 33; shift++) {
                byte[] bytes = new byte[length];
                random.nextBytes(bytes);
                byte[] text = new byte[shift + 2 * length];
                kernel.encode(bytes, text, shift);
                assertThat(new String(text, ISO_8859_1))
                        .isEqualTo("\0".repeat(shift) + HexFormat.of().formatHex(bytes));
                byte[] decoded = new byte[shift % 2 + length];
                assertThat(kernel.decode(text, shift, decoded, shift % 2)).isEqualTo(decoded.length);
                assertThat(Arrays.copyOfRange(decoded, shift % 2, decoded.length))
                        .isEqualTo(bytes);
            }
            for (int at = 0; at < 2 * length; at++) {
                for (int b = length == 40 ? 0 : random.nextInt(256); b < 256; b += length == 40 ? 1 : 256) {
                    stopsWhereTheJdkDoes(kernel, length, at, (byte) b);
                }
            }
        }
    }

    private static void stopsWhereTheJdkDoes(HexKernel kernel, int length, int at, byte b) {
        byte[] text = "c7".repeat(length).getBytes(US_ASCII);
        text[at] = b;
        byte[] decoded = new byte[length];
        int good = HexFormat.isHexDigit(b) ? length : at / 2;
        assertThat(kernel.decode(text, 0, decoded, 0)).isEqualTo(good);
        assertThat(Arrays.copyOf(decoded, good))
                .isEqualTo(HexFormat.of().parseHex(new String(text, 0, 2 * good, US_ASCII)));
    }
}
