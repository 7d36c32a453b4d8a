package io.bytea.internal.sql.typing;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.EngineSql.Feature;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The pass that follows the lexical one. An engine hands it each expression, operands first, once it knows their types,
 * and gets back what the expression means.
 */
public final class TypedPass<N> {
    /**
     * Marks the operand of a cast to a type with BYTEA or TEXT among its parts. It is no function: this pass takes it
     * away. Spark's views store it.
     */
    public static final String NESTED_CAST = "bytea_parts";

    private final ExpressionTree<N> tree;
    private final Dialect dialect;
    private final LiteralTyping<N> literals;
    private final CastRules<N> casts;
    private final PrintRules<N> printing;
    private final BitwiseRules<N> bitwise;
    private final FormRules<N> forms;

    public TypedPass(ExpressionTree<N> tree, Dialect dialect) {
        this.tree = tree;
        this.dialect = dialect;
        literals = new LiteralTyping<>(tree);
        casts = new CastRules<>(tree, dialect, literals);
        printing = new PrintRules<>(tree, dialect, literals);
        bitwise = new BitwiseRules<>(tree, dialect);
        forms = new FormRules<>(tree, dialect);
    }

    public LiteralTyping<N> literals() {
        return literals;
    }

    /** Whether any rule is about a node of this name. */
    public boolean knows(N node) {
        String name = tree.name(node);
        return isCast(name)
                || forms.adds(node)
                || printing.applies(node)
                || bitwise.applies(name)
                || Operation.named(name) != null
                || CoercionGroup.of(name) != null;
    }

    /** Whether strict mode, or its warning, needs the types of the node's operands. It refuses a name that needs none. */
    public boolean checks(N node) {
        return forms.checks(node);
    }

    /** Whether some types of the operands could change the node's meaning. This asks for none. */
    public boolean needsTypes(N node) {
        String name = tree.name(node);
        if (forms.checks(node)) {
            return true;
        }
        if (isCast(name)) {
            return casts.needsTypes(node);
        }
        if (forms.adds(node)) {
            return true;
        }
        if (printing.applies(node) || bitwise.applies(name)) {
            return true;
        }
        Operation operation = Operation.named(name);
        if (operation == null && CoercionGroup.of(name) == null) {
            return false;
        }
        List<N> operands = tree.operands(node);
        if (operands.stream().anyMatch(operand -> literals.mayChange(operand) || literals.holdsConstant(operand))) {
            return true;
        }
        return operation != null
                && operation.takes(operands.size())
                && !operation.isRightOn(dialect.engine())
                && (dialect.isSet() || !operation.hasOwnMeaningOn(dialect.engine()));
    }

    /** Returns the node itself if it keeps the engine's meaning. */
    public N rewrite(N node) {
        N form = forms.rewrite(node);
        if (form != null) {
            return form;
        }
        String name = tree.name(node);
        if (isCast(name)) {
            return casts.rewrite(node);
        }
        if (printing.applies(node)) {
            return printing.rewrite(node);
        }
        if (bitwise.applies(name)) {
            return bitwise.rewrite(node);
        }
        Operation operation = Operation.named(name);
        CoercionGroup coercion = CoercionGroup.of(name);
        N rewritten = operation == null ? null : apply(operation, node, name);
        if (rewritten == null && coercion != null && !tree.isUsersOwn(node)) {
            // Strings in a concatenation need not have one type, but arrays must.
            boolean strings =
                    isConcatenation(name) && tree.operands(node).stream().noneMatch(operand -> is(operand, Kind.ARRAY));
            rewritten = strings ? node : literals.inGroups(node, coercion);
        }
        return rewritten == null ? node : rewritten;
    }

    private static boolean isCast(String name) {
        return name.equals(ExpressionTree.CAST) || name.equals(ExpressionTree.TRY_CAST);
    }

    private static boolean isConcatenation(String name) {
        return name.equals(ExpressionTree.CONCATENATION) || name.equals("concat");
    }

    private @Nullable N apply(Operation operation, N node, String name) {
        List<N> operands = isConcatenation(name) && !dialect.isSet() ? concatenated(node) : tree.operands(node);
        if (!operation.takes(operands.size())) {
            return null;
        }
        List<N> strings = operation.stringsAmong(operands);
        if (!isOnBytes(operation, strings)) {
            return dialect.isSet() && !dialect.engineHas(Feature.POSTGRES_TEXT_RULES)
                    ? onText(node, name, operands)
                    : null;
        }
        boolean asked = dialect.isSet()
                || !operation.hasOwnMeaningOn(dialect.engine())
                || (operation.takesSeveralStrings() && operands.stream().anyMatch(literals::holdsConstant));
        boolean allBytes = strings.stream().allMatch(string -> is(string, Kind.BINARY));
        // A concatenation with a constant is rewritten, so that the next one in a chain sees that constant.
        boolean right = allBytes
                && operation.isRightOn(dialect.engine())
                && !(isConcatenation(name) && operands.stream().anyMatch(literals::holdsConstant));
        if (!asked || right || tree.isUsersOwn(node)) {
            return null;
        }
        boolean hasText = strings.stream().anyMatch(string -> is(string, Kind.STRING) && tree.literal(string) == null);
        if (hasText && isConcatenation(name) && dialect.isSet()) {
            return concatenateAsText(node);
        }
        boolean allFit = strings.stream()
                .allMatch(string -> is(string, Kind.BINARY) || is(string, Kind.NULL) || tree.literal(string) != null);
        if (!allFit && !dialect.isSet() && operation.hasOwnMeaningOn(dialect.engine())) {
            return null;
        }
        List<N> arguments = new ArrayList<>(operands);
        for (int i = 0; i < strings.size(); i++) {
            arguments.set(i, literals.toType(operands.get(i), SqlType.BYTES, true));
        }
        return operation.build(tree, node, arguments);
    }

    private boolean isOnBytes(Operation operation, List<N> strings) {
        if (strings.stream().anyMatch(string -> is(string, Kind.BINARY))) {
            return true;
        }
        // Where the type is not known, an error is better than the engine's other meaning.
        N first = strings.get(0);
        return operation.isBytesOnly()
                && (dialect.isSet() || !operation.hasOwnMeaningOn(dialect.engine()))
                && (tree.literal(first) != null || is(first, Kind.NULL) || is(first, Kind.UNKNOWN));
    }

    /** In {@code 'a' || b || '\x00'} the constant counts for the whole chain, whose start the engine made text. */
    private List<N> concatenated(N node) {
        List<N> operands = tree.operands(node);
        if (operands.stream().noneMatch(operand -> literals.holdsConstant(operand) || is(operand, Kind.BINARY))) {
            return operands;
        }
        List<N> parts = new ArrayList<>();
        gather(node, parts);
        return parts.stream().anyMatch(literals::holdsConstant) ? parts : operands;
    }

    private void gather(N concatenation, List<N> parts) {
        for (N operand : tree.operands(concatenation)) {
            if (isConcatenation(tree.name(operand)) && is(operand, Kind.STRING)) {
                gather(operand, parts);
            } else {
                parts.add(operand);
            }
        }
    }

    /** As in PostgreSQL, text joined to bytes is joined to their text. */
    private N concatenateAsText(N node) {
        return literals.mapOperands(
                node, (part, index) -> is(part, Kind.BINARY) ? tree.call(part, "bytea_text", List.of(part)) : part);
    }

    /** Flink joins no integer to text, lacks the databases' length functions, and has no default escape in LIKE. */
    private @Nullable N onText(N node, String name, List<N> operands) {
        if (name.equals(ExpressionTree.CONCATENATION)
                && operands.stream().anyMatch(operand -> is(operand, Kind.STRING))) {
            return literals.mapOperands(
                    node,
                    (part, index) -> tree.type(part).isInteger()
                            ? tree.call(part, FunctionRegistry.CAST_TO_TEXT, List.of(part))
                            : part);
        }
        if (name.equals("like") && operands.size() == 2) {
            UntypedLiteral pattern = tree.literal(operands.get(1));
            if (pattern == null || !pattern.text().contains("\\")) {
                return null;
            }
            N escaped = tree.text(node, escapedWithBangs(pattern.text()));
            return tree.withOperands(node, List.of(operands.get(0), escaped, tree.text(node, "!")));
        }
        if (!name.endsWith("length") || tree.isUsersOwn(node)) {
            return null;
        }
        if (name.equals("length") && !is(operands.get(0), Kind.NULL)) {
            return tree.call(node, "char_length", operands);
        }
        N bytes = tree.call(node, "bytea_convert_to", List.of(operands.get(0), tree.text(node, "UTF8")));
        return requireNonNull(Operation.named(name)).build(tree, node, List.of(bytes));
    }

    /** Flink 1.20 refuses a backslash as the escape character, and every release refuses an escape that is not needed. */
    private static String escapedWithBangs(String pattern) {
        StringBuilder result = new StringBuilder();
        for (int at = 0; at < pattern.length(); at++) {
            boolean escaped = pattern.charAt(at) == '\\';
            if (escaped && ++at == pattern.length()) {
                throw SqlState.INVALID_ESCAPE_SEQUENCE.error(
                        "LIKE pattern must not end with escape character; double the backslash in "
                                + Excerpt.of(pattern) + " to match one");
            }
            char character = pattern.charAt(at);
            boolean needsEscape = character == '!' || (escaped && (character == '%' || character == '_'));
            result.append(needsEscape ? "!" : "").append(character);
        }
        return result.toString();
    }

    private boolean is(N node, Kind kind) {
        return tree.type(node).is(kind);
    }

    /** Returns the value for a place of a known type, such as a table's column. */
    public N toType(N node, SqlType wanted) {
        return literals.toType(node, wanted, false);
    }
}
