package io.bytea.internal.crypto;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import io.bytea.internal.compression.BoundedContent;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.bouncycastle.bcpg.BCPGInputStream;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.InputStreamPacket;
import org.bouncycastle.bcpg.LiteralDataPacket;
import org.bouncycastle.bcpg.Packet;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.bcpg.PublicKeyEncSessionPacket;
import org.bouncycastle.bcpg.SymmetricEncIntegrityPacket;
import org.bouncycastle.bcpg.SymmetricKeyEncSessionPacket;
import org.bouncycastle.openpgp.PGPCompressedData;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPLiteralData;

/** Decrypts a message whose packets Bouncy Castle parses. Nothing in it is unpacked, or even looked at, before its integrity check has passed. */
public record PgpReader(PgpOptions options, boolean wantsText) {
    private static final int SHA1_SIZE = 20;

    public byte[] withPassword(byte[] message, byte[] password) {
        return read(message, keys -> {
            SymmetricKeyEncSessionPacket packet =
                    first(keys, SymmetricKeyEncSessionPacket.class, "a public key; use pgp_pub_decrypt");
            if (packet.getVersion() != SymmetricKeyEncSessionPacket.VERSION_4) {
                throw CryptoErrors.wrongKey();
            }
            PgpCipher cipher = PgpCipher.of(packet.getEncAlgorithm());
            byte[] key = PasswordKeys.derive(password, packet.getS2K(), cipher);
            byte[] wrapped = packet.getSecKeyData();
            return wrapped == null || wrapped.length == 0
                    ? new SessionKey(cipher, key)
                    : SessionKey.read(cipher.cfb(false, key, wrapped));
        });
    }

    public byte[] withSecretKey(byte[] message, byte[] secretKey, byte[] password) {
        return read(message, keys -> {
            first(keys, PublicKeyEncSessionPacket.class, "a password; use pgp_sym_decrypt");
            for (SecretKey key : PgpKeys.secretKeys(secretKey, password)) {
                for (Packet packet : keys) {
                    if (packet instanceof PublicKeyEncSessionPacket wrapped && key.mayOpen(wrapped)) {
                        return key.unwrap(wrapped);
                    }
                }
            }
            throw CryptoErrors.badData(
                    "Wrong key or corrupt data: the message is for another key, which pgp_key_id names");
        });
    }

    private static <P> P first(List<Packet> keys, Class<P> kind, String otherwise) {
        return keys.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .findFirst()
                .orElseThrow(() -> keys.isEmpty()
                        ? CryptoErrors.wrongKey()
                        : CryptoErrors.badData(
                                "Wrong key or corrupt data: the message was encrypted with " + otherwise));
    }

    /** Reads the packets that each hold the session key. */
    static List<Packet> keyPackets(BCPGInputStream in) throws IOException {
        List<Packet> keys = new ArrayList<>();
        for (int tag = in.skipMarkerAndPaddingPackets();
                tag == PacketTags.SYMMETRIC_KEY_ENC_SESSION || tag == PacketTags.PUBLIC_KEY_ENC_SESSION;
                tag = in.nextPacketTag()) {
            keys.add(in.readPacket());
        }
        return keys;
    }

    private byte[] read(byte[] message, Function<List<Packet>, SessionKey> findKey) {
        try {
            BCPGInputStream in = new BCPGInputStream(new ByteArrayInputStream(message));
            SessionKey key = findKey.apply(keyPackets(in));
            int tag = in.nextPacketTag();
            require(tag == PacketTags.SYM_ENC_INTEGRITY_PRO || tag == PacketTags.SYMMETRIC_KEY_ENC);
            InputStreamPacket packet = (InputStreamPacket) in.readPacket();
            byte[] encrypted = packet.getInputStream().readAllBytes();
            require(in.nextPacketTag() < 0 && encrypted.length > key.cipher().prefixSize());
            return content(decrypt(packet, key, encrypted));
        } catch (ByteaException ours) {
            throw ours;
        } catch (IOException | RuntimeException malformed) {
            throw CryptoErrors.wrongKey();
        }
    }

    private static Text decrypt(InputStreamPacket packet, SessionKey key, byte[] encrypted) {
        int start = key.cipher().prefixSize();
        if (!(packet instanceof SymmetricEncIntegrityPacket checked)) {
            byte[] plain = key.cipher().cfbWithRestart(false, key.key(), encrypted);
            require(Arrays.equals(plain, start - 4, start - 2, plain, start - 2, start));
            return new Text(plain, start, plain.length);
        }
        byte[] plain = key.cipher().cfb(false, key.key(), encrypted);
        int end = plain.length - SHA1_SIZE - PgpWriter.INTEGRITY_HEADER.length;
        require(checked.getVersion() == SymmetricEncIntegrityPacket.VERSION_1 && end >= start);
        MessageDigest digest = PasswordKeys.digest(HashAlgorithmTags.SHA1);
        digest.update(plain, 0, plain.length - SHA1_SIZE);
        require(MessageDigest.isEqual(
                digest.digest(), Arrays.copyOfRange(plain, plain.length - SHA1_SIZE, plain.length)));
        return new Text(plain, start, end);
    }

    private byte[] content(Text packets) throws IOException {
        BCPGInputStream in = open(packets);
        if (in.nextPacketTag() == PacketTags.COMPRESSED_DATA) {
            byte[] unpacked =
                    BoundedContent.read(() -> decompress(packets), 4L * packets.length(), BoundedContent.USUAL_LIMIT);
            if (unpacked == null) {
                throw SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                        "the content of the message is over the limit of " + BoundedContent.USUAL_LIMIT + " bytes");
            }
            in = open(Text.of(unpacked));
        }
        if (in.nextPacketTag() == PacketTags.ONE_PASS_SIGNATURE) {
            throw CryptoErrors.badData(
                    "Wrong key or corrupt data: the message is signed, and pgcrypto checks no signatures");
        }
        require(in.nextPacketTag() == PacketTags.LITERAL_DATA);
        LiteralDataPacket literal = (LiteralDataPacket) in.readPacket();
        byte[] data = literal.getInputStream().readAllBytes();
        require(in.nextPacketTag() < 0);
        return wantsText ? asText(literal.getFormat(), data) : data;
    }

    private static BCPGInputStream open(Text packets) {
        return new BCPGInputStream(new ByteArrayInputStream(packets.array(), packets.from(), packets.length()));
    }

    private static InputStream decompress(Text packets) throws IOException {
        try {
            return new PGPCompressedData(open(packets)).getDataStream();
        } catch (PGPException unknownAlgorithm) {
            throw new IOException(unknownAlgorithm);
        }
    }

    private byte[] asText(int format, byte[] data) {
        if ((format != PGPLiteralData.TEXT && format != PGPLiteralData.UTF8) || !Utf8.isText(Text.of(data))) {
            throw CryptoErrors.badData("Not text data; decrypt it with the function whose name ends in _bytea");
        }
        if (!options.convertsLineEnds) {
            return data;
        }
        ByteArrayOutputStream converted = new ByteArrayOutputStream(data.length);
        for (int at = 0; at < data.length; at++) {
            if (data[at] != '\r' || at + 1 == data.length || data[at + 1] != '\n') {
                converted.write(data[at]);
            }
        }
        return converted.toByteArray();
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw CryptoErrors.wrongKey();
        }
    }
}
