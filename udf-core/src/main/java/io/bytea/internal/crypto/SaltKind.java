package io.bytea.internal.crypto;

import java.util.Locale;

/** The algorithms of {@code gen_salt}, with pgcrypto's usual, least and greatest count of rounds. */
public enum SaltKind {
    DES(25, 25, 25),
    XDES(725, 1, 0xffffff),
    MD5(1000, 1000, 1000),
    BF(6, 4, 31),
    SHA256CRYPT(5000, 1000, 999_999_999),
    SHA512CRYPT(5000, 1000, 999_999_999);

    private final int usual;
    private final int least;
    private final int most;

    SaltKind(int usual, int least, int most) {
        this.usual = usual;
        this.least = least;
        this.most = most;
    }

    /** A count of 0 is the usual one. */
    public String newSalt(int count) {
        int rounds = count == 0 ? usual : count;
        if (rounds < least || rounds > most || (this == XDES && rounds % 2 == 0)) {
            throw CryptoErrors.badArgument("gen_salt: Incorrect number of rounds; " + name().toLowerCase(Locale.ROOT)
                    + " takes " + (this == XDES ? "an odd number " : "") + "from " + least + " to " + most);
        }
        return switch (this) {
            case DES -> randomDigits(2);
            case XDES -> "_" + ExtendedDes.digitsOf(rounds) + randomDigits(4);
            case MD5 -> "$1$" + randomDigits(8);
            case BF -> String.format(Locale.ROOT, "$2a$%02d$%s", rounds, PasswordHashes.blowfishSalt());
            case SHA256CRYPT, SHA512CRYPT ->
                (this == SHA256CRYPT ? "$5" : "$6") + "$rounds=" + rounds + "$" + randomDigits(16);
        };
    }

    private static String randomDigits(int count) {
        StringBuilder digits = new StringBuilder();
        for (byte b : Randomness.bytes(count)) {
            digits.append(PasswordHashes.DIGITS.charAt(b & 63));
        }
        return digits.toString();
    }
}
