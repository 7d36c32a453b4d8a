package io.bytea.internal.sql.ddl;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Choices;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A comment that names the dialect in a view's text. Only Spark's own catalog stores the settings beside the text. */
public final class ViewDialectComment {
    private static final Pattern MARK =
            Pattern.compile("^\\s*(?:\\w+|\\() /\\* bytea_dialect = (\\w+) \\*/( /\\* bytea_strict \\*/)?");

    private ViewDialectComment() {}

    /** Marks the query, if the statement at this token defines a view that is stored. */
    public static void add(Tokens tokens, Edits edits, Dialect dialect, int first) {
        int view = first + (tokens.is(first + 1, "or") ? 3 : 1);
        if (!dialect.engineHas(Feature.VIEWS_AS_TEXT) || !dialect.isSet() || !tokens.is(view, "view")) {
            return;
        }
        int as = tokens.find(view, tokens.size(), "as");
        if (as + 1 < tokens.size()) {
            edits.wrap(
                    as + 1,
                    as + 1,
                    "",
                    " /* bytea_dialect = " + Choices.nameOf(dialect.database()) + " */"
                            + (dialect.strict() ? " /* bytea_strict */" : ""));
        }
    }

    /** Returns how to read a view's text, and refuses it in any dialect but that in which it was written. */
    public static Dialect dialectOf(String text, Dialect dialect) {
        Matcher mark = MARK.matcher(text);
        if (!mark.lookingAt()) {
            return dialect.forStoredText();
        }
        if (!mark.group(1).equals(Choices.nameOf(dialect.database()))) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "this view was made in another dialect, and its catalog does not keep the settings of a view. To read it, SET bytea_dialect = '"
                            + mark.group(1) + "'");
        }
        return dialect.withStrict(mark.group(2) != null).forStoredText();
    }
}
