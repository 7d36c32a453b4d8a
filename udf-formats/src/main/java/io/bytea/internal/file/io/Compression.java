package io.bytea.internal.file.io;

import io.airlift.compress.zstd.ZstdOutputStream;
import io.bytea.internal.compression.NativeZstd;
import io.bytea.internal.compression.ZstdStream;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The compression of a whole file, known by its first bytes. */
public enum Compression {
    NONE(""),
    GZIP("1f8b08"),
    BZIP2("425a683[1-9](314159265359|177245385090)"),
    /** Some programs put a skippable frame first. */
    ZSTD("28b52ffd|5.2a4d18"),
    XZ("fd377a585a00"),
    LZ4("04224d18"),
    ZIP("504b0304|504b0506");

    private static final Pattern SUFFIX = Pattern.compile(
            "\\.(gz|gzip|bz2|bzip2|zst|zstd|xz|lz4|zip|snappy|deflate|br|lzo)$", Pattern.CASE_INSENSITIVE);
    /** Twice what the highest preset needs, in KiB. */
    private static final int XZ_MEMORY = 130 << 10;

    private final Pattern startInHex;

    Compression(String startInHex) {
        this.startInHex = Pattern.compile(startInHex);
    }

    public static String withoutSuffix(String path) {
        return SUFFIX.matcher(path).replaceFirst("");
    }

    public static boolean isNamedCompressed(String path) {
        return SUFFIX.matcher(path).find();
    }

    public static Compression of(byte[] start) {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(10, start.length));
        return Stream.of(values())
                .filter(kind -> kind != NONE && kind.startInHex.matcher(hex).lookingAt())
                .findAny()
                .orElse(NONE);
    }

    /** Reads every member or frame. */
    public InputStream decompress(InputStream stream) throws IOException {
        BufferedInputStream buffered = new BufferedInputStream(stream, 1 << 16);
        return switch (this) {
            case NONE -> buffered;
            case GZIP -> new GzipMembers(buffered);
            case BZIP2 -> new BZip2CompressorInputStream(buffered, true);
            case ZSTD -> new ZstdStream(buffered, NativeZstd.LOADED);
            case XZ -> new XZInputStream(buffered, XZ_MEMORY);
            case LZ4 -> new FramedLZ4CompressorInputStream(buffered, true);
            case ZIP -> ZipArchives.firstFile(buffered);
        };
    }

    public OutputStream compress(OutputStream stream) throws IOException {
        return switch (this) {
            case NONE -> stream;
            case GZIP -> new GZIPOutputStream(stream, 1 << 16);
            case BZIP2 -> new BZip2CompressorOutputStream(new BufferedOutputStream(stream, 1 << 16));
            case ZSTD -> new ZstdOutputStream(stream);
            case XZ, LZ4, ZIP -> throw new IllegalStateException(this + " is only read");
        };
    }

    /** For the name of a file that is written. */
    public String suffix() {
        return this == GZIP ? ".gz" : this == BZIP2 ? ".bz2" : this == ZSTD ? ".zst" : "";
    }
}
