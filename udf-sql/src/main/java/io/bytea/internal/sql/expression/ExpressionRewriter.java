package io.bytea.internal.sql.expression;

import io.bytea.internal.codec.Text;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.dialect.OperatorTable;
import io.bytea.internal.sql.expression.Expression.ColonCast;
import io.bytea.internal.sql.expression.Expression.Operation;
import io.bytea.internal.sql.lexer.Edits;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Literals;
import io.bytea.internal.sql.lexer.Tokens;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rewrites parsed expressions so that the engine reads them with the grouping that the user meant. */
public record ExpressionRewriter(
        Tokens tokens, Edits edits, Dialect dialect, Literals literals, CastSyntax casts, ExpressionParser parser) {
    private static final Set<String> BITWISE = Set.of("&", "|", "#", "~x", "<<", ">>");

    private static final Set<String> ONLY_IN_POSTGRES = Set.of(OperatorTable.ONLY_IN_POSTGRES.split(" "));

    /** Rewrites the tokens inside one pair of brackets. The brackets nested in them must have been rewritten. */
    public void rewrite(int open, int close) {

        for (Expression node : parser.parse(open + 1, close)) {
            if (node instanceof ColonCast cast) {
                casts.translateColons(cast);
            } else if (node instanceof Operation operation) {
                rewrite(operation);
            } else {
                casts.translateTypedLiteral(node.first());
            }
        }
    }

    private void rewrite(Operation operation) {
        Quantifiers quantifiers = quantifiers();
        if (quantifiers.becomesCall(operation)) {
            quantifiers.rewriteAsCall(operation);
            return;
        }
        quantifiers.rewriteAsIn(operation);
        checkStrict(operation);
        String symbol = symbolOf(operation);
        String engines = enginesSymbol(operation);
        if (operation.table() == null && !symbol.equals(engines)) {
            throw tokens.error(
                    operation.token(),
                    "it is not clear how " + symbol
                            + " groups beside an operator that bytea does not know; add parentheses");
        }
        if (engines == null) {
            rewriteAsCall(operation, symbol);
            return;
        }
        if (!engines.equals(symbol)) {
            edits.replace(operation.token(), operation.token(), engines);
        }
        if (operation.table() != null && operation.table() != dialect.engine().operators()) {
            keepGrouping(operation);
        }
        if (operation.operator().equals("like") && operation.right().size() == 2) {
            rewriteEscape(operation.right().get(0), operation.right().get(1));
        }
    }

    private Quantifiers quantifiers() {
        return new Quantifiers(tokens, edits, dialect);
    }

    private void checkStrict(Operation operation) {
        Expression left = operation.left();
        if (operation.operator().equals("^") && operation.table() != OperatorTable.POSTGRES_WITH_POWER) {
            tokens.refuseIfStrict(
                    operation.token(), "^", "the engine reads it as XOR beside an operator that PostgreSQL lacks");
        } else if (operation.operator().equals("is") && left != null && isRow(left)) {
            tokens.refuseIfStrict(left.first(), "IS NULL on a row", "the engine does not look at the fields");
        }
    }

    private boolean isRow(Expression operand) {
        int open = operand.first() + (tokens.is(operand.first(), "row") ? 1 : 0);
        return tokens.is(open, "(")
                && tokens.partner(open) == operand.last()
                && (open > operand.first()
                        || (!tokens.isAny(open + 1, "select", "with")
                                && tokens.itemEnds(open + 1, operand.last()).size() > 1));
    }

    private static String symbolOf(Operation operation) {
        return operation.left() == null ? operation.operator().substring(0, 1) : operation.operator();
    }

    /** Returns null if the operation becomes a call. A dialect's shifts always do, because Spark's would widen a SMALLINT. */
    private @Nullable String enginesSymbol(Operation operation) {
        String symbol = symbolOf(operation);
        boolean isStrict = operation.table() == OperatorTable.POSTGRES_WITH_POWER;
        // Spark may translate a function's text again, and must not take the XOR in it for a power.
        if ((dialect.isSet() && ONLY_IN_POSTGRES.contains(operation.operator()))
                || (isStrict && (symbol.equals("^") || symbol.equals("#")))) {
            return null;
        }
        if (!BITWISE.contains(operation.operator())) {
            return symbol;
        }
        return symbol.length() == 2 && (isStrict || operation.table() == OperatorTable.POSTGRES)
                ? null
                : dialect.engine().bitwiseOperator(symbol);
    }

    /** The call is named after the operator. The typed pass replaces it with the function for its operands' types. */
    private void rewriteAsCall(Operation operation, String symbol) {
        if (symbol.length() == 1 && BITWISE.contains(operation.operator())) {
            Stream.concat(Stream.ofNullable(operation.left()), operation.right().stream())
                    .forEach(this::readAsBytes);
        }
        edits.replace(operation.token(), operation.token() + symbol.length() - 1, operation.left() == null ? "" : ",");
        // The blank keeps the name apart from a quoted name before it.
        edits.wrap(
                operation.first(),
                operation.last(),
                " " + Dialect.quoteName(symbol.equals("^") ? "power" : symbol.replace('#', '^')) + "(",
                ")");
    }

    /** Puts parentheses round each operand that the engine would otherwise group differently. */
    private void keepGrouping(Operation operation) {
        OperatorTable engines = dialect.engine().operators();
        int precedence = engines.precedence(operation.operator());
        // Only comparisons and operators between values may follow one another on a level.
        boolean chains = !Character.isLetter(operation.operator().charAt(0))
                || operation.operator().equals("div")
                || engines.isComparison(operation.operator());
        parenthesizeBelow(chains ? precedence : precedence + 1, operation.left());
        int least = operation.left() == null ? precedence : precedence + 1;
        operation.right().forEach(operand -> parenthesizeBelow(least, operand));
    }

    private void parenthesizeBelow(int precedence, @Nullable Expression operand) {
        if (operand instanceof Operation inner
                && enginesSymbol(inner) != null
                && !quantifiers().becomesCall(inner)
                && (dialect.engine().operators().precedence(inner.operator()) < precedence
                        || quantifiers().isQuantified(inner))) {
            edits.wrap(inner.first(), inner.last(), "(", ")");
        }
    }

    /** Spark takes only a literal of one character after ESCAPE. Anything else there is meant for bytes. */
    private void rewriteEscape(Expression pattern, Expression escape) {
        if (dialect.engineHas(Feature.ESCAPE_EXPRESSIONS)
                || !tokens.is(pattern.first() - 1, "like")
                || isEnginesEscape(escape)) {
            return;
        }
        readAsBytes(pattern);
        readAsBytes(escape);
        edits.replace(escape.first() - 1, escape.first() - 1, ",");
        edits.wrap(pattern.first(), escape.last(), "bytea_like_escape(", ")");
    }

    private boolean isEnginesEscape(Expression escape) {
        int index = escape.first();
        if (index != escape.last() || !literals.isLiteral(index)) {
            return index == escape.last() && (tokens.kind(index) == Kind.OTHER_STRING || tokens.is(index, "?"));
        }
        String text = Text.of(literals.read(index, index)).toString();
        return dialect.isSet() ? text.length() == 1 : !text.isEmpty() && !text.startsWith("\\x");
    }

    private void readAsBytes(Expression operand) {
        literals.readOperand(operand.first(), operand.last(), true).ifPresent(UntypedLiteral::check);
    }
}
