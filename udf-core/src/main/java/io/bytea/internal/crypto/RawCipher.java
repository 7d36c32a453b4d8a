package io.bytea.internal.crypto;

import io.bytea.internal.crypto.BlockCipher.Mode;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cipher, a mode and a padding, as pgcrypto's {@code encrypt} names them. */
public final class RawCipher {
    private static final Pattern TYPE = Pattern.compile(
            "(?:(aes|rijndael|bf|blowfish)(?:-(ecb|cbc|cfb))?|(des|3des|des3(?=-)|cast5)(?:-(ecb|cbc))?)(?:/pad:(pkcs|none))?");

    private final BlockCipher cipher;
    private final Mode mode;
    private final boolean pads;

    public RawCipher(String type) {
        Matcher parts = TYPE.matcher(type.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            // The text is not quoted: with the arguments in a wrong order it is the key.
            throw CryptoErrors.badArgument(
                    "No such cipher algorithm; the type is aes, bf, 3des, des or cast5, then perhaps -cbc, -ecb or (for aes and bf) -cfb, then perhaps /pad:pkcs or /pad:none");
        }
        int name = parts.group(1) != null ? 1 : 3;
        cipher = switch (parts.group(name)) {
            case "aes", "rijndael" -> BlockCipher.AES;
            case "bf", "blowfish" -> BlockCipher.BLOWFISH;
            case "des" -> BlockCipher.DES;
            case "cast5" -> BlockCipher.CAST5;
            default -> BlockCipher.TRIPLE_DES;
        };
        String given = parts.group(name + 1);
        mode = given == null ? Mode.CBC : Mode.valueOf(given.toUpperCase(Locale.ROOT));
        pads = mode != Mode.CFB && !"none".equals(parts.group(5));
    }

    public byte[] encrypt(byte[] data, byte[] key, byte[] iv) {
        int padding = pads ? cipher.blockSize - data.length % cipher.blockSize : 0;
        byte[] padded = Arrays.copyOf(data, data.length + padding);
        Arrays.fill(padded, data.length, padded.length, (byte) padding);
        return run(true, padded, key, iv);
    }

    public byte[] decrypt(byte[] data, byte[] key, byte[] iv) {
        byte[] padded = run(false, data, key, iv);
        if (!pads) {
            return padded;
        }
        int padding = padded.length == 0 ? 0 : padded[padded.length - 1];
        boolean isPadded = padding > 0 && padding <= cipher.blockSize;
        for (int at = padded.length - padding; isPadded && at < padded.length; at++) {
            isPadded = padded[at] == padding;
        }
        if (!isPadded) {
            throw CryptoErrors.wrongKey();
        }
        return Arrays.copyOf(padded, padded.length - padding);
    }

    /** As in pgcrypto, a key or an IV is cut, or filled with zeros, to a size that the cipher takes. */
    private byte[] run(boolean encrypts, byte[] data, byte[] key, byte[] iv) {
        if (mode != Mode.CFB && data.length % cipher.blockSize != 0) {
            throw CryptoErrors.badData((encrypts ? "without padding, the data" : "Wrong key or corrupt data: it")
                    + " must be whole blocks of " + cipher.blockSize + " bytes, and has " + data.length);
        }
        int keySize = switch (cipher) {
            case AES -> key.length <= 16 ? 16 : key.length <= 24 ? 24 : 32;
            case BLOWFISH -> Math.min(key.length, 56);
            case DES -> 8;
            case TRIPLE_DES -> 24;
            case CAST5 -> Math.min(key.length, 16);
        };
        if (keySize == 0) {
            throw CryptoErrors.badData("Wrong key or corrupt data: the key of this cipher cannot be empty");
        }
        return cipher.run(
                encrypts, mode, Arrays.copyOf(key, keySize), Arrays.copyOf(iv, cipher.blockSize), data, 0, data.length);
    }
}
