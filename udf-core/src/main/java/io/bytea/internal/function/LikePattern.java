package io.bytea.internal.function;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Words;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A LIKE pattern, cut at each {@code %}. Each piece takes its first possible place, so nothing is tried twice. */
public final class LikePattern {
    private static final int ANY = -1;

    private final List<Piece> pieces = new ArrayList<>();
    private final boolean endsInEscape;

    public LikePattern(byte[] pattern) {
        IntStream.Builder piece = IntStream.builder();
        boolean dangling = false;
        boolean afterPercent = false;
        boolean byteFollowsPercent = false;
        for (int i = 0; i < pattern.length; i++) {
            if (pattern[i] == '%') {
                pieces.add(new Piece(piece.build().toArray()));
                piece = IntStream.builder();
                afterPercent = true;
            } else if (pattern[i] == '_') {
                piece.add(ANY);
                byteFollowsPercent = afterPercent;
            } else if (pattern[i] == '\\' && ++i == pattern.length) {
                dangling = true;
            } else {
                piece.add(pattern[i] & 0xff);
                afterPercent = false;
                byteFollowsPercent = false;
            }
        }
        // PostgreSQL objects to a last backslash only if matching gets that far: these pieces match just such values.
        if (dangling) {
            pieces.add(new Piece(
                    (byteFollowsPercent ? piece : piece.add(ANY)).build().toArray()));
            piece = IntStream.builder();
        }
        pieces.add(new Piece(piece.build().toArray()));
        endsInEscape = dangling;
    }

    @SqlFunction(
            signature = "bytea_like(b, pattern)",
            means = "`LIKE` on bytes: `%` is any run, `_` is one byte, and a backslash byte escapes the next.",
            example = {"\\x610062", "a_b%"},
            gives = "true")
    public static boolean like(byte[] bytes, LikePattern pattern) {
        boolean matches = pattern.matches(bytes);
        if (matches && pattern.endsInEscape) {
            throw SqlState.INVALID_ESCAPE_SEQUENCE.error(
                    "bytea_like: LIKE pattern must not end with escape character; double it to match a backslash");
        }
        return matches;
    }

    /** Rewrites a pattern that has another escape byte, or none, to one that has the backslash. */
    @SqlFunction(
            signature = "bytea_like_escape(pattern, escape)",
            means = "The pattern for `bytea_like` that stands for `LIKE pattern ESCAPE escape`.",
            example = {"!%", "!"},
            gives = "\\x5c25")
    public static byte[] withBackslashes(byte[] pattern, byte[] escape) {
        if (escape.length > 1) {
            throw SqlState.INVALID_ESCAPE_SEQUENCE.error(
                    "invalid escape string: it has " + escape.length + " bytes, and must be empty or one byte");
        }
        ByteArrayOutputStream rewritten = new ByteArrayOutputStream(pattern.length);
        boolean afterEscape = false;
        for (byte b : pattern) {
            boolean escapes = !afterEscape && escape.length == 1 && b == escape[0];
            if (escapes || (b == '\\' && !afterEscape)) {
                rewritten.write('\\');
            }
            if (!escapes) {
                rewritten.write(b);
            }
            afterEscape = escapes;
        }
        return rewritten.toByteArray();
    }

    /** Returns the start of all values that match, if the pattern says no more than that. */
    public byte @Nullable [] onlyPrefix() {
        int[] symbols = pieces.get(0).symbols;
        if (pieces.size() != 2
                || pieces.get(1).symbols.length > 0
                || IntStream.of(symbols).anyMatch(symbol -> symbol == ANY)) {
            return null;
        }
        ByteArrayOutputStream prefix = new ByteArrayOutputStream();
        IntStream.of(symbols).forEach(prefix::write);
        return prefix.toByteArray();
    }

    private boolean matches(byte[] bytes) {
        Piece first = pieces.get(0);
        if (pieces.size() == 1) {
            return bytes.length == first.symbols.length && first.matchesAt(bytes, 0);
        }
        Piece last = pieces.get(pieces.size() - 1);
        int at = first.symbols.length;
        int end = bytes.length - last.symbols.length;
        if (at > end || !first.matchesAt(bytes, 0) || !last.matchesAt(bytes, end)) {
            return false;
        }
        for (int i = 1; i < pieces.size() - 1 && at >= 0; i++) {
            at = pieces.get(i).endOfFirstMatch(bytes, at, end);
        }
        return at >= 0;
    }

    private static final class Piece {
        private final int[] symbols;
        private final byte[] longestRun;
        private final int longestRunStart;

        Piece(int[] symbols) {
            this.symbols = symbols;
            int bestStart = 0;
            int bestLength = 0;
            for (int i = 0, start = 0; i < symbols.length; i++) {
                if (symbols[i] == ANY) {
                    start = i + 1;
                } else if (i + 1 - start > bestLength) {
                    bestStart = start;
                    bestLength = i + 1 - start;
                }
            }
            longestRunStart = bestStart;
            longestRun = new byte[bestLength];
            for (int i = 0; i < bestLength; i++) {
                longestRun[i] = (byte) symbols[bestStart + i];
            }
        }

        boolean matchesAt(byte[] bytes, int at) {
            for (int i = 0; i < symbols.length; i++) {
                if (symbols[i] != ANY && symbols[i] != (bytes[at + i] & 0xff)) {
                    return false;
                }
            }
            return true;
        }

        int endOfFirstMatch(byte[] bytes, int from, int to) {
            if (to - from < symbols.length) {
                return -1;
            }
            int after = symbols.length - longestRunStart - longestRun.length;
            int run = ByteSearch.indexOf(bytes, from + longestRunStart, to - after, longestRun);
            if (run < 0) {
                return -1;
            }
            int start = run - longestRunStart;
            return matchesAt(bytes, start) ? start + symbols.length : shiftAnd(bytes, start + 1, to);
        }

        /** Follows every partial match at once, one bit each. */
        private int shiftAnd(byte[] bytes, int from, int to) {
            int last = symbols.length - 1;
            long[] wildcards = new long[last / Long.SIZE + 1];
            long[][] literals = new long[256][];
            for (int i = 0; i <= last; i++) {
                int symbol = symbols[i];
                if (symbol != ANY && literals[symbol] == null) {
                    if (Words.indexOf(bytes, from, to, (byte) symbol) == to) {
                        return -1;
                    }
                    literals[symbol] = new long[wildcards.length];
                }
                (symbol == ANY ? wildcards : literals[symbol])[i / Long.SIZE] |= 1L << i;
            }
            long[] partial = new long[wildcards.length];
            for (int at = from; at < to; at++) {
                long[] accepted = Objects.requireNonNullElse(literals[bytes[at] & 0xff], wildcards);
                long carry = 1;
                for (int word = 0; word < partial.length; word++) {
                    long before = partial[word];
                    partial[word] = (before << 1 | carry) & (accepted[word] | wildcards[word]);
                    carry = before >>> 63;
                }
                if ((partial[last / Long.SIZE] & 1L << last) != 0) {
                    return at + 1;
                }
            }
            return -1;
        }
    }
}
