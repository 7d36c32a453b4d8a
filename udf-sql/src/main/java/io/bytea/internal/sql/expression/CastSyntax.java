package io.bytea.internal.sql.expression;

import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Literals;
import io.bytea.internal.sql.lexer.Tokens;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.sql.typing.TypedPass;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Translates {@code x::type}, {@code CAST(x AS type)} and {@code BYTEA '...'}. */
public final class CastSyntax {
    /** A cast in any of its forms, by its tokens. */
    record Cast(int first, int last, int operandFirst, int operandLast, int type) {}

    /** The call that stands for a cast. */
    record Call(String function, String furtherArguments) {
        boolean givesBytes() {
            return function.equals("bytea") || function.endsWith("binary");
        }
    }

    private final Tokens tokens;
    private final Edits edits;
    private final Dialect dialect;
    private final Literals literals;
    private final TypeNames types;

    private final Map<Integer, Cast> byLastToken = new HashMap<>();
    private final BitCasts bits;

    public CastSyntax(Tokens tokens, Edits edits, Dialect dialect, Literals literals, TypeNames types) {
        this.tokens = tokens;
        this.edits = edits;
        this.dialect = dialect;
        this.literals = literals;
        this.types = types;
        bits = new BitCasts(tokens);
    }

    Optional<Cast> spanning(int first, int last) {
        return Optional.ofNullable(byLastToken.get(last)).filter(cast -> cast.first() == first);
    }

    /** Rewrites {@code x::type}, unless the engine can run it as it is. */
    void translateColons(Expression.ColonCast colons) {
        int link = colons.type() - 1;
        Cast cast = new Cast(colons.first(), colons.last(), colons.first(), link - 1, colons.type());
        Call call = call(cast, true);
        byLastToken.put(cast.last(), cast);
        if (isRowCount(cast)) {
            edits.replace(
                    cast.first(),
                    cast.last(),
                    tokens.span(cast.first(), link - 1).replaceAll("[()]", " "));
            return;
        }
        if (call == null
                && dialect.engineHas(Feature.COLON_CASTS)
                && !colons.ofPredicate()
                && !types.isForeign(cast.type())
                && !cutsText(cast.type())) {
            return;
        }
        if (cast.first() == link) {
            throw tokens.error(link, "the cast has no operand: a value must come before ::");
        }
        if (call == null) {
            prepareForEngine(cast);
            edits.replace(link, link, " AS ");
            edits.wrap(cast.first(), cast.last(), "CAST(", ")");
        } else {
            prepareFor(call, cast, false);
            edits.replace(link, cast.last(), "");
            edits.wrap(cast.first(), cast.last(), call.function() + "(", call.furtherArguments() + ")");
        }
    }

    /** After LIMIT and OFFSET, Flink takes only a bare number, and Spark no BIGINT. */
    private boolean isRowCount(Cast cast) {
        return tokens.isAny(cast.first() - 1, "limit", "offset")
                && tokens.span(cast.first(), cast.last())
                        .matches("(?i)[(\\s]*\\d+[)\\s]*::\\s*(int[248]?|integer|bigint)");
    }

    /** Translates the {@code CAST} or {@code TRY_CAST} call at this token. What is inside it must have been translated. */
    public void translateCall(int name) {
        int close = tokens.partner(name + 1);
        int as = tokens.find(name + 2, close, "as");
        if (as + 1 >= close) {
            return;
        }
        Cast cast = new Cast(name, close, name + 2, as - 1, as + 1);
        Call call = types.end(as + 1) == close - 1 ? call(cast, false) : null;
        if (call != null && as == name + 2) {
            throw tokens.error(as, "the cast has no operand: a value must come before AS");
        }
        if (call == null) {
            prepareForEngine(cast);
        } else {
            boolean lenient = tokens.is(name, "try_cast") && !call.function().equals(FunctionRegistry.CAST_TO_TEXT);
            boolean sized = !call.furtherArguments().isEmpty();
            prepareFor(call, cast, lenient);
            String function = call.function();
            edits.replace(name, name, !lenient ? function : sized ? function + "(try_bytea" : "try_" + function);
            edits.replace(as, close - 1, (lenient && sized ? ")" : "") + call.furtherArguments());
        }
        byLastToken.put(close, cast);
    }

    /** Translates {@code BYTEA '...'}, or Vertica's {@code VARBINARY '...'}, unless the word is a name there. */
    void translateTypedLiteral(int word) {
        boolean optionKey = tokens.lowerCase(tokens.parent(word) - 1).matches("options|(tbl|db|serde)?properties");
        if ((dialect.isVertica() || tokens.is(word, "bytea"))
                && literals.isLiteral(word + 1)
                && !optionKey
                && !tokens.is(0, "show")) {
            literals.readOperand(word + 1, word + 1, true).ifPresent(UntypedLiteral::check);
            edits.replace(word, word, "bytea(");
            edits.wrap(word, word + 1, "", ")");
            byLastToken.put(word + 1, new Cast(word, word + 1, word + 1, word + 1, word));
        }
    }

    private void prepareFor(Call call, Cast cast, boolean lenient) {
        Optional<UntypedLiteral> literal =
                literals.readOperand(cast.operandFirst(), cast.operandLast(), call.givesBytes());
        if (call.givesBytes() && !lenient) {
            literal.ifPresent(UntypedLiteral::check);
        }
        // The engines hold a UUID as text, whose characters are not its bytes.
        Optional<Cast> inner = inner(cast);
        if (call.givesBytes() && inner.isPresent() && tokens.is(inner.get().type(), "uuid")) {
            edits.wrap(cast.operandFirst(), cast.operandLast(), "bytea_from_uuid(", ")");
        }
    }

    /** Returns the cast that is this one's operand. */
    private Optional<Cast> inner(Cast cast) {
        int depth = tokens.parenthesesAround(cast.operandFirst(), cast.operandLast());
        return spanning(cast.operandFirst() + depth, cast.operandLast() - depth);
    }

    private void checkStrict(Cast cast) {
        int type = cast.type();
        if (tokens.isAny(type, "char", "character") && !types.isVarchar(type)) {
            tokens.refuseIfStrict(type, "char(n)", "the engine does not pad and compare it as PostgreSQL does");
        } else if (tokens.is(type, "timestamp") && tokens.is(type + 1, "(")) {
            tokens.refuseIfStrict(type, "timestamp(n)", "the engine does not round the seconds");
        } else if (tokens.is(type, "float")) {
            tokens.translates(type, "float");
        }
    }

    private void prepareForEngine(Cast cast) {
        int first = cast.operandFirst();
        int last = cast.operandLast();
        boolean holdsBytesOrText = types.holdsBytesOrText(cast.type());
        types.translate(cast.type());
        if (first > last) {
            return;
        }
        if (cutsText(cast.type())) {
            if (types.end(cast.type()) == cast.type()) {
                edits.replace(cast.type(), cast.type(), "CHAR(1)");
            }
            // Spark's cast does not cut.
            int end = types.end(cast.type());
            String length = tokens.is(end, ")") ? tokens.text(end - 1) : "1";
            edits.wrap(first, last, "left(" + FunctionRegistry.CAST_TO_TEXT + "(", "), " + length + ")");
        } else if (holdsBytesOrText || (dialect.isSet() && tokens.is(types.end(cast.type()), "]"))) {
            literals.readOperand(first, last, false);
            // Flink has no way to write an empty array.
            if (tokens.is(first, "array")
                    && tokens.is(first + 1, "[")
                    && last == first + 2
                    && dialect.engineHas(Feature.ARRAY_BRACKETS)) {
                edits.replace(first, last, holdsBytesOrText ? "bytea_array('{}')" : "'{}'");
            }
            edits.wrap(first, last, TypedPass.NESTED_CAST + "(", ")");
        }
    }

    /** Whether this is {@code VARCHAR(n)} or {@code CHAR(n)} with the databases' meaning, which takes the text of bytes. */
    private boolean cutsText(int type) {
        int last = types.end(type);
        boolean isChar = tokens.isAny(type, "char", "character") && !dialect.stored();
        boolean hasLength = tokens.is(last, ")") && tokens.kind(last - 1) == Kind.NUMBER;
        return dialect.isSet() && (last == type ? isChar : hasLength && (isChar || types.isVarchar(type)));
    }

    /** Refuses each cast to a bit string that no other cast has taken. */
    public void requireBitsTaken() {
        bits.requireTaken();
    }

    private @Nullable Call call(Cast cast, boolean colons) {
        int type = cast.type();
        int last = types.end(type);
        if (tokens.is(last, "]")) {
            return null;
        }
        if (dialect.isSet() && !tokens.is(cast.first(), "try_cast")) {
            checkStrict(cast);
            Call throughBits = bits.call(cast, last, inner(cast).orElse(null));
            if (throughBits != null) {
                return throughBits;
            }
            if (types.isZoned(type) && !tokens.is(type + 1, "(") && !tokens.is(type + 2, "local")) {
                return new Call("`timestamptz`", "");
            }
        }
        boolean hasLength = tokens.is(last, ")");
        // Flink's own CAST to BINARY(n) or VARCHAR works, and keeps its meaning.
        boolean enginesOwn = !colons && dialect.engineHas(Feature.BINARY_LENGTHS);
        Optional<TypeNames.Sized> sized = types.sized(type)
                .filter(binary -> dialect.isVertica() || (!enginesOwn && (hasLength || !binary.padded())));
        if (sized.isPresent()) {
            return hasLength || dialect.isVertica()
                    ? new Call(
                            sized.get().padded() ? "bytea_binary" : "bytea_varbinary", ", " + types.length(sized.get()))
                    : new Call("bytea", "");
        }
        if (hasLength) {
            return null;
        }
        if (tokens.is(type, "text") || (types.isVarchar(type) && (!enginesOwn || dialect.isSet()))) {
            return new Call(FunctionRegistry.CAST_TO_TEXT, "");
        }
        return tokens.is(type, "bytea")
                ? new Call("bytea", "")
                : tokens.is(type, "uuid") ? new Call("bytea_cast_uuid", "") : null;
    }
}
