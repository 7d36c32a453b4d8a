package io.bytea.internal.crypto;

import io.bytea.internal.codec.SqlState;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.Md5Crypt;
import org.apache.commons.codec.digest.Sha2Crypt;
import org.apache.commons.codec.digest.UnixCrypt;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;

/** The hashes of Unix's {@code crypt}. A salt names its algorithm and its cost. */
public final class PasswordHashes {
    /** At these limits one hash takes a few seconds at most. */
    static final int MOST_BF_COST = 16;

    static final int MOST_ROUNDS = 1_000_000;
    /** The work of a round of the MD5 and SHA hashes grows with the password. */
    private static final int LONGEST_PASSWORD = 256;

    static final String DIGITS = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    static final String BF_DIGITS = "./ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    private static final String BASE64 = BF_DIGITS.substring(2) + "+/";

    private static final Pattern BF = Pattern.compile("\\$2([ax])\\$(0[4-9]|[12]\\d|3[01])\\$([./A-Za-z0-9]{22})");
    private static final Pattern MD5 = Pattern.compile("\\$1\\$(?:[./A-Za-z0-9]{8}|[./A-Za-z0-9]{1,7}(?=\\$|\\z))");
    private static final Pattern SHA = Pattern.compile(
            "\\$([56])\\$(?:rounds=(\\d{1,9})\\$)?(?:[./A-Za-z0-9]{16}|[./A-Za-z0-9]{1,15}(?=\\$|\\z))");
    private static final Pattern EXTENDED_DES = Pattern.compile("_[./A-Za-z0-9]{8}");
    private static final Pattern DES = Pattern.compile("[./A-Za-z0-9]{2}");

    private PasswordHashes() {}

    /** The salt may be a whole hash. The libraries overwrite the password. */
    public static String hash(byte[] password, String salt) {
        CryptoErrors.stopIfCancelled();
        Matcher parts = BF.matcher(salt);
        if (parts.lookingAt()) {
            return blowfish(password, parts);
        }
        if (parts.usePattern(MD5).lookingAt()) {
            return Md5Crypt.md5Crypt(limited(password), parts.group());
        }
        if (parts.usePattern(SHA).lookingAt()) {
            checkCost(parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2)), MOST_ROUNDS);
            return parts.group(1).equals("5")
                    ? Sha2Crypt.sha256Crypt(limited(password), parts.group())
                    : Sha2Crypt.sha512Crypt(limited(password), parts.group());
        }
        if (parts.usePattern(EXTENDED_DES).lookingAt() && !salt.startsWith("_....")) {
            return ExtendedDes.hash(password, parts.group());
        }
        if (parts.usePattern(DES).lookingAt()) {
            return UnixCrypt.crypt(password, parts.group());
        }
        throw CryptoErrors.badData(
                "invalid salt; give one from gen_salt, or a hash from crypt. pgcrypto knows bcrypt only as $2a$, not as $2b$ or $2y$");
    }

    private static String blowfish(byte[] password, Matcher salt) {
        int cost = Integer.parseInt(salt.group(2));
        checkCost(cost, MOST_BF_COST);
        if (salt.group(1).equals("x") && IntStream.range(0, password.length).anyMatch(at -> password[at] < 0)) {
            throw CryptoErrors.badData("a hash that starts with $2x$ is supported only for a password in ASCII");
        }
        byte[] bytes = Base64.getDecoder().decode(translate(salt.group(3), BF_DIGITS, BASE64));
        return "$2" + salt.group(1)
                + OpenBSDBCrypt.generate("2a", password, bytes, cost).substring("$2a".length());
    }

    static String blowfishSalt() {
        return translate(Base64.getEncoder().withoutPadding().encodeToString(Randomness.bytes(16)), BASE64, BF_DIGITS);
    }

    private static String translate(String text, String from, String to) {
        StringBuilder translated = new StringBuilder();
        text.chars().forEach(digit -> translated.append(to.charAt(from.indexOf(digit))));
        return translated.toString();
    }

    private static byte[] limited(byte[] password) {
        if (password.length > LONGEST_PASSWORD) {
            throw SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                    "the password is over this hash's limit of " + LONGEST_PASSWORD + " bytes");
        }
        return password;
    }

    static void checkCost(int cost, int limit) {
        if (cost > limit) {
            throw SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                    "the salt asks for a cost of " + cost + ", and the limit for its algorithm is " + limit);
        }
    }
}
