package io.bytea.internal.sql;

import io.bytea.internal.codec.Results;
import io.bytea.internal.function.Catalogue;
import io.bytea.internal.sql.Lexer.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates {@code x::type}, {@code CAST(x AS type)} and {@code BYTEA '...'}. */
final class CastSyntax {
    /** The call that stands for a cast, and the last token of the type. */
    private record Target(String function, String furtherArguments, int last) {
        boolean isText() {
            return function.equals(Catalogue.CAST_TO_TEXT);
        }
    }

    private final Tokens tokens;
    private final Edits edits;
    private final Dialect dialect;
    private final Literals literals;
    private final TypeNames types;
    private final BitSet chained = new BitSet();

    CastSyntax(Tokens tokens, Edits edits, Dialect dialect, Literals literals, TypeNames types) {
        this.tokens = tokens;
        this.edits = edits;
        this.dialect = dialect;
        this.literals = literals;
        this.types = types;
    }

    /** Translates the whole chain of casts that starts at this {@code ::}, if one of them is ours. */
    void translateChain(int operator) {
        if (chained.get(operator)) {
            return;
        }
        List<Integer> links = new ArrayList<>();
        boolean ours = false;
        int next = operator;
        while (tokens.is(next, "::") && tokens.kind(next + 1) == Kind.WORD) {
            links.add(next);
            chained.set(next);
            Target target = target(next + 1, true);
            ours |= target != null;
            next = (target == null ? types.translateType(next + 1) : target.last()) + 1;
        }
        if (!ours) {
            return;
        }
        links.add(next);
        int first = new Operands(tokens, dialect).start(operator - 1);
        for (int i = 0; i + 1 < links.size(); i++) {
            int link = links.get(i);
            int last = links.get(i + 1) - 1;
            Target target = target(link + 1, true);
            if (target == null) {
                edits.replace(link, link, " AS ");
                edits.wrap(first, last, "CAST(", ")");

            } else {
                literals.readOperand(first, link - 1, !target.isText());
                edits.replace(link, last, "");
                edits.wrap(first, last, target.function() + "(", target.furtherArguments() + ")");
            }
        }
    }

    /** Translates the {@code CAST} or {@code TRY_CAST} call at this token. */
    void translateCall(int name) {
        int close = tokens.partner(name + 1);
        int as = name + 2;
        while (as < close && !tokens.is(as, "as")) {
            as = tokens.skip(as);
        }
        if (as >= close) {
            return;
        }
        // Flink's own CAST(x AS BINARY(n)) works, and keeps its meaning.
        Target target = target(as + 1, dialect.isSpark());
        if (target == null || target.last() != close - 1) {
            types.translateType(as + 1);
            return;
        }
        if (as == name + 2) {
            throw tokens.error(as, "the cast has no operand: a value must come before AS");
        }
        literals.readOperand(name + 2, as - 1, !target.isText());
        boolean lenient = tokens.is(name, "try_cast") && !target.isText();
        boolean sized = !target.furtherArguments().isEmpty();
        edits.replace(
                name, name, !lenient ? target.function() : sized ? target.function() + "(try_bytea" : "try_bytea");
        edits.replace(as, close - 1, (lenient && sized ? ")" : "") + target.furtherArguments());
    }

    /** Translates {@code BYTEA '...'}, unless the word is a name there. */
    void translateTypedLiteral(int word) {
        boolean literal = tokens.kind(word + 1) == Kind.STRING || tokens.kind(word + 1) == Kind.ESCAPE_STRING;
        boolean optionKey = tokens.isAny(
                tokens.parent(word) - 1, "options", "tblproperties", "properties", "dbproperties", "serdeproperties");
        if (literal && !optionKey && !tokens.is(0, "show")) {
            literals.readOperand(word + 1, word + 1, true);
            edits.replace(word, word, "bytea(");
            edits.wrap(word, word + 1, "", ")");
        }
    }

    private @Nullable Target target(int type, boolean sizedTypes) {
        if (tokens.isAny(type, "bytea", "text")) {
            return new Target(tokens.is(type, "text") ? Catalogue.CAST_TO_TEXT : "bytea", "", type);
        }
        if (!sizedTypes || !tokens.isAny(type, "binary", "varbinary")) {
            return null;
        }
        if (!tokens.is(type + 1, "(")) {
            return tokens.is(type, "varbinary") ? new Target("bytea", "", type) : null;
        }
        String digits = tokens.text(type + 2);
        boolean number = tokens.kind(type + 2) == Kind.NUMBER
                && digits.length() <= 10
                && digits.chars().allMatch(Character::isDigit)
                && tokens.is(type + 3, ")");
        if (!number || Long.parseLong(digits) < 1 || Long.parseLong(digits) > Results.MAX_SIZE) {
            throw tokens.error(
                    type + 2,
                    "the length of " + tokens.lowerCase(type) + " must be at least 1 and at most " + Results.MAX_SIZE);
        }
        return new Target("bytea_" + tokens.lowerCase(type), ", " + digits, type + 3);
    }
}
