package io.bytea.internal.file.io;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Pattern;

/** Files that are not read, and must not be taken for text: nearly any line is a valid binary value. */
final class ForeignFiles {
    static final int BYTES_NEEDED = 265;

    /** By how they start, in hex. */
    private static final Map<String, Pattern> KINDS = Map.ofEntries(
            kind("a tar archive", ".{514}7573746172(003030|202000)"),
            kind("a 7z archive", "377abcaf271c"),
            kind("a RAR archive", "526172211a07"),
            kind("compressed with lzip", "4c5a495001"),
            kind("compressed with lzop", "894c5a4f000d0a1a0a"),
            kind("compressed with lzma", "5d0000....(..){4}(ff){4}"),
            kind("compressed with lz4's old framing", "02214c18"),
            kind("compressed with snappy", "ff060000734e61507059|82534e4150505900"),
            kind("compressed with compress", "1f9d[89]."),
            kind("an Avro file", "4f626a01"),
            kind("an Arrow file", "4152524f57310000"),
            kind("a Hadoop sequence file", "5345510[4-6]"),
            kind("an encrypted Parquet file", "50415245(..){0,3}00"),
            kind("a SQLite database", "53514c69746520666f726d6174203300"),
            kind("a DuckDB database", ".{16}4455434b..000000"),
            kind("an old Excel workbook", "d0cf11e0a1b11ae1"));

    private ForeignFiles() {}

    private static Map.Entry<String, Pattern> kind(String name, String startInHex) {
        return Map.entry(name, Pattern.compile(startInHex));
    }

    /** Takes the first bytes under any compression. */
    static void refuse(byte[] start) {
        if (Compression.of(start) != Compression.NONE) {
            throw unreadable("compressed twice");
        }
        String hex = HexFormat.of().formatHex(start);
        KINDS.forEach((name, pattern) -> {
            if (pattern.matcher(hex).lookingAt()) {
                throw unreadable(name);
            }
        });
    }

    private static ByteaException unreadable(String kind) {
        return SqlState.FEATURE_NOT_SUPPORTED.error(
                "the file is " + kind + ", which is not read; unpack or convert it first");
    }
}
