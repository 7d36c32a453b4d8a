package io.bytea.internal.crypto;

import io.bytea.internal.codec.Results;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Date;
import org.bouncycastle.bcpg.BCPGOutputStream;
import org.bouncycastle.bcpg.ContainedPacket;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.bcpg.S2K;
import org.bouncycastle.bcpg.SymmetricKeyEncSessionPacket;
import org.bouncycastle.openpgp.PGPCompressedDataGenerator;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPLiteralDataGenerator;

/** Writes a message as pgcrypto does. It joins Bouncy Castle's packets, since that library's generator lacks two of the S2K modes. */
public record PgpWriter(PgpOptions options, boolean isText) {
    /** The header of the packet that ends a message with the SHA-1 of all before it, this header included. */
    static final byte[] INTEGRITY_HEADER = {(byte) 0xd3, 0x14};

    private static final int PART_SIZE = 1 << 13;

    public byte[] withPassword(byte[] data, byte[] password) {
        S2K s2k = options.newS2k();
        PgpCipher outer = options.passwordCipher();
        byte[] key = PasswordKeys.derive(password, s2k, outer);
        if (!options.hasSessionKey()) {
            return message(SymmetricKeyEncSessionPacket.createV4Packet(outer.tag, s2k, null), key, data);
        }
        SessionKey session = SessionKey.random(options.cipher);
        byte[] wrapped = outer.cfb(true, key, session.stored());
        return message(SymmetricKeyEncSessionPacket.createV4Packet(outer.tag, s2k, wrapped), session.key(), data);
    }

    public byte[] withPublicKey(byte[] data, byte[] publicKey) {
        SessionKey session = SessionKey.random(options.cipher);
        return message(PgpKeys.publicKey(publicKey).wrap(session), session.key(), data);
    }

    private byte[] message(ContainedPacket keyPacket, byte[] key, byte[] data) {
        try {
            byte[] plain = plaintext(data);
            boolean isChecked = options.hasIntegrityCheck;
            byte[] encrypted =
                    isChecked ? options.cipher.cfb(true, key, plain) : options.cipher.cfbWithRestart(true, key, plain);
            ByteArrayOutputStream message = new ByteArrayOutputStream();
            keyPacket.encode(new BCPGOutputStream(message, true));
            try (OutputStream packet = new BCPGOutputStream(
                    message,
                    isChecked ? PacketTags.SYM_ENC_INTEGRITY_PRO : PacketTags.SYMMETRIC_KEY_ENC,
                    encrypted.length + (isChecked ? 1 : 0))) {
                if (isChecked) {
                    // The packet's version.
                    packet.write(1);
                }
                packet.write(encrypted);
            }
            Results.checkSize("an encrypted message", message.size());
            return message.toByteArray();
        } catch (IOException | PGPException notFromMemory) {
            throw new IllegalStateException(notFromMemory);
        }
    }

    private byte[] plaintext(byte[] data) throws IOException, PGPException {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        byte[] prefix = Randomness.bytes(options.cipher.prefixSize() - 2);
        plain.write(prefix);
        plain.write(prefix, prefix.length - 2, 2);
        if (options.compression == 0 || options.compressionLevel == 0) {
            writeLiteral(data, plain);
        } else {
            try (OutputStream packed = new PGPCompressedDataGenerator(options.compression, options.compressionLevel)
                    .open(plain, new byte[PART_SIZE])) {
                writeLiteral(data, packed);
            }
        }
        if (options.hasIntegrityCheck) {
            plain.write(INTEGRITY_HEADER);
            plain.write(PasswordKeys.digest(HashAlgorithmTags.SHA1).digest(plain.toByteArray()));
        }
        return plain.toByteArray();
    }

    @SuppressWarnings("JavaUtilDate") // The library takes no other time.
    private void writeLiteral(byte[] data, OutputStream out) throws IOException {
        byte[] content = isText && options.convertsLineEnds ? withCarriageReturns(data) : data;
        char format = !isText ? PGPLiteralData.BINARY : options.isUnicode ? PGPLiteralData.UTF8 : PGPLiteralData.TEXT;
        try (OutputStream literal = new PGPLiteralDataGenerator().open(out, format, "", content.length, new Date())) {
            literal.write(content);
        }
    }

    private static byte[] withCarriageReturns(byte[] text) {
        ByteArrayOutputStream converted = new ByteArrayOutputStream(text.length);
        for (byte b : text) {
            if (b == '\n') {
                converted.write('\r');
            }
            converted.write(b);
        }
        return converted.toByteArray();
    }
}
