package io.bytea.internal.sql.lexer;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.SourcePosition;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A statement as the engine gets it, with the way back to places in what the user wrote. */
public final class Translation {
    private final String original;
    private final String sql;
    /** From where each piece of the result starts, to where it came from; negative for a piece that we wrote. */
    private final NavigableMap<Integer, Integer> sources;

    private final Map<String, UntypedLiteral> literals;
    private final boolean mentionsBytes;
    private final List<String> warnings;

    Translation(
            String original,
            String sql,
            NavigableMap<Integer, Integer> sources,
            Map<String, UntypedLiteral> literals,
            boolean mentionsBytes,
            List<String> warnings) {
        this.warnings = List.copyOf(warnings);
        this.literals = literals;
        this.mentionsBytes = mentionsBytes;
        this.original = original;
        this.sql = sql;
        this.sources = sources;
    }

    public String original() {
        return original;
    }

    public String sql() {
        return sql;
    }

    /** What the statement asks for and does not get. */
    public List<String> warnings() {
        return warnings;
    }

    public boolean isChanged() {
        return !sql.equals(original);
    }

    /** Whether the text alone shows that the statement may have to do with bytes. */
    public boolean mentionsBytes() {
        return mentionsBytes || isChanged() || literals.values().stream().anyMatch(UntypedLiteral::isConstant);
    }

    /** Returns what we know of the literal that is spelled so in the translation. */
    public Optional<UntypedLiteral> literal(String spelling) {
        return Optional.ofNullable(literals.get(spelling));
    }

    /** Returns the first bytea constant in a piece of the translation. */
    public Optional<UntypedLiteral> constantIn(String piece) {
        return literals.entrySet().stream()
                .filter(entry -> entry.getValue().isConstant() && piece.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .min(Comparator.comparingInt(UntypedLiteral::index));
    }

    /** What to say when the engine's parser, which recurses, overflows its stack on this statement. */
    public static ByteaException nestedTooDeeply() {
        return SqlState.PROGRAM_LIMIT_EXCEEDED.error(
                "the statement is nested too deeply for the engine's parser, or has too long a list; split it into views, join with a table of the values, or raise the JVM's stack size (-Xss)");
    }

    public int originalIndex(int index) {
        Map.Entry<Integer, Integer> piece = sources.floorEntry(index);
        if (piece == null) {
            return index;
        }
        return Math.min(
                original.length(),
                piece.getValue() < 0 ? ~piece.getValue() : piece.getValue() + index - piece.getKey());
    }

    /** Returns the way from a place in the translation to one in the original. */
    public UnaryOperator<SourcePosition> originalPlaces() {
        int[] translatedLines = lineStarts(sql);
        int[] originalLines = lineStarts(original);
        return place -> {
            int index = originalIndex(translatedLines[Math.max(1, Math.min(place.line(), translatedLines.length)) - 1]
                    + place.column()
                    - 1);
            int found = Arrays.binarySearch(originalLines, index);
            int line = Math.max(0, found >= 0 ? found : ~found - 1);
            return new SourcePosition(line + 1, index - originalLines[line] + 1);
        };
    }

    private static int[] lineStarts(String text) {
        return IntStream.rangeClosed(0, text.length())
                .filter(i -> i == 0 || text.charAt(i - 1) == '\n')
                .toArray();
    }
}
