package io.bytea.internal.sql.expression;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.Map;
import java.util.Optional;

/** Gives a cast that is a column of its own and has no name, and an aggregate that strict mode rewrites, the name that PostgreSQL gives it. */
public record ColumnNames(Tokens tokens, Edits edits, CastSyntax casts, ExpressionParser parser) {
    private static final String[] AFTER_THE_LIST =
            "from where group having order limit offset fetch union intersect except ) ;".split(" ");
    private static final Map<String, String> TYPE_NAMES = Map.of(
            "smallint", "int2",
            "int", "int4",
            "integer", "int4",
            "bigint", "int8",
            "real", "float4",
            "float", "float8",
            "double", "float8",
            "boolean", "bool",
            "decimal", "numeric",
            "character", "varchar");

    public void nameCasts(int select) {
        int first = select + (tokens.isAny(select + 1, "distinct", "all") ? 2 : 1);
        for (int at = first; ; at = tokens.skip(at)) {
            boolean ends =
                    at >= tokens.size() || (tokens.isAny(at, AFTER_THE_LIST) && !tokens.isAny(at - 1, "distinct", "."));
            if (ends || tokens.is(at, ",")) {
                name(first, at - 1);
                first = at + 1;
            }
            if (ends || tokens.is(at, "select")) {
                return;
            }
        }
    }

    private void name(int first, int last) {
        int depth = tokens.parenthesesAround(first, last);
        if (tokens.isAny(first, "sum", "avg", "array_agg", "string_agg")
                && tokens.isStrict(first)
                && parser.isCall(first, last)
                && !edits.replaced().contains(first - 1)) {
            edits.wrap(first, last, "", " AS " + Dialect.quoteName(tokens.lowerCase(first)));
        }
        casts.spanning(first + depth, last - depth).ifPresent(cast -> {
            String type = tokens.lowerCase(cast.type());
            String name = nameOfOperand(cast).orElse(TYPE_NAMES.getOrDefault(type, type));
            edits.wrap(first, last, "", " AS " + Dialect.quoteName(name));
        });
    }

    /** A column or a function gives its name to the casts around it. */
    private Optional<String> nameOfOperand(CastSyntax.Cast cast) {
        int first = cast.first();
        int last = cast.last();
        for (CastSyntax.Cast inner = cast;
                inner != null;
                inner = casts.spanning(first, last).orElse(null)) {
            int depth = tokens.parenthesesAround(inner.operandFirst(), inner.operandLast());
            first = inner.operandFirst() + depth;
            last = inner.operandLast() - depth;
        }
        int name = tokens.endOfName(first);
        boolean alone = name == last || (tokens.isAny(name + 1, "(", "[") && tokens.partner(name + 1) == last);
        return alone && tokens.isName(name) && !tokens.isAny(name, "null", "true", "false", "case")
                ? Optional.of(tokens.name(name))
                : Optional.empty();
    }
}
