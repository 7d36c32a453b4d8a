package io.bytea.internal.sql.expression;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.OperatorTable;
import io.bytea.internal.sql.expression.Expression.BinaryLiteral;
import io.bytea.internal.sql.expression.Expression.ColonCast;
import io.bytea.internal.sql.expression.Expression.Operand;
import io.bytea.internal.sql.expression.Expression.Operation;
import io.bytea.internal.sql.lexer.Lexer.Kind;
import io.bytea.internal.sql.lexer.Tokens;
import io.bytea.internal.sql.lexer.Translation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A precedence parser for the expressions in one pair of brackets, or outside all brackets. It passes over keywords and
 * whatever else it does not know, so it takes any statement of any engine.
 */
public final class ExpressionParser {
    private static final int MAX_PREFIXES = 500;
    private static final String OPERATOR_CHARACTERS = "+-*/<>=~!@#%^&|";

    /** A lambda's arrow, a named argument and Spark's pipe end an expression. */
    private static final Set<String> SEPARATORS = Set.of("->", "=>", "|>");

    private final Tokens tokens;
    private final TypeNames types;
    private final OperandParser operands;

    /** The table of the SQL that the user writes, then the one to try for operators that it lacks. */
    private final List<OperatorTable> usualTables;

    private List<OperatorTable> tables;

    private final List<Expression> parsed = new ArrayList<>();
    private int at;
    private int prefixes;

    public ExpressionParser(Tokens tokens, Dialect dialect, TypeNames types) {
        this.tokens = tokens;
        this.types = types;
        operands = new OperandParser(tokens, dialect, types);
        OperatorTable engines = dialect.engine().operators();
        // A stored view was regrouped for the engine when it was created.
        usualTables = dialect.isSet() && !dialect.stored()
                ? List.of(OperatorTable.POSTGRES, engines)
                : List.of(engines, OperatorTable.POSTGRES);
        tables = usualTables;
    }

    /** Returns the casts, literals and operations between these tokens, each after its operands. */
    List<Expression> parse(int from, int to) {
        parsed.clear();
        tables = tokens.isStrict(from) ? List.of(OperatorTable.POSTGRES_WITH_POWER, usualTables.get(1)) : usualTables;
        boolean afterOperand = false;
        for (at = from; at < to; ) {
            afterOperand = !operands.isKeyword(at, afterOperand) && predicate(1) != null;
            at += afterOperand ? 0 : 1;
        }
        return parsed;
    }

    /** Whether the tokens are one call, perhaps with a filter and a window. */
    boolean isCall(int first, int last) {
        return tokens.is(first + 1, "(") && !tokens.is(last, "]") && operands.endOfSuffixes(first) == last;
    }

    /** Parses comparisons, LIKE, BETWEEN, IN and IS. Like each method here, it moves on only if it returns a node. */
    private @Nullable Expression predicate(int loosest) {
        OperatorTable table = tables.get(0);
        Expression left = value();
        while (left != null) {
            int token = at;
            int mark = parsed.size();
            String operator = readPredicate();
            List<Expression> right = table.precedence(operator) < loosest ? null : predicateOperands(operator, table);
            if (right == null) {
                reset(token, mark);
                break;
            }
            left = add(new Operation(left.first(), at - 1, operator, token, left, right, table));
            left = right.isEmpty() ? suffixes(left, false) : left;
        }
        return left;
    }

    /** Returns an empty string if no predicate's operator is here. */
    private String readPredicate() {
        String symbol = symbolAt(at);
        if (tables.get(0).isComparison(symbol)) {
            at += symbol.length();
            return symbol;
        }
        boolean is = accept("is");
        accept("not");
        if (is) {
            return accept("distinct") && accept("from")
                    ? "distinct"
                    : accept("null", "true", "false", "unknown") ? "is" : "";
        } else if (accept("between")) {
            accept("symmetric", "asymmetric");
            return "between";
        } else if (tokens.is(at + 1, "(") && !tokens.is(tokens.parent(at) - 1, "position") && accept("in")) {
            at = tokens.skip(at);
            return "in";
        }
        return accept("like", "ilike", "rlike", "regexp") || (accept("similar") && accept("to")) ? "like" : "";
    }

    private @Nullable List<Expression> predicateOperands(String operator, OperatorTable table) {
        if (operator.equals("is") || operator.equals("in")) {
            return List.of();
        }
        Expression first = predicate(table.precedence(operator) + 1);
        boolean isRange = operator.equals("between");
        if (first == null || !(isRange ? accept("and") : operator.equals("like") && accept("escape"))) {
            return first == null || isRange ? null : List.of(first);
        }
        Expression second = predicate(table.precedence(operator) + 1);
        return second == null ? null : List.of(first, second);
    }

    /** Parses arithmetic, concatenation and bitwise operators, by the first table that has all of those in the chain. */
    private @Nullable Expression value() {
        int first = at;
        int mark = parsed.size();
        for (OperatorTable table : tables) {
            Expression value = climb(table, 1);
            if (value != null && !continuesChain()) {
                return value;
            }
            reset(first, mark);
        }
        return climb(null, 1);
    }

    private boolean continuesChain() {
        int token = at;
        int mark = parsed.size();
        boolean continues = !readInfix().isEmpty() && climb(null, 2) != null;
        reset(token, mark);
        return continues;
    }

    /** With no table, all operators are on one level, which only finds where the chain ends. */
    private @Nullable Expression climb(@Nullable OperatorTable table, int loosest) {
        Expression left = tokens.isAny(at, "+", "-", "~") && (symbolAt(at).length() == 1 || tokens.is(at + 1, "~"))
                ? prefixed(table)
                : operand();
        while (left != null) {
            int token = at;
            int mark = parsed.size();
            String operator = readInfix();
            int precedence = operator.isEmpty() ? 0 : table == null ? 1 : table.precedence(operator);
            Expression right = precedence < loosest ? null : climb(table, precedence + 1);
            if (right == null) {
                reset(token, mark);
                break;
            }
            left = add(new Operation(left.first(), right.last(), operator, token, left, List.of(right), table));
        }
        return left;
    }

    private @Nullable Expression prefixed(@Nullable OperatorTable table) {
        int token = at++;
        if (++prefixes > MAX_PREFIXES) {
            throw Translation.nestedTooDeeply();
        }
        String operator = tokens.text(token) + "x";
        int precedence = table == null ? 1 : table.precedence(operator);
        Expression operand = precedence == 0 ? null : climb(table, precedence + 1);
        prefixes--;
        if (operand == null) {
            at = token;
            return null;
        }
        return add(new Operation(token, operand.last(), operator, token, null, List.of(operand), table));
    }

    /** Returns an empty string if no operator between values is here. */
    private String readInfix() {
        String symbol = symbolAt(at);
        if (symbol.isEmpty() || SEPARATORS.contains(symbol) || tables.get(0).isComparison(symbol)) {
            return accept("div") ? "div" : "";
        }
        at += symbol.length();
        return symbol;
    }

    /** Joins the symbols that touch. Signs at the end belong to the next operand, as in {@code a<<-1}. */
    private String symbolAt(int first) {
        int end = first;
        while (tokens.kind(end) == Kind.SYMBOL
                && end < tokens.size()
                && OPERATOR_CHARACTERS.indexOf(tokens.sql().charAt(tokens.start(end))) >= 0
                && (end == first || tokens.touches(end - 1))) {
            end++;
        }
        while (end > first + 1
                && tokens.isAny(end - 1, "+", "-", "~")
                && !tokens.is(first, "!")
                && !tokens.span(first, end - 1).equals("~~")) {
            end--;
        }
        return end == first ? "" : tokens.span(first, end - 1);
    }

    private @Nullable Expression operand() {
        int first = at;
        // A cast with nothing before it is kept, for the error that its rewriting gives.
        boolean isMissing = tokens.is(first, "::") && tokens.kind(first + 1) == Kind.WORD;
        int last = isMissing ? first - 1 : operands.endOfStart(first);
        if (last < 0 && !isMissing) {
            return null;
        }
        at = last + 1;
        boolean isBinary = last > first && tokens.isAny(first, "bytea", "varbinary");
        return suffixes(isBinary ? add(new BinaryLiteral(first, last)) : new Operand(first, last), true);
    }

    private Expression suffixes(Expression start, boolean isOperand) {
        Expression whole = start;
        while (true) {
            int last = isOperand ? operands.endOfSuffix(at - 1) : -1;
            if (last >= at) {
                whole = new Operand(start.first(), last);
            } else if (tokens.is(at, "::") && tokens.kind(at + 1) == Kind.WORD) {
                whole = add(new ColonCast(start.first(), types.end(at + 1), at + 1, !isOperand));
            } else {
                return whole;
            }
            at = whole.last() + 1;
        }
    }

    private boolean accept(String... words) {
        boolean found = tokens.isAny(at, words);
        at += found ? 1 : 0;
        return found;
    }

    private Expression add(Expression node) {
        parsed.add(node);
        return node;
    }

    private void reset(int token, int mark) {
        at = token;
        parsed.subList(mark, parsed.size()).clear();
    }
}
