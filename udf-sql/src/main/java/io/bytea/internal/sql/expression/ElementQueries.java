package io.bytea.internal.sql.expression;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes one call of a subquery that encodes or decodes each element of an array, or finds the least or the greatest. Neither engine has {@code ARRAY(query)},
 * and Flink cannot unnest a column of the outer query.
 */
public record ElementQueries(Tokens tokens, Edits edits) {
    private static final String CALL = "(?<function>encode|decode) \\( %s , '(?<format>[a-z0-9-]+)' \\)";
    private static final String OF_COLUMN = CALL.formatted("(?:\\w+ \\. )?(?<column>\\w+)");
    private static final String TABLE = " from unnest \\( \\)(?: as)? (?:\\w+ \\( \\k<column> \\)|\\k<column>) \\)";

    /** Each matches the subquery's tokens without the array. */
    private static final List<Pattern> SHAPES = Stream.of(
                    "array \\( select " + OF_COLUMN + TABLE,
                    "array \\( select " + CALL.formatted("unnest \\( \\)") + " \\)",
                    "\\( select array_agg \\( " + OF_COLUMN + " \\)" + TABLE)
            .map(Pattern::compile)
            .toList();

    private static final Pattern EXTREME =
            Pattern.compile("\\( select (?:min|max) \\( (?:\\w+ \\. )?(?<column>\\w+) \\)" + TABLE);

    private static final int MOST_TOKENS = 40;

    /** Takes the word {@code unnest}, and does nothing unless it is in such a subquery. */
    public void translate(int unnest) {
        int parent = tokens.parent(unnest);
        int open = tokens.is(parent + 1, "select") ? parent : tokens.parent(parent);
        int first = tokens.is(open - 1, "array") ? open - 1 : open;
        int last = tokens.partner(open);
        int close = tokens.partner(unnest + 1);
        if (last < close || unnest - first + last - close > MOST_TOKENS) {
            return;
        }
        String shape = IntStream.concat(IntStream.rangeClosed(first, unnest + 1), IntStream.rangeClosed(close, last))
                .mapToObj(tokens::lowerCase)
                .collect(joining(" "));
        if (EXTREME.matcher(shape).matches()) {
            edits.replace(first, unnest + 1, " array_" + tokens.lowerCase(open + 2) + "(");
            edits.replace(close, last, ")");
        }
        SHAPES.stream()
                .map(pattern -> pattern.matcher(shape))
                .filter(Matcher::matches)
                .findFirst()
                .ifPresent(parts -> {
                    // An array of no rows is empty, and their aggregate is NULL.
                    edits.replace(
                            first,
                            unnest + 1,
                            (first < open ? "array_cat(" : "") + "bytea_" + parts.group("function") + "_each(");
                    edits.replace(close, last, ", '" + parts.group("format") + "')" + (first < open ? ", '{}')" : ""));
                });
    }
}
