package io.bytea.internal.file.dump.section;

import static java.util.Objects.requireNonNull;

import io.bytea.ByteaException;
import io.bytea.ByteaFormat;
import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.Hex;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.dump.syntax.ScriptLexer;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import io.bytea.internal.file.dump.syntax.Token;
import io.bytea.internal.file.io.CorruptFileErrors;
import io.bytea.internal.function.Choices;
import io.bytea.internal.function.Encodings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the constants of an INSERT as the text that {@code COPY} would have for them. */
final class InsertValues {
    static final Value DEFAULT = new Value(null, true, null);
    private static final Value NULL = new Value(null, false, null);
    private static final Value TRUE = Value.of(Text.of("true"));
    private static final Value FALSE = Value.of(Text.of("false"));
    private static final int DEEPEST = 20;

    private final ScriptLexer lexer;
    private int depth;

    /** A value, whose text is in UTF-8 and null for NULL, or else why it cannot be read. */
    record Value(
            @Nullable Text text,
            boolean isDefault,
            @Nullable ByteaException error) {
        static Value of(Text text) {
            return new Value(text, false, null);
        }
    }

    InsertValues(ScriptLexer lexer) {
        this.lexer = lexer;
    }

    /** Reads a value for a column of this type, and then the comma or parenthesis after it. */
    Value read(PgType column) throws IOException {
        depth = 0;
        lexer.nextInStatement();
        try {
            Value value = withCasts(column);
            if (!lexer.is(",") && !lexer.is(")")) {
                throw noConstant();
            }
            return value;
        } catch (ByteaException error) {
            if (CorruptFileErrors.isReportedBy(error) || SqlState.PROGRAM_LIMIT_EXCEEDED.isOf(error)) {
                throw error;
            }
            skipRest();
            return new Value(null, false, error);
        }
    }

    /** As {@link #read}, for any expression. */
    void skip() throws IOException {
        depth = 0;
        lexer.nextInStatement();
        skipRest();
    }

    private void skipRest() throws IOException {
        while (!lexer.is(";") && (depth > 0 || !(lexer.is(",") || lexer.is(")")))) {
            advance();
        }
    }

    private void advance() throws IOException {
        depth += lexer.is("(") || lexer.is("[") ? 1 : lexer.is(")") || lexer.is("]") ? -1 : 0;
        lexer.nextInStatement();
    }

    private boolean accept(String token) throws IOException {
        boolean found = lexer.is(token);
        if (found) {
            advance();
        }
        return found;
    }

    private void expect(String token) throws IOException {
        if (!accept(token)) {
            throw noConstant();
        }
    }

    private Value withCasts(PgType column) throws IOException {
        Value value = operand(column);
        while (accept("::")) {
            checkCast(value, type(), column);
        }
        return value;
    }

    private Value operand(PgType column) throws IOException {
        if (lexer.kind() == ScriptLexer.Kind.STRING || lexer.kind() == ScriptLexer.Kind.NUMBER) {
            return Value.of(literal());
        }
        Value word = lexer.is("null")
                ? NULL
                : lexer.is("true") ? TRUE : lexer.is("false") ? FALSE : lexer.is("default") ? DEFAULT : null;
        if (word != null) {
            advance();
            return word;
        }
        if (lexer.is("-") || lexer.is("+")) {
            return signed();
        }
        if (accept("decode")) {
            return decoded(column);
        }
        if (lexer.is("(") || lexer.is("cast")) {
            return parenthesized(column);
        }
        // As in DATE '2024-01-02'.
        PgType type = lexer.kind() == ScriptLexer.Kind.WORD ? type() : PgType.UNKNOWN;
        if (type.origin() != PgType.Origin.BUILT_IN || lexer.kind() != ScriptLexer.Kind.STRING) {
            throw noConstant();
        }
        return checkCast(Value.of(literal()), type, column);
    }

    /** The text is copied, since reading on may move the buffer. */
    private Text literal() throws IOException {
        Text text = Text.of((lexer.kind() == ScriptLexer.Kind.STRING ? lexer.string() : lexer.source()).copy());
        advance();
        return text;
    }

    private Value signed() throws IOException {
        String sign = lexer.is("-") ? "-" : "";
        advance();
        if (lexer.kind() != ScriptLexer.Kind.NUMBER) {
            throw noConstant();
        }
        return Value.of(Text.of(sign + literal()));
    }

    private Value parenthesized(PgType column) throws IOException {
        boolean isCast = accept("cast");
        if (depth > DEEPEST) {
            throw noConstant();
        }
        expect("(");
        Value value = withCasts(column);
        if (isCast) {
            expect("as");
            checkCast(value, type(), column);
        }
        expect(")");
        return value;
    }

    private Value decoded(PgType column) throws IOException {
        expect("(");
        Text text = string();
        expect(",");
        ByteaFormat format = Choices.FORMATS.get(string().toString());
        expect(")");
        byte[] bytes = requireNonNull(Encodings.decode(text, format, ErrorMode.RAISE));
        return checkCast(
                Value.of(Text.of(Hex.encodeWithPrefix(bytes))), PgType.named("bytea", PgType.Origin.BUILT_IN), column);
    }

    private Text string() throws IOException {
        if (lexer.kind() != ScriptLexer.Kind.STRING) {
            throw noConstant();
        }
        Text text = literal();
        if (accept("::") && !type().isText()) {
            throw noConstant();
        }
        return text;
    }

    private PgType type() throws IOException {
        List<Token> tokens = new ArrayList<>();
        int outside = depth;
        while (!lexer.is(";") && (depth > outside || !endsType())) {
            tokens.add(lexer.token());
            advance();
        }
        StatementCursor in = new StatementCursor(tokens);
        PgType type = in.peek(0).isName() ? PgType.parse(in) : null;
        if (type == null || !in.atEnd()) {
            throw noConstant();
        }
        return type;
    }

    private boolean endsType() {
        return lexer.kind() == ScriptLexer.Kind.STRING
                || lexer.is(",")
                || lexer.is(")")
                || lexer.is("::")
                || lexer.is("as");
    }

    /** A cast is not run, so it must be one that leaves the text as the column reads it. */
    private static Value checkCast(Value value, PgType cast, PgType column) {
        boolean isSame = cast.name().equals(column.name()) && cast.arrays() == column.arrays();
        boolean isAlike = (cast.isText() && column.isText())
                || (isNumber(cast) && isNumber(column) && (!cast.isInteger() || isWhole(value)));
        boolean isKnown = cast.origin() == PgType.Origin.BUILT_IN && column.origin() != PgType.Origin.UNKNOWN;
        boolean keeps = cast.modifiers().isEmpty()
                ? isSame || isAlike || !isKnown
                : isSame && cast.modifiers().equals(column.modifiers());
        if (value.text() != null && !keeps) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(
                    "the value is of type " + cast.declared() + ", and its conversion to the column's type is not run");
        }
        return value;
    }

    private static boolean isNumber(PgType type) {
        return type.arrays() == 0 && (type.isInteger() || type.holds("numeric") || type.holds("oid"));
    }

    private static boolean isWhole(Value value) {
        return value.text() == null || value.text().toString().matches("-?\\d+");
    }

    private static ByteaException noConstant() {
        return SqlState.FEATURE_NOT_SUPPORTED.error(
                "the value is an expression, and only constants, their casts and decode() are read");
    }
}
