package io.bytea.internal.function;

import io.bytea.internal.codec.Results;
import io.bytea.internal.codec.SqlState;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a value wherever another occurs in it, from left to right and without overlap. */
public final class Pieces {
    private Pieces() {}

    @SqlFunction(
            signature = "bytea_split(b, separator)",
            means = "The pieces between the separators, empty ones too. The separator may not be empty.",
            example = {"\\x610000ff", "\\x00"},
            gives = "[\\x61, \\x, \\xff]")
    public static List<byte[]> split(byte[] bytes, byte[] separator) {
        if (separator.length == 0) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "bytea_split: the separator is empty; it must have at least 1 byte");
        }
        List<byte[]> pieces = new ArrayList<>();
        int from = 0;
        for (int at; (at = next(bytes, from, separator)) >= 0; from = at + separator.length) {
            pieces.add(Arrays.copyOfRange(bytes, from, at));
        }
        pieces.add(Arrays.copyOfRange(bytes, from, bytes.length));
        return pieces;
    }

    @SqlFunction(
            signature = "bytea_replace(b, from, to)",
            means = "The value with each from replaced, from left to right. An empty from changes nothing.",
            example = {"\\x00000001", "\\x0000", "\\xff"},
            gives = "\\xff0001")
    public static byte[] replace(byte[] bytes, byte[] old, byte[] replacement) {
        long matches = 0;
        for (int at = 0; old.length > 0 && (at = next(bytes, at, old)) >= 0; at += old.length) {
            matches++;
        }
        if (matches == 0) {
            return bytes;
        }
        ByteBuffer result = ByteBuffer.wrap(
                Results.allocate("bytea_replace", bytes.length + matches * (replacement.length - old.length)));
        int from = 0;
        for (int at; (at = next(bytes, from, old)) >= 0; from = at + old.length) {
            result.put(bytes, from, at - from).put(replacement);
        }
        return result.put(bytes, from, bytes.length - from).array();
    }

    private static int next(byte[] bytes, int from, byte[] part) {
        return ByteSearch.indexOf(bytes, from, bytes.length, part);
    }
}
