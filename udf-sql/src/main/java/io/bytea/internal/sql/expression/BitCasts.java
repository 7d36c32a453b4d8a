package io.bytea.internal.sql.expression;

import io.bytea.internal.codec.SqlState;
import io.bytea.internal.sql.expression.CastSyntax.Call;
import io.bytea.internal.sql.expression.CastSyntax.Cast;
import io.bytea.internal.sql.lexer.Tokens;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The casts to and from {@code bit(n)} and {@code varbit}. The engines hold a bit string as text, which any other
 * operation would misread, so it must go straight into another cast, or out of the query.
 */
final class BitCasts {
    private static final Map<String, String> FROM_BITS = Map.of(
            "int",
            "bytea_bits_to_int",
            "int4",
            "bytea_bits_to_int",
            "integer",
            "bytea_bits_to_int",
            "bigint",
            "bytea_bits_to_bigint",
            "int8",
            "bytea_bits_to_bigint");

    private final Tokens tokens;
    private final Set<Cast> untaken = new LinkedHashSet<>();

    BitCasts(Tokens tokens) {
        this.tokens = tokens;
    }

    /** Takes the last token of the cast's type, and the cast that is its operand. Returns null if no bits are involved, or they only become text. */
    @Nullable
    Call call(Cast cast, int last, @Nullable Cast inner) {
        int type = cast.type();
        if (tokens.isAny(type, "bit", "varbit")) {
            untaken.remove(inner);
            untaken.add(cast);
            String length = tokens.is(last, ")") ? tokens.text(last - 1) : "";
            if (tokens.is(type, "bit") && !tokens.is(type + 1, "varying")) {
                return new Call("bytea_bits", ", " + (length.isEmpty() ? "1" : length));
            }
            return length.isEmpty()
                    ? new Call("bytea_bits", "")
                    : new Call("bytea_text_left(bytea_bits", "), " + length);
        }
        String toInteger = FROM_BITS.get(tokens.lowerCase(type));
        boolean takesBits = (toInteger != null || tokens.isAny(type, "text", "varchar")) && untaken.remove(inner);
        return takesBits && toInteger != null ? new Call(toInteger, "") : null;
    }

    void requireTaken() {
        for (Cast cast : untaken) {
            boolean isResult = tokens.is(0, "select")
                    && tokens.parent(cast.first()) < 0
                    && tokens.isAny(cast.first() - 1, "select", ",")
                    && (cast.last() + 1 == tokens.size() || tokens.isAny(cast.last() + 1, ",", "as", "from", ";"));
            if (!isResult) {
                throw SqlState.FEATURE_NOT_SUPPORTED.error("a bit string can only be cast on, to int, bigint or text ("
                        + tokens.place(cast.type()) + "); use the operators on the integer");
            }
        }
    }
}
