package io.bytea.internal.function;

import static io.bytea.internal.function.Calls.assertBadData;
import static io.bytea.internal.function.Calls.call;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.Bytea;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Uint256Test {
    private static final BigInteger LIMIT = BigInteger.ONE.shiftLeft(256);
    private static final String GREATEST = LIMIT.subtract(BigInteger.ONE).toString();

    private static byte[] bytes(BigInteger number) {
        return HexFormat.of().parseHex("%064x".formatted(number));
    }

    @Test
    void everyKindOfNumberIsTaken() {
        for (Object given :
                new Object[] {"256", " +256", "256.00", 256, 256L, new BigDecimal("256.0"), new byte[] {1, 0}, "\\x0100"
                }) {
            assertThat(call("uint256", given)).isEqualTo("%064x".formatted(256));
        }
        for (Object bad :
                new Object[] {"-1", -1, "1.5", new BigDecimal("0.5"), "", "abc", LIMIT.toString(), new byte[33]}) {
            assertBadData("out of range", "uint256", bad);
        }
    }

    @Test
    void aResultOutOfRangeIsAnError() {
        assertThat(call("uint256_add", GREATEST, 0)).isEqualTo("ff".repeat(32));
        assertBadData("uint256_add: the result is out of range", "uint256_add", GREATEST, 1);
        assertBadData("uint256_subtract: the result is out of range", "uint256_subtract", 0, 1);
        assertBadData("uint256_multiply: the result is out of range", "uint256_multiply", GREATEST, 2);
        assertBadData("33 bytes", "uint256_add", 1, new byte[33]);
        assertBadData("division by zero", "uint256_divide", 1, new byte[0]);
        assertBadData("division by zero", "uint256_mod", 1, 0);
        assertThat(call("uint256_to_decimal", "5", 2, 2)).isEqualTo("0.05");
        assertBadData("1.00 is out of range for DECIMAL(2, 2)", "uint256_to_decimal", "100", 2, 2);
        assertBadData("33 bytes", "uint256_to_decimal", new byte[33], 2, 2);
    }

    @Test
    void aSumIsExactThroughMergesAndRetractions() {
        Random random = new Random(26);
        Uint256Sum total = new Uint256Sum(Uint256Sum.LENIENT_NAME);
        BigInteger expected = BigInteger.ZERO;
        total.count(new byte[0], 1);
        for (int i = 0; i < 2000; i++) {
            BigInteger kept = new BigInteger(random.nextInt(245), random);
            byte[] passing = i % 9 == 0 ? new byte[33] : bytes(new BigInteger(256, random));
            Uint256Sum part = new Uint256Sum(Uint256Sum.LENIENT_NAME);
            part.count(kept.toByteArray(), 1);
            part.count(passing, i % 2 == 0 ? 1 : -1);
            total.merge(part.store());
            total.count(passing, i % 2 == 0 ? -1 : 1);
            expected = expected.add(kept);
            assertThat(total.result()).isEqualTo(bytes(expected));
        }
        total.count(new byte[33], 1);
        assertThat(total.result()).isNull();
        assertThatThrownBy(() -> Bytea.call(Uint256Sum.NAME, (Object) new byte[33]))
                .hasMessageContaining("33 bytes");
    }

    /** Checkpoints hold this form. */
    @Test
    void aStoredSumOpens() {
        Uint256Sum total = new Uint256Sum(Uint256Sum.NAME);
        total.merge(HexFormat.of().parseHex("%016x%016x%016x%016x".formatted(1, 2, 5, 1) + "00".repeat(64)));
        assertThat(total.result()).isEqualTo(bytes(BigInteger.valueOf(0x100000005L)));
    }
}
