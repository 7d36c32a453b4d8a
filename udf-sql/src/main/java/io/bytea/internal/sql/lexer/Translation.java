package io.bytea.internal.sql.lexer;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.SourcePosition;
import io.bytea.internal.sql.dialect.StrictCheck;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A statement as the engine gets it, with the way back to positions in what the user wrote.
 *
 * @param sources from where each piece of the result starts, to where it came from; negative for a piece that bytea wrote
 * @param literals those that are left for the typed pass, by their spelling in the translation
 * @param strictCheck what the lexical pass has begun, for the typed pass to finish
 * @param warnings what the statement asks for and does not get
 */
public record Translation(
        String original,
        String sql,
        NavigableMap<Integer, Integer> sources,
        Map<String, UntypedLiteral> literals,
        boolean hasTypedSyntax,
        boolean callsByteFunctions,
        StrictCheck strictCheck,
        List<String> warnings) {
    private static final Pattern PARAMETER = Pattern.compile("\\?|(?<!:):\\w");

    public boolean isChanged() {
        return !sql.equals(original);
    }

    /** Whether the text alone shows that the statement may have to do with bytes. */
    public boolean mentionsBytes() {
        return callsByteFunctions || needsTypes() || isChanged();
    }

    /** Whether the statement has syntax that means nothing without the typed pass. */
    public boolean needsTypes() {
        return hasTypedSyntax || literals.values().stream().anyMatch(UntypedLiteral::isConstant);
    }

    public boolean mayHaveParameters() {
        return PARAMETER.matcher(sql).find();
    }

    /** Returns a lookup of pieces of the translation by their first and last code points. A range outside the text is empty. */
    public BiFunction<Integer, Integer, String> pieces() {
        int[] starts = codePointStarts();
        return (first, last) -> first >= 0 && first <= last && last + 1 < starts.length
                ? sql.substring(starts[first], starts[last + 1])
                : "";
    }

    private int[] codePointStarts() {
        return IntStream.rangeClosed(0, sql.length())
                .filter(i ->
                        i == 0 || i == sql.length() || !Character.isSurrogatePair(sql.charAt(i - 1), sql.charAt(i)))
                .toArray();
    }

    /** Returns the way from a code point of the translation to its site in the original. */
    public IntFunction<StrictCheck.@Nullable Site> sitesByCodePoint() {
        int[] starts = strictCheck.isActive() ? codePointStarts() : new int[1];
        return codePoint -> strictCheck.at(originalIndex(starts[Math.max(0, Math.min(codePoint, starts.length - 1))]));
    }

    /** Likewise from a line and a column. */
    public Function<SourcePosition, StrictCheck.@Nullable Site> sitesByPlace() {
        int[] lines = strictCheck.isActive() ? lineStarts(sql) : new int[1];
        return place -> strictCheck.at(originalIndex(place, lines));
    }

    private int originalIndex(SourcePosition place, int[] lines) {
        return originalIndex(lines[Math.max(1, Math.min(place.line(), lines.length)) - 1] + place.column() - 1);
    }

    /** Returns the literal that has this text in the translation. */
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
            int index = originalIndex(place, translatedLines);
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
