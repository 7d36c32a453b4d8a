package io.bytea.internal.function;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.compression.BoundedContent;
import io.bytea.internal.compression.ValueCodec;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Compressed payloads. */
public final class Compressing {
    /** A codec, or {@code auto} to detect it. */
    public enum Given {
        GZIP,
        ZLIB,
        DEFLATE,
        ZSTD,
        LZ4,
        SNAPPY,
        AUTO
    }

    private Compressing() {}

    @SqlFunction(
            signature = "bytea_compress(b, codec)",
            means = "The value, compressed. `deflate` and `snappy` are raw, and `lz4` is a frame.",
            example = {"abc", "snappy"},
            gives = "\\x0308616263")
    public static byte[] compress(byte[] bytes, ValueCodec codec) {
        try {
            byte[] compressed = codec.compress(bytes);
            Results.checkSize("bytea_compress", compressed.length);
            return compressed;
        } catch (IOException notFromMemory) {
            throw new UncheckedIOException(notFromMemory);
        }
    }

    @SqlFunction(
            signature = "bytea_decompress(b, codec [, limit = " + BoundedContent.USUAL_LIMIT + "])",
            means =
                    "The content of a compressed value, which may have at most limit bytes. `auto` knows gzip, zlib, zstd and lz4 by their signatures. Data after the end is an error, unless it is another member or frame.",
            example = {"\\x789c4b4c4a0600024d0127", "auto"},
            gives = "\\x616263")
    public static byte @Nullable [] decompress(byte[] bytes, Given given, long limit, ErrorMode errorMode) {
        if (limit < 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "bytea_decompress: the limit " + limit + " is out of range; it must be 0 or more");
        }
        ValueCodec codec = given == Given.AUTO ? ValueCodec.bySignature(bytes) : ValueCodec.valueOf(given.name());
        if (codec == null) {
            return errorMode.fail(() -> SqlState.INVALID_PARAMETER_VALUE.error("bytea_decompress: "
                    + Excerpt.of(bytes)
                    + " does not start as gzip, zlib, zstd or lz4 do; if it is deflate or snappy, name the codec"));
        }
        int allowed = (int) Math.min(limit, Results.MAX_SIZE);
        byte[] content;
        try {
            content = codec.decompress(bytes, allowed);
        } catch (IOException | RuntimeException broken) {
            return errorMode.fail(() -> SqlState.INVALID_PARAMETER_VALUE.error("bytea_decompress: invalid "
                    + Choices.nameOf(codec) + " data in " + Excerpt.of(bytes) + ": "
                    + (broken instanceof EOFException ? "it is cut short" : broken.getMessage())));
        }
        return content != null
                ? content
                : errorMode.fail(() -> SqlState.PROGRAM_LIMIT_EXCEEDED.error("bytea_decompress: the content of "
                        + Excerpt.of(bytes) + " is over the limit of " + allowed
                        + " bytes; the third argument sets another, up to 1 GiB"));
    }
}
