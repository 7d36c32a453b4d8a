package io.bytea.internal.crypto;

import io.bytea.ByteaException;
import io.bytea.internal.codec.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bouncycastle.bcpg.BCPGInputStream;
import org.bouncycastle.bcpg.Packet;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.bcpg.PublicKeyEncSessionPacket;
import org.bouncycastle.bcpg.PublicKeyPacket;
import org.bouncycastle.bcpg.SecretKeyPacket;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSecretKey;
import org.bouncycastle.openpgp.operator.bc.BcKeyFingerprintCalculator;
import org.jspecify.annotations.Nullable;

/** Reads exported keys. As in pgcrypto, a key encrypts with its one RSA or ElGamal subkey. */
public final class PgpKeys {
    private static final List<Integer> PARTS_OF_A_KEY = List.of(
            PacketTags.PUBLIC_KEY,
            PacketTags.PUBLIC_SUBKEY,
            PacketTags.SECRET_KEY,
            PacketTags.SECRET_SUBKEY,
            PacketTags.SIGNATURE,
            PacketTags.TRUST,
            PacketTags.USER_ID,
            PacketTags.USER_ATTRIBUTE,
            PacketTags.MARKER);

    /** A task's rows nearly always have one key, whether it is a constant or comes from a join. */
    private static final ThreadLocal<@Nullable Export> LAST = new ThreadLocal<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Export(
            byte[] bytes, byte[] password, List<PGPPublicKey> keys, List<SecretKey> secrets, boolean isSecret) {}

    private PgpKeys() {}

    static PublicKey publicKey(byte[] exported) {
        Export export = export(exported, new byte[0]);
        if (export.isSecret) {
            throw CryptoErrors.badData("Refusing to encrypt with secret key; export the public key");
        }
        return new PublicKey(subkey(export));
    }

    static List<SecretKey> secretKeys(byte[] exported, byte[] password) {
        Export export = export(exported, password);
        if (!export.isSecret) {
            throw CryptoErrors.badData("Cannot decrypt with public key; export the secret key");
        }
        return export.secrets;
    }

    /** Takes a key or a message. */
    public static String keyId(byte[] data) {
        List<Packet> keys;
        try {
            keys = PgpReader.keyPackets(new BCPGInputStream(new ByteArrayInputStream(data)));
        } catch (IOException | RuntimeException malformed) {
            throw CryptoErrors.wrongKey();
        }
        List<Long> ids = keys.isEmpty()
                ? List.of(subkey(read(data, new byte[0])).getKeyID())
                : keys.stream()
                        .filter(PublicKeyEncSessionPacket.class::isInstance)
                        .map(packet -> ((PublicKeyEncSessionPacket) packet).getKeyID())
                        .toList();
        if (ids.size() > 1) {
            throw severalKeys();
        }
        return ids.isEmpty() ? "SYMKEY" : ids.get(0) == 0 ? "ANYKEY" : "%016X".formatted(ids.get(0));
    }

    private static PGPPublicKey subkey(Export export) {
        List<PGPPublicKey> usable = export.keys.stream()
                .filter(key -> !key.isMasterKey() && PublicKey.encrypts(key))
                .toList();
        if (usable.isEmpty()) {
            throw CryptoErrors.badData("No encryption key found; the key needs an RSA or ElGamal subkey");
        }
        if (usable.size() > 1
                || export.keys.stream().filter(PGPPublicKey::isMasterKey).count() > 1) {
            throw severalKeys();
        }
        return usable.get(0);
    }

    private static ByteaException severalKeys() {
        return CryptoErrors.badData("Several keys given; export one key, with one subkey for encryption");
    }

    private static Export export(byte[] bytes, byte[] password) {
        Export last = LAST.get();
        if (last == null || !Arrays.equals(last.bytes, bytes) || !Arrays.equals(last.password, password)) {
            last = read(bytes.clone(), password.clone());
            LAST.set(last);
        }
        return last;
    }

    private static Export read(byte[] bytes, byte[] password) {
        List<PGPPublicKey> keys = new ArrayList<>();
        List<SecretKey> secrets = new ArrayList<>();
        boolean isSecret = false;
        // No packet starts with a hyphen.
        byte[] packets = bytes.length > 0 && bytes[0] == '-' ? Armor.decode(Text.of(bytes)) : bytes;
        try {
            BCPGInputStream in = new BCPGInputStream(new ByteArrayInputStream(packets));
            while (in.nextPacketTag() >= 0) {
                if (!PARTS_OF_A_KEY.contains(in.nextPacketTag())) {
                    throw new IOException();
                }
                Packet packet = in.readPacket();
                Packet open = packet instanceof SecretKeyPacket secret ? secret.getPublicKeyPacket() : packet;
                if (open instanceof PublicKeyPacket part) {
                    PGPPublicKey key = new PGPPublicKey(part, new BcKeyFingerprintCalculator());
                    keys.add(key);
                    isSecret |= packet instanceof SecretKeyPacket;
                    if (packet instanceof SecretKeyPacket secret && PublicKey.encrypts(key)) {
                        secrets.add(new SecretKey(new PGPSecretKey(secret, key), password));
                    }
                }
            }
        } catch (IOException | PGPException | RuntimeException malformed) {
            throw CryptoErrors.badData("Wrong key or corrupt data: the key is not one that OpenPGP exported");
        }
        return new Export(bytes, password, keys, secrets, isSecret);
    }
}
