package io.bytea.internal.sql.expression;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Tokens;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Rewrites syntax that means the same in a database and an engine, and is only written differently. */
public record SyntaxRewriter(Tokens tokens, Edits edits, Dialect dialect) {
    private static final Pattern PREFIXED_INTEGER =
            Pattern.compile("0x(_?[0-9a-f]){1,32}|0o(_?[0-7]){1,43}|0b(_?[01]){1,128}");

    public void translate(int index) {
        if (dialect.engineHas(Feature.STRICT_GRAMMAR)) {
            translateForStrictGrammar(index);
        }
        if (tokens.is(index, "for")
                && tokens.is(tokens.parent(index) - 1, "substring")
                && !follows(index, "from", "similar", "select")) {
            edits.replace(index, index, "FROM 1 FOR");
        }
        if (!dialect.isSet()) {
            return;
        }
        if (tokens.kind(index) == Kind.QUOTED_NAME && tokens.text(index).startsWith("\"")) {
            edits.replace(index, index, Dialect.quoteName(tokens.name(index)));
        } else if (tokens.kind(index) == Kind.WORD
                && tokens.text(index).startsWith("$")
                && tokens.lowerCase(index).startsWith("$source_file_")) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(tokens.lowerCase(index) + " is not supported ("
                    + tokens.place(index)
                    + "); "
                    + dialect.engine().fileMetadataAdvice());
        } else if (tokens.is(index, "row")
                && tokens.is(index + 1, "(")
                && !tokens.isAny(index - 1, ".", "as", "::")
                && dialect.engine().hasFunction("struct")) {
            edits.replace(index, index, "struct");
        } else if (tokens.kind(index) == Kind.NUMBER) {
            translateNumber(index);
        } else if (!dialect.engineHas(Feature.ARRAY_BRACKETS)
                && tokens.is(index, "array")
                && tokens.is(index + 1, "[")
                && !tokens.is(index - 1, ".")
                && tokens.partner(index + 1) > index) {
            edits.replace(index + 1, index + 1, "(");
            edits.replace(tokens.partner(index + 1), tokens.partner(index + 1), ")");
        }
    }

    private void translateNumber(int index) {
        String number = tokens.lowerCase(index);
        if (PREFIXED_INTEGER.matcher(number).matches()) {
            int radix = number.charAt(1) == 'x' ? 16 : number.charAt(1) == 'o' ? 8 : 2;
            edits.replace(index, index, new BigInteger(number.substring(2).replace("_", ""), radix).toString());
        }
    }

    private void translateForStrictGrammar(int index) {
        if (tokens.is(index, "!") && tokens.is(index + 1, "=") && tokens.touches(index)) {
            edits.replace(index, index + 1, "<>");
        } else if (isNameAfterDot(index)) {
            // PostgreSQL reserves no word there, and Flink reserves such common ones as tables and user.
            edits.replace(index, index, Dialect.quoteName(tokens.text(index)));
        } else if (tokens.is(index, "convert") && tokens.is(index + 1, "(") && !tokens.is(index - 1, ".")) {
            // Flink's grammar has a CONVERT that takes names, which it cannot run.
            edits.replace(index, index, "bytea_convert");
        } else if (tokens.is(index, "from")
                && isTrimWithoutEnds(tokens.parent(index))
                && !tokens.isAny(index - 1, "(", "distinct")) {
            // Without the word, Flink 1.20 parses only some expressions before FROM.
            edits.wrap(tokens.parent(index), tokens.parent(index), "", "BOTH ");
        } else if (tokens.is(index, ",") && isTrimWithoutEnds(tokens.parent(index)) && !follows(index, "from")) {
            edits.replace(tokens.parent(index) - 1, tokens.parent(index) - 1, "btrim");
        }
    }

    private boolean isNameAfterDot(int index) {
        return tokens.is(index - 1, ".")
                && tokens.kind(index) == Kind.WORD
                && !tokens.is(index + 1, "(")
                && !tokens.isAny(0, "set", "reset")
                && (dialect.isSet() || tokens.is(index - 2, "information_schema"));
    }

    /** Whether one of the words comes before this token, in the same parentheses. */
    private boolean follows(int index, String... words) {
        return tokens.find(tokens.parent(index) + 1, index, words) < index;
    }

    private boolean isTrimWithoutEnds(int open) {
        return tokens.is(open - 1, "trim")
                && !tokens.is(open - 2, ".")
                && !tokens.isAny(open + 1, "both", "leading", "trailing", "select", "with");
    }
}
