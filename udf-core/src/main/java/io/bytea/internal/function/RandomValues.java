package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.crypto.CryptoErrors;
import io.bytea.internal.crypto.Randomness;
import java.util.UUID;

/** Values that nobody can foresee, and that differ for each row. */
public final class RandomValues {
    private static final int MOST_BYTES = 1024;

    private RandomValues() {}

    @SqlFunction(
            signature = "bytea_gen_random_bytes(count)",
            alias = "gen_random_bytes",
            deterministic = false,
            means = "From 1 to 1,024 random bytes, fit for a key.")
    public static byte[] bytes(int count) {
        if (count < 1 || count > MOST_BYTES) {
            throw CryptoErrors.badArgument(
                    "gen_random_bytes: Length not in range: " + count + " is not from 1 to " + MOST_BYTES);
        }
        return Randomness.bytes(count);
    }

    @SqlFunction(
            signature = "bytea_gen_random_uuid()",
            alias = "gen_random_uuid",
            returnsText = true,
            deterministic = false,
            means = "A random UUID, of version 4.")
    public static byte[] uuid() {
        return UUID.randomUUID().toString().getBytes(US_ASCII);
    }
}
