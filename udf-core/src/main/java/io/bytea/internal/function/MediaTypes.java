package io.bytea.internal.function;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.bytea.internal.codec.Text;
import io.bytea.internal.codec.Utf8;
import java.util.List;

/** Knows a file format by its first bytes. */
public final class MediaTypes {
    private static final char ANY = '?';

    /** Each character of the start is a byte, or stands for any. */
    private record Signature(String start, String type) {
        boolean begins(byte[] bytes) {
            for (int i = 0; i < start.length(); i++) {
                if (i == bytes.length || (start.charAt(i) != ANY && start.charAt(i) != (bytes[i] & 0xff))) {
                    return false;
                }
            }
            return true;
        }
    }

    private static final List<Signature> CERTAIN = List.of(
            new Signature("\211PNG\r\n\032\n", "image/png"),
            new Signature("\377\330\377", "image/jpeg"),
            new Signature("GIF87a", "image/gif"),
            new Signature("GIF89a", "image/gif"),
            new Signature("RIFF????WEBP", "image/webp"),
            new Signature("BM????\0\0\0\0", "image/bmp"),
            new Signature("II*\0", "image/tiff"),
            new Signature("MM\0*", "image/tiff"),
            new Signature("\0???ftypavif", "image/avif"),
            new Signature("\0???ftypheic", "image/heic"),
            new Signature("\0???ftypM4A ", "audio/mp4"),
            new Signature("\0???ftypqt  ", "video/quicktime"),
            new Signature("\0???ftyp", "video/mp4"),
            new Signature("RIFF????WAVE", "audio/wav"),
            new Signature("OggS\0", "application/ogg"),
            new Signature("%PDF-", "application/pdf"),
            new Signature("PK\3\4", "application/zip"),
            new Signature("PK\5\6", "application/zip"),
            new Signature("\037\213", "application/gzip"),
            new Signature("(\265/\375", "application/zstd"),
            new Signature("\4\"M\030", "application/x-lz4"),
            new Signature("\3757zXZ\0", "application/x-xz"),
            new Signature("7z\274\257'\034", "application/x-7z-compressed"),
            new Signature("PAR1", "application/vnd.apache.parquet"),
            new Signature("Obj\1", "application/avro"),
            new Signature("ARROW1\0\0", "application/vnd.apache.arrow.file"),
            new Signature("SQLite format 3\0", "application/vnd.sqlite3"),
            new Signature("\254\355\0\5", "application/x-java-serialized-object"),
            new Signature("\0asm", "application/wasm"),
            new Signature("\177ELF", "application/x-elf"));

    /** Text may begin with these too. */
    private static final List<Signature> UNLESS_TEXT = List.of(
            new Signature("ORC", "application/x-orc"),
            new Signature("BZh", "application/x-bzip2"),
            new Signature("ID3", "audio/mpeg"),
            new Signature("fLaC", "audio/flac"));

    private MediaTypes() {}

    @SqlFunction(
            signature = "bytea_media_type(b)",
            returnsText = true,
            means =
                    "The type that the first bytes show, for common images, sound, video, archives and data files. Else `text/plain` for UTF-8 with no control byte but tab, CR and LF, or `application/octet-stream`.",
            example = "\\x89504e470d0a1a0a",
            gives = "image/png")
    public static byte[] mediaType(byte[] bytes) {
        String type = find(CERTAIN, bytes, "");
        if (type.isEmpty()) {
            type = isText(bytes) ? "text/plain" : find(UNLESS_TEXT, bytes, "application/octet-stream");
        }
        return type.getBytes(US_ASCII);
    }

    private static String find(List<Signature> signatures, byte[] bytes, String otherwise) {
        for (Signature signature : signatures) {
            if (signature.begins(bytes)) {
                return signature.type;
            }
        }
        return otherwise;
    }

    private static boolean isText(byte[] bytes) {
        for (byte b : bytes) {
            if (b == 0x7f || (b >= 0 && b < ' ' && !Text.isBlank(b))) {
                return false;
            }
        }
        return Utf8.firstMalformed(Text.of(bytes)) < 0;
    }
}
